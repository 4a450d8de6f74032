import { describe, expect, test } from 'vitest';
import { fragment } from './support.ts';

const tex = String.raw;

function table(cases: [string, string][]) {
  test.each(cases)('%s', (source, expected) => {
    const { text, diagnostics } = fragment(source);
    expect(diagnostics).toEqual([]);
    expect(text).toBe(expected);
  });
}

describe('reading', () =>
  table([
    ['a  b\n c\n\n\n d', 'a b c ¶ d'],
    ['a% note\n  b', 'ab'],
    [tex`\TeX  nical \TeX\ too`, 'TeXnical TeX too'],
    ["``a''--b---c-{}-d it's", '“a”–b—c--d it’s'],
    [tex`\"a \'{e} \c c \v{\i} \ss{} \~{}`, 'ä é ç ǐ ß ~'],
    ['{\\catcode`\\!=13 \\def!{bang}!}!', 'bang!'],
    [tex`\makeatletter\def\a@b{x}\a@b\makeatother`, 'x'],
    ['\\char`\\\\\\char65\\symbol{"42}', '\\AB'],
  ]));

describe('macros', () =>
  table([
    [tex`\newcommand\a[2][x]{(#1,#2)}\a{y} \a[z]{w} \a uv`, '(x,y) (z,w) (x,u)v'],
    [tex`\def\a#1 to #2.{#2-#1}\a two towns to {a.b}. end`, 'a.b-two towns end'],
    [tex`\def\a(#1)#2#{#2#1}\a(x)y{z}`, 'yxz'],
    [tex`\def\a#1{\def\b##1{#1##1}}\a x\b y`, 'xy'],
    [tex`\def\a{1}\let\b=\a\edef\c{\a\noexpand\a}\def\a{2}\b\c`, '112'],
    [tex`\def\a{1}{\def\a{2}\a}\a{\def\a{3}\gdef\a{4}}\a`, '214'],
    [tex`\expandafter\def\csname a b\endcsname{x}\csname a b\endcsname\csname none\endcsname`, 'x'],
    [tex`\providecommand\S{no}\providecommand\todo{yes}\S\todo`, '§yes'],
    [tex`\NewDocumentCommand\a{s o m}{\IfBooleanT{#1}{*}\IfValueTF{#2}{#2}{-}#3}\a*[b]c\a d`, '*bc-d'],
    [tex`\newenvironment{a}[1]{(#1:}{)}\begin{a}{x}y\end{a}`, '(x:y)'],
    [tex`\NewDocumentEnvironment{a}{m}{(}{#1)}\begin{a}{x}y\end{a}`, '(yx)'],
    [tex`\NewDocumentEnvironment{a}{m +b}{#2#1#2}{}\begin{a}{x}y\end{a}`, 'yxy'],
    [tex`\NewEnviron{a}[1]{\BODY#1\BODY}\begin{a}{x}y\end{a}`, 'yxy'],
    [tex`\let\old\alpha\def\alpha{\old\old}$\alpha$`, 'formula(αα)'],
    [tex`\makeatletter\def\a{\@ifstar{s}{n}}\a*\a\@for\x:=a,b\do{(\x)}`, 'sn(a)(b)'],
    [
      tex`\makeatletter\@tfor\x:=a{bc}\do{(\x)}\foreach\x in {d, e}{\x}\forcsvlist\emph{f}`,
      '(a)(bc)deemphasis(f)',
    ],
    [tex`\font\own=cmtt10 at 9pt {\own a}`, 'inlineCode(a)'],
    [tex`\renewcommand\section[1]{lost}\section{Kept}`, 'section(1 Kept)'],
  ]));

describe('conditionals and numbers', () =>
  table([
    [tex`\newif\ifa\ifa x\ifx y\else\fi\else z\fi\atrue\ifa w\fi`, 'zw'],
    [tex`\ifnum1<2\else no\fi\ifcase2 a\or b\or c\else d\fi\unless\ifodd2 e\fi`, 'ce'],
    [tex`\ifnum\ifx aa1\else0\fi=1 yes\else no\fi`, 'yes'],
    [tex`\ifx\chapter\undefined a\fi\ifdefined\section b\fi\ifdim1cm>20pt c\fi`, 'abc'],
    [tex`\ifthenelse{\equal{a}{b}\or\(1<2\and\not\isodd{4}\)}{yes}{no}`, 'yes'],
    [tex`\newtoggle{t}\toggletrue{t}\iftoggle{t}{yes}{no}`, 'yes'],
    [tex`\newcount\n\loop\ifnum\n<3 \advance\n by 1 \the\n\repeat`, '123'],
    [tex`\the\numexpr(1+2)*4-1\relax`, '11'],
    [
      tex`\newcounter{a}[section]\setcounter{a}{13}\stepcounter{a}\Roman{a}\alph{a}\stepcounter{section}\thea`,
      'XIVn0',
    ],
    [tex`\parindent=0pt plus 1fil\setlength{\parskip}{.5\baselineskip}a\vspace*{1ex}\newpage b`, 'a ¶ b'],
  ]));

test("a configuration's macro wins over the document's", () => {
  expect(fragment(tex`\def\a#1{theirs}\a{x}`, { a: tex`\textbf{#1}` }).text).toBe('strong(x)');
});

test('an unknown macro keeps its text and is reported once, with a count', () => {
  const { text, diagnostics } = fragment(tex`\odd{one} and
    \odd{two} \begin{odder}three\end{odder}`);
  expect(text).toBe('one and two three');
  expect(diagnostics).toMatchObject([
    { code: 'unknown-macro', severity: 'warning', line: 1, column: 1, count: 2 },
    { code: 'unknown-macro', line: 2, count: 1 },
  ]);
});
