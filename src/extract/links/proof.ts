import { closesGoal, opensGoal, type Command } from '../outer/commands.ts';
import type { Token } from '../outer/token.ts';
import { linkFacts, linkMethods } from './arguments.ts';
import { nameOf, nameSpan } from './names.ts';
import { PROOF_READERS } from './proof-readers.ts';
import { fixVariables, linkRoles, noteLabels, readRoles, type Roles } from './roles.ts';
import type { Linking } from './scope.ts';

const WITH_METHODS = new Set(['by', 'apply', 'apply_end', 'proof', 'qed']);
const WITH_FACTS = new Set(['from', 'with', 'using', 'unfolding']);
/** After one of these words, a command's names hold within its own statement and proof only. */
const INNER_PARTS = new Set(['if', 'when', 'for', 'premises']);

interface Block {
  level: number;
  /** Only a goal has it: binds what the goal gives to the text after its proof. */
  conclude?: () => void;
}

/** Follows the blocks of one proof, command by command. */
export class ProofLinker {
  readonly #blocks: Block[] = [];

  /** Tells whether it knows the command. */
  link(command: Command, at: Linking): boolean {
    const { name, kind, args } = command;
    const reader = PROOF_READERS.get(name);
    if (reader) this.#linkBinding(command, readRoles(command, reader), at);
    else if (WITH_METHODS.has(name)) linkMethods(args, at);
    else if (WITH_FACTS.has(name)) linkFacts(args, at);
    else if (name === 'also' || name === 'finally') linkFacts(args.slice(1), at);
    else if (opensGoal(kind)) this.#blocks.push({ level: at.scope.level, conclude: () => {} });

    if ((name === 'next' || name === '}') && !this.#blocks.at(-1)?.conclude) this.#close(at);
    if (name === 'next' || name === '{' || name === 'proof') this.#blocks.push({ level: at.scope.level });
    if (closesGoal(kind)) while (this.#blocks.length && !this.#close(at));
    return !!reader || WITH_METHODS.has(name) || WITH_FACTS.has(name) || name === 'also' || name === 'finally';
  }

  /** Tells whether the block was a goal. */
  #close({ scope }: Linking): boolean {
    const block = this.#blocks.pop();
    if (block) scope.restore(block.level);
    block?.conclude?.();
    return !!block?.conclude;
  }

  #linkBinding({ name, kind, args }: Command, roles: Roles, at: Linking): void {
    const { level } = at.scope;
    const split = name === 'consider' ? 0 : innerPartStart(args);
    const [outer, inner] = [args.slice(0, split), args.slice(split)];
    fixVariables(args, roles, 'skolem', at);
    linkRoles(args, roles, at);
    const conclude = (): void => {
      fixVariables(outer, roles, 'skolem', at);
      if (name === 'case') noteCase(outer, roles, at);
      else if (name === 'interpret') noteInterpretations(outer, roles, at);
      else noteLabels(name === 'consider' ? args.slice(0, 1) : outer, roles, at);
      if (name === 'define' || name === 'def') noteDefinitions(outer, roles, at);
    };
    if (opensGoal(kind)) {
      noteLabels(inner, roles, at);
      this.#blocks.push({ level, conclude });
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

/** A prefix is mandatory unless a question mark follows it. */
function noteInterpretations(tokens: readonly Token[], roles: Roles, { scope, context }: Linking): void {
  tokens.forEach((token, index) => {
    const locale = roles.get(token) === 'locale' && context.resolve('locale', nameOf(token))?.name;
    if (!locale) return;
    const qualified = tokens[index - 1]?.text === ':';
    const mark = qualified ? tokens[index - 2]!.text : '';
    const prefix = qualified ? tokens[index - (mark === '?' || mark === '!' ? 3 : 2)] : undefined;
    scope.interpret({ locale, prefix: prefix ? nameOf(prefix) : '', mandatory: qualified && mark !== '?' });
  });
}
