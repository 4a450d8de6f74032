import { APPARATUS } from '../../apparatus/tex-tables.ts';
import type { PackageTable } from '../engine/meaning.ts';
import { ALGORITHMS } from './algorithms.ts';
import { BOXES } from './boxes.ts';
import { CHARACTERS } from './characters.ts';
import { COLOURS } from './colours.ts';
import { CONDITIONALS } from './conditionals.ts';
import { DEFINITIONS } from './definitions.ts';
import { DRAWINGS } from './drawings.ts';
import { FLOATS } from './floats.ts';
import { FONTS } from './fonts.ts';
import { INPUTS } from './inputs.ts';
import { ISABELLE } from './isabelle.ts';
import { LANGUAGES } from './languages.ts';
import { LAYOUT } from './layout.ts';
import { LISTINGS } from './listings.ts';
import { LISTS } from './lists.ts';
import { LOOPS } from './loops.ts';
import { MANUALS } from './manuals.ts';
import { PRIMITIVES } from './primitives.ts';
import { REFERENCES } from './references.ts';
import { REGISTERS } from './registers.ts';
import { SECTIONS } from './sections.ts';
import { SLIDES } from './slides.ts';
import { SNIPPETS } from './snippets.ts';
import { TABLES } from './tables.ts';
import { TERMS_AND_NOTES } from './terms.ts';
import { THEOREMS } from './theorems.ts';
import { THEORY_NODES } from './theory-nodes.ts';
import { TITLE } from './title.ts';
import { UNKNOWN } from './unknown.ts';

/** Where two packages have a macro and the document asks for neither, the earlier one's is used. */
export const PACKAGES: readonly PackageTable[] = [
  PRIMITIVES,
  REGISTERS,
  CONDITIONALS,
  DEFINITIONS,
  LOOPS,
  INPUTS,
  CHARACTERS,
  FONTS,
  COLOURS,
  BOXES,
  LAYOUT,
  SECTIONS,
  REFERENCES,
  LISTS,
  TABLES,
  FLOATS,
  DRAWINGS,
  THEOREMS,
  LISTINGS,
  ISABELLE,
  ...APPARATUS,
  THEORY_NODES,
  SNIPPETS,
  LANGUAGES,
  ALGORITHMS,
  TERMS_AND_NOTES,
  MANUALS,
  SLIDES,
  TITLE,
  UNKNOWN,
];
