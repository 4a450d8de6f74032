import type { Diagnostic, Report } from '../model/diagnostic.ts';
import type { Entity } from '../model/entity.ts';
import type { Manual } from '../model/manual.ts';
import type { RailRule } from '../model/rail.ts';
import type { Quote, TheoryModel } from '../model/theory.ts';
import type { Extensions } from './extensions.ts';
import { MarkupBuilder } from './links/markup.ts';
import { linkTheory } from './links/theory.ts';
import type { Declared } from './names/context.ts';
import type { Universe } from './names/universe.ts';
import type { Project } from './project/project.ts';
import type { TheoryFile } from './project/theory-file.ts';
import type { Unit, UnitTheory } from './project/units.ts';
import type { TheoryStream } from './prose/tex/stream.ts';
import { theoryToStream } from './prose/theory/theory-to-stream.ts';

/** How much is worked out: diagnostics alone, links too, or also all that a site shows. */
export type Purpose = 'check' | 'export' | 'site';

interface ExtractedTheory {
  model: TheoryModel;
  stream: TheoryStream;
  diagnostics: Diagnostic[];
}

/** Runs the stages of extraction in order: declare, link, read the prose, typeset. */
export class Extractor {
  readonly project: Project;
  readonly universe: Universe;
  readonly extensions: Extensions;
  readonly #purpose: Purpose;

  constructor(project: Project, universe: Universe, extensions: Extensions, purpose: Purpose) {
    this.project = project;
    this.universe = universe;
    this.extensions = extensions;
    this.#purpose = purpose;
  }

  theory({ file, options }: UnitTheory): ExtractedTheory {
    const diagnostics = [...this.project.theories.faults(file.source.file)];
    const report: Report = (diagnostic) => diagnostics.push(diagnostic);
    const theory = this.universe.elaborate(file, report);
    const marks = new MarkupBuilder();
    if (this.#purpose !== 'check') linkTheory(theory, marks);
    const quotes: Quote[] = [];
    const diagrams: RailRule[] = [];
    const { extensions } = this;
    const stream = theoryToStream(theory, { options, extensions, marks, report, quotes, diagrams });
    const model: TheoryModel = {
      name: file.name,
      file: file.source.file,
      text: file.source.text,
      imports: importNames(file),
      entities: this.#purpose === 'check' ? [] : theory.entities.map(entityOf),
      markup: marks.finish(),
      quotes,
      diagrams,
    };
    return { model, stream, diagnostics };
  }

  async manual(unit: Unit, report: Report): Promise<Manual> {
    for (const file of unit.unreadable) this.project.theories.faults(file).forEach(report);
    const own = unit.theories.map((theory) => this.theory(theory));
    for (const theory of own) theory.diagnostics.forEach((diagnostic) => report(diagnostic));
    const all = [...own, ...unit.borrowed.map((theory) => this.theory(theory))];
    const { typeset } = await import('./prose/tex/typeset.ts');
    const { project, extensions } = this;
    const document = await typeset({
      unit,
      streams: all.map(({ stream }) => stream),
      project,
      extensions,
      report,
    });
    return {
      name: unit.name,
      chapter: unit.session?.chapter,
      description: unit.session?.description,
      document,
      theories: all.map(({ model }) => model),
    };
  }
}

function importNames(file: TheoryFile): string[] {
  return file.imports.flatMap((theory) => theory?.name ?? []);
}

function entityOf({
  kind,
  name,
  theory,
  line,
  original,
  offset,
  command,
  commandStart,
  generated,
  count,
}: Declared): Entity {
  return { kind, name, theory, line, original, offset, command, commandStart, generated, count };
}
