/** Which stretches of a theory's text a block of code shows. */

export type Range = [start: number, end: number];

/** Where the indentation before an offset begins, if nothing else precedes it on its line. */
function lineStart(text: string, offset: number): number | undefined {
  while (text[offset - 1] === ' ' || text[offset - 1] === '\t') offset--;
  return !offset || text[offset - 1] === '\n' ? offset : undefined;
}

/** Without blank lines at the ends. What begins a line in the source does so here, with its indentation. */
export function shownRanges(text: string, offsets: readonly number[]): Range[] {
  const ranges: Range[] = [];
  for (let index = 0; index < offsets.length; index += 2) ranges.push([offsets[index]!, offsets[index + 1]!]);
  const filled = ([start, end]: Range): boolean => /\S/.test(text.slice(start, end));
  const kept = ranges.slice(Math.max(0, ranges.findIndex(filled)), ranges.findLastIndex(filled) + 1);
  const [first, last] = [kept[0], kept.at(-1)];
  if (!first || !last) return [];
  while (/\s/.test(text[first[0]]!)) first[0]++;
  while (/\s/.test(text[last[1] - 1]!)) last[1]--;
  kept.forEach((range, index) => {
    const [before, start] = [kept[index - 1], lineStart(text, range[0])];
    if (start === undefined) return;
    if (!before) range[0] = start;
    else if (before[1] < start && lineStart(text, before[1]) === undefined)
      range[0] = start - (start - 2 >= before[1] && text[start - 2] === '\n' ? 2 : 1);
  });
  return kept;
}

/** Both are sorted. Each hole leaves a range on either side, however empty. */
export function withoutHoles(ranges: Range[], holes: readonly { start: number; end: number }[]): Range[] {
  let next = 0;
  return ranges.flatMap(([start, end]) => {
    const pieces: Range[] = [];
    for (let hole; (hole = holes[next]) && hole.start < end; next++) {
      pieces.push([start, Math.max(start, hole.start)]);
      start = Math.min(end, Math.max(start, hole.end));
      if (hole.end > end) break;
    }
    return [...pieces, [start, end]];
  });
}

/** The number of spaces that every line begins with. */
export function commonIndentation(text: string, ranges: Range[]): number {
  if (text[ranges[0]?.[0] ?? -1] !== ' ') return 0;
  const lines = ranges
    .map((range) => text.slice(...range))
    .join('')
    .split('\n');
  return lines.reduce(
    (least, line) => (line.trim() ? Math.min(least, line.search(/[^ ]/)) : least),
    Infinity,
  );
}
