import type { Context } from '../names/context.ts';
import { parseTheory } from '../outer/commands.ts';
import { Source, type Excerpt } from '../source/source.ts';
import { colourTokens } from './colours.ts';
import { linkCommands } from './commands.ts';
import type { Marks } from './marks.ts';

/** Colours and links a piece of theory text that is shown and not run. */
export function markOuter({ text, offset }: Excerpt, context: Context, marks: Marks): void {
  const { tokens, commands } = parseTheory(new Source('', text), context.keywords, false);
  const shifted: Marks = {
    style: (start, end, style) => marks.style(offset + start, offset + end, style),
    link: (start, end, target) => marks.link(offset + start, offset + end, target),
  };
  // Such text is often schematic, with dots and the like, so nothing in it counts as an error.
  colourTokens(
    tokens.filter(({ kind }) => kind !== 'error'),
    context.keywords,
    shifted,
  );
  const steps = commands.map((command) => ({ command, context, after: context, declared: [] }));
  linkCommands(steps, new Map(), shifted);
}
