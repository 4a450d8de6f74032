import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openSync } from 'fontkit';
import { expect, test } from 'vitest';
import { GLYPHS } from '../../src/model/symbols.ts';
import { REPOSITORY } from '../support/builds.ts';

const style = (name) => readFileSync(join(REPOSITORY, 'site/styles', name), 'utf8');

const faces = style('symbol-fonts.css')
  .split('@font-face')
  .slice(1)
  .map((rule) => ({
    family: /font-family: ('.*')/.exec(rule)[1],
    font: openSync(join(REPOSITORY, 'node_modules', /url\('(.*)'\)/.exec(rule)[1])),
    ranges: [...rule.matchAll(/U\+(\w+)(?:-(\w+))?/g)].map(([, from, to = from]) =>
      [from, to].map((hex) => parseInt(hex, 16)),
    ),
  }));

const stackOf = (name) => {
  const stack = new RegExp(`--isa-${name}:[^;]*`).exec(style('tokens.css'))[0];
  return faces.filter(({ family }) => stack.includes(family));
};

test('the fonts of code have every Isabelle symbol', () => {
  const stack = stackOf('mono');
  const isCovered = (code) =>
    stack.some(
      ({ font, ranges }) =>
        font.hasGlyphForCodePoint(code) &&
        (!ranges.length || ranges.some(([from, to]) => from <= code && code <= to)),
    );
  expect([...GLYPHS].filter(([, glyph]) => !isCovered(glyph.codePointAt(0)))).toEqual([]);
});

test('the font of mathematics can stretch brackets', () => {
  expect(stackOf('math')[0].font.directory.tables).toHaveProperty('MATH');
});
