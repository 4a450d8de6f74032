/** Definitions as rewrite rules. Their result is certain, which that of the simplifier is not. */
import { apply, constant, equiv, lambda, spine } from '../terms/build.ts';
import { Budget } from '../terms/limits.ts';
import {
  argsOf,
  betaApply,
  betaNormal,
  dropJudgment,
  mapTypes,
  schematics,
  someAtom,
  substitute,
} from '../terms/operations.ts';
import { Unsure, type Term, type Typ } from '../terms/term.ts';
import { matchType, substituteType, variableKey } from '../terms/types.ts';

/** `name x… = body`, with the variables abstracted in `value`. */
interface Definition {
  name: string;
  type: Typ;
  arity: number;
  value: Term;
}

function definitionOf(theorem: Term): Definition {
  const [left, right] = argsOf(theorem, 'Pure.eq', 2) ?? argsOf(dropJudgment(theorem), 'HOL.eq', 2) ?? [];
  const [head, ...args] = left ? spine(left) : [];
  const variables = schematics(...args);
  if (head?.kind !== 'const' || variables.length !== args.length || args.some(({ kind }) => kind !== 'var'))
    throw new Unsure('The theorem is no definition.');
  const standIns = variables.map((variable): [string, Term] => [
    variableKey(variable),
    { kind: 'free', name: variableKey(variable), type: variable.type },
  ]);
  const value = renamed(
    lambda(
      standIns.map(([, standIn]) => standIn),
      substitute(right!, new Map(standIns)),
    ),
    variables,
  );
  if (schematics(value).length || someAtom(value, (atom) => atom.kind === 'const' && atom.name === head.name))
    throw new Unsure('The theorem is no definition.');
  return { name: head.name, type: head.type, arity: args.length, value };
}

function renamed(term: Term, [first, ...rest]: readonly { name: string }[]): Term {
  return first && term.kind === 'abs' ? { ...term, name: first.name, body: renamed(term.body, rest) } : term;
}

/** `f x y = t` becomes `f \<equiv> \<lambda>x y. t`. */
export function absDef(theorem: Term): Term {
  const { name, type, value } = definitionOf(theorem);
  return equiv(constant(name, type), value);
}

export function unfold(theorem: Term, equations: readonly Term[]): Term {
  const definitions = equations.map(definitionOf);
  const budget = new Budget();
  const rewritten = (term: Term): Term => {
    budget.spend();
    const [head, ...args] = spine(term);
    if (head.kind === 'abs') return apply({ ...head, body: rewritten(head.body) }, ...args.map(rewritten));
    for (const { name, type, arity, value } of definitions) {
      const types = new Map<string, Typ>();
      if (head.kind !== 'const' || head.name !== name) continue;
      // Releases differ over a constant that lacks arguments, and an overloaded one may be another instance.
      if (args.length < arity || !matchType(type, head.type, types))
        throw new Unsure('The definition may not apply.');
      return rewritten(
        betaNormal(
          betaApply(
            mapTypes(value, (inner) => substituteType(inner, types)),
            ...args,
          ),
        ),
      );
    }
    return apply(head, ...args.map(rewritten));
  };
  return rewritten(theorem);
}
