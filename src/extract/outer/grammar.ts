/** The parts of Isar's grammar that many commands share. */
import type { Excerpt } from '../source/source.ts';
import { Args, type Binding } from './args.ts';
import { contentOf, type Token } from './token.ts';

export type Mixfix =
  | { kind: 'mixfix'; template: string; priorities: number[]; priority: number }
  | { kind: 'infix' | 'infixl' | 'infixr'; template: string; priority: number }
  | { kind: 'binder'; template: string; bodyPriority: number; priority: number }
  | { kind: 'structure' };

export interface Attribute {
  name: string;
  args: Token[];
}

export interface FactReference extends Binding {
  /** `name` is empty for a literal fact and for `[[attribute]]`. */
  literal?: Excerpt;
  /** Pairs of first and last, from 1; `(2-)` ends at infinity. */
  selection?: [number, number][];
  attributes: Attribute[];
}

/** `name [attributes]:`, where both are optional. */
export interface FactBinding extends Binding {
  attributes: Attribute[];
}

export interface Variable extends Binding {
  type?: Excerpt;
  mixfix?: Mixfix;
}

export interface Equation {
  binding?: FactBinding;
  prop: Excerpt;
  /** After `if` and after `for`. */
  premises: Excerpt[];
  variables: Variable[];
}

export interface TypeParameter extends Binding {
  sort?: Excerpt;
}

const MAX_PRIORITY = 1000;

export function readNumber(args: Args): number {
  return args.peek()?.kind === 'nat' ? Number(args.next().text) : args.fail('a number');
}

export function readMixfix(args: Args): Mixfix | undefined {
  if (!args.at('(')) return undefined;
  return args.attempt((): Mixfix => {
    args.next();
    const mixfix = readMixfixBody(args);
    args.expect(')');
    return mixfix;
  });
}

function readMixfixBody(args: Args): Mixfix {
  const template = (): string => (args.atQuoted() ? contentOf(args.next('plain')) : args.fail('a template'));
  const priorities = (): number[] =>
    (args.group('[') ?? []).filter((t) => t.kind === 'nat').map((t) => Number(t.text));
  if (args.accept('structure')) return { kind: 'structure' };
  for (const kind of ['infix', 'infixl', 'infixr'] as const)
    if (args.accept(kind))
      return { kind, template: args.atQuoted() ? template() : '', priority: readNumber(args) };
  if (args.accept('binder')) {
    const text = template();
    const [body] = priorities();
    const priority = readNumber(args);
    return { kind: 'binder', template: text, bodyPriority: body ?? priority, priority };
  }
  return {
    kind: 'mixfix',
    template: template(),
    priorities: priorities(),
    priority: args.at(')') ? MAX_PRIORITY : readNumber(args),
  };
}

export function readAttributes(args: Args): Attribute[] {
  if (!args.at('[')) return [];
  args.roles?.set(args.peek()!, 'attributes');
  return splitAttributes(args.group('[')!);
}

function splitAttributes(tokens: Token[]): Attribute[] {
  const attributes: Attribute[] = [];
  let current: Attribute | undefined;
  let depth = 0;
  for (const token of tokens) {
    if (token.text === ',' && !depth) current = undefined;
    else if (!current) attributes.push((current = { name: contentOf(token), args: [] }));
    else current.args.push(token);
    if (token.text === '(' || token.text === '[') depth++;
    else if (token.text === ')' || token.text === ']') depth--;
  }
  return attributes;
}

/** Reads a name and attributes where `closer` (`:` or `=`) follows them. */
export function readFactBinding(args: Args, closer = ':'): FactBinding | undefined {
  const named = args.atName() ? 1 : 0;
  const after = args.peek(named)?.text;
  if (after !== '[' && (after !== closer || !named)) return undefined;
  return args.attempt(() => {
    const binding = named ? args.name() : { name: '', offset: args.peek()!.start };
    const attributes = readAttributes(args);
    args.expect(closer);
    return { ...binding, attributes };
  });
}

function atFactReference(args: Args): boolean {
  const kind = args.peek()?.kind;
  return args.atName() || kind === 'cartouche' || kind === 'altString' || args.at('[', '[');
}

export function readFactReference(args: Args): FactReference {
  const token = args.peek() ?? args.fail('a fact');
  if (args.accept('[')) {
    const attributes = readAttributes(args);
    args.expect(']');
    return { name: '', offset: token.start, attributes };
  }
  if (token.kind === 'cartouche' || token.kind === 'altString')
    return { name: '', offset: token.start, literal: args.inner('prop'), attributes: readAttributes(args) };
  const binding = args.name('fact');
  const selection = args.at('(') && args.peek(1)?.kind === 'nat' ? readSelection(args) : undefined;
  return { ...binding, selection, attributes: readAttributes(args) };
}

function readSelection(args: Args): [number, number][] {
  args.expect('(');
  const ranges = args.separated(',', (): [number, number] => {
    const first = readNumber(args);
    if (!args.accept('-')) return [first, first];
    return [first, args.peek()?.kind === 'nat' ? readNumber(args) : Infinity];
  });
  args.expect(')');
  return ranges;
}

export function readFactReferences(args: Args): FactReference[] {
  const references: FactReference[] = [];
  while (atFactReference(args)) references.push(readFactReference(args));
  return references;
}

/** `x y :: type (mixfix) and z` */
export function readVariables(args: Args): Variable[] {
  return args
    .separated('and', () => {
      const names = [args.name('variable')];
      while (args.atName()) names.push(args.name('variable'));
      const type = args.accept('::') ? args.inner('type') : undefined;
      const mixfix = readMixfix(args);
      return names.map((name) => ({ ...name, type, mixfix }));
    })
    .flat();
}

export function readForVariables(args: Args): Variable[] {
  return args.accept('for') ? readVariables(args) : [];
}

/** Propositions in a row, each with its `(is "…")` patterns. */
export function readProps(args: Args): Excerpt[] {
  const props: Excerpt[] = [];
  do {
    props.push(args.inner('prop'));
    if (args.at('(', 'is') || args.at('(', 'concl')) {
      args.next();
      while (!args.accept(')')) args.next(args.atQuoted() ? 'term' : undefined);
    }
  } while (args.atInner());
  return props;
}

/** `name: "prop" if "premise" for x` */
export function readEquation(args: Args): Equation {
  const binding = readFactBinding(args);
  const prop = args.inner('prop');
  const premises = args.accept('if') ? args.separated('and', () => readProps(args)).flat() : [];
  return { binding, prop, premises, variables: readForVariables(args) };
}

/** `'a` or `('a, 'b :: sort)` before a type's name. */
export function readTypeParameters(args: Args): TypeParameter[] {
  const parameter = (): TypeParameter => {
    const { text, start } = args.next();
    return { name: text, offset: start, sort: args.accept('::') ? args.inner('sort') : undefined };
  };
  if (args.peek()?.kind === 'typeIdent') return [parameter()];
  if (!args.at('(') || args.peek(1)?.kind !== 'typeIdent') return [];
  args.next();
  const parameters = args.separated(',', parameter);
  args.expect(')');
  return parameters;
}
