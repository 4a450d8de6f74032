import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { presented } from './documents.ts';

describe('markup commands', () => {
  it('reads headings and text of all ages', () => {
    const { texts, text } = presented('section ‹New› subsection {* Old *} text "quoted" text {* braced *}');
    expect(texts('sectionHeading')).toEqual(['New', 'Old']);
    expect(text()).toContain('quoted braced');
  });

  it.each([
    ['\\<^item> a\n\\<^item> b', 'ul(a b)'],
    ['\\<^item> a\n  \\<^enum> b\n\\<^item> c', 'ul(a ol(b) c)'],
    ['\\<^item> a\n\\<^enum> b', 'ul(a) ol(b)'],
    ['  \\<^item> a\n\n  b\n\nc', 'ul(a b) c'],
    ['\\<^item> a\n\n\nb', 'ul(a) b'],
    ['  \\<^item> a\nb', 'ul(a b)'],
    ['\\<^item> \\<^verbatim>‹a\n\n\nb› c', 'ul(a b c)'],
    ['\\<^descr>[a] b', 'dl(a b)'],
  ])('makes lists of %j', (body, shape) => {
    const html = presented(`section ‹› text ‹\n${body}\n›`).html();
    const outline = html
      .replace(/<(ul|ol|dl)[^>]*>/g, ' $1(')
      .replace(/<\/(ul|ol|dl)>/g, ') ')
      .replace(/<[^>]*>/g, ' ')
      .replace(/\s+/g, ' ')
      .replace(/\( | \)/g, (bracket) => bracket.trim());
    expect(outline.replace(/^ ?1 /, '').trim()).toBe(shape);
  });
});

describe('code', () => {
  it('leaves out hidden regions, which may cut through commands', () => {
    const { code } = presented('lemma (*<*)secret: (*>*)"True"(*<*)\n  by simp\nlemma (*>*) "True" ..');
    expect(code).toEqual(['lemma "True" "True" ..']);
  });

  it('checks antiquotations in hidden text', () => {
    const { codes, text } = presented('(*<*) text ‹secret @{nonesuch}› (*>*)');
    expect(codes).toEqual(['unknown-antiquotation']);
    expect(text()).not.toContain('secret');
  });

  it('leaves out plain comments with their lines', () => {
    expect(presented('typedecl a (* one *)\n(* two *)\ntypedecl b\n\n(* three *)\ntypedecl c').code).toEqual([
      'typedecl a\ntypedecl b\n\ntypedecl c',
    ]);
  });

  it('typesets formal comments, also within terms', () => {
    const [{ comments }] = presented(
      'lemma "True \\<comment> ‹in›" \\<comment> ‹\\emph{out}› \\<^cancel>‹no› .. -- "old"',
    ).all('theoryCode');
    expect(comments.map(({ children }) => children.at(-1).value ?? children.at(-1).type)).toEqual([
      '— in',
      'emphasis',
      'delete',
      '— old',
    ]);
  });

  it('lets a comment see what its command declares', () => {
    const { linked, codes } = presented('consts twig :: nat \\<comment> ‹\\<^const>‹twig››');
    expect([linked, codes]).toEqual([['T.twig'], []]);
  });

  it('keeps a short text_raw within its proof', () => {
    const { all, code } = presented('lemma "True" proof -\n  text_raw ‹\\dots›\n  show ?thesis ..\nqed');
    expect(code).toHaveLength(1);
    expect(all('theoryCode')[0].comments[0].children).toEqual([{ type: 'text', value: '…' }]);
  });
});

describe('tags', () => {
  const lemma = (tag) => `lemma ${tag} "True"\n  by simp`;

  it.each([
    ['an old tag holds for the proof too', lemma('%invisible'), {}, []],
    ['a marker holds for the statement only', lemma('\\<^marker>‹tag invisible›'), {}, ['by simp']],
    ['a tag is not shown', lemma('%visible'), {}, ['lemma "True"\n  by simp']],
    ['a variant drops proofs', lemma(''), { document_variants: 'brief=-proof' }, ['lemma  "True"']],
    [
      'document_tags retags commands',
      `typedecl a\n${lemma('')}`,
      { document_tags: 'typedecl%invisible' },
      ['lemma  "True"\n  by simp'],
    ],
    [
      'a tag in a proof lasts to the end of its level',
      'lemma "True" proof - have "True" proof %invisible - show ?thesis .. qed then show ?thesis . qed',
      {},
      ['lemma "True" proof - have "True" then show ?thesis . qed'],
    ],
  ])('%s', (_, text, options, code) => {
    expect(presented(text, options).code).toEqual(code);
  });

  it('folds', () => {
    expect(presented(lemma(''), { document_variants: 'outline=/proof' }).all('division')).toMatchObject([
      { role: 'fold' },
    ]);
  });
});

it('presents any theory, with ranges in order', () => {
  const parts =
    `text ‹ › ‹ › (*<*) (*>*) (* *) @{ } " lemma by proof qed section text_raw %invisible \\<^item> \\<^enum>
    \\<^emph> \\<^cite> \\<comment> \\<^latex> \\<^marker> @{ML_type @{command_def @{index_ref ( [ x $ {`.split(
      /\s+/,
    );
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom(...parts, '\n', '\n\n', ' ', ' ', ' '), { maxLength: 40, size: 'max' }),
      (words) => {
        const { all, html } = presented(words.join(''));
        html();
        for (const { ranges } of all('theoryCode')) expect(ranges).toEqual(ranges.toSorted((a, b) => a - b));
      },
    ),
  );
});
