import { readArgument, readToken } from '../tex/engine/arguments.ts';
import type { Handler, PackageTable } from '../tex/engine/meaning.ts';
import { BIBLIOGRAPHY } from './bibliography/macros.ts';
import { INDEX } from './index-macros.ts';
import { DECLARATIONS } from './math/declarations.ts';
import { DISPLAYS } from './math/displays.ts';
import { RULES } from './math/rules.ts';
import { PICTURES } from './pictures.ts';

/** Typesets its second argument into the first, a node whose children a comment in code shares. */
const isadocremark: Handler = (tex) => {
  const holder = readToken(tex)?.node;
  const phrase = tex.phrase(readArgument(tex));
  if (holder?.type === 'paragraph' && !holder.children.length)
    for (const node of phrase) holder.children.push(node);
};

export const APPARATUS: readonly PackageTable[] = [
  { latex: DISPLAYS },
  DECLARATIONS,
  RULES,
  BIBLIOGRAPHY,
  INDEX,
  PICTURES,
  { latex: { macros: { isadocremark }, fixed: 'isadocremark' } },
];
