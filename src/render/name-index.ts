import { escapeText, linkHtml } from './html.ts';
import { symbolsToHtml } from './symbols-to-html.ts';

export interface IndexEntry {
  /** In Isabelle's notation, like the note that tells equal names apart. */
  name: string;
  note: string;
  href: string;
}

type Group = [initial: string, entries: IndexEntry[]];

/** By code point, since the order of a locale differs between machines. */
export const compare = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

export function groupByInitial(entries: IndexEntry[]): Group[] {
  const initialOf = ({ name }: IndexEntry): string =>
    /^[a-z]/i.test(name) ? name[0]!.toUpperCase() : 'Symbols';
  return [...Map.groupBy(entries, initialOf)].sort(([a], [b]) => a.length - b.length || compare(a, b));
}

export function nameIndexToHtml(initials: { initial: string; href: string }[], groups: Group[]): string {
  const links = initials.map(({ initial, href }) => linkHtml(href, escapeText(initial)));
  const lists = groups.map(([initial, entries]) => {
    const items = entries
      .map((entry) => ({ entry, key: `${entry.name.toLowerCase()} ${entry.note}` }))
      .sort((a, b) => compare(a.key, b.key))
      .map(
        ({ entry }) => `<li>${linkHtml(entry.href, symbolsToHtml(entry.name))} ${symbolsToHtml(entry.note)}`,
      );
    // A symbol without a glyph is shown in Isabelle's notation, which makes the item code.
    const marked = items.map((item) => (item.includes('\\') ? `<li><code>${item.slice(4)}</code>` : item));
    return `<h2 id=${initial}>${initial}</h2><ul class=names>${marked.join('')}</ul>`;
  });
  return `<nav class=initials aria-label=Initials>${links.join(' ')}</nav>${lists.join('')}`;
}
