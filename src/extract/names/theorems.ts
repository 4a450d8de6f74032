/** The theorems of a fact as a context sees them. */
import { constant, implies } from '../terms/build.ts';
import { inferTypes } from '../terms/infer.ts';
import { betaNormal, generalise, mapAtoms } from '../terms/operations.ts';
import { ifSure, type Term } from '../terms/term.ts';
import { typeVariablesOf } from '../terms/types.ts';
import { isOpaque, untyped } from './arguments.ts';
import type { Declared } from './context.ts';
import type { Entry } from './entry.ts';
import { outsideBlocks, outsideLocale, predicateOf } from './exported.ts';
import type { Derivation } from './interpreted.ts';
import { unsure } from './lazy.ts';
import { parametersOf, type Instance } from './locales.ts';
import { derivationOf, findGlobal, lookupGlobal } from './name-space.ts';
import { longNameOf } from './path.ts';
import { valuesOf } from './roundup.ts';
import type { ScopedContext } from './scoped-context.ts';

export function theoremsAt(context: ScopedContext, fact: Declared): readonly Term[] {
  const statements = fact.statements?.() ?? unsure(`The statement of ${fact.name} is not known.`);
  const derivation: Derivation | undefined =
    derivationOf(fact) ?? lookupGlobal(context.store, context, 'fact', fact.name);
  const entry = derivation?.entry;
  const locale = entry?.naming.locale;
  const instance = derivation?.instance;
  const leavesLocale = !!locale && !instance && (!!derivation?.outside || !context.isWithin(locale));
  const isFixed = leavesLocale ? undefined : fixedTest(context, derivation);
  return statements.map((statement) => {
    let exported = entry ? outsideBlocks(context, entry, statement) : statement;
    if (leavesLocale)
      exported = implies(predicateOf(context, locale), outsideLocale(context, locale, exported));
    return generalise(
      entry && instance ? instantiate(context, entry, instance, exported) : exported,
      isFixed,
    );
  });
}

/** A variable stays free if it is fixed both where the fact was stated and here. */
function fixedTest(
  context: ScopedContext,
  derivation: Derivation | undefined,
): ((name: string) => boolean) | undefined {
  const { entry, registration } = derivation ?? {};
  if (entry && (registration || !(entry.naming.locale ?? entry.scope))) return undefined;
  const inBlock = new Set(entry?.scope?.fixes);
  const fixes = context.fixes.filter(
    (fixed) =>
      !entry ||
      inBlock.has(fixed) ||
      (entry.naming.locale && (derivation?.instance || !context.scope.fixes.includes(fixed))),
  );
  const types = fixes.flatMap((fixed) => ifSure(() => fixed.type?.()) ?? []);
  const names = new Set([
    ...fixes.map(({ name }) => name),
    ...types.flatMap((type) => [...typeVariablesOf(type).keys()]),
  ]);
  if (context.scope.isClass) names.add("'a");
  return (name) => names.has(name);
}

/** Puts an instance's arguments for the parameters, and its constants for those of the locale. */
function instantiate(context: ScopedContext, entry: Entry, instance: Instance, theorem: Term): Term {
  const { store } = context;
  if (instance.rewritten) return unsure('The interpretation rewrites its theorems.');
  if (!instance.args.length && !instance.defined) return theorem;
  const values = valuesOf(store, context, instance);
  const parameters = new Set(parametersOf(store, context, entry.naming.locale!).map(({ name }) => name));
  const replaced = mapAtoms(
    generalise(theorem, (name) => parameters.has(name)),
    (atom) => {
      if (atom.kind !== 'free' && atom.kind !== 'const') return undefined;
      const isGlobal = atom.kind === 'const' && !typeVariablesOf(atom.type).size;
      const value = isGlobal ? undefined : values.get(atom.name);
      if (value && isOpaque(value)) return unsure('An argument of the interpretation cannot be read.');
      return (
        value ??
        (atom.kind === 'const' ? interpretedConstant(context, instance, atom.name, isGlobal) : undefined)
      );
    },
  );
  return inferTypes(context, [betaNormal(untyped(replaced))])[0]!;
}

function interpretedConstant(
  context: ScopedContext,
  instance: Instance,
  name: string,
  isGlobal: boolean,
): Term | undefined {
  const { store } = context;
  const { entry, registration } = lookupGlobal(store, context, 'const', name) ?? {};
  if (!entry?.naming.locale || (registration && isGlobal)) return undefined;
  const defined = instance.defined?.find(([old]) => old === entry.declared.name)?.[1];
  if (defined) return constant(defined);
  if (!instance.prefix && context.isWithin(entry.naming.locale)) return undefined;
  const path = instance.prefix + entry.naming.path;
  const sibling = findGlobal(
    store,
    context,
    'const',
    longNameOf(path).split('.'),
    (access) => access.entry === entry && access.path.endsWith(`?.${path}`),
  );
  return sibling ? constant(longNameOf(sibling.path)) : unsure(`${name} has no name in this interpretation.`);
}
