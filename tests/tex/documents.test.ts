import { describe, expect, test } from 'vitest';
import { document, outline, root } from './support.ts';

const tex = String.raw;
const code = (...ranges: number[]) => ({ type: 'theoryCode', theory: 'A', ranges });
const logic = (text: string) => ({ type: 'logic', code: { text, marks: [] } });
const tagged = (tag: string, ...pieces) => ({ type: 'tagged', tag, pieces, offset: 0 });

describe('the root file', () => {
  test('gives the title page', () => {
    const preamble = tex`\title{\Large On\\ \name}\author{A\and B\\ C}\newcommand\name{Trees}`;
    const { title, authors, abstract, text } = document(
      root(tex`\maketitle\abstract{Short.} Long.`, preamble),
    );
    expect(outline(title)).toBe('On Trees');
    expect(authors.map(outline)).toEqual(['A', 'B⏎C']);
    expect([outline(abstract), text]).toEqual(['Short.', 'Long.']);
  });

  test('inputs the theories of its session, less those without a document', () => {
    const ROOT = 'session S = Pure + theories [document = false] A theories C B';
    expect(document({ ROOT, ...root(tex`\input{session}`) }, { A: ['a'], B: ['b'], C: ['c'] }).text).toBe(
      'c ¶ b',
    );
  });

  test('inputs files and theories by name, and no others', () => {
    const files = { ...root(tex`\input intro \input{B.tex}`), 'document/intro.tex': 'i\\endinput\nj' };
    expect(document(files, { A: ['a'], B: ['b'] }).text).toBe('i ¶ b');
  });

  test('means a theory by the file that Isabelle once wrote for it', () => {
    const files = { 'book.tex': tex`\input{Thy/document/A.tex}`, 'Thy/document/A.tex': 'stale' };
    expect(document(files, { 'Thy/A': ['fresh'] }, 'paper/book.tex').text).toBe('fresh');
  });

  test('lends only its preamble to a theory that is asked for alone', () => {
    const files = { ROOT: 'session S = Pure + theories A', ...root('body', tex`\def\x{y}`) };
    expect(document(files, { A: [tex`\isamarkupsection{\x}`] }, 'paper/A.thy').text).toBe('section(1 y)');
  });

  test('takes only the body of a file that is a document itself', () => {
    const part = tex`\documentclass{standalone}\title{No}\begin{document}a\end{document}b`;
    expect(document({ ...root(tex`\input{part} c`), 'document/part.tex': part })).toMatchObject({
      text: 'a c',
      codes: [],
    });
  });

  test('makes sections of slides', () => {
    expect(document(root(tex`\begin{frame}[t]{A}\only<2>{b}\end{frame}`, '', 'beamer')).text).toBe(
      'subsection(A) ¶ b',
    );
  });

  test('may be missing', () => {
    expect(document({}, { A: ['a'] }).text).toBe('section(1 A) ¶ a');
  });

  test("reads the project's packages and class, which cannot change LaTeX's own macros", () => {
    const files = {
      ...root(tex`\a\own\emph{c}`, tex`\usepackage[on]{mine}`, 'own'),
      'document/mine.sty': tex`\def\m@a{off}\DeclareOption{on}{\def\m@a{on}}\ProcessOptions\def\a{\m@a}\obscure text`,
      'document/own.cls': tex`\LoadClass{article}\def\own{B}\def\emph#1{}`,
    };
    expect(document(files)).toMatchObject({ text: 'onBemphasis(c)', codes: [] });
  });

  test('reports cycles, missing files and files outside the sources', () => {
    const files = {
      ...root(tex`\input{a}\input{none}\input{../../secret} end`),
      'document/a.tex': tex`a\input{a}`,
      '../secret.tex': 'secret',
    };
    expect(document(files)).toMatchObject({
      text: 'a end',
      codes: ['cyclic-input', 'missing-file', 'outside-sources'],
    });
  });
});

describe('a theory', () => {
  const shown = (pieces, preamble = '') => document(root(tex`\input{A}`, preamble), { A: pieces }).text;

  test('keeps an environment open across its pieces', () => {
    expect(shown([tex`\begin{figure}`, code(0, 4), tex`\caption{Of `, logic('x'), tex`}\end{figure}`])).toBe(
      'float(theory(0,4) ¶ Figure 1: Of logic(x))',
    );
  });

  test('sends its nodes through arguments and comments', () => {
    expect(shown([tex`\twice{`, logic('x'), '}% ', logic('y'), '\nz'], tex`\def\twice#1{#1#1}`)).toBe(
      'logic(x)logic(x)z',
    );
  });

  test('has its tags kept, dropped or folded', () => {
    const pieces = [code(0, 1), tagged('proof', code(2, 3)), tagged('invisible', code(4, 5))];
    expect(shown(pieces)).toBe('theory(0,1,2,3)');
    expect(shown(pieces, tex`\isadroptag{proof}`)).toBe('theory(0,1)');
    expect(shown(pieces, tex`\isafoldtag{proof}`)).toBe('theory(0,1)fold(proof: theory(2,3))');
    expect(shown(pieces, tex`\def\isatagproof{\begin{quote}}\def\endisatagproof{\end{quote}}`)).toBe(
      'theory(0,1)blockquote(theory(2,3))',
    );
  });

  test('shows glyphs, and the symbols that the document defines', () => {
    const preamble = tex`\newcommand\isasymOWN{\isakeyword{own}}\renewcommand\isasymle{no}`;
    expect(shown([tex`a\<^sub>1\<le>\<OWN> `, logic(tex`\<OWN> x`)], preamble)).toBe(
      'asubscript(1)≤keyword(own) logic(own x)',
    );
  });

  test('stands in for the file of its snippets', () => {
    const preamble = tex`\newcommand\snip[4]{\expandafter\newcommand\csname #1\endcsname{#4}}\input{snippets}`;
    const A = [
      'unseen',
      tagged('document', tex`\snip{one}{1}{2}{%` + '\n'),
      code(0, 4),
      tagged('document', '}'),
      tex`\DefineSnippet{two}{b}`,
    ];
    expect(document(root(tex`\one\Snippet{two}`, preamble), { A })).toMatchObject({
      text: 'theory(0,4) ¶ b',
      codes: [],
    });
  });
});
