import { SYMBOL_CODES } from './symbol-codes.ts';

const glyphs = new Map<string, string>();
const symbols = new Map<string, string>();
for (const entry of SYMBOL_CODES.trim().split(/\s+/)) {
  const [name = '', code = ''] = entry.split(':');
  const glyph = String.fromCodePoint(parseInt(code, 16));
  glyphs.set(`\\<${name}>`, glyph);
  if (!symbols.has(glyph)) symbols.set(glyph, `\\<${name}>`);
}

/** From `\<le>` to `≤`. */
export const GLYPHS: ReadonlyMap<string, string> = glyphs;

export const SYMBOL = /\\<\^?[A-Za-z][\w']*>/g;

/** Symbols without a glyph stay as they are written. */
export function symbolsToUnicode(text: string): string {
  return text.includes('\\<') ? text.replace(SYMBOL, (symbol) => glyphs.get(symbol) ?? symbol) : text;
}

export function unicodeToSymbols(text: string): string {
  return text.replace(/[^\0-\x7f]/gu, (glyph) => symbols.get(glyph) ?? glyph);
}

/** The number of columns that text in Isabelle's notation takes: controls have none. */
export function symbolWidth(text: string): number {
  return text.includes('\\<')
    ? text.replace(SYMBOL, (symbol) => (symbol[2] === '^' ? '' : '_')).length
    : text.length;
}
