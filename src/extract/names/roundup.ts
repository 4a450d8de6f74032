/** Isabelle's "roundup": all the instances that an instance brings with it, each once. */
import { DEPENDENCIES, LOCALES, parametersOf, type Instance, type Parameter } from './locales.ts';
import type { Store } from './store.ts';
import type { Moment } from './theory-node.ts';

export const ROUNDUP_LIMITS = {
  /** Instances that one locale expression brings. */
  instances: 50_000,
  /** Characters in an argument that was composed of others. */
  argument: 400,
};

/** Starts an argument that is no longer text to be read, only a means to tell instances apart. */
export const COMPOSED = '\0';

/** Two instances of a locale are the same if their arguments are, whatever their prefixes. */
export function instanceKey({ locale, args }: Instance): string {
  return args.length
    ? `${locale} ${args.filter(([name, text]) => name !== text).join(' ')}`.trimEnd()
    : locale;
}

export function dependenciesOf(store: Store, at: Moment, locale: string): Instance[] {
  const imports = store.latest(at, LOCALES, locale)?.record.imports ?? [];
  return [...imports, ...store.all(at, DEPENDENCIES, locale).map(({ record }) => record)];
}

/** Dependencies come before what depends on them. Instances that are `known` are left out with all theirs. */
export function roundup(
  store: Store,
  at: Moment,
  root: Instance,
  known: (instance: Instance, key: string) => boolean,
): Instance[] {
  const found: Instance[] = [];
  const marked = new Set<string>();
  // Arguments are compared as text, so a cycle might never repeat an instance: no link is followed within itself.
  const following = new Set<Instance>();
  const stack: { instance: Instance; link: Instance; rest: Instance[] }[] = [];
  const visit = (instance: Instance, link: Instance): void => {
    const key = instanceKey(instance);
    if (marked.has(key) || known(instance, key) || marked.size >= ROUNDUP_LIMITS.instances) return;
    marked.add(key);
    following.add(link);
    stack.push({ instance, link, rest: dependenciesOf(store, at, instance.locale).reverse() });
  };
  visit(root, root);
  for (let top; (top = stack.at(-1));) {
    const link = top.rest.pop();
    if (!link) {
      found.push(top.instance);
      following.delete(top.link);
      stack.pop();
    } else if (!following.has(link)) visit(compose(store, at, top.instance, link), link);
  }
  return found;
}

/** What a dependency of a locale becomes in an instance of that locale. */
export function compose(store: Store, at: Moment, outer: Instance, link: Instance): Instance {
  const composed: Instance = { locale: link.locale, prefix: outer.prefix + link.prefix, args: link.args };
  if (outer.rewritten || link.rewritten) composed.rewritten = true;
  if (!outer.args.length) return composed;
  const given = new Map(outer.args);
  const own = new Map(link.args);
  const parameters = parametersOf(store, at, outer.locale).filter(({ name }) => given.has(name));
  composed.args = parametersOf(store, at, link.locale).flatMap(({ name }): Instance['args'] => {
    const text = own.get(name) ?? name;
    const value = given.get(text) ?? substituted(text, parameters, given);
    return value === name ? [] : [[name, value]];
  });
  return composed;
}

function substituted(text: string, parameters: Parameter[], given: Map<string, string>): string {
  const words = new Set(text.match(/(?:[\w']|\\<\^?\w+>)+/g));
  // One word that is no parameter may be a constant of the locale, which depends on them all.
  const used = parameters.filter(({ name, mixfix }) => words.has(name) || mentions(text, mixfix));
  const values = (used.length ? used : parameters).map(({ name }) => given.get(name));
  return `${COMPOSED}${text}{${values.join()}}`.slice(0, ROUNDUP_LIMITS.argument);
}

function mentions(text: string, mixfix: Parameter['mixfix']): boolean {
  const sign = mixfix && mixfix.kind !== 'structure' && /[^\s_()/'\d]+/.exec(mixfix.template)?.[0];
  return !!sign && text.includes(sign);
}
