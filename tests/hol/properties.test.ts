/** Random specifications: what is derived from them is well typed, true on small values, and reads back. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PROP } from '../../src/extract/terms/build.ts';
import { inferTypes } from '../../src/extract/terms/infer.ts';
import { equalTerms, fixSchematics } from '../../src/extract/terms/operations.ts';
import { printTerm } from '../../src/extract/terms/print.ts';
import { readProp } from '../../src/extract/terms/read.ts';
import { ifSure } from '../../src/extract/terms/term.ts';
import { holdsOnSmallValues } from '../support/evaluate.ts';
import { curried, type Data } from '../support/values.ts';
import { theory } from './statements.ts';

const TREE = 'datatype t = A | B t | C t t';
const ARITIES = { A: 0, B: 1, C: 2 };

/** A number is a variable, or a constructor comes with its arguments. */
type Pattern = number | [string, ...Pattern[]];

const pattern = (depth: number): fc.Arbitrary<Pattern> =>
  fc.oneof(
    fc.constant(0),
    ...Object.entries(depth ? ARITIES : { A: 0 }).map(([name, arity]) =>
      fc.tuple(fc.constant(name), ...Array.from({ length: arity }, () => pattern(depth - 1))),
    ),
  );

/** Gives each variable a number of its own. */
function linear(patterns: Pattern[]) {
  let count = 0;
  const visit = (p) => (typeof p === 'number' ? count++ : [p[0], ...p.slice(1).map(visit)]);
  return patterns.map(visit);
}

/** The names are those that the schemes use themselves. */
const NAMES = ['x', 'a', 'v', 'y', 'P', 'xa', 'a1', 'va'];
const written = (p) =>
  typeof p === 'number' ? NAMES[p] : `(${[p[0], ...p.slice(1).map(written)].join(' ')})`;
const variablesOf = (p) => (typeof p === 'number' ? [p] : p.slice(1).flatMap(variablesOf));
const smaller = (p) => (typeof p === 'number' ? [] : variablesOf(p));

function matches(p, value: Data, found: Data[]) {
  if (typeof p === 'number') return !!(found[p] = value);
  return (
    value.constructor === `T.t.${p[0]}` && p.slice(1).every((q, n) => matches(q, value.args()[n], found))
  );
}

/** Each clause calls itself on some variables within its first pattern. */
const clauses = fc.array(
  fc.tuple(fc.tuple(pattern(2), pattern(0)).map(linear), fc.nat(3)).map(([patterns, mask]) => ({
    patterns,
    calls: smaller(patterns[0]).filter((_, n) => mask & (1 << n)),
  })),
  { minLength: 1, maxLength: 3 },
);

function checkAll(text: string, names: string[], extra?: object) {
  const { context, terms, diagnostics } = theory(text);
  expect(diagnostics).toEqual([]);
  for (const theorem of names.flatMap(terms)) {
    const { text: printed } = printTerm(context, theorem);
    expect(
      ifSure(() => inferTypes(context, [theorem], { type: PROP })),
      printed,
    ).toBeDefined();
    expect(equalTerms(readProp(context, { text: printed, offset: 0 }), theorem), printed).toBe(true);
    // A large theorem takes too many steps to evaluate.
    if (extra && printed.length < 1000)
      expect(holdsOnSmallValues(context, fixSchematics(theorem), { extra }), printed).toBe(true);
  }
}

