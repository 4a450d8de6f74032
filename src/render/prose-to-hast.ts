import type { Element } from 'hast';
import type { RootContent } from 'mdast';
import { toHast, type Handler, type Handlers } from 'mdast-util-to-hast';
import { apparatusHandlers, prepareApparatus } from './apparatus/index.ts';
import { BLOCK_HANDLERS } from './handlers/blocks.ts';
import { all, element, hastToHtml, withoutLinks, type HandlerTable } from './handlers/elements.ts';
import { FOOTNOTE_HANDLERS, footnotesToHast } from './handlers/footnotes.ts';
import { INLINE_HANDLERS } from './handlers/inline.ts';
import { MARKDOWN_HANDLERS } from './handlers/markdown.ts';
import { QUOTE_HANDLERS } from './handlers/quotes.ts';
import { loadLanguage } from './highlight.ts';
import { nodesIn } from '../model/nodes.ts';
import { UNLINKED, type ProseContext } from './prose-context.ts';

const LINE_HANDLERS = { ...INLINE_HANDLERS, ...QUOTE_HANDLERS, ...MARKDOWN_HANDLERS };

let rawHtml: typeof import('./raw-html.ts') | undefined;

/** Loads what these nodes need, such as the grammars of their fences. Rendering itself is synchronous. */
export async function prepareProse(prose: unknown): Promise<void> {
  const nodes = nodesIn(prose);
  await prepareApparatus(nodes);
  for (const node of nodes) {
    if (node.type === 'code' && node.lang) await loadLanguage(node.lang);
    if (node.type === 'html') rawHtml ??= await import('./raw-html.ts');
  }
}

function bind(table: HandlerTable, context: ProseContext): Handlers {
  return Object.fromEntries(
    Object.entries(table).map(([type, handle]): [string, Handler] => [
      type,
      (state, node) => handle(state, node as never, context),
    ]),
  );
}

/** One element for each part. They hold `raw` nodes, all of which isadoc wrote: code goes straight to HTML. */
function partsToHast(parts: RootContent[][], context: ProseContext): Element[] {
  let authored = false;
  const results: Element[] = [];
  const handlers: Handlers = {
    ...apparatusHandlers(context),
    ...bind({ ...LINE_HANDLERS, ...BLOCK_HANDLERS, ...FOOTNOTE_HANDLERS }, context),
    html(_, { value }: { value: string }) {
      authored = true;
      // Until it is settled it is text, which is safe wherever it may end up.
      return { type: 'text', value, authored };
    },
    root(state) {
      for (const part of parts) results.push(element('div', {}, all(state, part)));
      results.at(-1)?.children.push(...footnotesToHast(state));
      return undefined;
    },
  };
  toHast({ type: 'root', children: parts.flat() }, { handlers });
  if (authored) for (const result of results) rawHtml?.settleRawHtml(result, context);
  return results;
}

/** For pieces that stand apart on one page, like a title and its authors. The last has all the footnotes. */
export function partsToHtml(parts: RootContent[][], context: ProseContext): string[] {
  // Unlike a join, `+` does not copy what may be megabytes of code.
  return partsToHast(parts, context).map(({ children }) =>
    children.reduce((html, child) => html + hastToHtml(child), ''),
  );
}

export function proseToHtml(nodes: RootContent[], context: ProseContext): string {
  return partsToHtml([nodes], context)[0]!;
}

/** A title as it stands within a link: without links, ids or footnotes of its own. */
export function labelToHtml(nodes: RootContent[]): string {
  const dropped = ['footnote', 'footnoteReference', 'html', 'picture'].map((type) => [type, () => undefined]);
  const handlers = { ...apparatusHandlers(UNLINKED), ...(Object.fromEntries(dropped) as Handlers) };
  const tree = toHast(
    { type: 'paragraph', children: nodes as never[] },
    { handlers: { ...bind(LINE_HANDLERS, UNLINKED), ...handlers } },
  );
  const label = tree.type === 'element' ? tree.children.map(withoutLinks) : [];
  return hastToHtml(label).replaceAll('<br>', ' ');
}
