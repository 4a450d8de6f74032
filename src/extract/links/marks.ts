import type { Target } from '../../model/entity.ts';
import type { Style } from '../../model/marked-text.ts';

/** Takes the colours and links of a text, in any order. A later style lies on top of an earlier one. */
export interface Marks {
  style(start: number, end: number, style: Style): void;
  link(start: number, end: number, target: Target): void;
  /** From the use of a fact within a proof to its label. */
  localLink?(use: Span, label: Span): void;
}

export interface Span {
  start: number;
  end: number;
}
