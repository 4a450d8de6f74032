import type { Step } from '../names/elaborated.ts';
import { isProse, type Command } from '../outer/commands.ts';
import type { Marks } from './marks.ts';
import { linkName } from './names.ts';
import { ProofLinker } from './proof.ts';
import type { Roles } from './roles.ts';
import { Scope, type Linking } from './scope.ts';
import { linkSpecification } from './specification.ts';

/** Links a run of commands. Each theory-level command begins a new scope, which lasts through its proof. */
export function linkCommands(steps: readonly Step[], roles: Roles, marks: Marks): void {
  let scope = new Scope();
  let proof = new ProofLinker();
  for (const step of steps) {
    const { command, context } = step;
    if (isProse(command)) linkTarget(command, { context, scope, marks });
    if (isProse(command) || command.kind === 'unknown') continue;
    if (command.kind.startsWith('thy_')) [scope, proof] = [new Scope(), new ProofLinker()];
    const at = { context: proof.context ?? context, scope, marks };
    if (command.kind.startsWith('thy_') || !proof.link(command, at)) linkSpecification(step, roles, at);
  }
}

/** `text (in locale)` */
function linkTarget({ args }: Command, at: Linking): void {
  if (args[1]?.text === 'in' && args[2]) linkName(args[2], 'locale', at);
}
