/** Markdown's formulas and bibliographies, which take the same way through TeX as a document's. */
import type { PhrasingContent, Root, RootContent } from 'mdast';
import { Source, type Excerpt } from '../../source/source.ts';
import { blocksToPhrase } from '../tex/engine/output.ts';
import { typesetFragment } from '../tex/typeset.ts';
import { nodesOf } from './nodes.ts';

type FragmentJob = Parameters<typeof typesetFragment>[2];

const OWN_DISPLAY = /^\s*\\begin\{(?:equation|align|alignat|flalign|gather|multline|eqnarray)\*?\}/;

/** What stands between single dollars. */
export function inlineFormula(
  { text, offset }: Excerpt,
  source: Source,
  job: FragmentJob,
): PhrasingContent[] {
  return blocksToPhrase(
    typesetFragment({ text: `\\(${text}\n\\)`, offset: Math.max(0, offset - 2) }, source, job),
  );
}

/** What stands between double dollars. Unlike TeX, Markdown lets it have blank lines and rows. */
export function displayFormula({ text, offset }: Excerpt, source: Source, job: FragmentJob): RootContent[] {
  const body = text.trim().replace(/\n\s*\n/g, '\n');
  const written = OWN_DISPLAY.test(body) ? body : `\\begin{gather*}${body}\n\\end{gather*}`;
  return typesetFragment({ text: written, offset }, source, job);
}

/** The bibliography of what a tree cites from some `.bib` files, without a heading; `resolveDocument` completes it. */
export function citedWorks(
  tree: Root,
  files: readonly string[],
  style: string,
  job: FragmentJob,
): RootContent[] {
  const keys = nodesOf(tree).flatMap((node) => (node.type === 'citation' ? node.keys : []));
  if (!keys.length || !files.length) return [];
  const source = new Source(files[0]!, '');
  const argument = (text: string): string => `{${text.replaceAll('\\', '/').replace(/[{}%#~]/g, '')}}`;
  const text = `\\bibliographystyle${argument(style)}\\nocite${argument(keys.join())}\\bibliography${argument(files.join())}`;
  return typesetFragment({ text, offset: 0 }, source, job).filter(({ type }) => type === 'bibliography');
}
