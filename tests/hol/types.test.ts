import { expect, test } from 'vitest';
import { theory } from './statements.ts';

const records = theory(`record 'a cell = key :: 'a age :: nat record flagged = "int cell" + flag :: bool`);

test('a record has selectors, updates and operations, with their types', () => {
  expect(records.typeOf('age')).toBe("('a, 'z) cell_scheme ⇒ nat");
  expect(records.typeOf('flagged.make')).toBe('int ⇒ nat ⇒ bool ⇒ flagged');
  expect(records.has('flag_update', 'const')).toBe(true);
});

test("an extension's theorems mention the inherited fields", () => {
  expect(records.thm('flagged.truncate_def')).toEqual([
    'flagged.truncate r ≡ ⦇key = key r, age = age r, flag = flag r⦈',
  ]);
  expect(records.thm('flagged.cases')![0]).toMatch(
    /^\(⋀\w+ \w+ \w+\. r = ⦇key = \w+, age = \w+, flag = \w+⦈ ⟹ C\) ⟹ C$/,
  );
  expect(['simps', 'fold_congs', 'defs'].map((name) => records.count(`flagged.${name}`))).toEqual([4, 4, 4]);
});

test('a type definition states that its morphisms are inverse on the set', () => {
  const { thm, typeOf } = theory(`typedef 'a full = "{xs :: 'a list. xs ≠ []}" morphisms items Full by auto`);
  expect(typeOf('items')).toBe("'a full ⇒ 'a list");
  expect(thm('items')).toEqual(['items x ∈ {xs. xs ≠ []}']);
  expect(thm('full.Full_inverse')).toEqual(['y ∈ {xs. xs ≠ []} ⟹ items (Full y) = y']);
  expect(thm('Full_cases')).toEqual(['(⋀y. ⟦x = Full y; y ∈ {xs. xs ≠ []}⟧ ⟹ P) ⟹ P']);
});

test('the transfer rules of a type depend on whether its set is everything', () => {
  const lifted = (set: string) => theory(`typedef t = "${set}" by auto setup_lifting type_definition_t`);
  const names = ['t.bi_total', 't.domain_eq', 'Quotient_t'];
  expect(names.map((name) => lifted('UNIV :: nat set').has(name))).toEqual([true, false, true]);
  expect(names.map((name) => lifted('{n :: nat. n > 0}').has(name))).toEqual([false, true, true]);
});

test('a lifted definition has rep_eq unless it yields a quotient', () => {
  const { has, typeOf } = theory(`quotient_type parity = nat / "λm n. even m = even n" sorry
    lift_definition flip :: "parity ⇒ parity" is Suc sorry
    lift_definition is_even :: "parity ⇒ bool" is even sorry`);
  expect(['flip.abs_eq', 'flip.rep_eq', 'is_even.rep_eq'].map((name) => has(name))).toEqual([
    true,
    false,
    true,
  ]);
  expect(typeOf('abs_parity')).toBe('nat ⇒ parity');
});
