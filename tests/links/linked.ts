import { MarkupBuilder } from '../../src/extract/links/markup.ts';
import { linkTheory } from '../../src/extract/links/theory.ts';
import { STYLES } from '../../src/model/marked-text.ts';
import { symbolsToUnicode } from '../../src/model/symbols.ts';
import { elaborate } from '../support/theories.ts';

function records(flat: Int32Array, width: number) {
  return Array.from({ length: flat.length / width }, (_, i) => [
    ...flat.subarray(i * width, (i + 1) * width),
  ]);
}

/** Links a theory, and answers for the words as they are written. */
export function linked(...texts: string[]) {
  const theory = elaborate(...texts);
  const builder = new MarkupBuilder();
  linkTheory(theory, builder);
  const markup = builder.finish();
  const { source } = theory.file;
  const shown = (start: number, end: number) => symbolsToUnicode(source.text.slice(start, end));
  const all = (flat: Int32Array, width: number, word: string) =>
    records(flat, width).filter(([start, end]) => shown(start, end) === word);
  return {
    markup,
    /** The long names that a word links to, in order. */
    targets: (word: string) => all(markup.links, 3, word).map(([, , index]) => markup.targets[index].name),
    /** The lines of the labels that a word links to. */
    labels: (word: string) => all(markup.localLinks, 4, word).map(([, , start]) => source.line(start)),
    styles: (word: string) => all(markup.styles, 3, word).map(([, , index]) => STYLES[index]),
    ranges: (flat: Int32Array) => records(flat, 2).map(([start, end]) => shown(start, end)),
  };
}
