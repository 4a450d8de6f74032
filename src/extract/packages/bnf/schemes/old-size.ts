/** The size functions of the old package, in which a constructor with nothing to measure has size zero. */
import { apply, call, eq } from '../../../terms/build.ts';
import { Unsure, type Typ } from '../../../terms/term.ts';
import { ZERO } from '../formulas.ts';
import type { FreeType } from '../free-type.ts';
import { leaves, mentions, type Leaves } from '../functors.ts';
import { each, joined, type Theorems } from '../theorems.ts';
import { variable } from '../variables.ts';
import { SIZE, summed } from './size.ts';

function equations(types: readonly FreeType[], measureOf: Leaves): Theorems {
  return joined(
    types.map((t) =>
      each(t.constructors, ({ xs, term }) => {
        if (xs.some(({ type }) => !measureOf(type) && mentions(type, measureOf)))
          throw new Unsure('The size of a nested type is not known.');
        return eq(
          apply(measureOf(t.type)!, term),
          xs.some(({ type }) => measureOf(type)) ? summed(xs, measureOf) : ZERO,
        );
      }),
    ),
  );
}

/** The equations of each `t_size`, which takes a measure for each parameter, and then those of `size`. */
export function oldSizes(types: readonly FreeType[], generic: readonly string[]): Theorems {
  const own = types.map(({ type }) => type);
  const parameters: readonly Typ[] = own[0]?.kind === 'type' ? own[0].args : [];
  const fs = parameters.map(({ name }) => variable(`f${name.slice(1)}`));
  return joined([
    equations(types, leaves([...own, ...parameters], [...generic.map((name) => call(name, ...fs)), ...fs])),
    equations(
      types,
      leaves(
        own,
        own.map(() => SIZE),
      ),
    ),
  ]);
}
