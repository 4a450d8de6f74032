/** Looks up the names that an antiquotation must know, and reports those that it does not. */
import type { EntityKind } from '../../../../model/entity.ts';
import type { Declared } from '../../../names/context.ts';
import type { Binding } from '../../../outer/args.ts';
import { suggesting } from '../../../source/spelling.ts';
import { resolveCanonical } from '../../../terms/legacy-names.ts';
import type { Quotation } from './quotation.ts';

const NOUNS: Partial<Record<EntityKind, string>> = { const: 'constant' };

const DOUBTS = {
  import: 'It may come from an import that is missing.',
  ML: 'It may be made by ML code, which isadoc does not run.',
};

export function reportUnknown(
  { context, around }: Quotation,
  kind: EntityKind,
  { name, offset }: Binding,
): void {
  const { doubt } = context;
  const noun = NOUNS[kind] ?? kind;
  const message = `Unknown ${noun} "${name}".${suggesting(context.suggest(kind, name))}`;
  if (doubt) around.report(offset, 'warning', `doubtful-${noun}`, `${message} ${DOUBTS[doubt]}`);
  else around.report(offset, 'error', `unknown-${noun}`, message);
}

/** Reads a name that is all that the antiquotation shows, and links it. */
export function readName(quotation: Quotation, kind: EntityKind): Declared | undefined {
  const { args, context } = quotation;
  const binding = args.name('plain');
  const { offset } = binding;
  const name = binding.name.trim();
  const declared =
    kind === 'const' || kind === 'type' ? resolveCanonical(context, kind, name) : context.resolve(kind, name);
  quotation.standsAs({ text: binding.name, offset });
  if (declared) quotation.mark((marks) => marks.link(offset, offset + binding.name.length, declared));
  else if (kind !== 'const' || !context.fixed(name)) reportUnknown(quotation, kind, { name, offset });
  return declared;
}
