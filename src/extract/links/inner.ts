import type { Context } from '../names/context.ts';
import { longIdentEnd, symbolEnd } from '../outer/scan.ts';
import type { Excerpt } from '../source/source.ts';
import type { Marks } from './marks.ts';

export type InnerRole = 'term' | 'prop' | 'type' | 'sort';

/** Colours and links a term, type or sort. */
export function markInner({ text, offset }: Excerpt, role: InnerRole, context: Context, marks: Marks): void {
  const kind = role === 'type' ? 'type' : role === 'sort' ? 'class' : 'const';
  for (let at = 0; at < text.length;) {
    const end = longIdentEnd(text, at);
    const target = end > at && text[at - 1] !== "'" && context.resolve(kind, text.slice(at, end));
    if (target) marks.link(offset + at, offset + end, target);
    at = Math.max(end, symbolEnd(text, at), at + 1);
  }
}
