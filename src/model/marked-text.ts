import type { Target } from './entity.ts';

/** The colours of Isabelle text. */
export const STYLES = [
  'command',
  'keyword',
  'improper',
  'quoted',
  'comment',
  'prose',
  'antiquotation',
  'free',
  'bound',
  'skolem',
  'schematic',
  'typeVariable',
  'number',
  'error',
] as const;

export type Style = (typeof STYLES)[number];

export interface Mark {
  start: number;
  end: number;
  style?: Style;
  target?: Target;
}

/** A short piece of text in Isabelle's notation. Its marks are sorted and do not overlap. */
export interface MarkedText {
  text: string;
  marks: Mark[];
}
