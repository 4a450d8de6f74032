import type { ElaboratedTheory } from '../names/elaborated.ts';
import { isProse } from '../outer/commands.ts';
import { colourTokens } from './colours.ts';
import { linkCommands } from './commands.ts';
import type { MarkupBuilder } from './markup.ts';

/** Colours and links all of a theory but the inside of its prose, which is marked afterwards, on top. */
export function linkTheory(theory: ElaboratedTheory, markup: MarkupBuilder): void {
  colourTokens(theory.tokens, theory.context.keywords, markup);
  outline(theory, markup);
  linkImports(theory, markup);
  linkCommands(theory.steps, theory.roles, markup);
}

function linkImports({ file, context }: ElaboratedTheory, markup: MarkupBuilder): void {
  file.header.imports.forEach(({ start, end }, index) => {
    const imported = file.imports[index];
    const target = imported && context.ancestor(imported.name);
    const quote = file.source.text[start] === '"' ? 1 : 0;
    if (target) markup.link(start + quote, end - quote, target);
  });
}

function outline({ steps }: ElaboratedTheory, markup: MarkupBuilder): void {
  let proofStart: number | undefined;
  steps.forEach(({ command }, index) => {
    if (isProse(command))
      for (const { start, end } of command.args.slice(-1)) markup.style(start, end, 'prose');
    else if (!command.inProof) markup.command(command.start, command.end);
    if (!command.inProof) return;
    proofStart ??= command.start;
    if (steps[index + 1]?.command.inProof) return;
    markup.proof(proofStart, command.end);
    proofStart = undefined;
  });
}
