import type { EntityKind } from '../../model/entity.ts';
import { Args, ArgumentError, type Role } from '../outer/args.ts';
import type { Command } from '../outer/commands.ts';
import { innerOf, type Token } from '../outer/token.ts';
import { linkAttributes } from './arguments.ts';
import { linkInner } from './inner.ts';
import { linkFact, linkName, nameOf, nameSpan } from './names.ts';
import type { Linking } from './scope.ts';

export type Roles = ReadonlyMap<Token, Role>;

/** Reads a command's arguments only to learn their roles. */
export type Reader = (args: Args) => unknown;

const KINDS: Partial<Record<Role, EntityKind>> = {
  const: 'const',
  typeName: 'type',
  class: 'class',
  locale: 'locale',
  bundle: 'bundle',
};

/** The roles of the arguments, as far as they fit the grammar. */
export function readRoles(command: Command, read: Reader): Map<Token, Role> {
  const roles = new Map<Token, Role>();
  try {
    read(new Args(command.args, command.end, roles));
  } catch (error) {
    if (!(error instanceof ArgumentError)) throw error;
  }
  return roles;
}

export function fixVariables(
  tokens: readonly Token[],
  roles: Roles,
  style: 'free' | 'skolem',
  at: Linking,
): void {
  for (const token of tokens) {
    if (roles.get(token) !== 'variable') continue;
    const { start, end } = nameSpan(token);
    at.scope.fix(nameOf(token), style);
    at.marks.style(start, end, style);
  }
}

export function noteLabels(tokens: readonly Token[], roles: Roles, { scope }: Linking): void {
  for (const token of tokens)
    if (roles.get(token) === 'binding') scope.note(nameOf(token), { label: nameSpan(token) });
}

/** Links each token as what it was read as. */
export function linkRoles(tokens: readonly Token[], roles: Roles, at: Linking): void {
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    const role = roles.get(token);
    const kind = role && KINDS[role];
    if (kind) linkName(token, kind, at);
    else if (role === 'fact') linkFact(token, at);
    else if (role === 'attributes') index = linkAttributes(tokens, index, at) - 1;
    else if (role === 'term' || role === 'prop' || role === 'type' || role === 'sort')
      linkInner(innerOf(token), role, at);
  }
}
