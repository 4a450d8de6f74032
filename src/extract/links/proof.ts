import type { Context } from '../names/context.ts';
import { closesGoal, opensGoal, type Command } from '../outer/commands.ts';
import type { Token } from '../outer/token.ts';
import { linkFacts, linkMethods } from './arguments.ts';
import { nameOf, nameSpan } from './names.ts';
import { PROOF_READERS } from './proof-readers.ts';
import { fixVariables, linkRoles, noteLabels, readRoles, type Roles } from './roles.ts';
import type { Linking } from './scope.ts';

/** The commands that only use names. */
const USES = new Map([
  ...['by', 'apply', 'apply_end', 'proof', 'qed'].map((name) => [name, linkMethods] as const),
  ...['from', 'with', 'using', 'unfolding'].map((name) => [name, linkFacts] as const),
  ...['also', 'finally'].map(
    (name) => [name, (args: readonly Token[], at: Linking) => linkFacts(args.slice(1), at)] as const,
  ),
]);

/** After one of these words, a command's names hold within its own statement and proof only. */
const INNER_PARTS = new Set(['if', 'when', 'for', 'premises']);

interface Block {
  level: number;
  context: Context | undefined;
  /** Only a goal has it: binds what the goal gives to the text after its proof. */
  conclude?: () => void;
}

/** Follows the blocks of one proof, command by command. */
export class ProofLinker {
  readonly #blocks: Block[] = [];
  /** Where the proof has added locales or bundles to the context of its goal. */
  context: Context | undefined;

  /** Tells whether it knows the command's arguments. */
  link(command: Command, at: Linking): boolean {
    const { name, kind, args } = command;
    const linkUses = USES.get(name);
    const binds = PROOF_READERS.has(name);
    linkUses?.(args, at);
    if (binds) this.#linkBinding(command, at);
    else if (opensGoal(kind)) this.#open(at.scope.level, () => {});

    if ((name === 'next' || name === '}') && !this.#blocks.at(-1)?.conclude) this.#close(at);
    if (name === 'next' || name === '{' || name === 'proof') this.#open(at.scope.level);
    if (closesGoal(kind)) while (this.#blocks.length && !this.#close(at));
    return binds || !!linkUses || !args.length;
  }

  #open(level: number, conclude?: () => void): void {
    this.#blocks.push({ level, context: this.context, conclude });
  }

  /** Tells whether the block was a goal. */
  #close({ scope }: Linking): boolean {
    const block = this.#blocks.pop();
    if (!block) return false;
    scope.restore(block.level);
    this.context = block.context;
    block.conclude?.();
    return !!block.conclude;
  }

  #linkBinding(command: Command, at: Linking): void {
    const { name, kind, args } = command;
    let extended: Context | undefined;
    const roles = readRoles(command, (cursor) => {
      extended = PROOF_READERS.get(name)!(cursor, at.context) || undefined;
    });
    const { level } = at.scope;
    const split = name === 'consider' ? 0 : innerPartStart(args);
    const [outer, inner] = [args.slice(0, split), args.slice(split)];
    fixVariables(args, roles, 'skolem', at);
    linkRoles(args, roles, { ...at, after: extended });
    const conclude = (): void => {
      if (extended && extended !== at.context) this.context = extended;
      fixVariables(outer, roles, 'skolem', at);
      if (name === 'case') noteCase(outer, roles, at);
      else noteLabels(outer, roles, at);
      if (name === 'interpret' && args[0])
        at.scope.interpret({ label: nameSpan(args[0]), before: at.context });
      if (name === 'define' || name === 'def') noteDefinitions(outer, roles, at);
    };
    if (opensGoal(kind)) {
      noteLabels(inner, roles, at);
      this.#open(level, conclude);
    } else {
      at.scope.restore(level);
      conclude();
    }
  }
}

function innerPartStart(args: readonly Token[]): number {
  let depth = 0;
  const index = args.findIndex(({ text }) => {
    depth += text === '[' ? 1 : text === ']' ? -1 : 0;
    return !depth && INNER_PARTS.has(text);
  });
  return index < 0 ? args.length : index;
}

function noteCase(tokens: readonly Token[], roles: Roles, { scope }: Linking): void {
  const label = tokens.find((token) => roles.get(token) === 'binding');
  if (label) scope.note(nameOf(label), { label: nameSpan(label), isCase: true });
}

function noteDefinitions(tokens: readonly Token[], roles: Roles, { scope }: Linking): void {
  if (tokens.some((token) => roles.get(token) === 'binding')) return;
  for (const token of tokens)
    if (roles.get(token) === 'variable') scope.note(`${nameOf(token)}_def`, { label: nameSpan(token) });
}
