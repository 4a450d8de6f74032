/** The contents follow the scroll. */
import { closest, idOf, onPage } from './dom.ts';

let places: [link: HTMLAnchorElement, heading: HTMLElement][] = [];
let current: HTMLAnchorElement | undefined;

function keepInView(link: Element | null | undefined): void {
  const sidebar = document.getElementById('isadoc-sidebar');
  if (!sidebar || !link) return;
  const top = link.getBoundingClientRect().top - sidebar.getBoundingClientRect().top;
  if (top < 0 || top > sidebar.clientHeight - 60) sidebar.scrollTop += top - sidebar.clientHeight / 3;
}

function follow(): void {
  const passed = places.findLast(([, heading]) => heading.getBoundingClientRect().top < innerHeight / 4)?.[0];
  if (passed === current) return;
  current?.removeAttribute('aria-current');
  (current = passed)?.setAttribute('aria-current', 'location');
  keepInView(current);
}

onPage(() => {
  places = [...document.querySelectorAll<HTMLAnchorElement>('#isadoc-sidebar a[href^="#"]')].flatMap(
    (link) => {
      const heading = document.getElementById(idOf(link.hash));
      return heading ? [[link, heading]] : [];
    },
  );
  keepInView(document.querySelector('#isadoc-sidebar [aria-current="page"]'));
  follow();
});

addEventListener('scroll', follow, { passive: true });

document.addEventListener('click', (event) => {
  if (closest(event, '#isadoc-sidebar a')) closest(event, ':popover-open')?.hidePopover();
});
