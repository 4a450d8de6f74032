/** The nodes of a document's apparatus: mathematics, citations, bibliography and index. */
import type { Node, Parent, PhrasingContent } from 'mdast';
import type { Place } from './diagnostic.ts';

/** A MathML element as its name, attributes and content. A number stands for that inset of the formula. */
export type MathElement = [name: string, attributes: Record<string, string>, ...content: MathContent[]];
export type MathContent = MathElement | string | number;

export interface Formula extends Node {
  type: 'formula';
  display: boolean;
  content: MathContent[];
  /** The antiquotations, references and text that stand within it. */
  insets: PhrasingContent[][];
  /** The equation's number with its labels. */
  tag?: PhrasingContent[];
}

/** Its children are what it prints, filled in once the bibliography is known. */
export interface Citation extends Parent {
  type: 'citation';
  keys: string[];
  /** In a style with numbers: `[1]`, `[1]`, `Knuth [1]`, `1`, `Knuth 1`, `Knuth`, `1984`, the title, nothing. */
  form:
    'plain' | 'parenthetical' | 'textual' | 'bare' | 'bareTextual' | 'author' | 'year' | 'title' | 'silent';
  before?: PhrasingContent[];
  after?: PhrasingContent[];
  children: PhrasingContent[];
  place?: Place;
}

export interface Work {
  key: string;
  /** What citations print: `3` or `Knu84`. Numbers are given once all works are known. */
  tag?: string;
  /** As in running text: `Knuth et al.` */
  authors?: string;
  year?: string;
  title?: string;
  sortKey?: string;
  children: PhrasingContent[];
}

export interface Bibliography extends Node {
  type: 'bibliography';
  labels: 'numeric' | 'alphabetic' | 'authorYear';
  order: 'sorted' | 'cited' | 'given';
  works: Work[];
}

export interface IndexLevel {
  /** What it is sorted by. */
  key: string;
  label: PhrasingContent[];
}

/** A place that the index lists, under a term and its subterms. It becomes a label once the index is made. */
export interface IndexEntry extends Node {
  type: 'indexEntry';
  levels: IndexLevel[];
  defines: boolean;
  /** Another term that the reader is sent to, instead of this place. */
  see?: PhrasingContent[];
}

export interface IndexTerm {
  /** The term with its references. */
  children: PhrasingContent[];
  subterms: IndexTerm[];
}

export interface Index extends Node {
  type: 'index';
  groups: { initial: string; terms: IndexTerm[] }[];
}

/** The picture `session_graph`, which Isabelle draws for each document. */
export interface SessionGraph extends Node {
  type: 'sessionGraph';
  theories: { name: string; imports: string[] }[];
}

interface InlineNodes {
  formula: Formula;
  citation: Citation;
  indexEntry: IndexEntry;
}

interface BlockNodes {
  bibliography: Bibliography;
  index: Index;
  sessionGraph: SessionGraph;
}

declare module 'mdast' {
  /* eslint-disable @typescript-eslint/no-empty-object-type -- this is how mdast takes new nodes */
  interface PhrasingContentMap extends InlineNodes {}
  interface BlockContentMap extends BlockNodes {}
  interface RootContentMap extends InlineNodes, BlockNodes {}
  /* eslint-enable @typescript-eslint/no-empty-object-type */
}
