/** The grammar of the proof commands that bind names. */
import type { Context } from '../names/context.ts';
import { readExpression, readRewrites } from '../names/expression.ts';
import type { Args } from '../outer/args.ts';
import {
  readAttributes,
  readFactBinding,
  readFactReferences,
  readForVariables,
  readMixfix,
  readProps,
  readVariables,
} from '../outer/grammar.ts';
import type { Reader } from './roles.ts';

function statement(args: Args): void {
  args.separated('and', () => {
    readFactBinding(args);
    readProps(args);
  });
}

function structuredStatement(args: Args): void {
  statement(args);
  if (args.accept('if') || args.accept('when')) statement(args);
  readForVariables(args);
}

/** `(name) x where props` */
function obtainCase(args: Args): void {
  args.group('(');
  args.attempt(() => {
    readVariables(args);
    args.expect('where');
  });
  structuredStatement(args);
}

function factDefinitions(args: Args): void {
  args.separated('and', () => {
    readFactBinding(args, '=');
    readFactReferences(args);
  });
  readForVariables(args);
}

function patternBindings(args: Args): void {
  while (!args.done) args.next(args.atInner() ? 'term' : undefined);
}

/** `name: x ≡ t`, which `define` has replaced. */
function oldDefinitions(args: Args): void {
  args.separated('and', () => {
    readFactBinding(args);
    args.name('variable');
    readMixfix(args);
    args.next();
    readProps(args);
  });
}

/** `name: premises prems for x y` */
function subgoal(args: Args): void {
  if (args.atName() && !args.at('premises')) args.name();
  readAttributes(args);
  args.accept(':');
  if (args.accept('premises') && args.atName()) args.name();
  readAttributes(args);
  if (args.accept('for'))
    while (!args.done) args.next(args.peek()!.kind === 'ident' ? 'variable' : undefined);
}

/** `name: (case x y)` */
function invocation(args: Args): void {
  const named = readFactBinding(args)?.name;
  const parameters = args.accept('(');
  args.next(named ? undefined : 'binding');
  if (parameters) while (!args.accept(')')) args.next(args.at('_') ? undefined : 'variable');
  readAttributes(args);
}

function interpretation(args: Args, context: Context): Context {
  const { instances } = readExpression(args, context);
  if (!readRewrites(args, 'rewrites')) readRewrites(args, 'where');
  return context.interpreting(instances);
}

function bundles(args: Args, context: Context): Context {
  const names: string[] = [];
  while (!args.done) if (!args.accept('and')) names.push(args.name('bundle').name);
  return context.including(names.flatMap((name) => context.resolve('bundle', name)?.name ?? []));
}

function notation(args: Args): void {
  args.group('(');
  args.separated('and', () => {
    args.name('const');
    readMixfix(args);
  });
}

/** These also give the context of what follows them. */
export const CONTEXT_READERS = new Map([
  ['interpret', interpretation],
  ['include', bundles],
  ['including', bundles],
]);

export const PROOF_READERS = new Map<string, Reader>([
  ...['have', 'show', 'hence', 'thus', 'assume', 'presume'].map(
    (name) => [name, structuredStatement] as const,
  ),
  ['fix', readVariables],
  ['guess', readVariables],
  ['obtain', obtainCase],
  ['define', obtainCase],
  ['consider', (args) => args.separated('|', () => obtainCase(args))],
  ['def', oldDefinitions],
  ['let', patternBindings],
  ['note', factDefinitions],
  ['supply', factDefinitions],
  ['subgoal', subgoal],
  ['case', invocation],
  ['write', notation],
]);
