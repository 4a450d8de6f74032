import type { Manual } from '../model/manual.ts';
import type { SiteSettings } from '../model/site.ts';
import { renderManual } from './manual/render-manual.ts';
import { searchTexts } from './manual/search-text.ts';
import { planManual } from './plan.ts';
import { proseBuckets, proseSearchFiles } from './shared/prose-search.ts';
import { sharedFiles } from './shared/shared-files.ts';
import { writeFiles } from './site-file.ts';
import { SiteIndex } from './site-index.ts';
import { compileTheme, loadTheme } from './theme.ts';

export async function publishSite(
  manuals: Manual[],
  settings: SiteSettings,
  folder: string,
  _report?: unknown,
): Promise<void> {
  const compiling = compileTheme();
  const index = new SiteIndex(manuals.map(planManual), settings);
  const texts = new Map(manuals.map((manual) => [manual.name, searchTexts(manual)]));
  const searching = [...proseBuckets(index)].map(async ([bucket, members]) => {
    const files = await proseSearchFiles(
      bucket,
      members.map(({ plan, folder }) => [folder, texts.get(plan.name)!]),
    );
    await writeFiles(files, folder);
  });
  async function writePages(): Promise<void> {
    const theme = await compiling;
    const render = await loadTheme(theme);
    await writeFiles(theme.files, folder);
    for (const manual of manuals) await writeFiles(renderManual(manual, index, render), folder);
    await writeFiles(sharedFiles(index, render), folder);
  }
  await Promise.all([writePages(), ...searching]);
}
