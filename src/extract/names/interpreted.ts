/** The names that interpretations make. Each is made when it is first looked up or listed. */
import type { Declared } from './context.ts';
import { Flag, type Entry } from './entry.ts';
import type { Instance, Registration } from './locales.ts';
import { longNameOf } from './path.ts';
import type { Stored } from './store.ts';
import { recency, type Moment } from './theory-node.ts';

/** Where a name comes from: a member of a locale, seen through an instance or not. */
export interface Derivation {
  entry: Entry;
  instance?: Instance;
  /** Where the arguments of a global instance are read. */
  registration?: Stored<Registration>;
}

/** Isabelle notes a fact when the later of the two is made, and so not at all if neither sees the other. */
export function laterOf(member: Entry, registration: Moment): Moment | undefined {
  if (recency(member, registration)) return member;
  return recency(registration, member) ? registration : undefined;
}

export function isInterpretable({ naming }: Entry): boolean {
  return naming.kind !== 'parameter' && !(naming.flags & Flag.private);
}

export function interpretedPath(member: Entry, registration: Stored<Registration>, later: Moment): string {
  return `${later.node.base}?.${registration.record.prefix}${member.naming.path}`;
}

export function interpretedName(member: Entry, registration: Stored<Registration>, later: Moment): Declared {
  const { declared } = member;
  const name = longNameOf(interpretedPath(member, registration, later));
  const { line, offset, command, commandStart, args } = registration.record;
  if (later === member && !args.length) return { ...declared, name };
  const original = declared.name;
  if (later === member) return { ...declared, name, original, generated: true };
  const theory = later.node.name;
  return { ...declared, name, original, generated: true, theory, line, offset, command, commandStart };
}
