import type { MarkedText } from '../../model/marked-text.ts';
import type { Context, Declared } from '../names/context.ts';

/** The type of a constant or the theorems of a fact, where the sources settle them. */
export function printEntity(_context: Context, _declared: Declared): MarkedText[] | undefined {
  return undefined;
}
