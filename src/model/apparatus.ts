/** The nodes of a document's apparatus: mathematics, citations, bibliography and index. */
import type { Node, Parent, PhrasingContent } from 'mdast';
import type { Place } from './diagnostic.ts';

/** A MathML element as its name, attributes and content. A number stands for that child of the formula. */
export type MathElement = [name: string, attributes: Record<string, string>, ...content: MathContent[]];
export type MathContent = MathElement | string | number;

/** Typeset mathematics. Its children are the antiquotations, labels and text that stand within it. */
export interface Formula extends Parent {
  type: 'formula';
  display: boolean;
  content: MathContent[];
  children: PhrasingContent[];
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

export interface IndexLevel {
  /** What it is sorted by. */
  key: string;
  label: PhrasingContent[];
}

/** A place that the index lists, under an entry and its subentries. */
export interface IndexEntry extends Node {
  type: 'indexEntry';
  levels: IndexLevel[];
  defines: boolean;
  /** Another entry that the reader is sent to, instead of this place. */
  see?: PhrasingContent[];
}

interface InlineNodes {
  formula: Formula;
  citation: Citation;
  indexEntry: IndexEntry;
}

declare module 'mdast' {
  /* eslint-disable @typescript-eslint/no-empty-object-type -- this is how mdast takes new nodes */
  interface PhrasingContentMap extends InlineNodes {}
  interface RootContentMap extends InlineNodes {}
  /* eslint-enable @typescript-eslint/no-empty-object-type */
}
