import type { LocalTheory } from '../../names/local-theory.ts';
import type { Attribute } from '../../outer/grammar.ts';
import { innerOf } from '../../outer/token.ts';
import { COERCIONS } from '../../terms/coercions.ts';
import { typeOf } from '../../terms/infer.ts';
import { readTerm } from '../../terms/read.ts';
import { ifSure } from '../../terms/term.ts';
import { stripArrows } from '../../terms/types.ts';

/** For `declare [[coercion f]]` and `coercion_delete`. Only functions between base types are kept. */
export function declareCoercion(local: LocalTheory, { name, args: [written] }: Attribute): void {
  if (!written || (name !== 'coercion' && name !== 'coercion_delete')) return;
  const term = ifSure(() => readTerm(local.context, innerOf(written)));
  if (!term) return;
  const { domains, range } = stripArrows(typeOf(term));
  const types = [...domains, range];
  if (types.length !== 2 || types.some((type) => type.kind !== 'type' || type.args.length)) return;
  const coercion = { from: types[0]!.name, to: range.name };
  local.putLocal(COERCIONS, coercion.from, name === 'coercion' ? { ...coercion, term } : coercion);
}
