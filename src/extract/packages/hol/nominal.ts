/** The two nominal packages, that of the distribution and Nominal2, of whose theorems only the names are known here. */
import { baseName } from '../../../model/entity.ts';
import type { Context } from '../../names/context.ts';
import type { LocalTheory } from '../../names/local-theory.ts';
import type { Args, Binding } from '../../outer/args.ts';
import { readMixfix, type Mixfix } from '../../outer/grammar.ts';
import type { Excerpt } from '../../source/source.ts';
import { arrow } from '../../terms/build.ts';
import { readType } from '../../terms/read.ts';
import type { Typ } from '../../terms/term.ts';
import {
  declareFacts,
  declareType,
  derived,
  joinNames,
  readTypeHead,
  skipOptions,
  uncounted,
} from './declaring.ts';
import { declareClauses, declareDefined, readSpecification } from './specification.ts';

/** Nominal2 qualifies all its facts by the names of all the types. */
const NOMINAL2_FACTS = uncounted(
  'distinct eq_iff fv_defs bn_defs bn_inducts perm_simps fv_bn_eqvt size_eqvt size induct inducts exhaust ' +
    'strong_exhaust strong_induct supports fsupp supp fresh perm_bn_simps bn_finite alpha_refl alpha_sym alpha_trans',
);
const FACTS_OF_EACH = uncounted('distinct inject perm supp fresh');
const FACTS_OF_ALL = uncounted('induct inducts strong_induct strong_inducts recs');

export function atomDecl(args: Args, local: LocalTheory): void {
  do declareType(local, { ...args.name(), parameters: [] });
  while (args.atName());
}

export function nominalDatatype(args: Args, local: LocalTheory): void {
  const types = args.separated('and', () => {
    if (args.at('(') && args.atName(1)) args.group('(');
    const head = readTypeHead(args);
    args.expect('=');
    return { ...head, constructors: args.separated('|', () => readConstructor(args)) };
  });
  const results = types.map((type) => declareType(local, type).type);
  const { context } = local;
  for (const [index, { constructors }] of types.entries())
    for (const { domains, ...constructor } of constructors)
      local.declare({
        kind: 'const',
        ...constructor,
        type: derived(results[index]!, constructorType, context, domains),
      });
  if (args.accept('binder')) declareDefined(local, readSpecification(args));
  const nominal2 = !!local.context.keywords.get('binds');
  if (!nominal2) for (const { name } of types) declareFacts(local, `${name}.`, FACTS_OF_EACH);
  declareFacts(local, `${joinNames(types)}.`, nominal2 ? NOMINAL2_FACTS : FACTS_OF_ALL);
}

export function nominalPrimrec(args: Args, local: LocalTheory): void {
  skipOptions(args);
  const specification = readSpecification(args);
  const { fixes, clauses } = specification;
  const { clauseAt } = declareDefined(local, specification);
  declareClauses(local, clauses, `${joinNames(fixes)}?.`, clauseAt);
  declareFacts(local, `${joinNames(fixes)}.`, { simps: clauses.length });
}

export function nominalInductive(args: Args, local: LocalTheory): void {
  declareFacts(local, `${baseName(args.name('const').name)}.`, { strong_induct: undefined });
}

export function equivariance(args: Args, local: LocalTheory): void {
  declareFacts(local, `${baseName(args.name('const').name)}.`, { eqvt: undefined });
}

/** `C type x::type … binds x in t (mixfix)` */
function readConstructor(args: Args): Binding & { domains: Excerpt[]; mixfix?: Mixfix } {
  const binding = args.name();
  const domains: Excerpt[] = [];
  for (; args.atInner(); domains.push(args.inner('type')))
    if (args.peek(1)?.text === '::') {
      args.name('variable');
      args.next();
    }
  while (args.accept('binds')) {
    args.group('(');
    while (args.atInner() || args.at('in')) args.next('plain');
  }
  return { ...binding, domains, mixfix: readMixfix(args) };
}

function constructorType(result: Typ, context: Context, domains: Excerpt[]): Typ {
  return arrow(
    domains.map((domain) => readType(context, domain)),
    result,
  );
}
