import { describe, expect, test } from 'vitest';
import { factsOf } from './facts.ts';

describe('datatype', () => {
  test('without live variables has no functorial theorems and no destructors', () => {
    const suit = factsOf('datatype suit = Club | Spade | Heart');
    expect(suit.counts('suit.distinct suit.simps suit.size suit.eq.simps')).toEqual([6, 12, 6, 15]);
    expect(['suit.inject', 'suit.map', 'suit.sel'].filter(suit.has)).toEqual([]);
    expect(suit.names('const')).toEqual(
      ['Club', 'Spade', 'Heart', 'case_suit', 'rec_suit', 'size_suit'].map((name) => `T.suit.${name}`),
    );
  });

  test('names destructors by default as soon as one is named', () => {
    const theory = factsOf(`datatype 'a t = A | B (get: 'a) nat | C (get: 'a) | D "'a t"`);
    expect(['is_A', 'is_B', 'is_C', 'get', 'un_B2', 'un_C', 'un_D'].filter(theory.hasConstant)).toEqual([
      'is_B',
      'is_C',
      'get',
      'un_B2',
      'un_D',
    ]);
    expect(theory.counts('t.disc t.discI t.sel t.collapse t.distinct_disc t.set_sel')).toEqual([
      12, 3, 4, 3, 12, 3,
    ]);
  });

  test.each([
    ['A nat | B nat', ['is_A']],
    ['A | B nat', []],
    ['A nat | B', []],
    ['A nat | b: B nat', ['b']],
    ['A nat', []],
  ])('gives %s the discriminators %j', (constructors, expected) => {
    expect(
      ['is_A', 'is_B', 'b'].filter(factsOf(`datatype (discs_sels) t = ${constructors}`).hasConstant),
    ).toEqual(expected);
  });

  test.each([
    [`('a, 'b) t = C 'a 'b`, ['map_t', 'set1_t', 'set2_t'], true],
    [`('a, 'b) t = C "'a ⇒ 'b"`, ['map_t', 'set_t'], false],
    [`(dead 'a, 'b) t = C 'a "'b list"`, ['map_t', 'set_t'], false],
    [`'a t = C "'a set"`, [], false],
    [`'a t = C`, ['map_t', 'set_t'], true],
  ])('finds the live variables of %s', (spec, constants, hasQuotient) => {
    const theory = factsOf(`datatype ${spec}`);
    expect(['map_t', 'set_t', 'set1_t', 'set2_t'].filter(theory.hasConstant)).toEqual(constants);
    expect(theory.has('t.Quotient')).toBe(hasQuotient);
  });

  test('takes custom names, and points them at where they are written', () => {
    const theory = factsOf(
      `datatype (items: 'a) bag = Bag "'a list"\n for map: each rel: alike pred: all_of`,
    );
    expect(theory.context.resolve('const', 'alike')).toMatchObject({
      name: 'T.bag.alike',
      line: 2,
      generated: false,
    });
    expect(['items', 'each', 'all_of', 'map_bag'].filter(theory.hasConstant)).toEqual([
      'items',
      'each',
      'all_of',
    ]);
    expect(theory.context.resolve('fact', 'bag.map_id')!.name).toBe('T.T.bag.map_id');
  });

  test('leaves out what a disabled plugin would add', () => {
    const names = ['t.size', 't.eq.simps', 't.bi_total_rel', 't.Quotient'];
    expect(names.filter(factsOf(`datatype (plugins only: code) 'a t = C 'a`).has)).toEqual(['t.eq.simps']);
    expect(names.filter(factsOf(`datatype (plugins del: code "size") 'a t = C 'a`).has)).toEqual([
      't.bi_total_rel',
      't.Quotient',
    ]);
  });

  test('gives mutual types a common rule, and nested ones their compatible rules on request', () => {
    const theory = factsOf(`datatype a = A "b list" and b = B | B' a  datatype_compat a b`);
    expect(
      ['a.induct', 'b.induct', 'a_b.induct', 'compat_b_list.induct', 'compat_a_b_b_list.induct'].every(
        theory.has,
      ),
    ).toBe(true);
    expect(theory.has('a_b.simps')).toBe(false);
  });

  test('declares its names where the types of arguments are unknown', () => {
    const theory = factsOf(
      `theory T imports Main Gone begin datatype 'a t = C (parts: "'a t gone") | D lost end`,
    );
    expect(theory.counts('t.simps t.sel t.set_intros')).toEqual([16, 2, undefined]);
    expect(() => theory.show('t.induct')).toThrow();
  });

  test('reports a faulty specification at its place', () => {
    expect(factsOf(`datatype t = A |\n | B`).diagnostics).toMatchObject([{ line: 2, column: 2 }]);
  });
});

