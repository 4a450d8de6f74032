/** The predicates that stand for a locale's assumptions, with their facts. */
import { LOCALES } from '../../names/locales.ts';
import type { ScopedContext } from '../../names/scoped-context.ts';
import type { TheoryState } from '../../names/theory-state.ts';
import type { LocaleSpecification } from './locales.ts';

export function declarePredicates(
  state: TheoryState,
  context: ScopedContext,
  specification: LocaleSpecification,
): void {
  const { offset, imports, elements, isClass } = specification;
  const name = isClass ? `class.${specification.name}` : specification.name;
  const inherited = imports.filter(({ locale }) => context.get(LOCALES, locale)?.predicate).length;
  const own = elements.assumes.length ? 1 : 0;
  const fact = (name: string, count = 1): unknown =>
    state.add({ kind: 'fact', name, offset, count, generated: true });
  const predicate = (name: string): void => {
    state.add({ kind: 'const', name, offset, generated: true });
    fact(`${name}_def`);
    fact(`${name}.intro`);
  };
  if (own) predicate(inherited ? `${name}_axioms` : name);
  if (!inherited) return;
  predicate(name);
  fact(`${name}.axioms`, inherited + own);
}
