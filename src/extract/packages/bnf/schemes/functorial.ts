/** How the map function, the relator and the predicator of a (co)datatype meet its constructors and destructors. */
import { apply, arrow, BOOL, call, conj, constant, eq, free, lambda, not } from '../../../terms/build.ts';
import type { Term, Typ } from '../../../terms/term.ts';
import { every, rule, through, TOP, zip } from '../formulas.ts';
import type { Alternative, Fixpoint } from '../free-type.ts';
import { leaves, lift, relator, type Leaves } from '../functors.ts';
import { each, eachPair, joined, one, type Schemes, type Theorems } from '../theorems.ts';
import { freshTypes, Supply, untyped, variables } from '../variables.ts';
import { caseType } from './constructors.ts';
import { agreement, provided } from './destructors.ts';

export const [a, thesis] = [free('a'), free('thesis')];
const b = free('b');

/** `f1 … fm` at the live variables. */
const atLive = ({ live }: Fixpoint, prefix: string): Leaves => leaves(live, variables(prefix, live.length));

const mapped = (t: Fixpoint, type: Typ, value: Term): Term =>
  through(lift(t.context, 'map', type, atLive(t, 'f')), value);
const related = (t: Fixpoint, type: Typ, left: Term, right: Term): Term =>
  apply(relator(t.context, type, atLive(t, 'R')), left, right);
const argumentsRelated = (t: Fixpoint, c: Alternative, xs: Term[], ys: Term[]): Term[] =>
  c.types.map((type, index) => related(t, type, xs[index]!, ys[index]!));

/** That a term is parametric: it relates to itself by the relator of its type. */
export function transfer(t: Fixpoint, term: Term, type: Typ, results: readonly Typ[] = []): Term {
  const Ss = leaves(results, variables('S', results.length));
  return apply(
    relator(t.context, type, (leaf) => atLive(t, 'R')(leaf) ?? Ss(leaf)),
    term,
    term,
  );
}

export const CASE_TRANSFER: Schemes<Fixpoint> = {
  case_transfer: (t) =>
    one(() => {
      const results = freshTypes(t.parameters, 1);
      return transfer(t, constant(t.datatype.caseConstant), caseType(t, results[0]!), results);
    }),
};

/** Arguments without live variables say nothing, but one of them stays if there is no other. */
function predInject(t: Fixpoint, c: Alternative): Term {
  const supply = new Supply();
  const args = c.types.map((type) => supply.fresh('a', type));
  const holdsOf = (type: Typ): Term | undefined => lift(t.context, 'pred', type, atLive(t, 'P'));
  const whole = apply(holdsOf(t.type)!, c.of(args));
  const parts = args.filter(({ type }) => holdsOf(type)).map((arg) => apply(holdsOf(arg.type)!, arg));
  return c.arity ? eq(whole, parts.length ? conj(parts) : apply(TOP, args.at(-1)!)) : whole;
}

export const FUNCTORIAL_THEOREMS = {
  ctr_transfer: (t) => each(t.constructors, (c) => transfer(t, constant(c.name), arrow(c.types, t.type))),

  map: (t) =>
    each(t.constructors, (c) => eq(mapped(t, t.type, c.term), c.of(c.xs.map((x) => mapped(t, x.type, x))))),

  pred_inject: (t) => each(t.constructors, (c) => predInject(t, c)),

  rel_inject: (t) =>
    each(t.constructors, (c) => {
      const whole = related(t, t.type, c.term, c.of(c.ys));
      return c.arity ? eq(whole, conj(argumentsRelated(t, c, c.xs, c.ys))) : whole;
    }),

  rel_distinct: (t) =>
    eachPair(t.constructors, (c, d) => [
      not(related(t, t.type, c.term, d.of(d.ys))),
      not(related(t, t.type, d.of(d.ys), c.term)),
    ]),

  rel_intros: (t) =>
    each(t.constructors, (c) =>
      rule(argumentsRelated(t, c, c.xs, c.ys), related(t, t.type, c.term, c.of(c.ys))),
    ),

  rel_cases: (t) =>
    one(() => {
      const supply = new Supply(t.constructors.flatMap(({ xs, ys }) => [...xs, ...ys]));
      const cases = t.constructors.map((c) => {
        const [xs, ys] = [supply.numbered('x', c.types), supply.numbered('y', untyped(c.types))];
        return every(
          [...xs, ...ys],
          rule([eq(a, c.of(xs)), eq(b, c.of(ys)), ...argumentsRelated(t, c, xs, ys)], thesis),
        );
      });
      return rule([related(t, t.type, a, b), ...cases], thesis);
    }),
} satisfies Schemes<Fixpoint>;

/** The selectors that all constructors have. */
function selectorTransfers(t: Fixpoint): Theorems {
  const [first] = t.constructors as [Alternative];
  const sets = t.constructors.map(({ selectors }) => new Set(selectors));
  const shared = zip(first.selectors!, first.types, (name, type) => ({ name, type })).filter(({ name }) =>
    sets.every((selectors) => selectors.has(name)),
  );
  return each(shared, ({ name, type }) => transfer(t, constant(name), arrow([t.type], type)));
}

export const FUNCTORIAL_DESTRUCTOR_THEOREMS: Schemes<Fixpoint> = {
  disc_transfer: (t) =>
    each(t.constructors, (c) => {
      const value = free(t.u.name);
      const test = c.discriminator ? constant(c.discriminator) : lambda([value], c.test(value));
      return transfer(t, test, arrow([t.type], BOOL));
    }),

  sel_transfer: selectorTransfers,

  map_disc_iff: (t) =>
    each(
      t.constructors.filter((c) => c.told === 'constant' || c.told === 'equation'),
      (c) => eq(c.test(mapped(t, t.type, a)), c.test(a)),
    ),

  map_sel: (t) =>
    joined(
      t.constructors.map((c) =>
        each(c.selectors!, (selector, index) =>
          provided(
            c,
            a,
            eq(call(selector, mapped(t, t.type, a)), mapped(t, c.types[index]!, call(selector, a))),
          ),
        ),
      ),
    ),

  rel_sel: (t) =>
    one(() =>
      eq(
        related(t, t.type, a, b),
        conj(agreement(t, [a, b], (c, index, left, right) => related(t, c.types[index]!, left, right))),
      ),
    ),
};
