import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Keywords } from '../../src/extract/outer/keywords.ts';
import { tokenize } from '../../src/extract/outer/lexer.ts';
import { BOOTSTRAP_KEYWORDS, PURE_KEYWORDS } from '../../src/extract/outer/pure-keywords.ts';
import { contentOf } from '../../src/extract/outer/token.ts';

const keywords = new Keywords([...BOOTSTRAP_KEYWORDS, ...PURE_KEYWORDS]);
const lex = (text, report?) => tokenize({ text, offset: 0 }, keywords, report);

test.each([
  ['lemma', 'command'],
  ['lemma_1', 'ident'],
  ["\\<alpha>\\<^sub>1'", 'ident'],
  ['List.list.induct', 'longIdent'],
  ['?x.2', 'var'],
  ["?'a", 'typeVar'],
  ["'a", 'typeIdent'],
  ['==', 'keyword'],
  ['==>', 'symIdent'],
  ['..', 'command'],
  ['1.5', 'float'],
  ['(* a (* b *) c *)', 'comment'],
  ['"a \\" b"', 'string'],
  ['{* a * b *}', 'verbatim'],
  ['\\<open>a \\<open>b\\<close>\\<close>', 'cartouche'],
  ['\\<^term>\\<open>x\\<close>', 'control'],
  ['\\<comment> \\<open>why\\<close>', 'formalComment'],
  ['-- {* why *}', 'formalComment'],
])('%s is one token of kind %s', (text, kind) => {
  expect(lex(text).map((token) => [token.text, token.kind])).toEqual([[text, kind]]);
});

test('a string undoes its escapes and keeps its symbols', () => {
  expect(contentOf(lex('"\\"\\065\\\\ \\<le>"')[0])).toBe('"A\\ \\<le>');
});

test('an unclosed delimiter is reported where it opens, and the next paragraph is read', () => {
  const faults = [];
  const tokens = lex('text \\<open>oh\n\nlemma x', (offset, _, code) => faults.push([offset, code]));
  expect(faults).toEqual([[5, 'unclosed']]);
  expect(tokens.map((token) => token.kind)).toEqual(['command', 'error', 'command', 'ident']);
});

test('tokens and the white space between them give back any input', () => {
  const bits = [
    '(*',
    '*)',
    '{*',
    '*}',
    '"',
    '`',
    '\\',
    '\\<open>',
    '\\<close>',
    '\\<^sub>',
    '\\<comment>',
    '--',
  ];
  const piece = fc.oneof(
    fc.constantFrom(...bits, ' ', '\n\n', 'a', '.', '?', "'"),
    fc.string({ unit: 'binary' }),
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 30 }), (pieces) => {
      const text = pieces.join('');
      let at = 0;
      for (const token of lex(text)) {
        expect(text.slice(at, token.start).trim()).toBe('');
        expect(token.end).toBeGreaterThan(token.start);
        expect(text.slice(token.start, token.end)).toBe(token.text);
        at = token.end;
      }
      expect(text.slice(at).trim()).toBe('');
    }),
    { numRuns: 500 },
  );
});

test('a string that lacks its quote is reported where it opens, though others follow', () => {
  const offsets = [];
  const tokens = lex('lemma "a by simp\n\nlemma "b" and "c" ..', (offset) => offsets.push(offset));
  expect(offsets).toEqual([6]);
  expect(tokens.filter(({ kind }) => kind === 'string').map(contentOf)).toEqual(['b', 'c']);
});
