import type { Context } from '../../names/context.ts';
import { lazy, unsure } from '../../names/lazy.ts';
import type { StateHandler, StateTable } from '../../names/run-theory.ts';
import type { Args } from '../../outer/args.ts';
import { readFactBinding, readForVariables, readVariables, type Variable } from '../../outer/grammar.ts';
import type { Excerpt } from '../../source/source.ts';
import { forAll, free, implies, lambda, spine } from '../../terms/build.ts';
import { argsOf, betaNormal, frees, stripForAll, substitute } from '../../terms/operations.ts';
import { readProps } from '../../terms/read.ts';
import type { Term } from '../../terms/term.ts';
import { fixedOf, propsOf, readElements, readPropositions, type Proposition } from './elements.ts';
import { attributed, noteCongruences } from './facts.ts';

/** One way in which `obtains` may hold. */
interface Case {
  variables: Variable[];
  props: Excerpt[];
}

interface Statement {
  variables: Variable[];
  premises: Excerpt[];
  definitions: Excerpt[];
  conclusions: Excerpt[];
  cases: Case[];
}

function readCase(args: Args): Case {
  args.group('(');
  const variables = args.attempt(() => {
    const found = readVariables(args);
    args.expect('where');
    return found;
  });
  return { variables: variables ?? [], props: propsOf(readPropositions(args)) };
}

const LONG_FORM = /^(?:fixes|constrains|assumes|defines|notes|includes|shows|obtains)$/;

const theorem: StateHandler = (args, state) => {
  const start = args.index;
  let binding = readFactBinding(args);
  const isLong = LONG_FORM.test(args.peek()?.text ?? '');
  if (!isLong) [binding, args.index] = [undefined, start];
  const elements = readElements(args, state.context);
  const context = (state.reading = state.context.including(elements.includes));
  let shown: Proposition[] = [];
  let cases: Case[] = [];
  try {
    if (args.accept('obtains')) cases = args.separated('|', () => readCase(args));
    else {
      if (isLong) args.expect('shows');
      shown = readPropositions(args);
    }
  } catch (error) {
    // The name stands even where the statement is faulty, so that its uses are not reported too.
    args.index = start;
    const named = readFactBinding(args);
    if (named?.name) state.declare({ kind: 'fact', name: named.name, offset: named.offset });
    throw error;
  }
  const conditions = args.accept('if') ? readPropositions(args) : [];
  const statement: Statement = {
    variables: [...elements.fixes, ...readForVariables(args)],
    premises: propsOf([...elements.assumes, ...conditions]),
    definitions: propsOf(elements.defines),
    conclusions: propsOf(shown),
    cases,
  };
  // What a schematic goal states is known only after its proof.
  const rules = state.command.name.startsWith('schematic') ? undefined : lazyRules(context, statement);
  const declare = (named: Proposition['binding'], first: number, count: number): void => {
    if (named) noteCongruences(state, named.attributes);
    if (named?.name)
      state.declare({
        kind: 'fact',
        name: named.name,
        offset: named.offset,
        count,
        statements: rules && attributed(context, named.attributes, slice(rules, first, count)),
      });
  };
  let first = 0;
  for (const { binding, props } of shown) {
    declare(binding, first, props.length);
    first += props.length;
  }
  declare(binding, 0, first || 1);
};

export function slice(all: () => readonly Term[], first: number, count: number): () => Term[] {
  return () => all().slice(first, first + count);
}

function lazyRules(context: Context, statement: Statement): () => Term[] {
  return lazy(() => rulesOf(context, statement));
}

/** Each conclusion under all the premises, with local definitions unfolded. */
function rulesOf(
  context: Context,
  { variables, premises, definitions, conclusions, cases }: Statement,
): Term[] {
  const fixed = [...variables, ...cases.flatMap((one) => one.variables)].map((variable) =>
    fixedOf(context, variable),
  );
  const excerpts = [...definitions, ...premises, ...conclusions, ...cases.flatMap(({ props }) => props)];
  const terms = readProps(context, excerpts, { variables: fixed });
  const take = (count: number): Term[] => terms.splice(0, count);
  const equations = take(definitions.length);
  const assumed = take(premises.length);
  const thesis = cases.length ? thesisIn(context) : undefined;
  const goals = cases.length ? [] : take(conclusions.length);
  const alternatives = cases.map((one) => {
    const props = take(one.props.length);
    const known = frees(...props);
    const bound = one.variables.map(
      ({ name }) => known.find((variable) => variable.name === name) ?? free(name),
    );
    return forAll(bound, implies(props, thesis!));
  });
  if (thesis) goals.push(implies(alternatives, thesis));
  return goals.map((goal) => equations.reduceRight(unfold, implies(assumed, goal)));
}

function thesisIn(context: Context): Term {
  return readProps(context, [{ text: 'thesis', offset: 0 }], { variables: [{ name: 'thesis' }] })[0]!;
}

function unfold(rule: Term, equation: Term): Term {
  const [left, right] = argsOf(stripForAll(equation).body, 'Pure.eq', 2) ?? [];
  const [head, ...parameters] = left ? spine(left) : [];
  if (!right || head?.kind !== 'free' || parameters.some(({ kind }) => kind !== 'free'))
    return unsure('A local definition is not an equation for a variable.');
  return betaNormal(substitute(rule, new Map([[head.name, lambda(parameters, right)]])));
}

export const THEOREM_COMMANDS: StateTable = {
  lemma: theorem,
  theorem,
  corollary: theorem,
  proposition: theorem,
  schematic_goal: theorem,
  schematic_lemma: theorem,
  schematic_theorem: theorem,
  schematic_corollary: theorem,
};
