/** What the antiquotations that show their argument as written have in common. */
import type { Code, InlineCode } from 'mdast';
import { symbolsToUnicode } from '../../../model/symbols.ts';
import type { Args } from '../../outer/args.ts';
import { contentOf, innerOf } from '../../outer/token.ts';
import type { Excerpt } from '../../source/source.ts';
import type { Antiquotation } from './antiquotation.ts';

export function isSet({ options }: Antiquotation, option: string): boolean {
  return options.get(option) === 'true';
}

/** Any one token, with the escapes of a string undone. */
export function readText(args: Args): Excerpt {
  const token = args.done ? args.fail('an argument') : args.next();
  return { text: contentOf(token), offset: innerOf(token).offset };
}

export function readLastText(args: Args): Excerpt {
  const text = readText(args);
  if (!args.done) args.fail('the end of the antiquotation');
  return text;
}

/** A display keeps its lines, without their common indentation; other text becomes one line. */
export function layOut(text: string, antiquotation: Antiquotation): string {
  if (!text.includes('\n')) return text;
  const lines = text.split('\n');
  if (!isSet(antiquotation, 'display'))
    return lines
      .map((line) => line.trim())
      .join(' ')
      .trim();
  const filled = (line: string): boolean => line.trim() !== '';
  const shown = lines.slice(lines.findIndex(filled), lines.findLastIndex(filled) + 1);
  const indent = shown.filter(filled).reduce((least, line) => Math.min(least, line.search(/\S/)), Infinity);
  return shown.map((line) => line.slice(indent)).join('\n');
}

/** Typewriter text, in which symbols stay as they are written. */
export function verbatim(text: string, antiquotation: Antiquotation, lang?: string): Code | InlineCode {
  const value = layOut(text, antiquotation);
  return isSet(antiquotation, 'display') ? { type: 'code', lang, value } : { type: 'inlineCode', value };
}

export function typewriter(text: string): InlineCode {
  return { type: 'inlineCode', value: symbolsToUnicode(text) };
}
