import { isAbsolute, relative } from 'node:path';
import { styleText } from 'node:util';
import { readSource } from '../extract/source/read.ts';
import type { Diagnostic, Place } from '../model/diagnostic.ts';

const MAX_REPEATS = 8;
const EXCERPT_WIDTH = 100;

export const FORMATS = {
  text: asText,
  json: (diagnostics) => `${JSON.stringify(diagnostics, undefined, 2)}\n`,
  github: (diagnostics) => diagnostics.map(asAnnotation).join(''),
} satisfies Record<string, (diagnostics: readonly Diagnostic[]) => string>;

export type Format = keyof typeof FORMATS;

/** Users' text must not steer the terminal, nor start a line that a CI runner would obey. */
export function printable(text: string): string {
  return text.replace(/[\t\n]/g, ' ').replace(/\p{Cc}/gu, '\ufffd');
}

export function shortPath(file: string): string {
  const path = relative('.', file);
  return path.startsWith('..') || isAbsolute(path) ? file : path || '.';
}

function paint(style: Parameters<typeof styleText>[0], text: string): string {
  return styleText(style, text, { stream: process.stderr });
}

function placeOf({ file, line, column }: Place): string {
  return printable(`${shortPath(file)}:${line}:${column}`);
}

function messageOf({ message, count = 1 }: Diagnostic): string {
  return count > 1 ? `${message} (${count} times)` : message;
}

/** Diagnostics that say the same are shown once, with their other places. */
function asText(diagnostics: readonly Diagnostic[]): string {
  let read: { file: string; lines: string[] } | undefined;
  const lineAt = ({ file, line }: Place): string => {
    if (read?.file !== file)
      read = { file, lines: readSource(file, 'unicode', () => {})?.text.split('\n') ?? [] };
    return read.lines[line - 1] ?? '';
  };
  const groups = Map.groupBy(diagnostics, ({ severity, code, message }) => `${severity} ${code} ${message}`);
  return [...groups.values()]
    .flatMap(([first, ...others]) => {
      const { severity, code } = first!;
      const label = paint(severity === 'error' ? 'red' : 'yellow', severity);
      return [
        `${paint('bold', placeOf(first!))}: ${label}: ${printable(messageOf(first!))} ${paint('dim', `[${code}]`)}`,
        // Showing a line of a file outside the sources would leak it into a build log.
        ...(code === 'outside-sources' ? [] : excerpt(lineAt(first!), first!)),
        ...others.slice(0, MAX_REPEATS).map((other) => `  also at ${placeOf(other)}`),
        ...(others.length > MAX_REPEATS ? [`  and at ${others.length - MAX_REPEATS} more places`] : []),
      ];
    })
    .map((line) => `${line}\n`)
    .join('');
}

function excerpt(text: string, { line, column }: Place): string[] {
  if (!text.trim()) return [];
  const from = column > EXCERPT_WIDTH - 20 ? column - EXCERPT_WIDTH / 2 : 0;
  const gutter = `  ${line} | `;
  return [
    paint('dim', gutter) + printable(text.slice(from, from + EXCERPT_WIDTH)),
    paint('dim', '| '.padStart(gutter.length)) + '^'.padStart(column - from),
  ];
}

/** GitHub's workflow commands, with the escapes that they define. */
function asAnnotation(diagnostic: Diagnostic): string {
  const { severity, file, line, column, code } = diagnostic;
  const data = (text: string): string => printable(text.replace(/[%\r\n]/g, encodeURIComponent));
  const path = data(shortPath(file)).replace(/[:,]/g, encodeURIComponent);
  return `::${severity} file=${path},line=${line},col=${column},title=${code}::${data(messageOf(diagnostic))}\n`;
}
