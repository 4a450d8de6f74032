/** Commands that declare a few names each. */
import { baseName } from '../../../model/entity.ts';
import type { LocalTheory } from '../../names/local-theory.ts';
import type { Args } from '../../outer/args.ts';
import { readFactBinding } from '../../outer/grammar.ts';
import { declareFacts, derived, later, theorems } from './declaring.ts';
import { identifiersOf } from './inner-text.ts';
import { declareClauses, only, readClauses, readClausesInRow } from './specification.ts';

/** `specification ([name:] constant…) [name:] proposition…` */
export function specification(args: Args, local: LocalTheory): void {
  args.expect('(');
  while (!args.accept(')')) {
    const label = readFactBinding(args);
    const [constant] = identifiersOf(args.inner('term'));
    args.accept('(', 'overloaded', ')');
    const name = label?.name || (constant && `${baseName(constant.name)}_def`);
    if (name && local.command.name === 'specification') declareFacts(local, name, { '': 1 });
  }
  const clauses = readClausesInRow(args);
  const read = later(readClauses, local.context, { fixes: [], parameters: [], clauses });
  declareClauses(local, clauses, '', (index) => derived(read, only, index));
}

/** `functor [prefix:] mapper` */
export function functor(args: Args, local: LocalTheory): void {
  const label = readFactBinding(args);
  const [mapper] = identifiersOf(args.inner('term'));
  const prefix = label?.name ?? (mapper && baseName(mapper.name));
  if (prefix) declareFacts(local, `${prefix}.`, theorems('comp id compositionality identity'));
}

/** `code_pred (modes) [options] predicate`. The functions that it makes depend on the modes that it infers. */
export function codePred(args: Args, local: LocalTheory): void {
  while (args.group('('));
  const options = args.group('[');
  const [predicate] = identifiersOf(args.inner('term'));
  const compiled = options?.some(({ text }) => /random|dseq|depth_limited|annotated|cps/.test(text));
  if (predicate && !compiled) declareFacts(local, baseName(predicate.name), { '.equation': undefined });
}

/** Eisbach's `method name … = body` */
export function method(args: Args, local: LocalTheory): void {
  local.declare({ kind: 'method', ...args.name() });
}
