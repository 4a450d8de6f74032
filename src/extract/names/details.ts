/** The types of constants and the terms of abbreviations, as an inventory holds them. */
import { ifSure, type Term, type Typ } from '../terms/term.ts';
import { Entry, Flag } from './entry.ts';
import type { Provider, TheoryNode } from './theory-node.ts';

export function writeDetails(node: TheoryNode): Record<number, string> {
  const details: Record<number, string> = {};
  for (const entry of node.additions) {
    if (!(entry instanceof Entry)) continue;
    const count = entry.naming.flags & Flag.counted ? entry.declared.count : undefined;
    const type = ifSure(() => entry.declared.type?.());
    const expansion = ifSure(() => entry.declared.expansion?.());
    if (type ?? expansion ?? count) details[entry.serial] = JSON.stringify({ type, expansion, count });
  }
  return details;
}

export function detailsProvider(details: Record<number, string>): Provider {
  return (entry) => {
    const { type, expansion, count } = JSON.parse(details[entry.serial] ?? '{}') as {
      type?: Typ;
      expansion?: Term;
      count?: number;
    };
    entry.details = { count, type: type && (() => type), expansion: expansion && (() => expansion) };
  };
}
