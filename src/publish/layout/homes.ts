import { anchorOf, type Entity } from '../../model/entity.ts';
import type { TheoryCode } from '../../model/prose.ts';
import { firstSpanAfter } from '../../model/spans.ts';
import type { TheoryModel } from '../../model/theory.ts';
import type { Declaration } from '../../render/theory-to-html.ts';

/** Where no command is known to hold a name, this much of the text stands for it. */
const LINE = /.*/y;

/** The share of a theory that may be hidden, if it defines nothing, without making a second copy worthwhile. */
const NEGLIGIBLE = 0.02;

/** Gives each definition one home: the first piece of code that shows it. */
export class Homes {
  readonly #theory: TheoryModel;
  /** Sorted by offset; and the offsets twice each, as spans. */
  readonly #entities: Entity[];
  readonly #offsets: number[];
  readonly #homeless: Set<Entity>;
  readonly #shown: [start: number, end: number][] = [];

  constructor(theory: TheoryModel) {
    this.#theory = theory;
    const inSource = theory.entities.filter(({ line }) => line);
    const byAnchor = new Map(inSource.toReversed().map((entity) => [anchorOf(entity), entity]));
    this.#homeless = new Set(byAnchor.values());
    this.#entities = theory.entities.filter((e) => this.#homeless.has(e)).sort((a, b) => a.offset - b.offset);
    this.#offsets = this.#entities.flatMap(({ offset }) => [offset, offset + 1]);
  }

  /** The declarations in a piece of code that had no home yet. `isFree` may refuse an anchor. */
  claim({ ranges }: TheoryCode, isFree: (anchor: string) => boolean): Omit<Declaration, 'card'>[] {
    const claimed: Entity[] = [];
    for (let index = 0; index < ranges.length; index += 2) {
      const [start, end] = [ranges[index]!, ranges[index + 1]!];
      this.#shown.push([start, end]);
      for (let at = firstSpanAfter(this.#offsets, 2, start); this.#offsets[at]! < end; at += 2) {
        const entity = this.#entities[at / 2]!;
        if (this.#homeless.has(entity) && isFree(anchorOf(entity))) {
          this.#homeless.delete(entity);
          claimed.push(entity);
        }
      }
    }
    return [...Map.groupBy(claimed, (entity) => entity.commandStart)].map(([start, entities]) => ({
      theory: this.#theory,
      entities,
      start,
      end: this.#endOfCommand(start),
    }));
  }

  /** Whether a source page would add next to nothing. Documents commonly hide the header and `end`. */
  isShownWhole(): boolean {
    const { text, markup } = this.#theory;
    for (const entity of this.#homeless) if (entity.kind !== 'theory') return false;
    const shown = this.#shown.toSorted((a, b) => a[0] - b[0]).flat();
    let [all, hidden] = [0, 0];
    for (const spans of [markup.commands, markup.proofs])
      for (let at = 0; at < spans.length; at += 2) {
        const [start, end] = [spans[at]!, spans[at + 1]!];
        all += end - start;
        const isSeen = shown[firstSpanAfter(shown, 2, start)]! < end;
        if (!isSeen && !/^(theory\b|end\s*$)/.test(text.slice(start, end))) hidden += end - start;
      }
    return shown.length > 0 && hidden <= all * NEGLIGIBLE;
  }

  #endOfCommand(start: number): number {
    const { text, markup } = this.#theory;
    const at = firstSpanAfter(markup.commands, 2, start);
    if (markup.commands[at]! <= start) return markup.commands[at + 1]!;
    LINE.lastIndex = start;
    return start + (LINE.exec(text)?.[0].length ?? 0);
  }
}
