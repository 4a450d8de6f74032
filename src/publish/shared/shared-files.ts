import { filesOf, type SiteFile } from '../site-file.ts';
import type { SiteIndex } from '../site-index.ts';
import type { RenderPage } from '../theme.ts';
import { nameSearchFiles } from './name-search.ts';
import { sharedPages } from './shared-pages.ts';
import { usedByRoutes } from './used-by.ts';

/** All that is made from the plans alone. */
export async function* sharedFiles(index: SiteIndex, render: RenderPage): AsyncGenerator<SiteFile> {
  yield* filesOf(sharedPages(index, render));
  yield* filesOf(usedByRoutes(index));
  yield* nameSearchFiles(index);
}
