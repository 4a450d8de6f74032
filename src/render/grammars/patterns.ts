import type { LanguageRegistration } from 'shiki';

export type Pattern = LanguageRegistration['patterns'][number];

/** Text may come in Isabelle's notation or in Unicode. */
export const OPEN = String.raw`(?:\\<open>|‹)`;
export const CLOSE = String.raw`(?:\\<close>|›)`;
export const SYMBOL = String.raw`\\<\^?[A-Za-z][\w']*>`;

/** Matches any of the words, but not as a part of a name or of a `\<symbol>`. */
export function words(list: string): string {
  const alternatives = [...new Set(list.trim().split(/\s+/))].join('|');
  return String.raw`(?<![\w'?⇩]|\w\.|\\<|\\<\^|\\<\^sub>)(?:${alternatives})(?![\w'⇩]|\.\w|\\<\^sub>)`;
}

export const include = (...rules: string[]): Pattern[] => rules.map((rule) => ({ include: `#${rule}` }));

/** The rules that all three languages have. A comment's end and a cartouche's must match their start. */
export function nestingRules(language: string): Record<string, Pattern> {
  return {
    comment: {
      name: `comment.block.${language}`,
      begin: String.raw`\(\*`,
      end: String.raw`\*\)`,
      patterns: include('comment'),
    },
    nested: { begin: OPEN, end: CLOSE, patterns: include('nested') },
    formalComment: {
      name: `comment.block.documentation.${language}`,
      begin: String.raw`(?:\\<comment>|―|\\<\^(?:cancel|latex|marker)>|⌦|✐)\s*${OPEN}`,
      end: CLOSE,
      patterns: include('nested'),
    },
    string: {
      name: `string.quoted.double.${language}`,
      begin: '"',
      end: '"',
      patterns: [{ match: String.raw`\\["\\]` }],
    },
    cartouche: {
      name: `string.quoted.other.${language}`,
      begin: OPEN,
      end: CLOSE,
      patterns: include('nested'),
    },
  };
}
