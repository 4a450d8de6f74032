import { experimental_AstroContainer as Container } from 'astro/container';
import type { PageView, ThemeAssets } from '../src/model/page.ts';
import Page from './layouts/Page.astro';

/** A container is slow to make, but keeps a route for each page that it has rendered. */
const PAGES_PER_CONTAINER = 100;

let container: Promise<Container> | undefined;
let rendered = 0;

export async function renderPage(view: PageView, assets: ThemeAssets): Promise<string> {
  if (!container || ++rendered % PAGES_PER_CONTAINER === 0) container = Container.create();
  return (await container).renderToString(Page, { props: { view, assets }, partial: false });
}
