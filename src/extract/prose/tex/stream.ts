import type { RootContent } from 'mdast';
import type { Source } from '../../source/source.ts';

/**
 * A theory as TeX sees it: text in Isabelle's notation with its offset in the theory, and finished nodes
 * (antiquotations, code) that travel through macro arguments, table cells and mathematics as single tokens.
 */
export type Piece = RootContent | { type: 'tex'; text: string; offset: number };

export interface TheoryStream {
  /** Qualified, and as `\input` names it. */
  name: string;
  base: string;
  source: Source;
  pieces: Piece[];
}
