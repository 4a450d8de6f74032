/** The records of a table in layers that keep their identity, so that what is built from them can be kept. */
import type { Activation, Scope } from './scope.ts';
import type { Store, Stored } from './store.ts';
import { inSight, type Moment, type TheoryNode } from './theory-node.ts';

type Layer = readonly unknown[];

const sessionOf = ({ name }: TheoryNode): string => name.slice(0, name.lastIndexOf('.'));

export class Layers {
  readonly #store: Store;
  readonly #inherited = new Map<string, Layer[]>();
  /** By what identifies the records. */
  readonly #shared = new Map<string, Layer>();
  readonly #owners = new WeakMap<Activation, Map<string, string[]>>();

  constructor(store: Store) {
    this.#store = store;
  }

  at(table: string, at: Moment, scope: Scope): Layer[] {
    return [
      ...this.#ofAncestors(table, at.node),
      ...this.#ofTheory(table, at),
      this.#ofScope(table, at, scope),
    ];
  }

  /** One for each run of theories from one Isabelle session, so that the library's is shared by all. */
  #ofAncestors(table: string, node: TheoryNode): Layer[] {
    let layers = this.#inherited.get(`${table} ${node.id}`);
    if (!layers) {
      const all = this.#store.globalRecords(table);
      const ancestors = [...all.keys()].filter((other) => other !== node && node.rank(other));
      const runs: TheoryNode[][] = [];
      for (const ancestor of ancestors.sort((a, b) => node.rank(a) - node.rank(b))) {
        const run = runs.at(-1);
        if (run && sessionOf(run[0]!) === sessionOf(ancestor)) run.push(ancestor);
        else runs.push([ancestor]);
      }
      layers = runs.map((run) =>
        this.#share(`${table} ${run.map(({ id }) => id).join()}`, () => run.flatMap((one) => all.get(one)!)),
      );
      this.#inherited.set(`${table} ${node.id}`, layers);
    }
    return layers;
  }

  /** One for each binary digit of their number, so that a new record leaves most layers as they are. */
  #ofTheory(table: string, { node, serial }: Moment): Layer[] {
    const all = this.#store.globalRecords(table).get(node) ?? [];
    const layers: Layer[] = [];
    for (let end = all.findLastIndex((stored) => stored.serial < serial) + 1; end; end &= end - 1)
      layers.unshift(this.#share(`${table} ${node.id}:${end}`, () => all.slice(end & (end - 1), end)));
    return layers;
  }

  #ofScope(table: string, at: Moment, { active, target, bundles }: Scope): Layer {
    const owners = new Set([
      ...(active ? this.#ownersIn(table, active) : []).filter((owner) => owner !== target),
      ...(target ? [target] : []),
      ...bundles,
    ]);
    const all = [...owners].flatMap((owner) => inSight(at, this.#store.owned.get(table, owner)));
    return this.#share(all.map(({ node, serial }) => `${node.id}.${serial}`).join(), () => all);
  }

  /** The active locales that have records. While they are active, only the target gains any. */
  #ownersIn(table: string, active: Activation): string[] {
    const byTable = this.#owners.get(active) ?? new Map<string, string[]>();
    let owners = byTable.get(table);
    if (!owners) {
      owners = active.all
        .map(({ locale }) => locale)
        .filter((locale) => this.#store.owned.get(table, locale).length);
      this.#owners.set(active, byTable.set(table, owners));
    }
    return owners;
  }

  #share(key: string, collect: () => readonly Stored[]): Layer {
    let layer = this.#shared.get(key);
    if (!layer) this.#shared.set(key, (layer = collect().map(({ record }) => record)));
    return layer;
  }

  /** Drops the layers that hold a theory's records. */
  forget(node: TheoryNode): void {
    const own = new RegExp(`[ ,]${node.id}(?:$|[,:])|(?:^|,)${node.id}\\.`);
    for (const layers of [this.#inherited, this.#shared])
      for (const key of layers.keys()) if (own.test(key)) layers.delete(key);
  }
}
