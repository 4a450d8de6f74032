import type { RootContent } from 'mdast';
import { pictureOf, type Book } from './addresses.ts';
import type { ParsedPage } from './parse.ts';
import { linesOf, unshield } from './shield.ts';
import { offsetOf, rewrite } from './tree.ts';

/** Books wrap `\includegraphics` in macros of a template that is not among the sources. */
const PICTURE = /^\\[a-zA-Z]+(?:\[(?:width=([\d.]+)\\\w+)?[^\]]*\])?\{([^{}]+\.(?:png|jpe?g|svg|pdf))\}\s*$/;
const PART = /^\\part\{([^{}\\]*)\}\s*$/;

/** Stands where `\appendix` did, for the numbering of sections. It shows nothing. */
export const APPENDIX: RootContent = { type: 'text', value: '' };

/** The lines that shape the book are read here; TeX gets the rest. */
export function readRawTex(page: ParsedPage, book: Book): void {
  const readLine = (line: string, position: RootContent['position']): RootContent | undefined => {
    const [, width, url] = PICTURE.exec(line) ?? [];
    const part = PART.exec(line)?.[1];
    if (url) {
      const picture = pictureOf({ type: 'image', url, position }, Number(width) || undefined, page, book);
      return { type: 'division', role: 'center', children: [{ type: 'paragraph', children: [picture] }] };
    }
    if (part) return { type: 'sectionHeading', level: 'part', children: [{ type: 'text', value: part }] };
    return line.trim() === '\\appendix' ? APPENDIX : undefined;
  };
  rewrite(page.tree, (node) => {
    const offset = offsetOf(node, -1);
    const island = node.type === 'thematicBreak' ? page.islands.get(offset) : undefined;
    if (island?.kind !== 'tex') return undefined;
    const text = unshield(island.text, page.shielded);
    const lines = linesOf(text).map(({ text: line, offset: within }) => {
      const start = { ...node.position!.start, offset: offset + within };
      return { line, node: text.startsWith('\\begin') ? undefined : readLine(line, { start, end: start }) };
    });
    const rest = lines.map(({ line, node }) => (node ? ' '.repeat(line.length) : line)).join('\n');
    const isHeading = (found: RootContent): number => Number(found.type === 'sectionHeading');
    const found = lines.flatMap(({ node }) => node ?? []).sort((a, b) => isHeading(b) - isHeading(a));
    return [...found, ...(rest.trim() ? book.typeset({ text: rest, offset }, page.source) : [])];
  });
}
