/** The `inventory.json` that a site publishes, so that other projects can import its theories and link to them. */
import { createHash } from 'node:crypto';
import { INVENTORY_VERSION, type Inventory, type InventoryTheory } from '../../model/inventory.ts';
import { UsageError } from '../project/usage-error.ts';

const FORMAT = 'isadoc-inventory';

/** The records of a journal are too various to check one by one, so a damaged file is told by this. */
function digestOf(theories: string): string {
  return createHash('sha256').update(theories).digest('hex');
}

/** Each theory is an `InventoryTheory` as compact JSON, so that a cached one need not be parsed. */
export function inventoryText(theories: readonly string[]): string {
  const list = `[${theories.join(',')}]`;
  return `{"format":"${FORMAT}","version":${INVENTORY_VERSION},"digest":"${digestOf(list)}","theories":${list}}`;
}

/** `file` only names the text in messages. */
export function parseInventory(text: string, file: string): Inventory {
  const refuse = (why: string): never => {
    throw new UsageError(`Cannot use the inventory ${file}: ${why}`);
  };
  let parsed: Partial<Inventory> | null = null;
  try {
    parsed = JSON.parse(text) as Partial<Inventory> | null;
  } catch {
    refuse('it is not JSON.');
  }
  const { format, version, digest, theories } = parsed ?? {};
  if (format !== FORMAT || typeof version !== 'number')
    return refuse('it is not the inventory.json of an isadoc site.');
  if (version > INVENTORY_VERSION)
    refuse(`it has version ${version}, and this isadoc reads ${INVENTORY_VERSION}. Update isadoc.`);
  if (!Array.isArray(theories) || !theories.every(isTheory) || digest !== digestOf(JSON.stringify(theories)))
    refuse('it is damaged or was edited. Fetch it again.');
  return parsed as Inventory;
}

function isTheory(theory: Partial<InventoryTheory> | null): boolean {
  const { name, base, imports, keywords, journal, details } = theory ?? {};
  const lists = [imports, keywords, journal?.words, journal?.rows];
  return (
    typeof name === 'string' &&
    typeof base === 'string' &&
    lists.every(Array.isArray) &&
    !!details &&
    journal!.rows.every(Array.isArray)
  );
}

/** By theory and then by anchor, with the theory's own page under `''`. No address leaves the site at `url`. */
export function addressesOf({ theories }: Inventory, url: string): Record<string, Record<string, string>> {
  const site = url.endsWith('/') ? url : `${url}/`;
  const within = ([anchor, page]: [string, unknown]): [string, string][] =>
    typeof page === 'string' ? [[anchor, site + page.replace(/^[/\\]+/, '')]] : [];
  return Object.fromEntries(
    theories.map(({ name, page, homes = {} }) => [
      name,
      Object.fromEntries(Object.entries({ ...homes, '': page }).flatMap(within)),
    ]),
  );
}
