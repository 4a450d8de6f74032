import { make } from './dom.ts';

/** Filled in when the theme is compiled. */
declare const SYMBOL_CODES: string;

const glyphs = new Map<string, string>();
const symbols = new Map<string, string>();
for (const [name, code] of SYMBOL_CODES.split(' ').map((entry) => entry.split(':'))) {
  const glyph = String.fromCodePoint(parseInt(code!, 16));
  glyphs.set(`\\<${name}>`, glyph);
  if (!symbols.has(glyph)) symbols.set(glyph, `\\<${name}>`);
}

/** What Isabelle's editors accept for a symbol. */
const ABBREVIATIONS = new Map(
  `==> ⟹ --> ⟶ <--> ⟷ <-> ⟷ => ⇒ -> → == ≡ ~= ≠ ~: ∉ <= ≤ >= ≥ !! ⋀ /\\ ∧ \\/ ∨ [| ⟦ |] ⟧ (| ⦇ |) ⦈ & ∧ | ∨ ~ ¬ % λ : ∈`
    .match(/\S+ \S/gu)!
    .map((pair) => pair.split(' ') as [string, string]),
);

export const toSymbols = (text: string): string =>
  text.replace(/[^\0-\x7f]/gu, (glyph) => symbols.get(glyph) ?? glyph);

const toGlyphs = (text: string): string =>
  text.replace(/\\<\^?[\w']+>/g, (symbol) => glyphs.get(symbol) ?? symbol);

/** `==>`, `\<Longrightarrow>` and `⟹` all become the last. */
export function normalQuery(query: string): string {
  const words = toGlyphs(query.normalize('NFC')).trim().split(/\s+/);
  return words.map((word) => ABBREVIATIONS.get(word) ?? word).join(' ');
}

/** A name in Isabelle's notation, as it is read. */
export function nameNodes(name: string): (Node | string)[] {
  return name.split(/(\\<\^i?su[bp]>(?:\\<\w+>|.))/).map((part, index) => {
    const script = index % 2 ? /(su[bp])>(.*)/.exec(part) : null;
    return script ? make(script[1] as 'sub' | 'sup', {}, toGlyphs(script[2]!)) : toGlyphs(part);
  });
}
