/** What a book says of itself as a whole: its title page and its bibliography. */
import type { PhrasingContent } from 'mdast';
import { basename, dirname } from 'node:path';
import type { Report } from '../../../model/diagnostic.ts';
import type { Document } from '../../../model/manual.ts';
import { isFile, listFiles } from '../../project/files.ts';
import type { Project } from '../../project/project.ts';
import type { Unit } from '../../project/units.ts';
import { readSource } from '../../source/read.ts';
import { Source } from '../../source/source.ts';
import { cutFrontMatter, type FrontMatter } from './front-matter.ts';

const ENTRY = /@\w+\s*[{(]\s*([^\s,{}]+)\s*,/g;

interface Described {
  source: Source;
  frontMatter: FrontMatter;
}

/** The `metadata.yaml` that Pandoc's books keep somewhere below their summary, if there is one. */
export function readMetadata({ folder, pages = [] }: Unit, project: Project, report: Report): Described[] {
  if (basename(pages[0] ?? '') !== 'SUMMARY.md') return [];
  const file = listFiles(folder).find(
    (path) => /^metadata\.ya?ml$/.test(basename(path)) && project.mayRead(path),
  );
  const read = file ? readSource(file, 'unicode', report) : undefined;
  if (!read) return [];
  const source = new Source(read.file, `${read.text.startsWith('---') ? '' : '---\n'}${read.text}\n---`);
  return [{ source, frontMatter: cutFrontMatter(source.text, source.reporter(report))[0] }];
}

export function titlePage(front: FrontMatter | undefined): Omit<Document, 'tree'> {
  const line = (value: string): PhrasingContent[] => [{ type: 'text', value }];
  const { title, subtitle, date, author } = front ?? {};
  return {
    title: title ? line(title) : undefined,
    subtitle: subtitle ? line(subtitle) : undefined,
    date: date ? line(date) : undefined,
    authors: author?.map(line),
  };
}

/** The BibTeX files that front matter names. */
export function readBibliography(
  described: readonly Described[],
  project: Project,
  report: Report,
): { files: string[]; keys: Set<string | undefined> } {
  const files = described.flatMap(({ source, frontMatter }) =>
    frontMatter.bibliography.flatMap((name) => {
      const file = project.expand(name, dirname(source.file));
      if (isFile(file) && project.mayRead(file)) return file;
      const message = `There is no bibliography "${name}" in the source folders.`;
      report(source.diagnostic(Math.max(0, source.text.indexOf(name)), 'warning', 'missing-file', message));
      return [];
    }),
  );
  const texts = files.map((file) => readSource(file, 'unicode', report)?.text ?? '');
  return {
    files: [...new Set(files)],
    keys: new Set(texts.flatMap((text) => [...text.matchAll(ENTRY)].map(([, key]) => key))),
  };
}
