/** Pandoc's simple, multiline and grid tables, whose columns are drawn with dashes. */
import type { AlignType } from 'mdast';
import { MARKDOWN_LIMITS } from './limits.ts';

export interface DrawnTable {
  /** The number of lines that it takes. */
  length: number;
  hasHeader: boolean;
  align: AlignType[];
  /** The Markdown of each cell. */
  rows: string[][];
}

const GRID_RULE = /^\+(?::?(?:-+|=+):?\+)+\s*$/;
const COLUMN_RULE = /^ *-{2,}(?: +-{2,})+\s*$/;
const FULL_RULE = /^ *-{3,}\s*$/;

const isBlank = (line: string | undefined): boolean => !line?.trim();
const isRule = (line = ''): boolean => COLUMN_RULE.test(line) || FULL_RULE.test(line);

/** The table that starts at a line, if one does. `lines` ends where a table must. */
export function readDrawnTable(lines: readonly string[], at: number): DrawnTable | undefined {
  const first = lines[at]!;
  if (GRID_RULE.test(first)) return readGrid(lines, at);
  if (isBlank(first) || isBlank(lines[at + 1])) return undefined;
  if (COLUMN_RULE.test(first)) return readDashed(lines, at, at, true);
  if (!FULL_RULE.test(first))
    return COLUMN_RULE.test(lines[at + 1]!) ? readDashed(lines, at, at + 1, false) : undefined;
  let rule = at + 1;
  while (!isBlank(lines[rule]) && !isRule(lines[rule])) rule++;
  return COLUMN_RULE.test(lines[rule] ?? '') ? readDashed(lines, at, rule, true) : undefined;
}

function readGrid(lines: readonly string[], at: number): DrawnTable | undefined {
  let end = at;
  while (/^[+|]/.test(lines[end] ?? '')) end++;
  const body = lines.slice(at, end);
  if (body.length < 3 || !GRID_RULE.test(body.at(-1)!)) return undefined;
  const corners = [...body[0]!.matchAll(/\+/g)].map(({ index }) => index);
  if (corners.length > MARKDOWN_LIMITS.columns + 1) return undefined;
  const cut = (line: string): string[] =>
    corners.slice(1).map((right, column) => line.slice(corners[column]! + 1, right));
  const headerRule = body.find((line) => line.startsWith('+') && line.includes('='));
  return {
    length: body.length,
    hasHeader: headerRule !== undefined,
    align: cut(headerRule ?? body[0]!).map((rule) =>
      rule.endsWith(':') ? (rule.startsWith(':') ? 'center' : 'right') : null,
    ),
    rows: groups(body, (line) => GRID_RULE.test(line)).map((row) => joinCells(row.map(cut))),
  };
}

/** A framed table ends at a rule, and blank lines part its rows; the simple kind has a row on each line. */
function readDashed(
  lines: readonly string[],
  at: number,
  rule: number,
  framed: boolean,
): DrawnTable | undefined {
  let end = rule + 1;
  const ends = (): boolean => isBlank(lines[end]) && (!framed || isBlank(lines[end + 1]));
  while (!isRule(lines[end]) && !ends()) end++;
  const closed = isRule(lines[end]);
  if (end === rule + 1 || (framed && !closed)) return undefined;
  const columns = [...lines[rule]!.matchAll(/-+/g)].map(({ 0: dashes, index }) => ({
    index,
    width: dashes.length,
  }));
  if (columns.length > MARKDOWN_LIMITS.columns) return undefined;
  const cut = (line: string): string[] =>
    columns.map(({ index }, column) => line.slice(column && index, columns[column + 1]?.index));
  const header = lines.slice(framed ? at + 1 : at, rule);
  const body = lines.slice(rule + 1, end);
  const rows = body.some(isBlank) ? groups(body, isBlank) : body.map((line) => [line]);
  const model = header[0] ?? body[0]!;
  return {
    length: end - at + Number(closed),
    hasHeader: header.length > 0,
    // The side of the dashes that the header is flush with gives the alignment.
    align: columns.map(({ index, width }) =>
      model[index] !== ' ' ? null : isBlank(model[index + width - 1]) ? 'center' : 'right',
    ),
    rows: [...(header.length ? [header] : []), ...rows].map((row) => joinCells(row.map(cut))),
  };
}

function groups(lines: readonly string[], parts: (line: string) => boolean): string[][] {
  const all: string[][] = [[]];
  for (const line of lines) {
    if (parts(line)) all.push([]);
    else all.at(-1)!.push(line);
  }
  return all.filter((group) => group.length);
}

function joinCells(lines: string[][]): string[] {
  return lines[0]!.map((_, column) => lines.map((cells) => cells[column]!.trim()).join('\n'));
}
