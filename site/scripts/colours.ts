import { closest, onPage, remembered } from './dom.ts';

const root = document.documentElement;
const system = matchMedia('(prefers-color-scheme: dark)');
const isDark = (): boolean => (root.dataset.colours ? root.dataset.colours === 'dark' : system.matches);

function show(colours = remembered('colours')): void {
  if (colours) root.dataset.colours = colours;
  document.querySelector('.bar .colours')?.setAttribute('aria-pressed', String(isDark()));
}

show();
onPage(() => show());
system.addEventListener('change', () => show());
document.addEventListener('click', (event) => {
  if (closest(event, '.bar .colours')) show(remembered('colours', isDark() ? 'light' : 'dark'));
});
