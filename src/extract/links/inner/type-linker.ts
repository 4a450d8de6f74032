import type { Context } from '../../names/context.ts';
import type { Marks } from '../marks.ts';
import { isColons } from './matcher.ts';
import { meaningOf } from './meaning.ts';
import type { Word } from './words.ts';

/** Links the words of a type, or of a sort, whose places count from `offset`. */
export function linkType(
  words: readonly Word[],
  isSort: boolean,
  offset: number,
  context: Context,
  marks: Marks,
): void {
  let inBraces = false;
  words.forEach(({ kind, text, start, end, delimiter }, index) => {
    const constrained = words[index - 2];
    const isClass =
      isColons(words[index - 1]) && (constrained?.kind === 'typeVariable' || constrained?.text === '_');
    if (text === '{' || text === '}') inBraces = text === '{' && isClass;
    if (kind === 'typeVariable') marks.style(offset + start, offset + end, 'typeVariable');
    const form = delimiter?.forms.find(({ notation }) => notation.of === 'type');
    // Before a double colon, a name is that of a record's field.
    const named = kind === 'name' && !isColons(words[index + 1]);
    const target = named
      ? context.resolve(isSort || isClass || inBraces ? 'class' : 'type', text)
      : form &&
        !/^[(,)]$/.test(text) &&
        meaningOf(
          form,
          delimiter!.forms.filter(({ result }) => result === 'type'),
          context,
        );
    // A category of the grammar is a type in name only.
    if (target && !target.command.startsWith('nonterminal')) marks.link(offset + start, offset + end, target);
  });
}
