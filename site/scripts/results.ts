import { kindWord } from './data.ts';
import { make } from './dom.ts';
import type { FoundName } from './name-search.ts';
import type { FoundText } from './prose-search.ts';
import { nameNodes } from './symbols.ts';

export function nameResult({ name, kind, place, notation, href }: FoundName): HTMLAnchorElement {
  const label = make('code', {}, ...nameNodes(notation ? `${notation}  ${name}` : name));
  return make(
    'a',
    { class: 'result', href },
    make('small', {}, kindWord(kind)),
    label,
    make('span', {}, ...nameNodes(place)),
  );
}

export function textResult({ href, title, place, excerpt }: FoundText): HTMLAnchorElement {
  const marked = excerpt.map((part, index) => (index % 2 ? make('mark', {}, part) : part));
  const parts = [
    make('small', {}, 'text'),
    make('b', {}, title),
    make('span', {}, place),
    make('p', {}, ...marked),
  ];
  return make('a', { class: 'result', href }, ...parts);
}
