import { expect, test } from 'vitest';
import { theory } from './statements.ts';

const declaring = (keywords: string, body: string, imports = 'Main', name = 'T') =>
  `theory ${name} imports ${imports} keywords ${keywords} begin ${body} end`;

test('specification defines its constants and states its properties', () => {
  const { thm, has } = theory(`consts big :: nat specification (big) is_big [simp]: "big > 9" by auto`);
  expect([thm('is_big'), has('big_def')]).toEqual([['9 < big'], true]);
});

test('functor, code_pred and method declare their names', () => {
  const { names } = theory(
    declaring(
      '"method" :: thy_decl',
      `functor twice: map sorry inductive p where "p 0" code_pred (modes: i ⇒ bool) p . method finish = simp`,
    ),
  );
  expect(names()).toEqual(expect.arrayContaining(['T.twice.compositionality', 'T.p.equation']));
  expect(names('method')).toEqual(['T.finish']);
});

test("HOLCF's domain declares constructors and selectors, and fixrec its equations", () => {
  const { has, count, diagnostics } = theory(
    declaring(
      '"domain" "fixrec" :: thy_decl and "lazy"',
      `domain 'a seq = Stop | More (lazy front :: 'a) (lazy "'a seq") (infixr "##" 65)
       fixrec same :: "'a seq ⇒ 'a seq" where "same Stop = Stop" | (unchecked) "same s = s"`,
    ),
  );
  expect(diagnostics).toEqual([]);
  expect(['More', 'front', 'is_Stop', 'seq_take'].every((name) => has(name, 'const'))).toBe(true);
  expect([has('seq.take_lemma'), has('same.unfold'), count('same.simps')]).toEqual([true, true, 2]);
});

test('a nominal datatype skips its binding clauses', () => {
  const { names, has } = theory(
    declaring(
      '"atom_decl" "nominal_datatype" :: thy_decl and "binds"',
      `atom_decl name nominal_datatype lam = Var name | Lam x::name l::lam binds x in l ("Lam [_]. _" [100, 100] 100)`,
    ),
  );
  expect(names('const')).toEqual(['T.Var', 'T.Lam']);
  expect(has('lam.strong_exhaust')).toBe(true);
});

test('ZF has another syntax under the same keywords', () => {
  const keywords = '"inductive" "datatype" "primrec" :: thy_decl and "domains" "intros" "type_intros"';
  const { count, has, diagnostics } = theory(
    declaring(keywords, 'typedecl i', 'Pure', 'ZF'),
    `theory T imports ZF begin consts bush :: "i ⇒ i" small :: i depth :: "i ⇒ i"
     datatype "bush(A)" = Twig | Fork ("a ∈ A", "b ∈ bush(A)")
     inductive domains "small" ⊆ "bush(0)" intros base: "Twig ∈ small" type_intros bush.intros
     primrec "depth(Twig) = 0" "depth(Fork(a, b)) = succ(depth(b))" end`,
  );
  expect(diagnostics).toEqual([]);
  expect(['bush.intros', 'small.intros', 'small.base', 'depth.simps'].map(count)).toEqual([2, 1, 1, 2]);
  expect([has('Fork', 'const'), has('bush.case_eqns'), has('bush.exhaust')]).toEqual([true, true, false]);
});
