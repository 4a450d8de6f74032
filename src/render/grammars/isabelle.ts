import type { LanguageRegistration } from 'shiki';
import { HOL_COMMANDS, MINOR_KEYWORDS, PURE_COMMANDS } from './isabelle-words.ts';
import { CLOSE, OPEN, SYMBOL, include, nestingRules, words, type Pattern } from './patterns.ts';

const PROSE = 'chapter section subsection subsubsection paragraph subparagraph text txt text_raw';
/** Commands whose one argument is ML. */
const ML = 'ML ML_val ML_prf ML_command ML_export setup local_setup declaration';

const COMMAND = { name: 'keyword.control.isabelle' };

function withBody(commands: string, contentName: string, patterns: Pattern[]): Pattern {
  const begin = String.raw`(${words(commands)})\s*(?:%\w+\s*)?${OPEN}`;
  return { begin, end: CLOSE, beginCaptures: { 1: COMMAND }, contentName, patterns };
}

export const isabelle: LanguageRegistration = {
  name: 'isabelle',
  displayName: 'Isabelle',
  scopeName: 'source.isabelle',
  aliases: ['isar', 'thy'],
  patterns: [
    ...include('comment', 'formalComment', 'string', 'cartouche'),
    withBody(PROSE, 'comment.block.documentation.isabelle', include('nested')),
    withBody(ML, 'meta.embedded.block.sml', [{ include: 'source.sml' }, ...include('nested')]),
    { name: 'comment.block.documentation.isabelle', begin: String.raw`\{\*`, end: String.raw`\*\}` },
    { name: 'string.quoted.other.isabelle', begin: '`', end: '`' },
    { name: 'invalid.deprecated.isabelle', match: words('sorry oops') },
    {
      match: String.raw`(${words('lemma theorem corollary proposition')})\s+([A-Za-z][\w']*)(?=\s*[:\[])`,
      captures: { 1: COMMAND, 2: { name: 'entity.name.function.isabelle' } },
    },
    { ...COMMAND, match: words(`${PURE_COMMANDS} ${HOL_COMMANDS}`) },
    { ...COMMAND, match: String.raw`(?<=\s)\.\.?(?=\s|$)` },
    { name: 'storage.modifier.isabelle', match: words(MINOR_KEYWORDS) },
    { name: 'entity.name.type.parameter.isabelle', match: String.raw`(?<![\w'>])\??'[A-Za-z][\w']*` },
    { name: 'variable.parameter.isabelle', match: String.raw`\?[A-Za-z][\w']*` },
    { name: 'constant.numeric.isabelle', match: words(String.raw`\d+`) },
    { match: SYMBOL },
  ],
  repository: nestingRules('isabelle'),
};
