import type { Header } from '../outer/header.ts';
import type { Source } from '../source/source.ts';

/** A theory that was found and whose header was read. */
export interface TheoryFile {
  /** Qualified by its Isabelle session: `HOL.List`. Unique within a project. */
  name: string;
  /** The qualifier of its long names: `List`. */
  base: string;
  source: Source;
  header: Header;
  /** One for each import of the header; nothing where it was not found or would close a cycle. */
  imports: (TheoryFile | BundledTheory | undefined)[];
}

/** A theory known by name only: Pure when there is no library, or a theory of an inventory. */
export interface BundledTheory {
  name: string;
  base: string;
  source?: undefined;
}
