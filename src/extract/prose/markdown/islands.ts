/**
 * Blocks of Pandoc's dialect that CommonMark would misread. Each is replaced by a thematic break of the same
 * extent, which needs no blank line around it, and is looked up again by its offset after parsing.
 */
import { parseAttributes, type Attributes } from './attributes.ts';
import { linesOf } from './shield.ts';
import { readDrawnTable, type DrawnTable } from './tables.ts';

export type Island =
  | { kind: 'open'; attributes: Attributes; title?: string }
  | { kind: 'close' }
  | { kind: 'table'; table: DrawnTable }
  | { kind: 'tex'; text: string };

const OPENING_FENCE = /^:{3,}\s*(?:\{(.*)\}|([\w-]+)(?:\[(.*)\]|\s+([^:].*))?)[\s:]*$/;
const OPENING_TAG = /^<div\b([^<>]*)>$/i;
const CLASS = /\bclass\s*=\s*(?:"([^"]*)"|'([^']*)'|([\w-]+))/i;
const TEX_LINE = /^\\[a-zA-Z]{2,}/;

/** `wanted` tells which `<div>`s mean something to isadoc; the others stay HTML. */
export function cutIslands(
  text: string,
  wanted: (attributes: Attributes) => boolean,
): { text: string; islands: Map<number, Island> } {
  const lines = linesOf(text);
  const prose = lines.map((line) => (line.fenced ? '' : line.text));
  const output = lines.map((line) => line.text);
  const islands = new Map<number, Island>();
  const cut = (at: number, length: number, island: Island): void => {
    const indent = island.kind === 'table' ? 0 : prose[at]!.search(/\S/);
    for (let line = at; line < at + length; line++) output[line] = ' '.repeat(output[line]!.length);
    output[at] = `${' '.repeat(indent)}***`.padEnd(output[at]!.length);
    islands.set(lines[at]!.offset + indent, island);
  };

  const tags: boolean[] = [];
  let fences = 0;
  for (let at = 0; at < lines.length; at++) {
    const line = prose[at]!.trim();
    if (line.length < 3) continue;
    const startsBlock = !output[at - 1]?.replace('***', '').trim();
    const table = startsBlock ? readDrawnTable(prose, at) : undefined;
    const fence = line.startsWith(':::') ? OPENING_FENCE.exec(line) : null;
    const tag = OPENING_TAG.exec(line);
    if (table) {
      cut(at, table.length, { kind: 'table', table });
      at += table.length - 1;
    } else if (fence) {
      const attributes = parseAttributes(fence[1] ?? `.${fence[2]}`) ?? { classes: [], values: new Map() };
      cut(at, 1, { kind: 'open', attributes, title: fence[3] ?? fence[4] ?? attributes.values.get('title') });
      fences++;
    } else if (tag) {
      const classes = CLASS.exec(tag[1]!)?.slice(1).join('').split(/\s+/) ?? [];
      const attributes = { id: /\bid="([^"]*)"/.exec(tag[1]!)?.[1], classes, values: new Map() };
      tags.push(wanted(attributes));
      if (tags.at(-1)) cut(at, 1, { kind: 'open', attributes });
    } else if (/^:{3,}$/.test(line) ? fences > 0 && fences-- : /^<\/div>$/i.test(line) && tags.pop()) {
      cut(at, 1, { kind: 'close' });
    } else if (startsBlock && TEX_LINE.test(prose[at]!)) {
      const length = texLength(prose, at);
      if (length) cut(at, length, { kind: 'tex', text: prose.slice(at, at + length).join('\n') });
      at += Math.max(length - 1, 0);
    }
  }
  return { text: output.join('\n'), islands };
}

/** A whole environment, or else the lines that start with a macro. */
function texLength(lines: readonly string[], at: number): number {
  const environment = /^\\begin\{([^{}]+)\}/.exec(lines[at]!)?.[1];
  let end = at;
  if (environment) {
    while (end < lines.length && !lines[end]!.includes(`\\end{${environment}}`)) end++;
    return Math.min(end + 1, lines.length) - at;
  }
  while (TEX_LINE.test(lines[end] ?? '')) end++;
  return end - at;
}
