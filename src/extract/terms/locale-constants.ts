/**
 * A constant `L.f` of a locale has three forms in terms. Under its long name it is what the locale itself
 * calls `f`. Under `explicit(name)` it is the global constant, which takes the parameters that it depends on.
 * Another instance, such as `dual.f`, is known only as written, after `local.`.
 */
import type { Context, Declared, Fixed } from '../names/context.ts';
import { lazy } from '../names/lazy.ts';
import { arrow, call, free, lambda } from './build.ts';
import { frees, mapAtoms } from './operations.ts';
import { DUMMY, Unsure, type Term } from './term.ts';

const EXPLICIT = ' explicit';
const INSTANCE = 'local.';
/** The facts that say what a constant is, by the suffix of their names. */
const DEFINING = ['_def', '.psimps', '.simps', '.intros', '.code', '.rep_eq'];

const explicit = (name: string): string => name + EXPLICIT;
const qualifierOf = (name: string): string => name.slice(0, Math.max(0, name.lastIndexOf('.')));

function localeOf(context: Context, name: string): string | undefined {
  const qualifier = qualifierOf(name);
  if (!qualifier.includes('.')) return undefined;
  return (context.lookup('locale', qualifier) ?? context.lookup('class', qualifier))?.name;
}

/** The name in terms of a constant that was written so. */
export function formOf(context: Context, declared: Declared, written: string): string {
  const { name } = declared;
  if (!localeOf(context, name)) return name;
  if (written.includes('.') && `.${name}`.endsWith(`.${written}`)) return explicit(name);
  return declared === context.lookup('const', name) ? name : INSTANCE + written.replace(INSTANCE, '');
}

/** How the second and third form are printed. */
export function writtenForm(context: Context, name: string): string | undefined {
  if (name.endsWith(EXPLICIT)) return name.slice(0, -EXPLICIT.length).split('.').slice(-2).join('.');
  if (!name.startsWith(INSTANCE)) return undefined;
  if (!lookupForm(context, name)) throw new Unsure(`"${name}" has a meaning within its locale only.`);
  return name.slice(INSTANCE.length);
}

const globals = new WeakMap<Declared, Declared>();

/** What is known of the second and third form. */
export function lookupForm(context: Context, name: string): Declared | undefined {
  if (name.startsWith(INSTANCE)) {
    const instance = context.resolve('const', name.slice(INSTANCE.length));
    // Its expansion speaks of the parameters, not of their instances.
    return instance?.expansion ? { ...instance, expansion: undefined } : instance;
  }
  const inner = name.endsWith(EXPLICIT)
    ? context.lookup('const', name.slice(0, -EXPLICIT.length))
    : undefined;
  if (inner && !globals.has(inner)) globals.set(inner, globalOf(context, inner));
  return inner && globals.get(inner);
}

function globalOf(context: Context, inner: Declared): Declared {
  const { type, expansion } = inner;
  const parameters = (): Term[] => parametersOf(context, inner).map(({ name, type }) => free(name, type?.()));
  return {
    ...inner,
    type:
      type &&
      lazy(() =>
        arrow(
          parametersOf(context, inner).map((fixed) => fixed.type?.() ?? DUMMY),
          type(),
        ),
      ),
    expansion: expansion && lazy(() => lambda(parameters(), withParameters(context, expansion()))),
  };
}

const dependencies = new WeakMap<Declared, readonly Fixed[]>();

/** The parameters that occur in its definition, or in those of the constants there. */
function parametersOf(context: Context, declared: Declared): readonly Fixed[] {
  const known = dependencies.get(declared);
  if (known) return known;
  const locale = qualifierOf(declared.name);
  const defining = DEFINING.map((suffix) => context.lookup('fact', declared.name + suffix)?.statements).find(
    Boolean,
  );
  const terms = declared.expansion ? [declared.expansion()] : defining?.();
  if (!terms || context.lookup('class', locale))
    throw new Unsure(`The parameters of "${declared.name}" are not known.`);
  // Constants that are defined together depend on each other.
  const isEarlier = (other: Declared): boolean =>
    other.theory !== declared.theory || other.commandStart < declared.commandStart;
  const used = new Set(
    frees(...terms.map((term) => withParameters(context, term, isEarlier))).map(({ name }) => name),
  );
  const parameters = context.within(locale).fixes.filter(({ name }) => used.has(name));
  dependencies.set(declared, parameters);
  return parameters;
}

/** Prepares a term for leaving its locale: each constant of a locale is applied to its parameters. */
export function withParameters(
  context: Context,
  term: Term,
  wanted: (declared: Declared) => boolean = () => true,
): Term {
  return mapAtoms(term, (atom) => {
    if (atom.kind !== 'const' || atom.name.endsWith(EXPLICIT)) return undefined;
    if (atom.name.startsWith(INSTANCE))
      throw new Unsure(`"${atom.name}" has a meaning within its locale only.`);
    const declared = localeOf(context, atom.name) && context.lookup('const', atom.name);
    if (!declared || !wanted(declared)) return undefined;
    return call(
      explicit(atom.name),
      ...parametersOf(context, declared).map(({ name, type }) => free(name, type?.())),
    );
  });
}
