import type { Settings } from './configuration.ts';
import { tidyDiagnostics } from './diagnostics.ts';
import { openExtractor, requireUnits } from './open.ts';
import type { Outcome, Progress } from './outcome.ts';

export async function checkSources(settings: Settings, progress?: Progress): Promise<Outcome> {
  const extractor = openExtractor(settings, 'check');
  requireUnits(extractor, settings);
  const { units } = extractor.project;
  const diagnostics = [...extractor.project.diagnostics];
  for (const [done, unit] of units.entries()) {
    progress?.(`Checking ${unit.name}`, done, units.length);
    await extractor.manual(unit, (diagnostic) => diagnostics.push(diagnostic));
  }
  return { units, diagnostics: tidyDiagnostics(diagnostics, settings.ignore) };
}
