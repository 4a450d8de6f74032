/** The antiquotations that quote facts. */
import type { Target } from '../../../../model/entity.ts';
import { linkFacts } from '../../../links/arguments.ts';
import { plainTarget } from '../../../links/markup.ts';
import { Scope } from '../../../links/scope.ts';
import { readFactReference, type FactReference } from '../../../outer/grammar.ts';
import { contentOf } from '../../../outer/token.ts';
import { citedTheorems, isWithin } from '../../../rules/attributes.ts';
import { Unsure, type Term } from '../../../terms/term.ts';
import type { Expansion } from '../antiquotation.ts';
import { concatenated } from './marked.ts';
import { reportUnknown } from './names.ts';
import type { Quotation } from './quotation.ts';
import { readStyles } from './styles.ts';

/** How far back in a proof the label of a local fact is looked for. */
const PROOF_WINDOW = 20_000;
const LABEL =
  /\b(?:have|hence|show|thus|assumes?|presume|where|and|note|case|if)\s+\(?([\w']+)(?=\s*[:=[\n]|\s+\w)/g;

/** `@{thm (style) fact…}`; with `bare` the older `@{thm_style style fact}`. */
export function thm(quotation: Quotation, bare = false): Expansion {
  const { args, print } = quotation;
  const start = args.index;
  const style = readStyles(args, bare);
  const first = args.index;
  const named: Target[] = [];
  const facts = [readFact(quotation, named)];
  while (!args.done) facts.push(readFact(quotation, named));
  standAsTokensFrom(quotation, first);
  const nodes = quotation.show('unavailable', () =>
    facts.flatMap((theorems) => theorems().map(style)).map((term) => ({ term, code: print.term(term) })),
  );
  // A printed theorem does not show its name, so it gets a link of its own; a part that a style picks does not.
  const last = nodes.at(-1);
  if ((last?.type === 'logic' || last?.type === 'logicBlock') && last.origin === 'printed' && first === start)
    last.facts = named;
  return nodes;
}

/** `@{named_thms fact (name) …}` puts a name beside each theorem. */
export function namedThms(quotation: Quotation): Expansion {
  const { args, print } = quotation;
  const first = args.index;
  const facts: { theorems: () => Term[]; name: string }[] = [];
  do {
    const theorems = readFact(quotation);
    facts.push({
      theorems,
      name: (args.group('(') ?? args.fail('a name in parentheses')).map(contentOf).join(''),
    });
  } while (!args.done);
  standAsTokensFrom(quotation, first);
  return quotation.show('unavailable', () =>
    facts.flatMap(({ theorems, name }) =>
      theorems().map((term) => ({ code: concatenated(print.term(term), `    (${name})`) })),
    ),
  );
}

/** `@{prf fact…}`: only the prover has proof terms. */
export function proofTerm(quotation: Quotation): Expansion {
  while (!quotation.args.done) readFact(quotation);
  return quotation.asWritten('unavailable');
}

function standAsTokensFrom(quotation: Quotation, first: number): void {
  const { tokens } = quotation.args;
  const offset = tokens[first]!.start;
  quotation.standsAs({ text: quotation.around.source.text.slice(offset, tokens.at(-1)!.end), offset });
}

/** Reads, links and checks a reference, and adds its fact to `named`. Its theorems are worked out on demand. */
function readFact(quotation: Quotation, named: Target[] = []): () => Term[] {
  const { args, context } = quotation;
  const first = args.index;
  const reference = readFactReference(args);
  if (mayBeLocal(quotation, reference))
    return () => {
      throw new Unsure('The fact belongs to the proof.');
    };
  const tokens = args.tokens.slice(first, args.index);
  quotation.mark((marks) => linkFacts(tokens, { context, marks, scope: new Scope() }));
  const fact = reference.name ? check(quotation, reference) : undefined;
  if (fact && !named.some(({ name }) => name === fact.name)) named.push(plainTarget(fact));
  return () => {
    const theorems = citedTheorems(context, reference);
    if (!theorems.length) throw new Unsure('The fact is empty.');
    return theorems;
  };
}

/** The context has no facts of proofs, and a label there hides a global fact of its name. */
function mayBeLocal({ around, context }: Quotation, { name, offset }: FactReference): boolean {
  if (!around.inProof) return false;
  if (!context.resolve('fact', name)) return true;
  const before = around.source.text.slice(Math.max(0, offset - PROOF_WINDOW), offset);
  return [...before.matchAll(LABEL)].some(([, label]) => label === name);
}

function check(quotation: Quotation, reference: FactReference): Target | undefined {
  const { name, offset, selection } = reference;
  const fact = quotation.context.resolve('fact', name);
  if (!fact) reportUnknown(quotation, 'fact', reference);
  const count = selection && fact?.count;
  if (count !== undefined && !selection!.every((range) => isWithin(range, count))) {
    const message = `The selection is out of range: "${name}" has ${count} ${count === 1 ? 'theorem' : 'theorems'}.`;
    quotation.around.report(offset, 'error', 'bad-selection', message);
  }
  return fact;
}
