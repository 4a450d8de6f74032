/** Relative links and pictures, which name files rather than addresses of the site. */
import type { Image, Link, Nodes, PhrasingContent, RootContent } from 'mdast';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { baseName } from '../../../model/entity.ts';
import { isFile, onDisk } from '../../project/files.ts';
import type { Project } from '../../project/project.ts';
import { canonical } from '../../project/theories.ts';
import type { Excerpt, Source } from '../../source/source.ts';
import { parseAttributes } from './attributes.ts';
import type { ParsedPage } from './parse.ts';
import { pathOf } from './summary.ts';
import { offsetOf, rewrite } from './tree.ts';

export interface Book {
  project: Project;
  folder: string;
  pages: ReadonlySet<string>;
  /** The ids that authors gave. Unlike those made from titles, they count in all pages. */
  ids: ReadonlySet<string>;
  /** Whether a word is the key of a publication in its bibliography. */
  isKey(word: string): boolean;
  typeset(tex: Excerpt, page: Source): RootContent[];
  /** Collects the headings that get no number. */
  unnumbered: Set<Nodes>;
}

const ABSOLUTE = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;

/** The label of a page is its path, and that of a heading adds `#` and its anchor. */
export function labelOf(book: Pick<Book, 'folder'>, file: string, anchor = ''): string {
  return relative(book.folder, file).replaceAll(sep, '/') + (anchor && `#${anchor}`);
}

/** By the page's folder or the book's. `a.pdf+svg` offers two files, of which the web wants the second. */
function findPicture(url: string, page: Source, { project, folder }: Book): string | undefined {
  const path = pathOf(url);
  const [, stem, endings] = /^(.*)\.(\w+(?:\+\w+)+)$/.exec(path) ?? [];
  const names = endings
    ? endings
        .split('+')
        .map((ending) => `${stem}.${ending}`)
        .reverse()
    : [path];
  return names
    .flatMap((name) => [join(dirname(page.file), name), join(folder, name)])
    .map(onDisk)
    .find((file) => isFile(file) && project.mayRead(file));
}

export function resolveAddresses(page: ParsedPage, book: Book): void {
  const replace = (node: RootContent, parent: Nodes): RootContent[] | undefined => {
    if (node.type === 'image') return [pictureOf(node, takeWidth(node, parent), page, book)];
    if (node.type !== 'link' || ABSOLUTE.test(node.url)) return undefined;
    rewrite(node, replace);
    return linkOf(node, page, book);
  };
  rewrite(page.tree, replace);
}

/** Takes the `{width=50%}` that follows a picture out of the text. */
function takeWidth(image: Image, parent: Nodes): number | undefined {
  const siblings: RootContent[] = 'children' in parent ? parent.children : [];
  const next = siblings[siblings.indexOf(image) + 1];
  const braces = next?.type === 'text' ? /^\{([^{}]*)\}/.exec(next.value) : null;
  const attributes = braces && parseAttributes(braces[1]!);
  if (!attributes || next?.type !== 'text') return undefined;
  next.value = next.value.slice(braces[0].length);
  const percent = /^([\d.]+)%$/.exec(attributes.values.get('width') ?? '')?.[1];
  return percent ? Math.min(1, Number(percent) / 100) : undefined;
}

export function pictureOf(
  image: Image,
  width: number | undefined,
  { source, report }: ParsedPage,
  book: Book,
): PhrasingContent {
  const alt = image.alt ?? '';
  // The site makes no request to another host, so the reader chooses to follow.
  if (ABSOLUTE.test(image.url))
    return image.url.startsWith('data:')
      ? image
      : { type: 'link', url: image.url, children: [{ type: 'text', value: alt || image.url }] };
  const file = findPicture(image.url, source, book);
  if (file) return { type: 'picture', file, alt, width };
  const message = `There is no picture "${image.url}" in the source folders.`;
  report(offsetOf(image), 'warning', 'missing-picture', message);
  return { type: 'fault', message, source: alt || image.url };
}

function linkOf(link: Link, { source, report }: ParsedPage, book: Book): RootContent[] {
  const { url, children } = link;
  const path = pathOf(url);
  const anchor = pathOf(url.slice(url.indexOf('#') + 1 || url.length));
  const named = path
    ? onDisk(resolve(path.startsWith('/') ? book.folder : dirname(source.file), `./${path}`))
    : source.file;
  const file = [
    named,
    named.replace(/(\.html)?$/, '.md'),
    join(named, 'index.md'),
    join(named, 'README.md'),
  ].find((f) => book.pages.has(f));
  if (file) {
    const isLabel = book.ids.has(anchor) || (!path && anchor.includes(':'));
    const label = isLabel ? anchor : labelOf(book, file, anchor);
    return [{ type: 'crossReference', label, form: 'own', children, place: source.place(offsetOf(link)) }];
  }
  const theory = book.project.units
    .flatMap((unit) => unit.theories)
    .find(({ file }) => file.source.file === canonical(named))?.file;
  if (theory)
    return [
      {
        type: 'entityLink',
        target: { kind: 'theory', name: baseName(theory.name), theory: theory.name, line: 1 },
        children,
      },
    ];
  if (path.startsWith('/')) return [link];
  report(offsetOf(link), 'warning', 'broken-link', `"${url}" is not a page or theory of this site.`);
  return children;
}
