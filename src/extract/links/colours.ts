import type { Style } from '../../model/marked-text.ts';
import type { Keywords } from '../outer/keywords.ts';
import type { Token, TokenKind } from '../outer/token.ts';
import type { Marks } from './marks.ts';

const TOKEN_STYLES: Partial<Record<TokenKind, Style>> = {
  string: 'quoted',
  altString: 'quoted',
  verbatim: 'quoted',
  cartouche: 'quoted',
  control: 'quoted',
  comment: 'comment',
  formalComment: 'prose',
  var: 'schematic',
  typeIdent: 'typeVariable',
  typeVar: 'typeVariable',
  error: 'error',
};

/** Isabelle sets off the commands of proof scripts from those of structured proofs. */
const IMPROPER_KINDS = new Set(['prf_script', 'prf_script_goal', 'prf_script_asm_goal', 'qed_script']);

/** Gives tokens the colours that need no context. Punctuation has none. */
export function colourTokens(tokens: readonly Token[], keywords: Keywords, marks: Marks): void {
  for (const token of tokens) {
    const style = styleOf(token, keywords);
    if (style) marks.style(token.start, token.end, style);
  }
}

function styleOf({ kind, text }: Token, keywords: Keywords): Style | undefined {
  if (kind === 'command') return IMPROPER_KINDS.has(keywords.get(text)?.kind ?? '') ? 'improper' : 'command';
  if (kind === 'keyword') return /^[a-z]/i.test(text) ? 'keyword' : undefined;
  return TOKEN_STYLES[kind];
}
