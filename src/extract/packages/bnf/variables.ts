/** Isabelle's conventions for the variables of generated theorems. */
import { free, tfree } from '../../terms/build.ts';
import { letters, type Free } from '../../terms/operations.ts';
import { DUMMY, type Term, type Typ } from '../../terms/term.ts';

export const variable = (name: string, type: Typ = DUMMY): Free => ({ kind: 'free', name, type });

/** One variable is `x`, several are `x1`, `x2`, … */
export function numbered(prefix: string, count: number): string[] {
  return count === 1 ? [prefix] : Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`);
}

/** Numbered variables whose types are left to inference. */
export function variables(prefix: string, count: number, suffix = ''): Term[] {
  return numbered(prefix, count).map((name) => free(name + suffix));
}

/** Hands out each name once: `x`, then `xa`, `xb`, … */
export class Supply {
  readonly #taken: Set<string>;
  readonly #tried = new Map<string, number>();

  constructor(taken: Iterable<{ name: string }> = []) {
    this.#taken = new Set(Array.from(taken, ({ name }) => name));
  }

  fresh(name: string, type?: Typ): Free {
    let [candidate, tried] = [name, this.#tried.get(name) ?? 0];
    while (this.#taken.has(candidate)) candidate = name + letters(tried++);
    this.#tried.set(name, tried);
    this.#taken.add(candidate);
    return variable(candidate, type);
  }

  numbered(prefix: string, types: readonly Typ[]): Free[] {
    return numbered(prefix, types.length).map((name, index) => this.fresh(name, types[index]));
  }

  /** `x21` is the first of the second row. */
  rows(prefix: string, rows: readonly (readonly Typ[])[]): Free[][] {
    return numbered(prefix, rows.length).map((name, index) => this.numbered(name, rows[index]!));
  }
}

export const untyped = (items: readonly unknown[]): Typ[] => items.map(() => DUMMY);

/** The first type variables that are not among those given. */
export function freshTypes(used: readonly { name: string }[], count: number): Typ[] {
  const supply = new Supply([...used, { name: "'" }]);
  return Array.from({ length: count }, () => tfree(supply.fresh("'").name));
}
