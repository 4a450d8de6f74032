import type { RootContent } from 'mdast';
import type { RailRule } from '../../../model/rail.ts';
import type { Quote } from '../../../model/theory.ts';
import type { Marks } from '../../links/marks.ts';
import type { Context } from '../../names/context.ts';
import type { Args } from '../../outer/args.ts';
import type { ReportAt, Source } from '../../source/source.ts';

/** One antiquotation, in any spelling. Offsets count in the source of its `Surroundings`. */
export interface Antiquotation {
  /** `cartouche` for a bare cartouche. */
  name: string;
  /** Those of the ROOT file and of `declare [[…]]` without `thy_output_`, then its own; a bare option is `true`. */
  options: ReadonlyMap<string, string>;
  args: Args;
  /** As written. */
  source: string;
  start: number;
  end: number;
}

export interface Surroundings {
  source: Source;
  context: Context;
  /** The defaults for `Antiquotation.options`. */
  options: ReadonlyMap<string, string>;
  report: ReportAt;
  /** Takes the links within the antiquotation's own source text. */
  marks: Marks;
  quotes: Quote[];
  diagrams: RailRule[];
}

/** Finished nodes, or TeX that is to be read in the antiquotation's place. */
export type Expansion = (RootContent | { type: 'tex'; text: string; offset: number })[];

/** It may throw `ArgumentError`, which is reported and shown in place. */
export type AntiquotationHandler = (antiquotation: Antiquotation, around: Surroundings) => Expansion;

export type AntiquotationTable = Record<string, AntiquotationHandler>;
