/** Matches what an abbreviation stands for against a term, up to eta. */
import { apply } from './build.ts';
import { equalTerms, etaContract, mapAtoms, shift, someAtom } from './operations.ts';
import type { Term, Typ } from './term.ts';
import { matchType } from './types.ts';

export type Binder = { name: string; type: Typ };

/** The pattern's variables are the schematic ones, told apart by index, and all its type variables. */
export class Match {
  readonly values: (Term | undefined)[] = [];
  readonly types: Map<string, Typ>;
  readonly #typed: boolean;

  constructor(typed: boolean, types?: ReadonlyMap<string, Typ>) {
    this.types = types ? new Map(types) : new Map();
    this.#typed = typed;
  }

  terms(pattern: Term, term: Term, binders: readonly Binder[] = []): boolean {
    let head = pattern;
    const indices: number[] = [];
    for (; head.kind === 'app' && head.arg.kind === 'bound'; head = head.fun) indices.unshift(head.arg.index);
    if (head.kind === 'var' && !head.name) return this.#assign(head.index, indices, term, binders);
    if (pattern.kind === 'abs') {
      return this.terms(pattern.body, bodyOf(term), [term.kind === 'abs' ? term : pattern, ...binders]);
    }
    const other = etaContract(term);
    if (pattern.kind === 'app')
      return (
        other.kind === 'app' &&
        this.terms(pattern.fun, other.fun, binders) &&
        this.terms(pattern.arg, other.arg, binders)
      );
    if (!equalTerms(pattern, other)) return false;
    return (
      !this.#typed ||
      pattern.kind === 'bound' ||
      !('type' in other) ||
      matchType(pattern.type, other.type, this.types)
    );
  }

  #assign(variable: number, indices: number[], term: Term, binders: readonly Binder[]): boolean {
    const value = binders.length ? abstractOver(indices, term, binders) : term;
    const known = (this.values[variable] ??= value);
    return !!value && equalTerms(etaContract(known!), etaContract(value));
  }
}

/** The term as a function of some of the bound variables around it; nothing if it uses the others. */
export function abstractOver(
  indices: readonly number[],
  term: Term,
  binders: readonly Binder[],
): Term | undefined {
  const isLocal = (index: number): boolean => index >= 0 && index < binders.length;
  const escapes = someAtom(
    term,
    (atom, depth) =>
      atom.kind === 'bound' && isLocal(atom.index - depth) && !indices.includes(atom.index - depth),
  );
  if (escapes || !indices.every(isLocal)) return undefined;
  const body = mapAtoms(term, (atom, depth) => {
    if (atom.kind !== 'bound' || atom.index < depth) return undefined;
    const outer = atom.index - depth;
    const index = isLocal(outer) ? -1 - indices.indexOf(outer) : outer - binders.length;
    return { kind: 'bound', index: depth + indices.length + index };
  });
  return indices.reduceRight((inner: Term, index): Term => {
    const { name, type } = binders[index]!;
    return { kind: 'abs', name, type, body: inner };
  }, body);
}

/** A term that is no abstraction is eta-expanded. */
export function bodyOf(term: Term): Term {
  return term.kind === 'abs' ? term.body : apply(shift(term, 1), { kind: 'bound', index: 0 });
}
