/** Glances at inner syntax, for the few names that must be known before any term is read. */
import type { Binding } from '../../outer/args.ts';
import { longIdentEnd, symbolEnd } from '../../outer/scan.ts';
import type { Excerpt } from '../../source/source.ts';

/** The identifiers of a term or type, without type variables. */
export function identifiersOf({ text, offset }: Excerpt): Binding[] {
  const found: Binding[] = [];
  for (let at = 0; at < text.length;) {
    const end = longIdentEnd(text, at);
    if (end > at && text[at - 1] !== "'") found.push({ name: text.slice(at, end), offset: offset + at });
    at = Math.max(end, symbolEnd(text, at), at + 1);
  }
  return found;
}

/** The text after a function type's last outer arrow. */
export function resultTypeOf({ text, offset }: Excerpt): Excerpt {
  let start = 0;
  let depth = 0;
  for (const { 0: sign, index } of text.matchAll(/[()]|=>|\\<Rightarrow>/g)) {
    if (sign === '(') depth++;
    else if (sign === ')') depth--;
    else if (!depth) start = index + sign.length;
  }
  return { text: text.slice(start), offset: offset + start };
}
