/** Between the connectives of Pure and those of HOL. */
import { call, eq, holds, imp, implies, member } from '../terms/build.ts';
import { argsOf, dropJudgment, shift } from '../terms/operations.ts';
import { Unsure, type Term } from '../terms/term.ts';

/** The formula that says what a proposition says. */
export function atomized(prop: Term): Term {
  const formula = argsOf(prop, 'HOL.Trueprop', 1)?.[0];
  if (formula) return formula;
  const [body] = argsOf(prop, 'Pure.all', 1) ?? [];
  if (body?.kind === 'abs') return call('HOL.All', { ...body, body: atomized(body.body) });
  const [premise, conclusion] = argsOf(prop, 'Pure.imp', 2) ?? [];
  if (premise) return imp(atomized(premise), atomized(conclusion!));
  const [left, right] = argsOf(prop, 'Pure.eq', 2) ?? [];
  if (left) return eq(left, right!);
  throw new Unsure('The proposition is no formula of HOL.');
}

/** Turns HOL's outer quantifiers and implications into Pure's, and if asked those of the premises too. */
export function rulified(prop: Term, inPremises: boolean): Term {
  const formula = dropJudgment(prop);
  const judged = (part: Term): Term => (formula === prop ? part : holds(part));
  const asProp = (part: Term): Term => rulified(judged(part), inPremises);
  const [body] = argsOf(formula, formula === prop ? 'Pure.all' : 'HOL.All', 1) ?? [];
  if (body?.kind === 'abs') return call('Pure.all', { ...body, body: asProp(body.body) });
  const [premise, conclusion] = argsOf(formula, formula === prop ? 'Pure.imp' : 'HOL.implies', 2) ?? [];
  if (premise) return implies([inPremises ? asProp(premise) : judged(premise)], asProp(conclusion!));
  const [set, bounded] = argsOf(formula, 'Set.Ball', 2) ?? [];
  if (bounded?.kind !== 'abs') return prop;
  const element = holds(member({ kind: 'bound', index: 0 }, shift(set!, 1)));
  return call('Pure.all', { ...bounded, body: implies([element], asProp(bounded.body)) });
}
