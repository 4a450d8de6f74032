import type { CommandTable } from '../../names/local-theory.ts';

export const BNF_COMMANDS: CommandTable = {};
