import { experimental_AstroContainer as Container } from 'astro/container';
import type { PageView, ThemeAssets } from '../src/model/page.ts';
import Page from './layouts/Page.astro';

/** A container keeps a route for each page that it has rendered, so none is used twice. */
export async function renderPage(view: PageView, assets: ThemeAssets): Promise<string> {
  const container = await Container.create();
  return container.renderToString(Page, { props: { view, assets }, partial: false });
}
