import { Extractor, type Purpose } from '../extract/extractor.ts';
import { bundledTheory } from '../extract/names/bundled.ts';
import { Universe } from '../extract/names/universe.ts';
import { BUNDLED_RELEASE } from '../extract/project/library.ts';
import { openProject } from '../extract/project/project.ts';
import { UsageError } from '../extract/project/usage-error.ts';
import type { Settings } from './configuration.ts';

/** Finds the files that the settings name. Nothing is elaborated until the extractor is asked. */
export function openExtractor(settings: Settings, purpose: Purpose): Extractor {
  const project = openProject({ ...settings, bundled: bundledTheory });
  const { commands = {}, antiquotations = {}, macros = {} } = settings;
  const extensions = { commands, antiquotations, macros };
  const universe = new Universe({ release: project.library?.release ?? BUNDLED_RELEASE, extensions });
  return new Extractor({ project, universe, extensions, markdown: settings.markdown ?? {}, purpose });
}

export function requireUnits({ project }: Extractor, { sources }: Settings): void {
  if (!project.units.length && !project.diagnostics.length)
    throw new UsageError(`There are no theories, Markdown pages or root.tex in ${sources.join(', ')}.`);
}
