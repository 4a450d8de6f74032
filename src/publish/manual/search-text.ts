import type { Manual } from '../../model/manual.ts';
import { attributeValue, escapeText } from '../../render/html.ts';
import { nodesIn } from '../../model/nodes.ts';
import { ownText, plainSymbols, plainText } from '../../render/nodes.ts';
import { layOut, type PageLayout } from '../layout/layout.ts';

/** A page reduced to what is searched: headings, prose and statements. Proofs would drown them. */
export interface SearchText {
  /** Below the manual's folder. */
  path: string;
  html: string;
}

/** The rest of a long specification adds few new words. */
const LONGEST_STATEMENT = 600;

/** They depend on no other manual. */
export function searchTexts(manual: Manual): SearchText[] {
  const { pages, title } = layOut(manual);
  return pages.map((page) => {
    const head = `<head><meta data-pagefind-meta="manual[content]" content="${escapeText(title).replaceAll('"', '&quot;')}">`;
    return { path: page.path, html: `<html lang=en>${head}</head><body>${bodyOf(page)}</body></html>` };
  });
}

function bodyOf({ title, heading, flat, anchors, declarations }: PageLayout): string {
  let html = `<h1>${escapeText(title)}</h1><p>`;
  let inHeading = new Set<unknown>();
  for (const node of flat)
    if (node.type === 'sectionHeading') {
      inHeading = new Set(nodesIn(node.children));
      if (node !== heading)
        html += `</p><h2 id=${attributeValue(anchors.ids.get(node)!)}>${escapeText(plainText(node))}</h2><p>`;
    } else if (node.type === 'theoryCode') {
      for (const { theory, start, end } of declarations.get(node) ?? [])
        html += ` ${escapeText(plainSymbols(theory.text.slice(start, Math.min(end, start + LONGEST_STATEMENT))))} `;
    } else if (!inHeading.has(node))
      html += escapeText(node.type === 'code' ? ` ${node.value} ` : ownText(node));
  return `${html}</p>`.toWellFormed();
}
