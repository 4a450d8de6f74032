/** An inductive definition, taken apart. */
import type { Context } from '../../../names/context.ts';
import { ruleOf, type Rule } from '../../../rules/scheme.ts';
import { apply, free, spine } from '../../../terms/build.ts';
import { dropJudgment, equalTerms } from '../../../terms/operations.ts';
import { Unsure, type Term, type Typ } from '../../../terms/term.ts';
import { stripArrows } from '../../../terms/types.ts';

export interface Clauses {
  props: Term[];
  /** The constants that are defined. */
  heads: { kind: 'const'; name: string; type: Typ }[];
  parameters: string[];
}

export interface Predicate {
  /** The constant. */
  head: Term;
  arity: number;
  /** The formula that it holds of these arguments. */
  formula(args: readonly Term[]): Term;
  /** The arguments that a term gives it, which may be too few. */
  argumentsIn(term: Term): Term[] | undefined;
}

export interface Introduction extends Rule {
  predicate: Predicate;
  args: Term[];
}

export interface Inductive {
  context: Context;
  predicates: Predicate[];
  introductions: Introduction[];
}

export function inductivePredicates(clauses: Clauses, context: Context): Inductive {
  const fixed = clauses.parameters.length;
  const predicates = clauses.heads.map((head): Predicate => {
    const applied = withParameters(head, clauses.parameters);
    return {
      head,
      arity: stripArrows(head.type).domains.length - fixed,
      formula: (args) => apply(applied, ...args),
      argumentsIn(term) {
        const [first, ...args] = spine(term);
        return equalTerms(apply(first, ...args.slice(0, fixed)), applied) ? args.slice(fixed) : undefined;
      },
    };
  });
  return inductiveOf(context, clauses, predicates);
}

export function inductiveOf(
  context: Context,
  { props, parameters }: Clauses,
  predicates: Predicate[],
): Inductive {
  const introductions = props.map((prop): Introduction => {
    const rule = ruleOf(prop, (name) => parameters.includes(name) || !!context.fixed(name));
    for (const predicate of predicates) {
      const args = predicate.argumentsIn(dropJudgment(rule.conclusion));
      if (args?.length === predicate.arity) return { ...rule, predicate, args };
    }
    throw new Unsure('A rule does not conclude in what is defined.');
  });
  return { context, predicates, introductions };
}

export function withParameters(head: Clauses['heads'][number], parameters: readonly string[]): Term {
  const { domains } = stripArrows(head.type);
  return apply(head, ...parameters.map((name, index) => free(name, domains[index])));
}
