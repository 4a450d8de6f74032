import { baseName } from '../../../model/entity.ts';
import { HIDDEN } from '../../names/name-space.ts';
import type { StateHandler } from '../../names/run-theory.ts';

/**
 * A command that isadoc does not know declares nothing. But a kind of datatype, `t = A … | B …`, surely
 * shadows earlier names, which must not be linked in the place of its own.
 */
export const shadowNames: StateHandler = ({ tokens }, state) => {
  if (!state.command.name.includes('type')) return;
  const { context } = state;
  tokens.forEach(({ kind: token, text }, index) => {
    const kind = tokens[index + 1]?.text === '=' ? 'type' : 'const';
    if (token !== 'ident' || (kind === 'const' && !['=', '|'].includes(tokens[index - 1]?.text ?? '')))
      return;
    if (kind === 'const' && [':', '['].includes(tokens[index + 1]?.text ?? '')) return;
    const name = context.resolve(kind, text)?.name;
    if (name) state.put(HIDDEN, baseName(name), { kind, name, open: true });
  });
};
