/** The recursor of a datatype, and the iterator `fold` that went with it at first. */
import { apply, arrow, call, constant, eq, lambda, typ } from '../../../terms/build.ts';
import type { Term, Typ } from '../../../terms/term.ts';
import { stripArrows } from '../../../terms/types.ts';
import { comp, pair, through, zip } from '../formulas.ts';
import type { Fixpoint } from '../free-type.ts';
import { leaves, lift, replaceLeaves, type Leaves } from '../functors.ts';
import { each, NONE, one, type Schemes, type Theorems } from '../theorems.ts';
import { freshTypes, Supply, untyped } from '../variables.ts';
import { transfer } from './functorial.ts';
import { atFamily, familyRows } from './induction.ts';

type Recursor = 'rec' | 'fold';

/** What the functions over each type of the family return, or start from. */
export const resultTypes = (t: Fixpoint): Typ[] => freshTypes(t.parameters, t.family.length);

/** The types of the functions that the recursor takes, one for each constructor of the family. */
function stepTypes(t: Fixpoint, role: Recursor): Typ[] {
  const results = resultTypes(t);
  const resultOf = atFamily(t, results);
  const paired = atFamily(
    t,
    zip(t.family, results, ({ type }, result) => typ('Product_Type.prod', type, result)),
  );
  const domain = (types: readonly Typ[]): Typ[] =>
    role === 'fold'
      ? types.map((type) => replaceLeaves(type, resultOf))
      : [
          ...types.map((type) => (resultOf(type) ? type : replaceLeaves(type, paired))),
          ...types.flatMap((type) => resultOf(type) ?? []),
        ];
  return zip(t.family, results, ({ constructors }, result) =>
    constructors.map(({ types }) => arrow(domain(types), result)),
  ).flat();
}

export const recursorType = (t: Fixpoint, role: Recursor): Typ =>
  arrow([...stepTypes(t, role), t.type], resultTypes(t)[t.family.indexOf(t)]!);

/** A recursive argument is followed by its result; under another type, it is paired with it. */
const equations =
  (role: Recursor) =>
  (t: Fixpoint): Theorems =>
    each(t.constructors, (c, index) => {
      const position = t.family.indexOf(t);
      const fss = new Supply().rows(
        'f',
        t.family.map(({ constructors }) => untyped(constructors)),
      );
      const recursors = t.family.map((member) => call(member.nameOf(role), ...fss.flat()));
      const recursorOf = atFamily(t, recursors);
      const paired = atFamily(
        t,
        zip(t.family, recursors, ({ u }, recursor) => lambda([u], pair(u, apply(recursor, u)))),
      );
      const xs = familyRows(t, 'x')[position]![index]!;
      const args =
        role === 'fold'
          ? xs.map((x) => through(lift(t.context, 'map', x.type, recursorOf), x))
          : [
              ...xs.map((x) => (recursorOf(x.type) ? x : through(lift(t.context, 'map', x.type, paired), x))),
              ...xs.filter((x) => recursorOf(x.type)).map((x) => apply(recursorOf(x.type)!, x)),
            ];
      return eq(apply(recursors[position]!, c.of(xs)), apply(fss[position]![index]!, ...args));
    });

/** `f`, `fa`, … for the parameters, of which only the live ones are used. */
export function mapFunctions({ parameters, live }: Fixpoint, name: string): Leaves {
  const supply = new Supply();
  const functionOf = leaves(
    parameters,
    parameters.map(() => supply.fresh(name)),
  );
  return leaves(live, live.map(functionOf));
}

function recursorAfterMap(t: Fixpoint): Term {
  const mapOf = (type: Typ): Term | undefined => lift(t.context, 'map', type, mapFunctions(t, 'f'));
  const supply = new Supply();
  const steps = stepTypes(t, 'rec').map((type) => ({
    g: supply.fresh('g'),
    types: stripArrows(type).domains,
  }));
  const adapted = steps.map(({ g, types }) => {
    const names = new Supply();
    const xs = types.map(() => names.fresh('x'));
    return lambda(xs, apply(g, ...zip(types, xs, (type, x) => through(mapOf(type), x))));
  });
  return eq(
    comp(call(t.nameOf('rec'), ...steps.map(({ g }) => g)), mapOf(t.type)!),
    call(t.nameOf('rec'), ...adapted),
  );
}

export const RECURSOR_THEOREMS = {
  fold: equations('fold'),
  rec: equations('rec'),
  rec_o_map: (t) => (t.live.length ? one(() => recursorAfterMap(t)) : NONE),
  rec_transfer: (t) =>
    one(() => transfer(t, constant(t.nameOf('rec')), recursorType(t, 'rec'), resultTypes(t))),
} satisfies Schemes<Fixpoint>;
