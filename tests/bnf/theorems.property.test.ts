import fc from 'fast-check';
import { expect, test } from 'vitest';
import { betaNormal, equalTerms, etaContract, someAtom } from '../../src/extract/terms/operations.ts';
import { printTerm } from '../../src/extract/terms/print.ts';
import { readProp } from '../../src/extract/terms/read.ts';
import { ifSure, type Term } from '../../src/extract/terms/term.ts';
import { holdsOnSmallValues } from '../support/evaluate.ts';
import { elaborate } from '../support/theories.ts';

const RUNS = Number(process.env.DATATYPE_RUNS ?? 12);

function argumentType(leaves: string[]): fc.Arbitrary<string> {
  const leaf = fc.constantFrom(...leaves);
  const around = (inner: fc.Arbitrary<string>) =>
    fc.oneof(
      inner.map((type) => `(${type}) list`),
      inner.map((type) => `(${type}) option`),
      inner.map((type) => `bool => (${type})`),
      fc
        .tuple(inner, fc.constantFrom('*', '+'), leaf)
        .map(([left, operator, right]) => `(${left}) ${operator} (${right})`),
    );
  return fc.oneof(
    { arbitrary: leaf, weight: 6 },
    { arbitrary: around(leaf), weight: 3 },
    around(around(leaf)),
  );
}

/** One or two types. The first constructor of each is not recursive, so that there are finite values. */
const specification = fc
  .record({
    command: fc.constantFrom('datatype', 'datatype (discs_sels)', 'codatatype'),
    parameters: fc.constantFrom('', "'a", "('a, 'b)", "(dead 'a, 'b)"),
    names: fc.constantFrom(['t'], ['t'], ['t', 'x']),
  })
  .chain(({ command, parameters, names }) => {
    const plain = ['bool', ...(parameters.match(/'\w/g) ?? [])];
    const recursive = names.map((name) => `${parameters.replace('dead ', '')} ${name}`);
    const row = (leaves: string[]) => fc.array(argumentType(leaves), { maxLength: 2 });
    const rows = fc.tuple(
      row(plain),
      fc.array(row([...plain, ...recursive, ...recursive]), { maxLength: 2 }),
    );
    return fc.tuple(...names.map(() => rows)).map((types) => {
      const definitions = types.map(([first, rest], index) => {
        const constructors = [first, ...rest].map((args, at) =>
          [`K${index}${at}`, ...args.map((type) => `"${type}"`)].join(' '),
        );
        return `${parameters} ${names[index]} = ${constructors.join(' | ')}`;
      });
      return `${command} ${definitions.join(' and ')}`;
    });
  });

/** Facts about the cardinal bound, which no scheme states. */
const UNSTATED = /\.(set_bd|bd_\w+)$/;

function theoremsOf(text: string) {
  const { entities, context, diagnostics } = elaborate(text);
  expect(diagnostics).toEqual([]);
  const facts = entities.filter(({ kind, name }) => kind === 'fact' && !UNSTATED.test(name));
  return {
    context,
    facts: facts.map(({ name, count, statements }) => ({ name, count, theorems: ifSure(statements!) })),
  };
}

/** Under nesting, the premise of `rec_transfer` is about all values paired with results. A sample would weaken it. */
const needsAllPairs = (name: string, theorem: Term) =>
  name.endsWith('.rec_transfer') &&
  someAtom(theorem, (atom) => atom.kind === 'const' && atom.name.endsWith('.rel_prod'));

function etaNormal(term: Term): Term {
  if (term.kind === 'app') return { ...term, fun: etaNormal(term.fun), arg: etaNormal(term.arg) };
  return term.kind === 'abs' ? etaContract({ ...term, body: etaNormal(term.body) }) : term;
}

test('every fact of a random specification has as many well-typed theorems as it counts', () => {
  fc.assert(
    fc.property(specification, (text) => {
      for (const { name, count, theorems } of theoremsOf(text).facts)
        expect(theorems?.length, name).toBe(count);
    }),
    { numRuns: 2 * RUNS, endOnFailure: true },
  );
});

test('the theorems of a random specification hold on small values', () => {
  const verdicts: (boolean | undefined)[] = [];
  fc.assert(
    fc.property(specification, fc.nat(999), (text, seed) => {
      const { context, facts } = theoremsOf(text);
      for (const { name, theorems } of facts)
        for (const theorem of theorems!) {
          verdicts.push(
            needsAllPairs(name, theorem) ? undefined : holdsOnSmallValues(context, theorem, { seed }),
          );
          if (verdicts.at(-1) === false) expect.fail(`${name}: ${printTerm(context, theorem).text}`);
        }
    }),
    { numRuns: RUNS, endOnFailure: true },
  );
  expect(verdicts.filter(Boolean).length / verdicts.length).toBeGreaterThan(0.75);
});

test('a printed theorem reads back as the same term', () => {
  fc.assert(
    fc.property(specification, (text) => {
      const { context, facts } = theoremsOf(text);
      for (const { name, theorems } of facts)
        for (const theorem of theorems!) {
          const printed = printTerm(context, theorem).text;
          const read = ifSure(() => readProp(context, { text: printed, offset: 0 }));
          expect(
            read && equalTerms(etaNormal(betaNormal(read)), etaNormal(theorem)),
            `${name}: ${printed}`,
          ).toBe(true);
        }
    }),
    { numRuns: RUNS / 2, endOnFailure: true },
  );
});

test.each([
  'map_t f (Node l x r) = Node (map_t f r) (f x) (map_t f l)',
  'set_t (Node l x r) = insert x (set_t l)',
  'rel_t R (Node l x r) (Node m y s) = (R x y & rel_t R l m)',
  'size (Node l x r) = size r + Suc 0',
  '(!!l x r. P l ==> P r ==> P (Node l x r)) ==> P t',
  'rec_t a f (Node l x r) = f l x r (rec_t a f r) (rec_t a f l)',
])('the evaluator refutes %s', (text) => {
  const { context } = elaborate(`datatype 'a t = Tip | Node "'a t" 'a "'a t"`);
  const theorem = readProp(context, { text, offset: 0 });
  expect([0, 1, 2, 3].map((seed) => holdsOnSmallValues(context, theorem, { seed }))).toContain(false);
});
