/** The records of a table in layers that keep their identity, so that what is built from them can be kept. */
import type { Store, Stored } from './store.ts';
import { inSight, type Moment, type TheoryNode } from './theory-node.ts';

export class Layers {
  readonly #store: Store;
  readonly #inherited = new Map<string, Map<TheoryNode, readonly unknown[]>>();
  /** By table and by what identifies the records. */
  readonly #shared = new Map<string, readonly unknown[]>();

  constructor(store: Store) {
    this.#store = store;
  }

  /** Theories whose ancestors left the same records share this layer. */
  inherited(table: string, node: TheoryNode): readonly unknown[] {
    const byNode = this.#inherited.get(table) ?? new Map<TheoryNode, readonly unknown[]>();
    let layer = byNode.get(node);
    if (!layer) {
      const all = this.#store.globalRecords(table);
      const ancestors = [...all.keys()]
        .filter((other) => other !== node && node.rank(other))
        .sort((a, b) => node.rank(a) - node.rank(b));
      const key = `${table} ${ancestors.map(({ id }) => id).join()}`;
      layer = this.#share(key, () => ancestors.flatMap((ancestor) => all.get(ancestor)!));
      this.#inherited.set(table, byNode.set(node, layer));
    }
    return layer;
  }

  own(table: string, { node, serial }: Moment): readonly unknown[] {
    const all = this.#store.globalRecords(table).get(node) ?? [];
    const count = all.findLastIndex((stored) => stored.serial < serial) + 1;
    return this.#share(count ? `${table} ${node.id}:${count}` : '', () => all.slice(0, count));
  }

  owned(table: string, at: Moment, owners: Iterable<string>): readonly unknown[] {
    const all = [...owners].flatMap((owner) => inSight(at, this.#store.owned.get(table, owner)));
    return this.#share(all.map(({ node, serial }) => `${node.id}.${serial}`).join(), () => all);
  }

  clear(): void {
    this.#inherited.clear();
    this.#shared.clear();
  }

  #share(key: string, collect: () => readonly Stored[]): readonly unknown[] {
    let layer = this.#shared.get(key);
    if (!layer) this.#shared.set(key, (layer = collect().map(({ record }) => record)));
    return layer;
  }
}