test('the theorems of a function hold of the first clause that matches', () => {
  fc.assert(
    fc.property(clauses, (given) => {
      const equations = given.map(({ patterns, calls }, index) => {
        const right = [
          `${'Suc ('.repeat(index)}0${')'.repeat(index)}`,
          ...calls.map((n) => `f ${NAMES[n]} A`),
        ];
        return `"f ${patterns.map(written).join(' ')} = ${right.join(' + ')}"`;
      });
      const f = (...values: Data[]) => {
        for (const [index, { patterns, calls }] of given.entries()) {
          const found = [];
          if (patterns.every((p, n) => matches(p, values[n], found)))
            return calls.reduce((sum, n) => sum + f(found[n], LEAF), index);
        }
        return 99;
      };
      const text = `${TREE} fun f :: "t ⇒ t ⇒ nat" where ${equations.join(' | ')}`;
      checkAll(text, ['f.simps', 'f.elims', 'f.induct'], { 'T.f': curried(2, f), 'HOL.undefined': 99 });
      checkAll(text, ['f.cases']);
    }),
    { numRuns: 15 },
  );
});

const LEAF = { constructor: 'T.t.A', args: () => [] };

test('the theorems of an inductive predicate hold of what its rules derive', () => {
  fc.assert(
    fc.property(clauses, (given) => {
      const rules = given.map(({ patterns: [first], calls }) => {
        return `"${[...calls, first].map((part) => `p ${written(part)}`).join(' ⟹ ')}"`;
      });
      const p = (value: Data) =>
        given.some(({ patterns: [first], calls }) => {
          const found = [];
          return matches(first, value, found) && calls.every((n) => p(found[n]));
        });
      const text = `${TREE} inductive p :: "t ⇒ bool" where ${rules.join(' | ')}`;
      checkAll(text, ['p.intros', 'p.cases', 'p.simps', 'p.induct'], { 'T.p': p });
      checkAll(text.replace('inductive', 'coinductive'), ['p.coinduct'], { 'T.p': p });
    }),
    { numRuns: 15 },
  );
});

test('the evaluation refutes an equation that an earlier clause overrides', () => {
  const { context } = theory(`${TREE} consts f :: "t ⇒ bool"`);
  const extra = { 'T.f': (value: Data) => value.constructor === 'T.t.A' };
  expect(holdsOnSmallValues(context, readProp(context, { text: 'f x = False', offset: 0 }), { extra })).toBe(
    false,
  );
});

test('the theorems of records are well typed and read back', () => {
  const fields = (stem: string) =>
    fc
      .array(fc.constantFrom('nat', "'a", `"'a list"`, `"'a ⇒ bool"`), { minLength: 1, maxLength: 3 })
      .map((types) => types.map((type, n) => `${stem}_${'abc'[n]} :: ${type}`).join(' '));
  const facts = 'simps defs surjective equality induct induct_scheme cases cases_scheme splits'.split(' ');
  fc.assert(
    fc.property(fields('p'), fields('q'), (parent, child) => {
      const text = `record 'a p = ${parent} record 'a q = "'a list p" + ${child}`;
      checkAll(
        text,
        facts.flatMap((fact) => [`p.${fact}`, `q.${fact}`]),
      );
    }),
    { numRuns: 4 },
  );
});

test('no arguments make a package throw, then or when its names are looked at', () => {
  const commands = `fun function termination partial_function inductive coinductive_set inductive_cases record typedef
    quotient_type quotient_definition lift_definition setup_lifting specification functor code_pred`;
  const words =
    `f g and where for | :: = + / is ( ) [ ] : morphisms nat 'a "" "nat ⇒ nat" "nat set" "f x = x" "f 0"
    "f = g" "x ∈ f" "g ≡ f" "f _ = f f" "UNIV" if monos`.match(/"[^"]*"|\S+/g)!;
  const args = fc.array(fc.constantFrom(...words), { maxLength: 7 });
  const start = fc.constantFrom('', 'f where', 'f and g where', 'f =');
  fc.assert(
    fc.property(fc.constantFrom(...commands.split(/\s+/)), start, args, (command, first, rest) => {
      const { entities } = theory(`${command} ${first} ${rest.join(' ')}`);
      for (const { count, type, statements } of entities) {
        expect(count ?? 0).toBeGreaterThanOrEqual(0);
        ifSure(() => [type?.(), statements?.()]);
      }
    }),
    { numRuns: 250 },
  );
});
