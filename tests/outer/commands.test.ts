import { expect, test } from 'vitest';
import { parseTheory } from '../../src/extract/outer/commands.ts';
import { readHeader } from '../../src/extract/outer/header.ts';
import { Keywords } from '../../src/extract/outer/keywords.ts';
import { BOOTSTRAP_KEYWORDS, PURE_KEYWORDS } from '../../src/extract/outer/pure-keywords.ts';
import { Source } from '../../src/extract/source/source.ts';

const keywords = new Keywords([...BOOTSTRAP_KEYWORDS, ...PURE_KEYWORDS]);
const commands = (text, lenient = false) =>
  parseTheory(new Source('A.thy', text), keywords, lenient).commands;

test('a command has its modifier, tags and arguments, but no comments', () => {
  const [command] = commands(
    'private lemma %quote \\<^marker>\\<open>tag important\\<close> a: (* no *) "P";',
  );
  expect(command).toMatchObject({
    name: 'lemma',
    modifier: 'private',
    tags: ['quote', 'important'],
    start: 0,
  });
  expect(command.args.map(({ text }) => text)).toEqual(['a', ':', '"P"']);
});

test('proofs nest, and a theory command ends a broken one', () => {
  const depths = commands('lemma "A" proof have "B" by x show "A" .. qed lemma "C" proof definition d').map(
    (c) => c.depth,
  );
  expect(depths).toEqual([0, 1, 1, 2, 1, 2, 1, 0, 1, 0]);
});

test('where an import is missing, a word that starts a paragraph is an unknown command', () => {
  const text = 'definition d where "d = x"\n\nfrobnicate d';
  expect(commands(text, true).map(({ kind }) => kind)).toEqual(['thy_defn', 'unknown']);
  expect(commands(text)).toHaveLength(1);
});

test('a header declares keywords with kinds and tags', () => {
  const text =
    'section {* theory *} theory A imports "../B" C.D keywords "x" "y" :: thy_goal % "proof" and "z" begin';
  const header = readHeader(new Source('A.thy', text));
  expect(header.imports.map(({ name }) => name)).toEqual(['../B', 'C.D']);
  expect(header.keywords).toEqual([
    { name: 'x', kind: 'thy_goal', tags: ['proof'] },
    { name: 'y', kind: 'thy_goal', tags: ['proof'] },
    { name: 'z', kind: '' },
  ]);
});

test('the oldest headers add their imports with plus signs', () => {
  expect(readHeader(new Source('A.thy', 'theory A = B + C:')).imports.map(({ name }) => name)).toEqual([
    'B',
    'C',
  ]);
});
