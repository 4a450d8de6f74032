import { Args } from '../../src/extract/outer/args.ts';
import { readFactReference } from '../../src/extract/outer/grammar.ts';
import { tokenize } from '../../src/extract/outer/lexer.ts';
import { theoremsOf } from '../../src/extract/rules/attributes.ts';
import { fixSchematics } from '../../src/extract/terms/operations.ts';
import { printTerm, printType } from '../../src/extract/terms/print.ts';
import { ifSure } from '../../src/extract/terms/term.ts';
import { symbolsToUnicode } from '../../src/model/symbols.ts';
import { elaborate, excerpt } from '../support/theories.ts';

/** A theory, with what it says at its end. Nothing stands for "unsure". */
export function theory(...texts: string[]) {
  const elaborated = elaborate(...texts);
  const { context } = elaborated;
  const terms = (reference: string) =>
    theoremsOf(context, readFactReference(new Args(tokenize(excerpt(reference), context.keywords.minor), 0)));
  return {
    ...elaborated,
    terms,
    thm: (reference: string) =>
      ifSure(() =>
        terms(reference).map((term) => symbolsToUnicode(printTerm(context, fixSchematics(term)).text)),
      ),
    count: (name: string) => context.resolve('fact', name)?.count,
    has: (name: string, kind = 'fact') => !!context.resolve(kind, name),
    typeOf: (name: string) =>
      symbolsToUnicode(printType(context, context.resolve('const', name)!.type!()).text),
  };
}
