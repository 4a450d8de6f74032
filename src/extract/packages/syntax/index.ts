import type { CommandTable } from '../../names/local-theory.ts';
import { mlTranslation } from './ml-translations.ts';
import { nonterminal, notation, syntax } from './notation.ts';
import { adhocOverloading } from './overloading.ts';
import { syntaxTargets, translations } from './translations.ts';

const ADD = {};
const REMOVE = { removed: true };

export const SYNTAX_COMMANDS: CommandTable = {
  notation: notation('const', ADD),
  no_notation: notation('const', REMOVE),
  const_syntax: notation('const', ADD),
  type_notation: notation('type', ADD),
  no_type_notation: notation('type', REMOVE),
  syntax: syntax(ADD),
  no_syntax: syntax(REMOVE),
  nonterminal,
  nonterminals: nonterminal,
  translations: translations(ADD),
  no_translations: translations(REMOVE),
  syntax_consts: syntaxTargets('const'),
  syntax_types: syntaxTargets('type'),
  parse_translation: mlTranslation('parse'),
  parse_ast_translation: mlTranslation('parse'),
  print_translation: mlTranslation('print'),
  typed_print_translation: mlTranslation('print'),
  print_ast_translation: mlTranslation('print'),
  adhoc_overloading: adhocOverloading(ADD),
  no_adhoc_overloading: adhocOverloading(REMOVE),
};
