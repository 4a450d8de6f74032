/** `primrec`: of today, of the old package, and the form without `where` for constants declared before. */
import { baseName } from '../../../model/entity.ts';
import type { Context } from '../../names/context.ts';
import { lazy } from '../../names/lazy.ts';
import type { LocalTheory } from '../../names/local-theory.ts';
import type { Args, Binding } from '../../outer/args.ts';
import { readEquation, readFactBinding, readVariables, type Equation } from '../../outer/grammar.ts';
import type { Excerpt } from '../../source/source.ts';
import { spine } from '../../terms/build.ts';
import { typeOf } from '../../terms/infer.ts';
import { argsOf, dropJudgment } from '../../terms/operations.ts';
import { readProp } from '../../terms/read.ts';
import { ifSure, Unsure, type Term, type Typ } from '../../terms/term.ts';
import { datatypeOfConstructor, DATATYPES } from './datatypes.ts';
import { headName } from './formulas.ts';
import {
  commonBinding,
  declareFunctions,
  declareTransfer,
  isWildcard,
  nameWildcards,
  type Functions,
} from './functions.ts';
import { eraOf } from './history.ts';
import { declareNestedAsMutual } from './nested-as-mutual.ts';
import { readOptions } from './options.ts';
import { INDUCTION_THEOREMS } from './schemes/induction.ts';

export function sidesOf(equation: Term): [Term, Term] {
  const sides = argsOf(dropJudgment(equation), 'HOL.eq', 2);
  if (!sides) throw new Unsure('It is not an equation.');
  return sides as [Term, Term];
}

/** Declares `f.simps` and the labels, given the positions of the function's equations among all. */
function declareSimps(
  local: LocalTheory,
  f: Binding,
  specs: readonly Equation[],
  positions: readonly number[],
  all: () => Term[],
): void {
  const fact = (name: string, offset: number, selected: readonly number[], generated: boolean): void => {
    local.declare({
      kind: 'fact',
      name,
      offset,
      generated,
      count: selected.length,
      statements: () => selected.map((at) => all()[at]!),
    });
  };
  fact(`${f.name}.simps`, f.offset, positions, true);
  for (const position of positions) {
    const { binding } = specs[position]!;
    if (binding?.name) fact(`${f.name}?.${binding.name}`, binding.offset, [position], false);
  }
}

const wordsOf = ({ text }: Excerpt): string[] => text.match(/(?:[\w'.]|\\<\^?\w{1,30}>)+/g) ?? [];

/** Which function an equation is for, and the type of the argument that it takes apart. */
function dissect({ constants, equations }: Functions): { index: number; type: Typ }[] {
  return equations().map((equation) => {
    const [head, ...args] = spine(sidesOf(equation)[0]);
    const index = constants.findIndex(({ name }) => name === headName(head));
    const pattern = args.find((arg) => arg.kind !== 'free' && !isWildcard(arg));
    if (index < 0 || !pattern) throw new Unsure('An equation is not primitively recursive.');
    return { index, type: typeOf(pattern) };
  });
}

/** Only mutual functions need their equations read before a statement is shown. */
export function primrec(args: Args, local: LocalTheory, isNew = eraOf(local.context).year > 2013): void {
  if (!args.tokens.some(({ kind, text }) => kind === 'keyword' && text === 'where'))
    return primrecOfConstants(args, local);
  const options = readOptions(args);
  const fixes = readVariables(args);
  args.expect('where');
  const specs = args.separated('|', () => readEquation(args));
  const functions = declareFunctions(local, fixes, specs);
  const all = lazy(() => nameWildcards(functions.equations()));

  const dissected = isNew && fixes.length > 1 ? ifSure(() => dissect(functions)) : undefined;
  const overOldTypes = dissected?.some(({ type }) => local.context.get(DATATYPES, type.name)?.old);
  if (fixes.length === 1 || !isNew || overOldTypes)
    declareSimps(local, commonBinding(fixes), specs, [...specs.keys()], all);
  else {
    const indices = new Map(fixes.map(({ name }, index) => [name, index]));
    const firstNamed = ({ prop }: Equation): number | undefined =>
      indices.get(wordsOf(prop).find((word) => indices.has(word)) ?? '');
    const positions = Map.groupBy(specs.keys(), (at) => dissected?.[at]!.index ?? firstNamed(specs[at]!));
    for (const [index, fix] of fixes.entries())
      if (positions.has(index)) declareSimps(local, fix, specs, positions.get(index)!, all);
    const types =
      dissected && fixes.flatMap((_, index) => dissected[positions.get(index)?.[0] ?? -1]?.type ?? []);
    declareNestedAsMutual(
      local,
      fixes,
      types?.length === fixes.length ? types : undefined,
      INDUCTION_THEOREMS,
    );
  }
  for (const [index, fix] of fixes.entries())
    declareTransfer(local, options, fix, functions.constants[index]!);
}

/** An equation that starts with a constant is for that one, unless it is a constructor before an infix operator. */
function definedBy(context: Context, prop: Excerpt): string | undefined {
  const [first = ''] = wordsOf(prop);
  const leading = prop.text.trimStart().startsWith(first) ? context.resolve('const', first)?.name : undefined;
  if (leading && !datatypeOfConstructor(context, leading)) return leading;
  return ifSure(() => headName(sidesOf(readProp(context, prop))[0]));
}

function primrecOfConstants(args: Args, local: LocalTheory): void {
  const written = args.group('(')?.find(({ text }) => text !== 'unchecked');
  const specs: Equation[] = [];
  do specs.push({ binding: readFactBinding(args), prop: args.inner('prop'), premises: [], variables: [] });
  while (!args.done);
  const { context } = local;
  const heads = new Set(specs.flatMap(({ prop }) => definedBy(context, prop) ?? []));
  const name = written?.text ?? ([...heads].map(baseName).join('_') || 'primrec');
  const all = lazy(() => nameWildcards(specs.map(({ prop }) => readProp(context, prop))));
  declareSimps(local, { name, offset: local.command.start }, specs, [...specs.keys()], all);
}
