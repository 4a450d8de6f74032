import type { LanguageRegistration } from 'shiki';
import { include, nestingRules, words } from './patterns.ts';

const KEYWORDS = `description directories document_files document_theories export_classpath export_files files global
  in options sessions theories`;
/** Session names and paths may hold dashes and slashes. */
const whole = (pattern: string): string => `(?<![-/])${pattern}(?![-/])`;

export const isabelleRoot: LanguageRegistration = {
  name: 'isabelle-root',
  displayName: 'Isabelle ROOT',
  scopeName: 'source.isabelle-root',
  aliases: ['ROOT'],
  patterns: [
    ...include('comment', 'formalComment', 'string', 'cartouche'),
    {
      match: String.raw`(${whole(words('chapter_definition chapter session'))})(?:\s+([\w.-]+))?`,
      captures: {
        1: { name: 'keyword.control.isabelle-root' },
        2: { name: 'entity.name.namespace.isabelle-root' },
      },
    },
    { name: 'storage.modifier.isabelle-root', match: whole(words(KEYWORDS)) },
    { name: 'constant.language.isabelle-root', match: whole(words('true false')) },
    { name: 'constant.numeric.isabelle-root', match: whole(words(String.raw`\d+(?:\.\d+)?`)) },
    { name: 'keyword.operator.isabelle-root', match: '[=+]' },
  ],
  repository: nestingRules('isabelle-root'),
};
