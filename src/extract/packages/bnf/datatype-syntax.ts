/** The grammar of (co)datatype specifications, in all its ages. */
import type { Args, Binding } from '../../outer/args.ts';
import { readMixfix, type Mixfix } from '../../outer/grammar.ts';
import type { Excerpt } from '../../source/source.ts';

export interface ParameterSpec {
  name: string;
  dead: boolean;
  sorted: boolean;
  /** The name of its set function. */
  set?: Binding;
}

/** Custom names for the map function, the relator and the predicator. */
export type OperationNames = Partial<Record<'map' | 'rel' | 'pred', Binding>>;

export interface DestructorNames {
  /** The name `=` asks for `x = C`. */
  discriminator?: Binding;
  selectors: (Binding | undefined)[];
}

interface ConstructorSpec extends Binding, DestructorNames {
  types: Excerpt[];
  mixfix?: Mixfix;
  /** `(defaults selector: term)`, which came before the `where` clause. */
  defaults: { selector: string; value: Excerpt }[];
}

export interface DatatypeSpec extends Binding {
  parameters: ParameterSpec[];
  mixfix?: Mixfix;
  operations: OperationNames;
  constructors: ConstructorSpec[];
  defaults: Excerpt[];
}

export function readDatatypeSpecs(args: Args): DatatypeSpec[] {
  return args.separated('and', () => {
    // The old package took a second name, for the theorems.
    if (args.at('(') && args.atName(1) && args.peek(2)?.text === ')') args.group('(');
    const parameters = readParameters(args);
    const binding = args.name();
    const early = readEarlyOperationNames(args);
    const mixfix = readMixfix(args);
    args.expect('=');
    const constructors = args.separated('|', () => readConstructor(args));
    const operations = { ...early, ...readOperationNames(args) };
    return { ...binding, parameters, mixfix, operations, constructors, defaults: readDefaults(args) };
  });
}

/** `'a` or `(dead 'a, set: 'b :: sort)` */
export function readParameters(args: Args): ParameterSpec[] {
  if (args.peek()?.kind === 'typeIdent') return [readParameter(args)];
  if (!args.accept('(')) return [];
  const parameters = args.separated(',', () => readParameter(args));
  args.expect(')');
  return parameters;
}

function readParameter(args: Args): ParameterSpec {
  const dead = args.accept('-', ':') || args.accept('dead');
  const set = readLabel(args);
  if (args.peek()?.kind !== 'typeIdent') args.fail('a type variable');
  const name = args.next().text;
  const sort = args.accept('::') ? args.inner('sort').text : 'type';
  return { name, dead, set, sorted: sort.trim() !== 'type' };
}

/** `name:`, where `_:` is the same as nothing. */
export function readLabel(args: Args): Binding | undefined {
  if (args.peek(1)?.text !== ':' || args.accept('_', ':')) return undefined;
  const label = args.at('=') ? { name: '=', offset: args.next().start } : args.name();
  args.expect(':');
  return label;
}

/** `for map: name rel: name pred: name` */
export function readOperationNames(args: Args): OperationNames {
  return args.accept('for') ? readOperations(args) : {};
}

/** The same in parentheses, after the type's name. */
export function readEarlyOperationNames(args: Args): OperationNames {
  if (!args.at('(') || args.peek(2)?.text !== ':') return {};
  args.next();
  const operations = readOperations(args);
  args.expect(')');
  return operations;
}

function readOperations(args: Args): OperationNames {
  const operations: OperationNames = {};
  for (;;) {
    const role = (['map', 'rel', 'pred'] as const).find((word) => args.accept(word, ':'));
    if (!role) return operations;
    operations[role] = args.name();
  }
}

/** `where "selector (C …) = …" | …` */
export function readDefaults(args: Args): Excerpt[] {
  return args.accept('where') ? args.separated('|', () => args.inner('prop')) : [];
}

function readConstructor(args: Args): ConstructorSpec {
  const discriminator = readLabel(args);
  const spec: ConstructorSpec = { ...args.name(), discriminator, selectors: [], types: [], defaults: [] };
  for (;;) {
    const labelled = args.peek(2)?.text === ':' && args.accept('(');
    if (!labelled && !args.atInner()) break;
    spec.selectors.push(labelled ? readLabel(args) : undefined);
    spec.types.push(args.inner('type'));
    if (labelled) args.expect(')');
  }
  if (args.accept('(', 'defaults'))
    while (!args.accept(')')) {
      const selector = args.name('const').name;
      args.expect(':');
      spec.defaults.push({ selector, value: args.inner('term') });
    }
  return { ...spec, mixfix: readMixfix(args) };
}
