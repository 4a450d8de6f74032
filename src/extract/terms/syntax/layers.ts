/** What is built from records grows layer by layer, so that contexts share the work for their common past. */

const NONE: readonly never[] = [];

/** Lists by key, newest first. It sees its parent's lists and never changes them. */
export class Index<V> {
  readonly #own = new Map<string, readonly V[]>();
  readonly #parent: Index<V> | undefined;

  constructor(parent?: Index<V>) {
    this.#parent = parent;
  }

  get(key: string): readonly V[] {
    let values = this.#own.get(key);
    if (values) return values;
    for (let above = this.#parent; above && !values; above = above.#parent) values = above.#own.get(key);
    this.#own.set(key, values ?? NONE);
    return values ?? NONE;
  }

  add(key: string, value: V): void {
    this.#own.set(key, [value, ...this.get(key)]);
  }

  remove(key: string, test: (value: V) => boolean): void {
    this.#own.set(
      key,
      this.get(key).filter((value) => !test(value)),
    );
  }
}

/** The results of extending a value by each sequence of layers that has been asked for. */
export class LayerCache<T, S> {
  readonly #value: S;
  readonly #extend: (value: S, layer: readonly T[]) => S;
  readonly #next = new WeakMap<readonly T[], LayerCache<T, S>>();

  constructor(value: S, extend: (value: S, layer: readonly T[]) => S) {
    this.#value = value;
    this.#extend = extend;
  }

  get(layers: readonly (readonly T[])[]): S {
    return layers.reduce(
      (cache: LayerCache<T, S>, layer) => (layer.length ? cache.#after(layer) : cache),
      this,
    ).#value;
  }

  #after(layer: readonly T[]): LayerCache<T, S> {
    let next = this.#next.get(layer);
    if (!next) this.#next.set(layer, (next = new LayerCache(this.#extend(this.#value, layer), this.#extend)));
    return next;
  }
}
