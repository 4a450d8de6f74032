import fc from 'fast-check';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openProject } from '../../src/extract/project/project.ts';
import { parseRoot } from '../../src/extract/project/root.ts';
import { Source } from '../../src/extract/source/source.ts';
import { check } from '../support/builds.ts';
import { folderWith, theory, writeFolder } from '../support/folders.ts';

const outline = ({ units }) =>
  units.map(({ name, theories }) => [name, ...theories.map(({ file }) => file.name)]);

const TWO_SESSIONS = {
  ROOTS: '# both\nlow\nhigh\n',
  'low/ROOT':
    'chapter Demo\nsession Low (fast) = HOL + options [document = pdf, quick] directories "sub" theories Top',
  'low/Top.thy': theory('Top', '', 'Util'),
  'low/sub/Util.thy': theory('Util', 'lemma low: "True" ..'),
  'high/ROOT': 'session High = Low + theories [document = false] Util theories User',
  'high/Util.thy': theory('Util', 'lemma high: "True" ..'),
  'high/User.thy': theory('User', 'text \\<open>@{thm low} @{thm high}\\<close>', 'Low.Top Util'),
};

test('sessions hold their theories in the order of imports, with their options', () => {
  const project = openProject({ sources: [folderWith(TWO_SESSIONS)] });
  expect(outline(project)).toEqual([
    ['Low', 'Low.Util', 'Low.Top'],
    ['High', 'High.Util', 'High.User'],
  ]);
  expect(project.units[0].session.chapter).toBe('Demo');
  expect(project.units[1].theories.map(({ options }) => options.get('document'))).toEqual([
    'false',
    undefined,
  ]);
});

test('a theory file finds its ROOT, and the sessions beside it', async () => {
  const file = join(folderWith(TWO_SESSIONS), 'high/User.thy');
  expect(outline(openProject({ sources: [file] }))).toEqual([['High', 'High.User']]);
  expect((await check(file)).faults).toEqual([]);
});

test('older ROOT files list files, and import by path and from the library', () => {
  const folder = folderWith({
    'src/ROOT':
      'session Old! in "old" = HOL + description {* Old. *} theories "a/A" files "../style.sty" "document/root.tex"',
    'src/old/a/A.thy': theory('A', '', '"../B" "~~/src/Tools/C"'),
    'src/old/B.thy': theory('B', '', 'Pure'),
    'src/old/document/root.tex': '',
    'home/src/Tools/C.thy': theory('C', '', 'Pure'),
  });
  const [unit] = openProject({ sources: [join(folder, 'src')], isabelleHome: join(folder, 'home') }).units;
  expect(unit.theories.at(-1).file.imports.map(({ name }) => name)).toEqual(['Old.B', 'Tools.C']);
  expect(unit.session.documentFiles.get('style.sty')).toBe(join(folder, 'src/style.sty'));
  expect(unit.root).toBe(join(folder, 'src/old/document/root.tex'));
});

test('a misspelt session is refused with a suggestion', () => {
  expect(() => openProject({ sources: [folderWith(TWO_SESSIONS)], sessions: ['Hig'] })).toThrow(
    'Did you mean "High"?',
  );
});

test.each([
  [{ 'A.thy': theory('A', '', 'Gone'), 'B.thy': theory('B', '', 'A') }, 'A.thy:1:18 missing-import'],
  [{ 'A.thy': theory('A', '', 'B'), 'B.thy': theory('B', '', 'Main A') }, 'B.thy:1:23 cyclic-import'],
  [{ 'A.thy': theory('Other') }, 'A.thy:1:8 theory-name'],
  [{ 'A.thy': '' }, 'A.thy:1:1 no-header'],
  [{ 'A.thy': Buffer.from([1, 0, 0, 200, 7]) }, 'A.thy:1:1 binary-file'],
  [{ 'A.thy': theory('A', '  (* open') }, 'A.thy:2:3 unclosed'],
  [{ ROOT: 'session S = HOL + theories A ]', 'A.thy': theory('A') }, 'ROOT:1:30 bad-root'],
  [
    { ROOT: 'session S = HOL + theories [docuemnt = false] A', 'A.thy': theory('A') },
    'ROOT:1:29 unknown-option',
  ],
  [{ ROOT: 'session S = HOL + theories A Gone', 'A.thy': theory('A') }, 'ROOT:1:30 missing-theory'],
])('a broken project gets one diagnostic, case %#', async (files, fault) => {
  expect((await check(folderWith(files))).faults).toEqual([fault]);
});

test('a symbolic link does not bring in a theory from elsewhere', async () => {
  const folder = folderWith({ 'A.thy': theory('A') });
  writeFolder(join(folder, '../secret'), { 'S.thy': theory('S') });
  symlinkSync(join(folder, '../secret/S.thy'), join(folder, 'S.thy'));
  expect(outline(openProject({ sources: [folder] }))).toEqual([['project', 'project.A']]);
  expect((await check(folder)).faults).toEqual(['S.thy:1:1 outside-sources']);
});

test('any ROOT text gives named sessions or diagnostics, and never throws', () => {
  const words =
    'session chapter theories options files document_files in global ( ) [ ] = + , A "b" {* \\<open>'.split(
      ' ',
    );
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...words), { maxLength: 25 }), (chosen) => {
      const sessions = parseRoot(
        new Source('/ROOT', chosen.join(' ')),
        (path) => path,
        () => {},
      );
      expect(sessions.every(({ name }) => name)).toBe(true);
    }),
    { numRuns: 500 },
  );
});
