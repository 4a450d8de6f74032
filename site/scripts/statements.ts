import type { Card } from '../../src/model/site-data.ts';
import { splitAnchor } from './data.ts';
import { code, make } from './dom.ts';

/** A constant's type, or the theorems of a fact, which are numbered as a selection like `(2)` counts them. */
export function printedOf(card: Card, anchor: string, page = location.href): HTMLElement[] {
  const printed = card.printed?.[anchor] ?? [];
  const before = (index: number): string =>
    splitAnchor(anchor)[1] === 'const' ? '::' : printed.length > 1 ? `(${index + 1})` : '';
  return printed.map((html, index) => {
    const statement = code(html);
    for (const link of statement.querySelectorAll('a'))
      link.href = new URL(card.links![Number(link.getAttribute('href'))]!, page).href;
    return make('span', { class: 'statement' }, before(index) && make('small', {}, before(index)), statement);
  });
}
