import type { Diagnostic, Report } from '../model/diagnostic.ts';
import type { Manual } from '../model/manual.ts';
import { publishSite } from '../publish/publish.ts';
import type { Settings } from './configuration.ts';
import { tidyDiagnostics } from './diagnostics.ts';
import { openExtractor, requireUnits } from './open.ts';
import type { Outcome, Progress } from './outcome.ts';
import { checkOutputFolder, replaceFolder } from './output-folder.ts';
import { siteSettings } from './site-settings.ts';

export async function buildSite(settings: Settings, folder: string, progress?: Progress): Promise<Outcome> {
  checkOutputFolder(folder, settings.sources);
  const extractor = openExtractor(settings, 'site');
  requireUnits(extractor, settings);
  const { project } = extractor;
  const site = siteSettings(settings, project);
  const diagnostics: Diagnostic[] = [...project.diagnostics];
  const report: Report = (diagnostic) => diagnostics.push(diagnostic);
  const manuals: Manual[] = [];
  for (const unit of project.units) {
    progress?.(`Reading ${unit.name}`, manuals.length, project.units.length);
    manuals.push(await extractor.manual(unit, report));
  }
  await replaceFolder(folder, (staging) => publishSite(manuals, site, staging, report));
  return { units: project.units, diagnostics: tidyDiagnostics(diagnostics, settings.ignore) };
}
