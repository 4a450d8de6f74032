import type { Context } from '../names/context.ts';
import type { FactReference } from '../outer/grammar.ts';
import { Unsure, type Term } from '../terms/term.ts';

/** The theorems that a reference stands for, with its selection and attributes applied. */
export function theoremsOf(context: Context, reference: FactReference): Term[] {
  const fact = context.resolve('fact', reference.name);
  if (!fact || reference.attributes.length) throw new Unsure(`the fact "${reference.name}" is not known`);
  const theorems = context.theorems(fact);
  return (reference.selection ?? [[1, Infinity]]).flatMap(([first, last]) => theorems.slice(first - 1, last));
}
