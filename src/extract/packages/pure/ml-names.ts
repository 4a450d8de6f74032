import type { TheoryState } from '../../names/theory-state.ts';
import { arrow, PROP, tfree, typ } from '../../terms/build.ts';
import type { Typ } from '../../terms/term.ts';

const A = tfree("'a");

const PURE_TYPES: Record<string, string[]> = { fun: ["'a", "'b"], prop: [], itself: ["'a"], dummy: [] };

const PURE_CONSTANTS: Record<string, Typ> = {
  imp: arrow([PROP, PROP], PROP),
  all: arrow([arrow([A], PROP)], PROP),
  eq: arrow([A, A], PROP),
  type: typ('itself', A),
  dummy_pattern: A,
  prop: arrow([PROP], PROP),
  term: arrow([A], PROP),
  conjunction: arrow([PROP, PROP], PROP),
  sort_constraint: arrow([typ('itself', A)], PROP),
};

export function declareMLNames(state: TheoryState): void {
  if (state.node.base !== 'Pure') return;
  for (const [name, parameters] of Object.entries(PURE_TYPES))
    state.add({ kind: 'type', name: `.${name}`, parameters });
  for (const [name, type] of Object.entries(PURE_CONSTANTS))
    state.add({ kind: 'const', name: `.Pure.${name}`, type: () => type });
}
