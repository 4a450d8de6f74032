/** One search box over names and text. Nothing is loaded until it is opened. */
import { closest, make } from './dom.ts';
import { findNames, manifest } from './name-search.ts';
import { findText } from './prose-search.ts';
import { nameResult, textResult } from './results.ts';
import { normalQuery } from './symbols.ts';

const LOGIC = ['fact', 'const', 'type', 'locale', 'class', 'theory'];

const FILTERS: Record<string, (kind: string) => boolean> = {
  All: () => true,
  Theorems: (kind) => kind === 'fact',
  Constants: (kind) => kind === 'const',
  Types: (kind) => kind === 'type',
  Locales: (kind) => kind === 'locale' || kind === 'class',
  Theories: (kind) => kind === 'theory',
  Syntax: (kind) => !LOGIC.includes(kind),
  Text: () => false,
};

/** Names answer at once. Text is searched when typing pauses, and goes after this many names. */
const TEXT = { pause: 150, after: 8 };

const input = make('input', {
  type: 'search',
  role: 'combobox',
  placeholder: 'Search names and text',
  autocapitalize: 'off',
  autocomplete: 'off',
  spellcheck: 'false',
  'aria-label': 'Search names and text',
  'aria-controls': 'isadoc-results',
  'aria-expanded': 'true',
});
const choices = Object.keys(FILTERS).map((name, index) =>
  make(
    'label',
    {},
    make('input', { type: 'radio', name: 'kind', value: name, checked: index ? undefined : '' }),
    name,
  ),
);
const results = make('div', {
  id: 'isadoc-results',
  role: 'listbox',
  'aria-label': 'Results',
  tabindex: '0',
  hidden: '',
});
const status = make('p', { role: 'status' });
const dialog = make(
  'dialog',
  { class: 'search', 'aria-label': 'Search' },
  make('div', {}, input, make('button', { class: 'close' }, 'Close')),
  make('div', { role: 'radiogroup', 'aria-label': 'Kind' }, ...choices),
  results,
  status,
);

let round = 0;
let selected = 0;

function select(number: number): void {
  const options = [...results.children];
  selected = Math.max(0, Math.min(number, options.length - 1));
  options.forEach((option, index) => (option.ariaSelected = String(index === selected)));
  options[selected]?.scrollIntoView({ block: 'nearest' });
  input.setAttribute('aria-activedescendant', options[selected]?.id ?? '');
}

function show(options: HTMLElement[], message: string, keepSelection = false): void {
  options.forEach((option, index) =>
    Object.assign(option, { id: `isadoc-result-${index}`, role: 'option', tabIndex: -1 }),
  );
  results.replaceChildren(...options);
  results.hidden = !options.length;
  input.ariaExpanded = String(options.length > 0);
  status.textContent = message;
  select(keepSelection && selected < TEXT.after ? selected : 0);
}

async function search(): Promise<void> {
  const mine = ++round;
  const query = normalQuery(input.value);
  const filter = dialog.querySelector<HTMLInputElement>(':checked')!.value;
  if (!query) return show([], 'Names, notation such as ==> or ⟹, and words of the text.');
  const found = filter === 'Text' ? [] : await findNames(query, FILTERS[filter]!);
  if (mine !== round) return;
  if (!found) return show([], 'The search index could not be loaded. Search needs a web server.');
  const names = found.map(nameResult);
  const nothing = `Nothing found for “${query}”.`;
  if (filter !== 'All' && filter !== 'Text') return show(names, names.length ? '' : nothing);
  show(names, names.length ? '' : 'Searching…');

  await new Promise((resume) => setTimeout(resume, TEXT.pause));
  const texts = mine === round ? (await findText(query)).map(textResult) : [];
  if (mine === round)
    show(names.toSpliced(TEXT.after, 0, ...texts), names.length + texts.length ? '' : nothing, true);
}

function openSearch(): void {
  if (!dialog.open) document.body.appendChild(dialog).showModal();
  input.select();
  void manifest();
  void search();
}

dialog.addEventListener('input', () => void search());

dialog.addEventListener('click', (event) => {
  if (event.target === dialog || closest(event, 'a, .close')) dialog.close();
});

input.addEventListener('keydown', (event) => {
  if (event.isComposing) return;
  if (event.key === 'ArrowDown' || event.key === 'ArrowUp')
    select(selected + (event.key === 'ArrowUp' ? -1 : 1));
  else if (event.key === 'Enter') (results.children[selected] as HTMLElement | undefined)?.click();
  else if (event.key === 'Escape') dialog.close();
  else return;
  event.preventDefault();
});

document.addEventListener('click', (event) => closest(event, '.open-search') && openSearch());

document.addEventListener('keydown', (event) => {
  const isShortcut =
    event.ctrlKey || event.metaKey
      ? event.key === 'k'
      : event.key === '/' && !closest(event, 'input, textarea');
  if (!isShortcut) return;
  event.preventDefault();
  openSearch();
});
