/** What a constant or theorem of a locale or an unnamed context becomes outside it. */
import { apply, arrow, constant, free, implies, lambda } from '../terms/build.ts';
import { frees, mapAtoms, type Free } from '../terms/operations.ts';
import { ifSure, type Term, type Typ } from '../terms/term.ts';
import { typeVariablesOf } from '../terms/types.ts';
import { operationName } from './arguments.ts';
import type { Declared } from './context.ts';
import { Entry, Flag } from './entry.ts';
import { varied } from './interpreted.ts';
import { lazy, unsure } from './lazy.ts';
import { LOCALES, parametersOf } from './locales.ts';
import { lookupGlobal } from './name-space.ts';
import type { Scope } from './scope.ts';
import type { Store } from './store.ts';
import type { Moment } from './theory-node.ts';

/** What is left behind on the way out: the locale, and the unnamed contexts that `scope` is not within. */
export interface Exit {
  store: Store;
  at: Moment;
  scope: Pick<Scope, 'assumptions' | 'fixes'>;
  leaves: (locale: string) => boolean;
}

/** The facts that say how a constant is defined, by what follows its name. */
const DEFINING = /^(?:_def|\.(?:p?simps|intros|code|rep_eq))$/;

function definitionOf(entry: Entry): readonly Term[] {
  const { declared, naming, node } = entry;
  if (declared.expansion) return [declared.expansion()];
  const terms: Term[] = [];
  for (let serial = entry.serial + 1, next; (next = node.additions[serial]); serial++) {
    if (!(next instanceof Entry)) continue;
    if (next.naming.commandStart !== naming.commandStart) break;
    const { path } = next.naming;
    // A definition's only fact may have any name.
    const defines =
      naming.command === 'definition' ||
      (path.startsWith(naming.path) && DEFINING.test(path.slice(naming.path.length)));
    if (defines) terms.push(...(ifSure(() => next.declared.statements?.()) ?? []));
  }
  return terms.length ? terms : unsure(`It is not known which parameters ${declared.name} takes.`);
}

const USED = new WeakMap<Entry, () => Free[]>();

/** The fixed variables that a constant's definition mentions: Isabelle makes these its first arguments. */
function usedParameters(store: Store, entry: Entry): Free[] {
  let used = USED.get(entry);
  if (!used) {
    used = lazy(() => {
      const { locale, commandStart } = entry.naming;
      const at = { node: entry.node, serial: entry.node.additions.length };
      const exit = { store, at, scope: { assumptions: [], fixes: [] }, leaves: () => true };
      const isSibling = (other: Entry): boolean =>
        other.node === entry.node && other.naming.commandStart === commandStart;
      const found = frees(
        ...definitionOf(entry).map((term) =>
          applyParameters(exit, abstractOperations(exit, term, locale), isSibling),
        ),
      );
      const fixed = [...(locale ? parametersOf(store, entry, locale) : []), ...(entry.scope?.fixes ?? [])];
      return fixed.flatMap(({ name }) => found.find((variable) => variable.name === name) ?? []);
    });
    USED.set(entry, used);
  }
  return used();
}

/** The further arguments that a constant takes after an exit. */
export function exitParameters(exit: Exit, entry: Entry, asOperation = false): Free[] {
  const { locale, flags } = entry.naming;
  const leavesLocale = !!locale && !asOperation && exit.leaves(locale);
  if (!leavesLocale && !(flags & Flag.nested)) return [];
  const left = entry.nestedIn?.fixes.filter((fixed) => !exit.scope.fixes.includes(fixed)) ?? [];
  if (!leavesLocale && !left.length) return [];
  const ofBlock = (name: string): boolean => !!entry.scope?.fixes.some((fixed) => fixed.name === name);
  return usedParameters(exit.store, entry).filter(({ name }) =>
    ofBlock(name) ? left.some((fixed) => fixed.name === name) : leavesLocale,
  );
}

export function applyParameters(exit: Exit, term: Term, skip?: (entry: Entry) => boolean): Term {
  return mapAtoms(term, (atom) => {
    const access = atom.kind === 'const' ? lookupGlobal(exit.store, exit.at, 'const', atom.name) : undefined;
    if (atom.kind !== 'const' || !access || skip?.(access.entry)) return undefined;
    const parameters = exitParameters(exit, access.entry, !!access.registration);
    if (!parameters.length) return undefined;
    return apply(
      constant(
        atom.name,
        arrow(
          parameters.map(({ type }) => type),
          atom.type,
        ),
      ),
      ...parameters,
    );
  });
}

/** Turns the operations of a class back into the parameters and constants of its locale. */
export function abstractOperations(
  { store, at, leaves }: Exit,
  term: Term,
  locale: string | undefined,
): Term {
  if (!locale || !leaves(locale) || !store.latest(at, LOCALES, locale)?.record.isClass) return term;
  const names = new Map(
    parametersOf(store, at, locale).map((parameter) => [operationName(parameter), parameter.name]),
  );
  return mapAtoms(term, (atom) => {
    if (atom.kind !== 'const' || !atom.name.includes('_class.') || !isAtClassType(atom.type))
      return undefined;
    const name = names.get(atom.name);
    if (name) return free(name, atom.type);
    const { entry, registration } = lookupGlobal(store, at, 'const', atom.name) ?? {};
    return entry && registration ? constant(entry.declared.name, atom.type) : undefined;
  });
}

/** An operation at another type, such as `<` on numbers in a theorem on orders, is the global one. */
function isAtClassType(type: Typ): boolean {
  return typeVariablesOf(type).has("'a");
}

/** The assumptions that a theorem has as premises after an exit. */
export function withPremises(exit: Exit, entry: Entry, theorem: Term): Term {
  const { locale } = entry.naming;
  const assumptions =
    entry.nestedIn?.assumptions.filter((assumed) => !exit.scope.assumptions.includes(assumed)) ?? [];
  const rule = implies(
    assumptions.flatMap((assumed) => assumed()),
    theorem,
  );
  const exported = applyParameters(exit, abstractOperations(exit, rule, locale));
  if (!locale || !exit.leaves(locale)) return exported;
  const holding = predicateOf(exit.store, exit.at, locale);
  return holding ? implies([holding], exported) : exported;
}

/** A locale's predicate applied to its parameters, which is what its fact `…_axioms` states. */
export function predicateOf(store: Store, at: Moment, locale: string): Term | undefined {
  if (!store.latest(at, LOCALES, locale)?.record.predicate) return undefined;
  const fact = store.members(at, locale).find(({ naming }) => naming.flags & Flag.inner);
  return fact?.declared.statements?.()[0] ?? unsure(`The assumptions of ${locale} are not known.`);
}

/** A constant as it is read and typed after an exit. */
export function exportedConstant(exit: Exit, entry: Entry): Declared {
  const { declared } = entry;
  const { type, expansion } = declared;
  const parameters = (): Free[] => exitParameters(exit, entry);
  return varied(declared, {
    type:
      type &&
      lazy(() =>
        arrow(
          parameters().map((variable) => variable.type),
          type(),
        ),
      ),
    expansion:
      expansion &&
      lazy(() =>
        lambda(
          parameters(),
          applyParameters(exit, abstractOperations(exit, expansion(), entry.naming.locale)),
        ),
      ),
  });
}
