import type { EntityKind } from '../../model/entity.ts';
import type { Context, Declared } from '../names/context.ts';

let latest: Context | undefined;
let known: Partial<Record<EntityKind, Map<string, Declared | null>>> = {};

/** A proof uses the same few names again and again, so the answers for the latest context are kept. */
export function resolve(context: Context, kind: EntityKind, name: string): Declared | undefined {
  if (context !== latest) [latest, known] = [context, {}];
  const answers = (known[kind] ??= new Map());
  let answer = answers.get(name);
  if (answer === undefined) answers.set(name, (answer = context.resolve(kind, name) ?? null));
  return answer ?? undefined;
}
