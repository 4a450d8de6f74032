import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ifSure, Unsure } from '../../src/extract/terms/term.ts';
import { elaborate } from '../support/theories.ts';
import { factsOf } from './facts.ts';

const PRELUDE = `codatatype 'a seq = stops: Stop | Go (now: 'a) (later: "'a seq")
  primcorec join where "join xs ys = (case xs of Stop => ys | Go x zs => Go x (join zs ys))"`;

const COMMANDS = [
  `datatype (discs_sels, plugins del: code) (dead 'a, all: 'b) t = a: A (x: 'a) "'b list" | B "('a, 'b) u" for map: m where "x (B y) = undefined" and ('a, 'b) u = U "nat => ('a, 'b) t"`,
  `codatatype 'a t = C (l: 'a) (r: "'a t seq") | D`,
  `old_datatype 'a t = A "'a t list" | B 'a and 'a u = U "nat => 'a t"`,
  `datatype_new (s: 'a) t (map: m) = =: A (defaults r: A) | B 'a (r: "'a t")`,
  `primrec (transfer) f :: "'a list => nat" and g where e: "f [] = 0" | "f (_ # xs) = f xs" | "g None = f []"`,
  `primcorec (sequential) f :: "nat => nat seq" where "n = 0 ==> f n = Stop" | "_ ==> ~ stops (f n)" | "now (f n) = n" of Go`,
  `corec (friend) f :: "nat seq => nat seq" where "f s = (if stops s then f (Go 0 s) else Go 1 (f s))"`,
  `friend_of_corec join :: "'a seq => 'a seq => 'a seq" where "join xs ys = Go (now xs) (join xs ys)" sorry`,
  `coinduction_upto c: "nat seq"`,
  `simps_of_case s: join.code case_of_simps c: s`,
  `bnf "'a seq" map: map_seq sets: set_seq bd: natLeq wits: Stop rel: "rel_seq" plugins del: lifting sorry`,
  `lift_bnf (no_warn_wits) (dead 'a, 'b) t [wits: "[]"] via refl for map: m sorry`,
  `bnf_axiomatization (s: 'a, dead 'b) F [wits: "'a => ('a, 'b) F"] for rel: r`,
  `free_constructors c for n: Stop | Go h t where "t Stop = Stop" sorry`,
  `old_rep_datatype Stop Go sorry datatype_compat list`,
].map((command) => command.match(/"[^"]*"|[\w']+|::|\S/g)!);

const HEADER = `theory T imports Main keywords "old_datatype" "datatype_new" "corec" "coinduction_upto" "simps_of_case"
  "case_of_simps" "bnf_axiomatization" :: thy_decl and "friend_of_corec" :: thy_goal begin`;

test('no damaged command throws, nor does anything that it declares', () => {
  const edit = fc.tuple(fc.nat(), fc.option(fc.constantFrom(...COMMANDS.flat())), fc.boolean());
  fc.assert(
    fc.property(fc.constantFrom(...COMMANDS), fc.array(edit, { maxLength: 3 }), (command, edits) => {
      const words = edits.reduce(
        (all, [at, word, replace]) =>
          all.toSpliced(1 + (at % all.length), replace || !word ? 1 : 0, ...(word ? [word] : [])),
        command,
      );
      const { entities, steps } = elaborate(`${HEADER} ${PRELUDE} ${words.join(' ')} end`);
      for (const declared of steps.slice(3).flatMap((step) => step.declared)) {
        ifSure(() => declared.type?.());
        const theorems = ifSure(() => declared.statements?.());
        if (theorems && declared.count) expect(theorems).toHaveLength(declared.count);
      }
      expect(entities.map(({ name }) => name)).toContain('T.join.code');
    }),
    { numRuns: Number(process.env.DATATYPE_RUNS ?? 50) },
  );
});

test('a huge enumeration has its names and counts, but no statements', () => {
  const constructors = Array.from({ length: 3000 }, (_, index) => `C${index}`);
  const theory = factsOf(`datatype (discs_sels) 'a t = ${constructors.join(' | ')}`);
  expect(theory.counts('t.distinct t.case')).toEqual([3000 * 2999, 3000]);
  expect(() => theory.show('t.exhaust')).toThrow(expect.any(Unsure));
});
