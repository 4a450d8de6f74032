import { baseName, type EntityKind } from '../../model/entity.ts';
import { nearMisses } from '../source/spelling.ts';
import { forEachGlobal } from './name-space.ts';
import { keysFor, printedForms } from './path.ts';
import type { ScopedContext } from './scoped-context.ts';

/** The usual slips: what was written, and what the command makes instead. */
const SLIPS: [RegExp, string][] = [
  [/[_.]defs?$/, '.simps'],
  [/\.(?:simps|defs?)$/, '_def'],
  [/_def$/, '.code'],
  [/\.simps$/, '.psimps'],
  [/\.cases$/, '.exhaust'],
  [/\.exhaust$/, '.cases'],
  [/_(?=[a-z]+$)/, '.'],
  [/\.(?=[^.]+$)/, '_'],
];

const MAX_SUGGESTIONS = 3;

export function suggest(context: ScopedContext, kind: EntityKind, name: string): string[] {
  const { store } = context;
  const resolves = (other: string): boolean => other !== name && !!context.resolve(kind, other);
  const slips =
    kind === 'fact' ? SLIPS.map(([slip, meant]) => name.replace(slip, meant)).filter(resolves) : [];
  if (slips.length) return [...new Set(slips)].slice(0, MAX_SUGGESTIONS);

  const qualifier = name.slice(0, -baseName(name).length);
  const keys = [...store.entries.keys(kind)];
  const similar = (key: string): boolean => nearMisses(name, [key]).length > 0;
  const spelt = keys.flatMap((key) => (qualifier && !key.includes('.') ? [key, qualifier + key] : key));
  const near = nearMisses(
    name,
    spelt.filter((key) => Math.abs(key.length - name.length) < 4 && similar(key) && resolves(key)),
  );

  // The name may be right, but hidden or in need of another qualifier.
  const qualified = new Set<string>();
  for (const key of keysFor(name.split('.')))
    forEachGlobal(store, context, kind, key, ({ path }) => {
      const form = qualified.size <= MAX_SUGGESTIONS && printedForms(path).find(resolves);
      if (form) qualified.add(form);
    });
  const few = qualified.size <= MAX_SUGGESTIONS ? [...qualified].sort() : [];
  return [...new Set(qualifier ? [...near, ...few] : [...few, ...near])].slice(0, MAX_SUGGESTIONS);
}
