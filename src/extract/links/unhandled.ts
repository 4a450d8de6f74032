import type { Context } from '../names/context.ts';
import type { Role } from '../outer/args.ts';
import { innerOf, type Token } from '../outer/token.ts';
import { lexiconOf } from './inner/lexicon.ts';
import { readWords } from './inner/words.ts';

/** Roles for the arguments of a command whose grammar is unknown, given only where the text leaves no doubt. */
export function evidentRoles(args: readonly Token[], context: Context): Map<Token, Role> {
  const roles = new Map<Token, Role>();
  args.forEach((token, index) => {
    const introduced = !index || /^[:=]$/.test(args[index + 1]?.text ?? '');
    const quoted = token.kind === 'string' || token.kind === 'cartouche';
    const role = quoted ? innerRole(innerOf(token).text, context) : !introduced && nameRole(token, context);
    if (role) roles.set(token, role);
  });
  return roles;
}

/** A plain word may be an option of the command; a compound one that names a fact is none. */
function nameRole({ text }: Token, context: Context): Role | undefined {
  return /\w[._]\w/.test(text) && context.resolve('fact', text) && !context.resolve('const', text)
    ? 'fact'
    : undefined;
}

function innerRole(text: string, context: Context): Role | undefined {
  const { words } = readWords(text, lexiconOf(context), false);
  if (words.some(({ kind, text, partner }) => kind === 'unknown' || (text === '(' && partner < 0)))
    return undefined;
  const names = words.flatMap((word) => (word.kind === 'name' ? [word.text] : []));
  const all = (...kinds: ('type' | 'class' | 'const')[]): boolean =>
    names.every((name) => kinds.some((kind) => context.resolve(kind, name)));
  const signs = words.filter(({ delimiter }) => delimiter);
  const typeSigns = signs.every(
    ({ delimiter, text }) => delimiter!.ofTypes.length || /^(?:[(,){}]|::)$/.test(text),
  );
  if (typeSigns && all('type', 'class')) return names.length && all('const') ? undefined : 'type';
  // Prose and program code have no symbols, and do not begin with a constant.
  const applies = words[0]?.kind === 'name' && words.length > 1 && !!context.resolve('const', words[0].text);
  return applies || signs.some(({ text }) => text.startsWith('\\<')) ? 'term' : undefined;
}
