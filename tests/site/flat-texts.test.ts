import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FlatTextsBuilder, textsWithin } from '../../src/model/flat-texts.ts';
import { STYLES } from '../../src/model/marked-text.ts';

const TARGETS = ['a', 'b'].map((name) => ({ kind: 'const', name, theory: 'S.T', line: 1 }));

const word = fc.record({
  text: fc.string({ minLength: 1 }),
  style: fc.constantFrom(undefined, ...STYLES),
  target: fc.constantFrom(undefined, ...TARGETS),
});

const markedText = fc.array(word, { maxLength: 4 }).map((words) => {
  let end = 0;
  const marks = words.map(({ text, ...rest }) => ({ start: end, end: (end += text.length), ...rest }));
  return { text: words.map(({ text }) => text).join(''), marks: marks.filter((m) => m.style ?? m.target) };
});

test('flat texts give back what was added', () => {
  fc.assert(
    fc.property(fc.array(fc.array(markedText, { maxLength: 3 }), { maxLength: 4 }), (groups) => {
      const builder = new FlatTextsBuilder();
      const bounds = groups.map((texts) => builder.add(texts));
      const flat = builder.finish();
      expect(bounds.map((own) => textsWithin(flat, own))).toEqual(groups);
    }),
  );
});
