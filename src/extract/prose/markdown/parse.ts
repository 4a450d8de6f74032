import type { Root, RootContent } from 'mdast';
import remarkDefinitionList from 'remark-definition-list';
import remarkGfm from 'remark-gfm';
import remarkMath from 'remark-math';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import type { Report } from '../../../model/diagnostic.ts';
import { LIMITS } from '../../source/limits.ts';
import type { ReportAt, Source } from '../../source/source.ts';
import { isDivision } from './divisions.ts';
import { cutFrontMatter, type FrontMatter } from './front-matter.ts';
import { cutIslands, type Island } from './islands.ts';
import { linesOf, shield, type Shielded } from './shield.ts';

/** A page as remark reads it, with what was kept from remark. */
export interface ParsedPage {
  source: Source;
  report: ReportAt;
  frontMatter: FrontMatter;
  shielded: Shielded;
  islands: ReadonlyMap<number, Island>;
  tree: Root;
}

/** remark's time grows with the square of the brackets and emphasis marks in a paragraph. */
export const MAX_INLINE_MARKS = 4000;

const common = unified().use(remarkParse).use(remarkGfm, { singleTilde: false }).use(remarkMath);
// Definition lists make every page slower to parse, so only a page that has one pays.
const withDefinitionLists = common().use(remarkDefinitionList);

export function parseMarkdown(text: string): Root {
  return (/^ {0,3}:\s/m.test(text) ? withDefinitionLists : common).parse(text);
}

const DEFINITION = /^ {0,3}\[([^\]^][^\]]*)\]:[ \t]*\S.*$/;

const normalised = (label: string): string => label.trim().replace(/\s+/g, ' ').toLowerCase();

/** The link definitions of all pages, each as its line. Pandoc reads a book as one text, so pages share them. */
export function sharedDefinitions(sources: readonly Source[]): Map<string, string> {
  const definitions = new Map<string, string>();
  for (const { text, fenced } of sources.flatMap((source) => linesOf(source.text))) {
    const label = fenced ? undefined : DEFINITION.exec(text)?.[1];
    if (label && !definitions.has(normalised(label))) definitions.set(normalised(label), text);
  }
  return definitions;
}

export function parsePage(
  source: Source,
  definitions: ReadonlyMap<string, string>,
  reportTo: Report,
): ParsedPage {
  const report = source.reporter(reportTo);
  const [frontMatter, body] = cutFrontMatter(source.text, report);
  const shielded = shield(body, true);
  const { text, islands } = cutIslands(shielded.text, isDivision);
  const page = (children: RootContent[]): ParsedPage => {
    return { source, report, frontMatter, shielded, islands, tree: { type: 'root', children } };
  };

  const excess = findExcess(text);
  if (excess) {
    report(excess.offset, 'error', 'limit', excess.message);
    return page([{ type: 'undrawn', label: excess.message, source: source.text }]);
  }
  const used = new Set(
    [...text.matchAll(/\[([^[\]]+)\]/g)].map(([, label]) => definitions.get(normalised(label!))),
  );
  used.delete(undefined);
  // They come last, so that the page's own win and its offsets hold; but an open fence would swallow them.
  const lent = linesOf(`${text}\n`).at(-1)!.fenced ? '' : `\n\n${[...used].join('\n\n')}`;
  return page(parseMarkdown(text + lent).children);
}

function findExcess(text: string): { offset: number; message: string } | undefined {
  let marks = 0;
  for (const { text: line, offset, fenced } of linesOf(text)) {
    const start = /^(?:[\s>]|[-+*] |\d{1,9}[.)] )*/.exec(line)![0];
    if (
      start.replace(/\s/g, '').length > LIMITS.nesting ||
      (!fenced && start.length > 2 * LIMITS.nesting && line.trim())
    )
      return { offset, message: `Lists and quotations nest deeper than the limit of ${LIMITS.nesting}.` };
    const continues = !fenced && line.trim() && !/^\s*(\||[-+*] )/.test(line);
    marks =
      (continues ? marks : 0) + (fenced ? 0 : (line.match(/[[\]*~<`]|(?<!\w)_|_(?![a-z\d])/gi)?.length ?? 0));
    if (marks > MAX_INLINE_MARKS)
      return {
        offset,
        message: `A paragraph has more than the limit of ${MAX_INLINE_MARKS} brackets and marks.`,
      };
  }
  return undefined;
}
