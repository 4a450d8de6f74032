/** What the arguments of a method or attribute are. */
export type Expected =
  | 'facts'
  | 'terms'
  | 'types'
  | 'constants'
  | 'ML'
  /** Terms that are mostly variables, as after `induct`. */
  | 'subjects'
  /** New names for the parameters of the goal. */
  | 'parameters'
  /** `x = t and … in facts` */
  | 'instances'
  /** `facts in method` */
  | 'factsInMethod'
  /** Those of Eisbach's `match`. */
  | 'clauses'
  /** Facts, quoted terms or methods, whichever they resolve to. */
  | 'anything'
  | 'nothing';

/** Turns lists of words, by what they have in common, into a table by word. */
export function byWord<T extends string>(lists: Partial<Record<T, string>>): ReadonlyMap<string, T> {
  const entries = Object.entries(lists) as [T, string][];
  return new Map(
    entries.flatMap(([value, words]) => words.split(/\s+/).map((word) => [word, value] as const)),
  );
}

/** Any other method takes `anything`. */
export const METHODS = byWord<Expected>({
  facts: `rule erule drule frule intro elim fact insert unfold fold subst simplesubst split metis meson smt simp
    simp_all auto force fastforce clarsimp blast`,
  subjects: `cases induct induction coinduct coinduction case_tac induct_tac nominal_induct ind_cases
    binder_induction`,
  terms: 'relation subgoal_tac thin_tac',
  instances: 'rule_tac erule_tac drule_tac frule_tac cut_tac',
  parameters: 'rename_tac',
  factsInMethod: 'use',
  clauses: 'match',
  ML: 'tactic raw_tactic',
  nothing: 'goal_cases rotate_tac',
});

/** The arguments of any other attribute are not linked. */
export const ATTRIBUTES = byWord<Expected>({
  facts: `OF THEN COMP simplified unfolded folded FCOMP transferred untransferred case_product`,
  terms: 'of where coercion coercion_map',
});

/** The labels before a colon. After any other come facts. */
export const SECTIONS = byWord<Expected>({
  subjects: 'arbitrary avoiding',
  terms: 'taking fixing drop abort',
  types: 'type',
  constants: 'pred set',
});
