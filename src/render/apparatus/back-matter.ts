import type { Element } from 'hast';
import type { State } from 'mdast-util-to-hast';
import type { Bibliography, Index, IndexTerm } from '../../model/apparatus.ts';
import { all, element, text } from '../handlers/elements.ts';

export function bibliographyToHast(state: State, { works, labels }: Bibliography): Element {
  const items = works.map(({ tag, children }) =>
    element('li', {}, [
      ...(tag ? [element('span', { className: ['work-tag'] }, [text(`[${tag}] `)])] : []),
      element('span', { className: ['work'] }, all(state, children)),
    ]),
  );
  return element('ul', { className: ['bibliography', labels] }, items);
}

export function indexToHast(state: State, { groups }: Index): Element {
  const list = (terms: IndexTerm[]): Element =>
    element(
      'ul',
      {},
      terms.map(({ children, subterms }) =>
        element('li', {}, [...all(state, children), ...(subterms.length ? [list(subterms)] : [])]),
      ),
    );
  return element(
    'div',
    { className: ['document-index'], dataPagefindIgnore: '' },
    groups.flatMap(({ initial, terms }) => [
      element('p', { className: ['initial'] }, [text(initial)]),
      list(terms),
    ]),
  );
}
