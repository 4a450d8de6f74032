import { baseName } from '../../model/entity.ts';
import type { Step } from '../names/elaborated.ts';
import type { Args } from '../outer/args.ts';
import type { Command } from '../outer/commands.ts';
import { innerOf, isQuoted, type Token } from '../outer/token.ts';
import { linkML } from './ml.ts';
import { fixVariables, linkRoles, noteLabels, readRoles, type Roles } from './roles.ts';
import type { Linking } from './scope.ts';
import { SPECIFICATION_READERS } from './specification-readers.ts';

/** The labels between one of these words and the next are facts of the proof. */
const ELEMENTS = new Map([
  ...['assumes', 'defines', 'notes', 'if', 'when'].map((word) => [word, true] as const),
  ...['fixes', 'shows', 'obtains', 'for'].map((word) => [word, false] as const),
]);

/** These commands speak of what exists already, even where it has the name of what they define. */
const NOT_RECURSIVE = new Set(['lift_definition', 'quotient_definition', 'typedef', 'quotient_type', 'locale', 'class']);

/** Links a command outside proofs. What it fixes and assumes stays in the scope, for its proof. */
export function linkSpecification({ command, after, declared }: Step, recorded: Roles, around: Linking): void {
  const { args } = command;
  const constants = NOT_RECURSIVE.has(command.name) ? [] : declared.filter(({ kind, generated }) => kind === 'const' && !generated);
  const at = { ...around, after, defining: new Set(constants.map(({ name }) => name)) };
  const roles = rolesOf(command, recorded);
  fixVariables(args, roles, 'free', at);
  const { level } = at.scope;
  for (const { name } of constants) at.scope.fix(baseName(name), 'free');
  linkRoles(args, roles, at);
  if (holdsML(command, at)) linkMLArguments(args, roles, at);
  at.scope.restore(level);
  noteLabels(assumptionsIn(args), roles, at);
}

function rolesOf(command: Command, recorded: Roles): Roles {
  const read = SPECIFICATION_READERS.get(command.name);
  if (!read) return recorded;
  const roles = readRoles(command, (args: Args) => {
    if (args.at('(', 'in')) args.group('(');
    read(args);
  });
  return new Map([...roles, ...command.args.flatMap((token) => (recorded.has(token) && recorded.get(token) !== 'plain' ? [[token, recorded.get(token)!] as const] : []))]);
}

function assumptionsIn(args: readonly Token[]): Token[] {
  let assuming = false;
  return args.filter(({ kind, text }) => (assuming = (kind === 'keyword' ? ELEMENTS.get(text) : undefined) ?? assuming));
}

export function holdsML({ name, kind }: Command, { context }: Linking): boolean {
  return kind !== 'thy_load' && (/^ML(?:$|_)/.test(name) || !!context.keywords.get(name)?.tags?.includes('ML'));
}

export function linkMLArguments(args: readonly Token[], roles: Roles, at: Linking): void {
  for (const token of args)
    if (isQuoted(token) && (roles.get(token) ?? 'plain') === 'plain') linkML(innerOf(token), at);
}
