import type { Term } from '../terms/term.ts';
import type { Declared } from './context.ts';
import { unsure } from './lazy.ts';
import type { ScopedContext } from './scoped-context.ts';

export function theoremsAt(_context: ScopedContext, fact: Declared): readonly Term[] {
  return fact.statements?.() ?? unsure(`The statement of ${fact.name} is not known.`);
}