describe('functions', () => {
  test('primrec gives each function its equations and labels', () => {
    const theory = factsOf(`datatype 'a tree = Tree 'a "'a tree list"
      primrec weigh :: "'a tree ⇒ nat" and weighs :: "'a tree list ⇒ nat" where
        none: "weighs [] = 0" | "weigh (Tree _ ts) = Suc (weighs ts)" | "weighs (t # ts) = weigh t + weighs ts"`);
    expect(theory.counts('weigh.simps weighs.simps none weigh_def weigh.induct weigh_weighs.induct')).toEqual(
      [1, 2, 1, 1, 1, 1],
    );
    expect(theory.has('weigh_weighs.simps')).toBe(false);
  });

  test('primrec over mutual types makes no induction rule', () => {
    const theory = factsOf(`datatype a = A b | Z and b = B a
      primrec f and g where "f Z = True" | "f (A b) = g b" | "g (B a) = f a"`);
    expect(theory.counts('f.simps g.simps f.induct')).toEqual([2, 1, 0]);
  });

  test.each([
    ['"f n = Go n (f n)"', [1, 1, 1, 2, 3, 0]],
    ['"f n = (if n = 0 then Stop else Go n (f n))"', [2, 2, 2, 2, 4, 1]],
    ['"n = 0 ⟹ stops (f n)" | "now (f n) = n" | "later (f n) = f n"', [2, 2, 2, 2, 4, 1]],
    ['"n = 0 ⟹ f n = Stop" | "n = 1 ⟹ f n = Go n (f n)"', [2, 2, 0, 2, 4, 0]],
  ])('primcorec counts the views of %s', (formulas, expected) => {
    const theory = factsOf(`codatatype 'a seq = stops: Stop | Go (now: 'a) (later: "'a seq")
      primcorec f :: "nat ⇒ nat seq" where ${formulas}`);
    expect(theory.counts('f.ctr f.disc f.disc_iff f.sel f.simps f.exhaust')).toEqual(expected);
  });
});

describe('functors', () => {
  test('bnf makes a type live for later datatypes', () => {
    const theory = factsOf(`typedecl ('k, 'v) table
      consts remap :: "('v ⇒ 'w) ⇒ ('k, 'v) table ⇒ ('k, 'w) table" entries :: "('k, 'v) table ⇒ 'v set"
      bnf "('k, 'v) table" map: remap sets: entries bd: natLeq sorry
      datatype ('k, 'v) trie = Trie "('k, 'v) table" "('k, ('k, 'v) trie) table"`);
    expect(['rel_table', 'set_trie', 'set1_trie'].filter(theory.hasConstant)).toEqual([
      'rel_table',
      'set_trie',
    ]);
    expect(theory.counts('table.set_map table.Domainp_rel table.Quotient trie.set_intros')).toEqual([
      1, 1, 0, 2,
    ]);
  });

  test('lift_bnf keeps dead what is dead in the representation', () => {
    const theory = factsOf(
      `typedef ('a, 'b) arrow = "UNIV :: ('a ⇒ 'b) set" sorry copy_bnf ('a, 'b) arrow for map: after`,
    );
    expect(['after', 'set_arrow', 'set1_arrow'].filter(theory.hasConstant)).toEqual(['after', 'set_arrow']);
    expect(theory.has('after_def')).toBe(true);
  });

  test('free_constructors derives destructors for constants that exist', () => {
    const theory = factsOf(`typedecl bit consts Off :: bit On :: "nat ⇒ bit"
      free_constructors which for Off | On level where "level Off = 0" sorry`);
    expect(theory.names('const').slice(2)).toEqual(['T.bit.which', 'T.bit.level']);
    expect(theory.show('bit.sel')).toEqual(['level Off = 0', 'level (On x2) = x2']);
  });
});

describe('earlier releases', () => {
  test('the old package has common facts, and unfolds nesting', () => {
    const theory = factsOf(`datatype a = A "b list" | Z and b = B a`, 2012);
    expect(theory.counts('a.cases a.weak_case_cong a_b.recs a_b.inducts a_b.simps a.simps')).toEqual([
      2, 1, 5, 3, 12, 0,
    ]);
    expect(['a_case', 'a_b_rec_3', 'a_size'].every(theory.hasConstant)).toBe(true);
  });

  test('the old package names variables after their types', () => {
    const theory = factsOf(`datatype 'a t = Tip | Fork "'a t" 'a "'a t"`, 2012);
    expect(theory.show('t.induct')).toEqual(['⟦P Tip; ⋀t1 a t2. ⟦P t1; P t2⟧ ⟹ P (Fork t1 a t2)⟧ ⟹ P t']);
    expect(theory.show('t.distinct')[0]).toBe("Tip ≠ Fork t1' a' t2'");
    expect(theory.show('t.size')[3]).toBe('size (Fork t1 a t2) = size t1 + size t2 + Suc 0');
  });

  test('primrec without where is for constants declared before', () => {
    const theory = factsOf(
      `consts twice :: "nat ⇒ nat" primrec base: "twice 0 = 0" "twice (Suc n) = Suc (Suc (twice n))"`,
      2009,
    );
    expect(theory.counts('twice.simps base')).toEqual([2, 1]);
  });

  test('datatype_new dates a theory, whatever the library', () => {
    const theory = factsOf(`theory T imports Main Gone begin

datatype_new (parts: 'a) t (map: each) = =: A (defaults rest: A) | B 'a (rest: "'a t")

codatatype 'a s = S 'a "'a s" end`);
    expect(['t_case', 't_fold', 't_rel', 'each', 'parts', 's_unfold'].every(theory.hasConstant)).toBe(true);
    expect(
      ['t.sel_exhaust', 't.case_conv_if', 't.sels', 's.strong_coinduct', 's.sel_unfold'].every(theory.has),
    ).toBe(true);
    expect(theory.show('t.sel')).toContain('rest A = A');
  });
});
