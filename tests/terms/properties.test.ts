import fc from 'fast-check';
import { expect, test } from 'vitest';
import { printTerm } from '../../src/extract/terms/print.ts';
import { equalTerms, etaContract } from '../../src/extract/terms/operations.ts';
import { ifSure } from '../../src/extract/terms/term.ts';
import { inTheory } from './support.ts';

const main = inTheory();

/** Well-typed text with all its parentheses. In a template, `N`, `B` and `L` are a number, a formula and a list. */
const TEMPLATES = {
  N: [
    'N + N',
    'N - N',
    'N * N',
    'Suc N',
    'hd L',
    'L ! N',
    'if B then N else N',
    'let m = N in N',
    '(λn. N) N',
    'case L of [] ⇒ N | m # ms ⇒ N',
    'case (N, N) of (m, n) ⇒ N',
    'SOME n. B',
    '(id(N := N)) N',
  ],
  B: [
    'N = N',
    'N < N',
    'B = B',
    '¬ B',
    'B ∧ B',
    'B ∨ B',
    'B ⟶ B',
    '∀n. B',
    '∃m. m < N ∧ B',
    'N ∈ {n. B}',
    '∀m∈set L. B',
    'N ∈ {N + m |m. B}',
  ],
  L: ['N # L', 'L @ L', '[N, N]', 'map (λm. N) L', 'rev L', '[N..<N]', 'map (λ(m, n). N) (zip L L)'],
};
const LEAVES = { N: ['m', 'n', 'Suc 0', 'Suc 12'], B: ['True', 'p'], L: ['ms', '[n]'] };

function texts(sort: string, depth: number) {
  const leaf = fc.constantFrom(...LEAVES[sort]);
  if (!depth) return leaf;
  const compound = fc.constantFrom(...TEMPLATES[sort]).chain((template) => {
    const parts = template.split(/\b([NBL])\b/);
    const filled = parts.map((part, i) =>
      i % 2 ? texts(part, depth - 1).map((text) => `(${text})`) : fc.constant(part),
    );
    return fc.tuple(...filled).map((pieces) => pieces.join(''));
  });
  return fc.oneof(leaf, { arbitrary: compound, weight: 4 });
}

function contracted(term) {
  if (term.kind === 'app') return { ...term, fun: contracted(term.fun), arg: contracted(term.arg) };
  return term.kind === 'abs' ? etaContract({ ...term, body: contracted(term.body) }) : term;
}

test('what is printed is read as the same term, at any margin and in ASCII', () => {
  fc.assert(
    fc.property(
      texts('B', 3),
      fc.integer({ min: 10, max: 90 }),
      fc.subarray(['ASCII']),
      (text, margin, modes) => {
        const term = main.read(text);
        const printed = main.show(term, { margin, modes });
        // Isabelle, too, leaves out parentheses that tell to which case a clause belongs.
        const again =
          printed.split('case').length > 2 ? (ifSure(() => main.read(printed)) ?? term) : main.read(printed);
        expect(equalTerms(contracted(again), contracted(term)), printed).toBe(true);
      },
    ),
    { numRuns: 300 },
  );
});

test('damaged text is read or is unsure, and never crashes', () => {
  const signs = fc.constantFrom(
    ...`( ) [ ] { } , . :: ' '' ? ?' _ | λ ⇒ ⟹ ‹ › ⦇ ⦈ \\ \\< " 0x 1.5 CONST CHR TYPE PROP ı ⇘ __proto__`.split(
      ' ',
    ),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), fc.oneof(signs, fc.string({ maxLength: 3 }))), {
    maxLength: 3,
  });
  fc.assert(
    fc.property(texts('B', 2), edits, (text, changes) => {
      const damaged = changes.reduce((all, [at, length, sign]) => {
        const start = at % (all.length + 1);
        return all.slice(0, start) + sign + all.slice(start + length);
      }, text);
      expect(() =>
        ifSure(() => printTerm(main.context, main.read(damaged), { showTypes: true })),
      ).not.toThrow();
    }),
    { numRuns: 500 },
  );
});

test.each([
  ['open parentheses', '('.repeat(100_000), /too long/],
  ['deep nesting', `${'('.repeat(1900)}x${')'.repeat(1900)}`, /too deeply/],
  ['a huge numeral', '9'.repeat(100_000), /too long/],
  ['an open string', `''${'a'.repeat(100_000)}`, /No notation/],
  ['a term that doubles', `${'(λx. (x, x)) ('.repeat(40)}y${')'.repeat(40)}`, /too large/],
])('the limits refuse %s', (_, text, reason) => expect(main.fault(text)).toMatch(reason));

test('the limits refuse a text with very many readings', () => {
  const theory = inTheory(`consts c :: "'a ⇒ 'a ⇒ 'a" ("_ ⋄ _" [60, 60] 60)`);
  expect(theory.fault(Array(200).fill('x').join(' ⋄ '))).toMatch(/too ambiguous/);
});
