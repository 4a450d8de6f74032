import { printTerm } from '../../src/extract/terms/print.ts';
import { GLYPHS, SYMBOL } from '../../src/model/symbols.ts';
import { elaborate, elaborateIn, newUniverse } from '../support/theories.ts';

/** A theory's facts and constants, by the names that an author would write at its end. */
export function factsOf(text: string, release?: number) {
  const theory = release ? elaborateIn(newUniverse({ release }), text) : elaborate(text);
  const { context } = theory;
  const own = (kind: 'fact' | 'const', name: string) => {
    const found = context.resolve(kind, name);
    return found?.theory === context.theory ? found : undefined;
  };
  return {
    ...theory,
    has: (name: string) => !!own('fact', name),
    hasConstant: (name: string) => !!own('const', name),
    /** The count of each; a missing fact has the count 0. */
    counts: (names: string) =>
      names.split(' ').map((name) => (own('fact', name) ? own('fact', name)!.count : 0)),
    /** In glyphs, on one line each. */
    show: (name: string) =>
      own('fact', name)!.statements!().map((theorem) =>
        printTerm(context, theorem)
          .text.replace(SYMBOL, (symbol) => GLYPHS.get(symbol) ?? symbol)
          .replace(/\s+/g, ' '),
      ),
  };
}
