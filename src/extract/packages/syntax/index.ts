import type { CommandTable } from '../../names/local-theory.ts';
import { nonterminal, notation, syntax } from './notation.ts';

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
};
