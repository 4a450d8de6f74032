import type { Context } from '../names/context.ts';
import { tokenize } from '../outer/lexer.ts';
import type { Excerpt } from '../source/source.ts';
import { colourTokens } from './colours.ts';
import type { Marks } from './marks.ts';

/** Colours and links a piece of theory text that is shown and not run. */
export function markOuter(excerpt: Excerpt, context: Context, marks: Marks): void {
  colourTokens(tokenize(excerpt, context.keywords), context.keywords, marks);
}
