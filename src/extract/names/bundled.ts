import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import type { Inventory, InventoryTheory } from '../../model/inventory.ts';
import type { BundledTheory } from '../project/theory-file.ts';

export const BUNDLED_FILE = new URL('../../../data/library.json.gz', import.meta.url);

/** A theory of an inventory. */
export interface ListedTheory extends BundledTheory {
  listed: InventoryTheory;
  /** Finds its imports. */
  find: TheoryFinder;
}

/** Finds a theory by a name as an import writes it: `Main`, `HOL.List` or `~~/src/HOL/List`. */
export type TheoryFinder = (importName: string) => ListedTheory | undefined;

export function theoryFinder(inventory: Inventory, fallback?: TheoryFinder): TheoryFinder {
  const byName = new Map<string, ListedTheory>();
  const find: TheoryFinder = (name) =>
    byName.get(name.replace(/^~~\/src\/(HOL|Tools|Pure)\//, '$1.')) ?? fallback?.(name);
  for (const listed of inventory.theories) {
    const theory = { name: listed.name, base: listed.base, listed, find };
    byName.set(listed.name, theory).set(listed.base, theory);
  }
  return find;
}

let bundled: TheoryFinder | undefined;

/** A theory of Pure or HOL, for when Isabelle's sources are not at hand. */
export function bundledTheory(importName: string): ListedTheory | undefined {
  if (!existsSync(BUNDLED_FILE)) return undefined;
  bundled ??= theoryFinder(JSON.parse(gunzipSync(readFileSync(BUNDLED_FILE)).toString()) as Inventory);
  return bundled(importName);
}
