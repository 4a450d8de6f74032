import type { Target } from './entity.ts';
import { STYLES, type Mark, type MarkedText } from './marked-text.ts';
import { firstSpanAfter } from './spans.ts';

/** Many marked texts, one after the other. A large site has too many marks to keep an object for each. */
export interface FlatTexts {
  text: string;
  /** Quadruples of start, end, index in `STYLES` and index in `targets`. An index is -1 where there is none. */
  marks: Int32Array;
  targets: Target[];
}

export class FlatTextsBuilder {
  readonly #pieces: string[] = [];
  readonly #marks: number[] = [];
  readonly #targets = new Map<Target, number>();
  #length = 0;

  /** Gives the bounds of the texts: where each starts, and where the last ends. */
  add(texts: readonly MarkedText[]): number[] {
    const bounds = [this.#length];
    for (const { text, marks } of texts) {
      const at = this.#length;
      for (const { start, end, style, target } of marks)
        if (start < end)
          this.#marks.push(at + start, at + end, style ? STYLES.indexOf(style) : -1, this.#indexOf(target));
      this.#pieces.push(text);
      bounds.push((this.#length += text.length));
    }
    return bounds;
  }

  finish(): FlatTexts {
    return {
      text: this.#pieces.join(''),
      marks: new Int32Array(this.#marks),
      targets: [...this.#targets.keys()],
    };
  }

  #indexOf(target: Target | undefined): number {
    if (!target) return -1;
    let index = this.#targets.get(target);
    if (index === undefined) this.#targets.set(target, (index = this.#targets.size));
    return index;
  }
}

/** The texts for which `add` gave these bounds. */
export function textsWithin({ text, marks, targets }: FlatTexts, bounds: readonly number[]): MarkedText[] {
  return bounds.slice(1).map((to, index) => {
    const from = bounds[index]!;
    const own: Mark[] = [];
    for (let at = firstSpanAfter(marks, 4, from); at < marks.length && marks[at]! < to; at += 4) {
      const style = marks[at + 2]!;
      const target = marks[at + 3]!;
      own.push({
        start: marks[at]! - from,
        end: marks[at + 1]! - from,
        style: style < 0 ? undefined : STYLES[style],
        target: target < 0 ? undefined : targets[target],
      });
    }
    return { text: text.slice(from, to), marks: own };
  });
}
