import { createHighlighter, createJavaScriptRegexEngine, createOnigurumaEngine } from 'shiki';
import { describe, expect, it } from 'vitest';
import { PURE_KEYWORDS } from '../../src/extract/outer/pure-keywords.ts';
import languages, { isabelle } from '../../src/integrations/shiki.ts';

const theme = 'github-light';
const engines = {
  JavaScript: createJavaScriptRegexEngine(),
  Oniguruma: await createOnigurumaEngine(import('shiki/wasm')),
};

describe.each(Object.entries(engines))('with the %s engine', async (_, engine) => {
  const shiki = await createHighlighter({ langs: languages, themes: [theme], engine });
  /** The scopes of the first piece of text that holds `word`. */
  const scopesIn = (lang, code) => (word) =>
    shiki
      .codeToTokensBase(code, { lang, theme, includeExplanation: 'scopeName', tokenizeTimeLimit: 0 })
      .flat()
      .flatMap((token) => token.explanation)
      .find(({ content }) => content.includes(word))
      .scopes.slice(1)
      .map(({ scopeName }) => scopeName)
      .join(' ');

  it('tells commands, keywords, names and terms apart', () => {
    const of = scopesIn(
      'isabelle',
      `lemma twice: fixes x :: 'b shows "x = x" using case_split my.fun by simp`,
    );
    expect(of('lemma')).toMatch(/^keyword.control/);
    expect(of('twice')).toMatch(/^entity.name/);
    expect(of('shows')).toMatch(/^storage.modifier/);
    expect(of("'b")).toMatch(/^entity.name.type/);
    expect(of('x = x')).toMatch(/^string/);
    expect([of('case_split'), of('my.fun')]).toEqual(['', '']);
  });

  it.each([
    ['\\<open>', '\\<close>'],
    ['‹', '›'],
  ])('nests comments and cartouches written with %s', (open, close) => {
    const of = scopesIn('isar', `(* (* *) one *) text ${open}${open}"${close}\ntwo${close} datatype`);
    expect(of('one')).toMatch(/^comment/);
    expect(of('two')).toMatch(/^comment.block.documentation/);
    expect(of('datatype')).toBe('keyword.control.isabelle');
  });

  it('reads ML within a theory, and returns from it', () => {
    const of = scopesIn('isabelle', 'ML \\<open>val t = \\<^term>\\<open>"\\<close>\\<close> lemma');
    expect(of('val')).toMatch(/embedded.* storage.type.sml/);
    expect(of('lemma')).toBe('keyword.control.isabelle');
  });

  it("knows all of Pure's words", () => {
    const words = PURE_KEYWORDS.map(({ name }) => name).filter((name) => /^\w+$/.test(name));
    expect(words.filter((word) => !scopesIn('isabelle', word)(word))).toEqual([]);
  });

  it('reads Standard ML', () => {
    const of = scopesIn('sml', 'fun size1 x = if x then "a\\"\\\n \\" else List.nth @{thms refl} ~42');
    expect(of('size1')).toMatch(/^entity.name.function/);
    expect(of('else')).toBe('keyword.control.sml');
    expect(of('List')).toMatch(/^entity.name.namespace/);
    expect(of('refl')).toMatch(/antiquotation/);
    expect(of('~42')).toMatch(/^constant.numeric/);
  });

  it('reads a ROOT file', () => {
    const of = scopesIn(
      'isabelle-root',
      'session Trees = HOL +\n options [document = false] theories Built-in',
    );
    expect(of('Trees')).toMatch(/^entity.name/);
    expect(of('theories')).toMatch(/^storage.modifier/);
    expect(of('false')).toMatch(/^constant.language/);
    expect(of('Built-in')).toBe('');
  });
});

it('needs no grammar but its own for a theory', async () => {
  const shiki = await createHighlighter({ langs: [isabelle], themes: [theme] });
  const [tokens] = shiki.codeToTokensBase('ML ‹1› lemma', { lang: 'isabelle', theme, tokenizeTimeLimit: 0 });
  expect(tokens.at(-1)).toMatchObject({ content: 'lemma', color: tokens[0].color });
});
