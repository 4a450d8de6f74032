/** The theorems about the set functions of a (co)datatype. */
import { apply, call, conj, constant, eq, free, lambda, member } from '../../../terms/build.ts';
import { equalTypes } from '../../../terms/types.ts';
import { argsOf, type Free } from '../../../terms/operations.ts';
import type { Term, Typ } from '../../../terms/term.ts';
import { every, image, rule, zip } from '../formulas.ts';
import type { Alternative, Fixpoint } from '../free-type.ts';
import { functorOf, leaves, mentions, pathsOf, stepsOf, type Step } from '../functors.ts';
import { each, joined, one, type Schemes, type Theorems } from '../theorems.ts';
import { Supply, variable, variables } from '../variables.ts';
import { provided } from './destructors.ts';
import { a, thesis } from './functorial.ts';

const EMPTY = constant('Orderings.bot_class.bot');
const is =
  (wanted: Typ) =>
  (type: Typ): boolean =>
    equalTypes(type, wanted);

/** A live variable with its set function. */
interface Live {
  element: Typ;
  setOf(value: Term): Term;
}

function livesOf({ context, live, datatype }: Fixpoint): Live[] {
  const sets = functorOf(context, datatype.name)?.sets ?? [];
  return zip(live, sets, (element, set) => ({ element, setOf: (value) => call(set, value) }));
}

/** `y ∈ set start`, `ya ∈ set y`, …, with the variables on the way and the last one reached. */
export function descend(
  start: Term,
  path: readonly Step[],
  fresh: (type: Typ, last: boolean) => Free,
): { via: Free[]; premises: Term[]; reached: Term } {
  const via = path.map(({ element }, index) => fresh(element, index === path.length - 1));
  const premises = zip(path, via, ({ set }, inner, index) =>
    member(inner, apply(set, via[index - 1] ?? start)),
  );
  return { via, premises, reached: via.at(-1) ?? start };
}

/** A union that starts with a single element is written with `insert`. */
function union(left: Term, right: Term): Term {
  const [element, rest] = argsOf(left, 'Set.insert', 2) ?? [];
  if (element) return call('Set.insert', element, union(rest!, right));
  return left === EMPTY ? right : call('Lattices.sup_class.sup', left, right);
}

/** The elements of one type in a value of another. */
function elementsOf(t: Fixpoint, element: Typ, value: Free): Term {
  if (equalTypes(value.type, element)) return call('Set.insert', value, EMPTY);
  return stepsOf(t.context, value.type, is(element))
    .map(({ set, element: type }) => {
      if (equalTypes(type, element)) return apply(set, value);
      const inner = variable('x', type);
      return call(
        'Complete_Lattices.Sup_class.Sup',
        image(lambda([inner], elementsOf(t, element, inner)), apply(set, value)),
      );
    })
    .reduce(union, EMPTY);
}

/** A theorem for each way from an argument of a constructor to an element of a live variable. */
function forEachPath(
  t: Fixpoint,
  build: (live: Live, c: Alternative, index: number, path: Step[]) => Term,
): Theorems {
  return joined(
    livesOf(t).flatMap((live) =>
      t.constructors.flatMap((c) =>
        c.types.map((type, index) =>
          each(pathsOf(t.context, type, is(live.element)), (path) => build(live, c, index, path)),
        ),
      ),
    ),
  );
}

function setCases(t: Fixpoint, { element, setOf }: Live): Term {
  const e = variable('e', element);
  const cases = t.constructors.flatMap((c) => {
    const zs = new Supply().numbered('z', c.types);
    return zs.flatMap((z, index) =>
      pathsOf(t.context, z.type, is(element)).map((path) => {
        if (!path.length)
          return every(zs.toSpliced(index, 1), rule([eq(a, c.of(zs.with(index, e)))], thesis));
        const supply = new Supply();
        const { via, premises } = descend(z, path, (type, last) => (last ? e : supply.fresh('x', type)));
        return every([...zs, ...via.slice(0, -1)], rule([eq(a, c.of(zs)), ...premises], thesis));
      }),
    );
  });
  return rule([member(e, setOf(a)), ...cases], thesis);
}

export const SET_THEOREMS = {
  set: (t) =>
    joined(
      livesOf(t).map(({ element, setOf }) =>
        each(t.constructors, (c) => {
          const holders = c.xs.filter(({ type }) => mentions(type, is(element)));
          return eq(setOf(c.term), holders.map((x) => elementsOf(t, element, x)).reduce(union, EMPTY));
        }),
      ),
    ),

  set_cases: (t) => each(livesOf(t), (live) => setCases(t, live)),

  set_intros: (t) =>
    forEachPath(t, ({ setOf }, c, index, path) => {
      const supply = new Supply();
      const { premises, reached } = descend(c.xs[index]!, path, (type) => supply.fresh('y', type));
      return rule(premises, member(reached, setOf(c.term)));
    }),
} satisfies Schemes<Fixpoint>;

export const SET_SELECTOR_THEOREMS: Schemes<Fixpoint> = {
  set_sel: (t) =>
    forEachPath(t, ({ setOf }, c, index, path) => {
      const supply = new Supply();
      const { premises, reached } = descend(c.parts(a)[index]!, path, (type) => supply.fresh('x', type));
      return provided(c, a, rule(premises, member(reached, setOf(a))));
    }),
};

/** Even in an infinite value, each element lies at a finite depth. */
function setInduct(t: Fixpoint, position: number): Term {
  const Ps = variables('P', t.family.length);
  const element = t.live[position]!;
  const setOf = (owner: Fixpoint, value: Term): Term => livesOf(owner)[position]!.setOf(value);
  const memberAt = leaves(
    t.family.map(({ type }) => type),
    t.family,
  );
  const x = variable('x', element);
  const supply = new Supply([x]);
  const cases = zip(t.family, Ps, ({ constructors }, P) =>
    constructors.flatMap((c) => {
      const zs = supply.numbered('z', c.types);
      return zs.flatMap((z) =>
        pathsOf(t.context, z.type, (type) => equalTypes(type, element) || memberAt(type)).map((path) => {
          const { via, premises, reached } = descend(z, path, (type) => supply.fresh('x', type));
          const owner = memberAt(path.at(-1)?.element ?? z.type);
          if (!owner) return every([...zs, ...via], rule(premises, apply(P, reached, c.of(zs))));
          const inner = supply.fresh('x', element);
          const below = [
            member(inner, setOf(owner, reached)),
            apply(Ps[t.family.indexOf(owner)]!, inner, reached),
          ];
          return every([...zs, ...via, inner], rule([...premises, ...below], apply(P, inner, c.of(zs))));
        }),
      );
    }),
  ).flat();
  if (t.family.length === 1) return rule([member(x, setOf(t, a)), ...cases], apply(free('P'), x, a));
  const claims = zip(t.family, Ps, (owner, P) => {
    const value = supply.fresh('a');
    return call('Set.Ball', setOf(owner, value), lambda([x], apply(P, x, value)));
  });
  return rule(cases, conj(claims));
}

export const SET_INDUCTION: Schemes<Fixpoint> = {
  set_induct: (t) => joined(t.live.map((_, position) => one(() => setInduct(t, position)))),
};
