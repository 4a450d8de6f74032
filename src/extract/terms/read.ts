/** From text to checked types and terms. Everything here throws `Unsure` where the sources do not settle it. */
import type { Context, Fixed } from '../names/context.ts';
import type { Excerpt } from '../source/source.ts';
import { Unsure, type Term, type Typ } from './term.ts';

export interface ReadOptions {
  /** Variables that the command introduces. They hide constants of the same name, and may have notation. */
  variables?: readonly Fixed[];
  /** The type that a term must have. */
  type?: Typ;
  /** With `false`, abbreviations stay as they are written. */
  expand?: boolean;
}

const unread = (): never => {
  throw new Unsure('The text cannot be read.');
};

export const readType: (context: Context, excerpt: Excerpt) => Typ = unread;
export const readTerm: (context: Context, excerpt: Excerpt, options?: ReadOptions) => Term = unread;
export const readProp: (context: Context, excerpt: Excerpt, options?: ReadOptions) => Term = unread;
export const readProps: (context: Context, excerpts: readonly Excerpt[], options?: ReadOptions) => Term[] =
  unread;
