import type { RailBox } from '../../model/rail.ts';

/** In pixels at the normal font size. */
export const MEASURES = {
  /** Of every bend. */
  radius: 10,
  boxHeight: 26,
  fontSize: 14,
  /** The straight track on either side of a box. */
  lead: 6,
  /** Between what lies on top of each other. */
  gap: 8,
};

export type Point = readonly [x: number, y: number];

/** Horizontal and vertical lines through its points, in the direction of travel. */
export type Track = readonly Point[];

/** A box is entered and left at the middle of its sides. */
export interface PlacedBox {
  box: RailBox;
  entry: Point;
  exit: Point;
}

export interface Arrow {
  at: Point;
  direction: number;
}

export interface Drawing {
  width: number;
  height: number;
  start: Point;
  end: Point;
  tracks: Track[];
  boxes: PlacedBox[];
  arrows: Arrow[];
}

/** Draws a part in that part's own coordinates, in which travel always goes to the right. */
export class Pen {
  readonly #drawing: Drawing;
  readonly #origin: Point;
  readonly #direction: number;

  constructor(drawing: Drawing, origin: Point, direction = 1) {
    this.#drawing = drawing;
    this.#origin = origin;
    this.#direction = direction;
  }

  from(x: number, y: number): Pen {
    return new Pen(this.#drawing, this.#place([x, y]), this.#direction);
  }

  backFrom(x: number, y: number): Pen {
    return new Pen(this.#drawing, this.#place([x, y]), -this.#direction);
  }

  track(...points: Point[]): void {
    const distinct = points.filter(([x, y], i) => x !== points[i - 1]?.[0] || y !== points[i - 1]?.[1]);
    if (distinct.length > 1) this.#drawing.tracks.push(distinct.map((point) => this.#place(point)));
  }

  box(box: RailBox, entry: number, exit: number): void {
    this.#drawing.boxes.push({ box, entry: this.#place([entry, 0]), exit: this.#place([exit, 0]) });
  }

  /** Marks a track that runs against the direction of its part. */
  arrowBack(x: number, y: number): void {
    this.#drawing.arrows.push({ at: this.#place([x, y]), direction: -this.#direction });
  }

  #place([x, y]: Point): Point {
    return [this.#origin[0] + this.#direction * x, this.#origin[1] + y];
  }
}
