import type { LanguageRegistration } from 'shiki';
import { CLOSE, OPEN, SYMBOL, include, nestingRules, words } from './patterns.ts';

const CONTROL = 'andalso case do else handle if of orelse raise then while';
const DECLARATION = `abstype and as datatype end eqtype exception fn fun functor in include infix infixr let local
  nonfix op open rec sharing sig signature struct structure type val where with withtype`;
const NAME = String.raw`[A-Za-z][\w']*`;
const NUMBER = String.raw`~?0w?x[0-9A-Fa-f]+|0w\d+|~?\d+(?:\.\d+)?(?:[eE]~?\d+)?`;

/** Standard ML, with the antiquotations and cartouches of Isabelle/ML. */
export const standardML: LanguageRegistration = {
  name: 'sml',
  displayName: 'Standard ML',
  scopeName: 'source.sml',
  aliases: ['standard-ml', 'isabelle-ml'],
  patterns: [
    ...include('comment', 'formalComment', 'cartouche'),
    {
      name: 'string.quoted.double.sml',
      begin: '#?"',
      end: '"',
      patterns: [
        { match: SYMBOL },
        {
          name: 'constant.character.escape.sml',
          match: String.raw`\\(?:[abtnvfr"\\]|\^.|\d{3}|u[0-9A-Fa-f]{4})`,
        },
        // A gap: white space between two backslashes.
        { begin: String.raw`\\(?=\s|$)`, end: String.raw`\\` },
      ],
    },
    {
      name: 'support.function.antiquotation.sml',
      begin: String.raw`@\{`,
      end: String.raw`\}`,
      patterns: include('string', 'cartouche'),
    },
    {
      name: 'support.function.antiquotation.sml',
      begin: String.raw`\\<\^\w+>${OPEN}`,
      end: CLOSE,
      patterns: include('nested'),
    },
    { name: 'support.function.antiquotation.sml', match: String.raw`\\<\^\w+>` },
    {
      match: String.raw`(${words('fun')})\s+(?!op\b)(${NAME})`,
      captures: { 1: { name: 'storage.type.sml' }, 2: { name: 'entity.name.function.sml' } },
    },
    { name: 'keyword.control.sml', match: words(CONTROL) },
    { name: 'storage.type.sml', match: words(DECLARATION) },
    { name: 'constant.language.sml', match: words('true false nil NONE SOME') },
    { name: 'entity.name.namespace.sml', match: String.raw`${NAME}(?=\.[A-Za-z])` },
    { name: 'entity.name.type.parameter.sml', match: `''?${NAME}` },
    { name: 'constant.numeric.sml', match: NUMBER },
    { match: NAME },
    { name: 'keyword.operator.sml', match: String.raw`[!%&$#+\-/:<=>?~^|*]+|@(?!\{)` },
  ],
  repository: nestingRules('sml'),
};
