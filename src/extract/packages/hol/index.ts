import type { Context } from '../../names/context.ts';
import type { CommandTable } from '../../names/local-theory.ts';

export const HOL_COMMANDS: CommandTable = {};

/** ZF has packages of its own under HOL's keywords. */
export const ZF_COMMANDS: CommandTable = {};

export function isZF(context: Context): boolean {
  return context.keywords.get('type_intros') !== undefined;
}
