import type { MarkedText } from '../../model/marked-text.ts';
import type { Context } from '../names/context.ts';
import type { PrintOptions } from './print-options.ts';
import { Unsure, type Term, type Typ } from './term.ts';

const unprinted = (): never => {
  throw new Unsure('The term cannot be printed.');
};

export const printTerm: (context: Context, term: Term, options?: PrintOptions) => MarkedText = unprinted;
export const printType: (context: Context, type: Typ, options?: PrintOptions) => MarkedText = unprinted;
