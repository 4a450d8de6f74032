import { typeOf } from '../../src/extract/terms/infer.ts';
import { printTerm, printType } from '../../src/extract/terms/print.ts';
import { readProp, readTerm, readType } from '../../src/extract/terms/read.ts';
import { Unsure } from '../../src/extract/terms/term.ts';
import { symbolsToUnicode } from '../../src/model/symbols.ts';
import { elaborate, excerpt } from '../support/theories.ts';

/** Reading and printing at the end of a theory, with glyphs for symbols. */
export function inTheory(text = '') {
  return inContext(elaborate(text).context);
}

export function inContext(context) {
  const show = (term, options = {}) => symbolsToUnicode(printTerm(context, term, options).text);
  const read = (text: string, options = {}) => readTerm(context, excerpt(text), options);
  return {
    context,
    read,
    show,
    reprint: (text: string, options = {}) => show(read(text), options),
    reprintProp: (text: string, options = {}) => show(readProp(context, excerpt(text)), options),
    reprintType: (text: string) =>
      symbolsToUnicode(printType(context, readType(context, excerpt(text))).text),
    typeOf: (text: string, options = {}) =>
      symbolsToUnicode(printType(context, typeOf(read(text)), options).text),
    /** Why the text is refused. */
    fault(text: string) {
      try {
        read(text);
      } catch (error) {
        if (error instanceof Unsure) return error.reason;
        throw error;
      }
      throw new Error(`"${text}" was read.`);
    },
  };
}
