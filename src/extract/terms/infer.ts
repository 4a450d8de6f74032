import type { Context } from '../names/context.ts';
import { Unsure, type Term, type Typ } from './term.ts';

const untyped = (): never => {
  throw new Unsure('The type is not known.');
};

export const inferTypes: (context: Context, terms: readonly Term[]) => Term[] = untyped;
export const typeOf: (term: Term) => Typ = untyped;
