import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pageNamer, relativeTo, RESERVED, slugOf } from '../../src/publish/addresses.ts';

test.each([
  ['Gödel’s Theorem, Again!', 'godels-theorem-again'],
  ['Теория множеств', 'теория-множеств'],
  ['⟹ ?', 'section'],
  ['Aux', 'aux_'],
])('the title %s becomes %s', (title, slug) => expect(slugOf(title)).toBe(slug));

test('pages stay within their folder and differ on a disk that ignores case', () => {
  const segment = fc.oneof(
    fc.constantFrom('a', 'A', 'a-2', 'index', 'Find', '..', 'a.html', ''),
    fc.string({ unit: 'binary' }),
  );
  fc.assert(
    fc.property(fc.array(fc.array(segment, { minLength: 1, maxLength: 3 })), (wanted) => {
      const paths = wanted.map(pageNamer()).map((path) => path.toLowerCase());
      expect(new Set(paths).size).toBe(paths.length);
      for (const path of paths) {
        expect(path).toMatch(/^([^./\\:#?%]+\/)*[^./\\:#?%]+\.html$/);
        expect(RESERVED).not.toContain(path.split('/')[0]);
      }
    }),
  );
});

test('a relative address leads where the full one does', () => {
  const page = fc
    .array(fc.constantFrom('a', 'ab', 'b'), { minLength: 1, maxLength: 4 })
    .map((parts) => `${parts.join('/')}.html`);
  fc.assert(
    fc.property(page, page, fc.constantFrom('', '#x/y'), (from, to, id) => {
      const site = 'https://example.org/base/';
      expect(new URL(relativeTo(from, to + id), site + from).href).toBe(site + to + id);
    }),
  );
});
