import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { markedText } from '../../src/extract/links/markup.ts';
import { markOuter } from '../../src/extract/links/outer.ts';
import { elaborate, excerpt } from '../support/theories.ts';
import { linked } from './linked.ts';

describe('local facts', () => {
  it('hide a global one from their proof to the end of their block', () => {
    const { targets, labels } = linked(`lemma "P" proof -
      have sym: "Q" by (rule sym)
      show "P" by (rule sym)
      next
      show "P" by (rule sym) qed`);
    expect(targets('sym')).toEqual(['HOL.sym', 'HOL.sym']);
    expect(labels('sym')).toEqual([2]);
  });

  it.each([
    'lemma assumes refl: "Q" shows "P" using refl sorry',
    'lemma "P" if refl: "Q" using refl sorry',
    'lemma "P" proof - assume refl: "Q" from refl oops',
    'lemma "P" proof - note refl = TrueI with refl oops',
    'lemma "P" proof - obtain x where refl: "Q x" sorry from refl oops',
    'lemma "P" proof induct case refl from refl oops',
    'lemma "P" subgoal premises refl by (rule refl) oops',
    'context assumes refl: "Q" begin lemma "P" by (rule refl) end',
  ])('link to their label in %s', (text) => {
    const { targets, labels } = linked(text);
    expect([targets('refl'), labels('refl')]).toEqual([[], [1]]);
  });

  it('include the parts of a case and the equation of a definition', () => {
    const { targets, labels } = linked(`lemma "P" proof induct
      case (Suc n)
      define id where "id = n"
      show ?case using Suc.IH unfolding id_def oops`);
    expect([labels('Suc.IH'), labels('id_def'), targets('id_def'), targets('id')]).toEqual([
      [2],
      [3],
      [],
      [],
    ]);
  });

  it('end with the goal whose premises they are', () => {
    const { targets } = linked('lemma "P" proof - have "Q" if refl: "R" by (rule refl) from refl oops');
    expect(targets('refl')).toEqual(['HOL.refl']);
  });
});

describe('fixed variables', () => {
  it.each([
    'lemma fixes rev shows "rev = rev" sorry',
    'lemma "rev = x" for rev sorry',
    'lemma "P" proof - fix rev have "P rev" oops',
    'lemma "P" proof induct case (Cons rev) have "P rev" oops',
    'lemma "P" apply (rename_tac rev) apply (rule exI [of _ rev]) oops',
    'locale l = fixes rev assumes "P rev" begin lemma "Q rev" sorry end',
    'definition rev where "rev = 0"',
  ])('are no constants in %s', (text) => {
    expect(linked(text).targets('rev')).toEqual([]);
  });
});

describe('methods and attributes', () => {
  const { targets } = linked(`lemma "P"
    by (induct xs arbitrary: map rule: rev_induct; auto intro!: exI [where x = "length xs", OF refl] split: if_split)
       (use TrueI in ‹rule_tac x = "rev xs" in spec›)`);

  it('link themselves', () => {
    expect(['induct', 'auto', 'OF', 'rule_tac'].map((word) => targets(word).length)).toEqual([1, 1, 1, 1]);
  });

  it('link their facts and terms', () => {
    expect(['rev_induct', 'exI', 'length', 'refl', 'TrueI', 'rev', 'spec'].flatMap(targets)).toEqual([
      'List.rev_induct',
      'HOL.exI',
      'List.length',
      'HOL.refl',
      'HOL.TrueI',
      'List.rev',
      'HOL.spec',
    ]);
  });

  it('leave labels and variables alone', () => {
    expect(['split', 'rule', 'map'].flatMap(targets)).toEqual([]);
  });
});

it('links the facts of an interpreted locale to the interpretation, within its block', () => {
  const { targets, labels } = linked(`locale l = fixes f assumes law: "f = f"
    lemma "P" proof - { interpret m: l g sorry note m.law } note m.law oops`);
  expect([targets('m.law'), labels('m.law')]).toEqual([[], [2]]);
});

it('links the antiquotations of ML, but not in its strings and comments', () => {
  const { targets } = linked(
    'ML ‹(@{thms refl [THEN sym]}, \\<^const_name>‹rev›, \\<^typ>‹nat›, "@{thm TrueI}" (* @{thm TrueI} *))›',
  );
  expect(['refl', 'sym', 'rev', 'nat', 'TrueI'].flatMap(targets)).toEqual([
    'HOL.refl',
    'HOL.sym',
    'List.rev',
    'Nat.nat',
  ]);
});

it('links imports', () => {
  const { markup } = linked('theory A imports Main begin end', 'theory B imports "A" begin end');
  expect(markup.targets).toMatchObject([{ kind: 'theory', theory: 'Test.A' }]);
});

it('gives the extent of proofs and commands', () => {
  const { markup, ranges } = linked('text ‹Why› lemma "P" apply simp done');
  expect(ranges(markup.proofs)).toEqual(['apply simp done']);
  expect(ranges(markup.commands)).toEqual(['theory T imports Main begin', 'lemma "P"', 'end']);
});

describe('a piece of theory text', () => {
  const { context } = elaborate('');
  const marked = (text) => {
    const piece = { ...excerpt(text), offset: 7 };
    return markedText(piece, (marks) => markOuter(piece, context, marks));
  };

  it('is coloured and linked', () => {
    expect(marked('using refl').marks).toMatchObject([
      { start: 0, end: 5, style: 'command' },
      { start: 6, end: 10, target: { name: 'HOL.refl' } },
    ]);
  });

  it('may be anything', () => {
    const words =
      `have obtain case note interpret subgoal proof qed next { } by apply ( ) [ ] , : = and for where in
      of use simp refl "x" ‹ › ML @{ thm def write`.split(/\s+/);
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...words), { maxLength: 25 }), (picked) => {
        const { text, marks } = marked(picked.join(' '));
        expect(marks.filter(({ start, end }) => start >= end || end > text.length)).toEqual([]);
      }),
    );
  });
});

describe("a project's own command", () => {
  const { targets } = linked(`theory T imports Main keywords "derive" :: thy_decl begin
    derive map uses rev_append is "length xs ≤ n" :: "'a option" "see the map" end`);

  it('has links where its text can only be a fact, a term or a type', () => {
    expect(['rev_append', 'length', 'option'].flatMap(targets)).toEqual([
      'List.rev_append',
      'List.length',
      'Option.option',
    ]);
  });

  it('has none in its options and prose', () => {
    expect(targets('map')).toEqual([]);
  });
});

it('links the body of an Eisbach method, with its parameters as local names', () => {
  const { targets, labels } = linked(`theory T imports Main keywords "method" :: thy_decl and "uses" begin
    method m for rev uses refl = (rule refl [of rev], rule sym) end`);
  expect([targets('refl'), labels('refl'), targets('rev'), targets('sym')]).toEqual([
    [],
    [2],
    [],
    ['HOL.sym'],
  ]);
});
