import type { Token } from '../../outer/token.ts';

/**
 * Follows the tokens of a theory and gathers the ranges that a document shows: all but hidden regions,
 * plain comments, markers and tags.
 */
export class VisibleCode {
  readonly #text: string;
  /** How many `(*<*)` are open. */
  #hiding = 0;
  /** The end of the last token. */
  #reached = 0;
  /** The white space since the last shown token that lies outside hidden regions, as pairs of offsets. */
  #gaps: [number, number][] = [];
  /** Whether no code has been shown since the last prose. */
  #fresh = true;

  constructor(text: string) {
    this.#text = text;
  }

  get hidden(): boolean {
    return this.#hiding > 0;
  }

  /** Passes a token without showing it. */
  skip(token: Token): void {
    if (!this.#hiding && token.start > this.#reached) this.#gaps.push([this.#reached, token.start]);
    this.#reached = token.end;
    if (token.text === '(*<*)') this.#hiding++;
    else if (token.text === '(*>*)' && this.#hiding) this.#hiding--;
  }

  /** Adds a token and the white space before it to `ranges`, unless it is hidden. */
  show(token: Token, ranges: number[]): void {
    if (!this.#hiding && !this.#fresh && !this.#gaps.length) extend(ranges, this.#reached, token.end);
    else {
      this.skip(token);
      if (this.#hiding) return;
      for (const [start, end] of this.#spacing()) extend(ranges, start, end);
      extend(ranges, token.start, token.end);
      this.#gaps = [];
      this.#fresh = false;
    }
    this.#reached = token.end;
  }

  /** Code after prose starts on a line of its own. */
  interrupt(): void {
    this.#fresh = true;
    this.#gaps = [];
  }

  /** What is left out takes its line with it, but a blank line before it stays. */
  #spacing(): [number, number][] {
    const breaks = this.#gaps.map(([start, end]) => this.#text.slice(start, end).split('\n').length - 1);
    const last = breaks.findLastIndex((count) => count > 0);
    if (last < 0) return this.#fresh ? [] : this.#gaps.slice(0, 1);
    const [start, end] = this.#gaps[last]!;
    if (this.#fresh) return [[this.#text.lastIndexOf('\n', end - 1) + 1, end]];
    const blank = breaks[last] === 1 ? this.#gaps[breaks.findIndex((count) => count > 1)] : undefined;
    const newline = blank && this.#text.indexOf('\n', blank[0]);
    return newline === undefined
      ? [[start, end]]
      : [
          [newline, newline + 1],
          [start, end],
        ];
  }
}

function extend(ranges: number[], start: number, end: number): void {
  if (ranges.at(-1) === start) ranges[ranges.length - 1] = end;
  else if (end > start) ranges.push(start, end);
}
