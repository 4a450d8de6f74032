import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readSource } from '../../src/extract/source/read.ts';
import { folderWith } from '../support/folders.ts';

const TEXT = 'text "café – ok"\nlemma "a \\<times> b"\n';

test.each([
  ['a byte-order mark', `\ufeff${TEXT}`],
  ['UTF-16LE', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16BE without a mark', Buffer.from(TEXT, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(TEXT.replace('–', '\x96'), 'latin1')],
  [
    'UTF-8 with one letter in Latin-1',
    Buffer.from(Buffer.from(TEXT).toString('latin1').replace('\xc3\xa9', '\xe9'), 'latin1'),
  ],
  ['CRLF', TEXT.replaceAll('\n', '\r\n')],
  ['CR', TEXT.replaceAll('\n', '\r')],
  ['Unicode symbols', TEXT.replace('\\<times>', '×')],
  ['decomposed accents', TEXT.normalize('NFD')],
])('%s reads as the clean file does', (_, content) => {
  const source = readSource(join(folderWith({ 'A.thy': content }), 'A.thy'), 'isabelle', expect.unreachable);
  expect(source.text).toBe(TEXT);
});

test('columns count what the file has', () => {
  const source = readSource(join(folderWith({ 'A.thy': 'a ⟹ b' }), 'A.thy'), 'isabelle', expect.unreachable);
  expect(source.place(source.text.lastIndexOf('b')).column).toBe(5);
});
