import { anchorOf, baseName, type Target } from '../model/entity.ts';
import type { PageUses } from '../model/site-data.ts';
import { firstSpanAfter } from '../model/spans.ts';
import type { TheoryModel } from '../model/theory.ts';
import { fragment } from '../render/html.ts';
import { addressOf } from './addresses.ts';
import { declarationsOf, type Layout, type PageLayout } from './layout/layout.ts';

/** One name that a manual links to. */
export interface Use extends Target {
  /** The number of declarations and sections that use it, then the first few of them among the `places`. */
  users: number[];
  /** How it is written, where that is not its name: `@` for `append`. */
  notation?: string[];
}

export interface Uses {
  places: PageUses['places'];
  uses: Use[];
}

/** A constant like `=` has thousands of users, which nobody reads through. */
export const MOST_USERS = 24;

export function usesOf({ pages, theories }: Layout): Uses {
  const places: Uses['places'] = [];
  const uses = new Map<string, Use>();
  const lastUser = new Map<Use, unknown>();
  const useOf = ({ kind, name, theory, line, original }: Target): Use => {
    const key = `${theory} ${name}|${kind}`;
    let use = uses.get(key);
    if (!use) uses.set(key, (use = { kind, name, theory, line, original, users: [0] }));
    return use;
  };
  const usesBy = (...place: Uses['places'][number]): ((use: Use) => void) => {
    let number: number | undefined;
    return (use) => {
      if (lastUser.get(use) === place) return;
      lastUser.set(use, place);
      if (++use.users[0]! <= MOST_USERS) use.users.push((number ??= places.push(place) - 1));
    };
  };

  const linked = new Map([...theories.values()].map((theory) => [theory, theory.markup.targets.map(useOf)]));
  for (const [theory, targets] of linked) noteNotation(theory, targets);
  for (const { printed } of theories.values()) printed?.targets.forEach(useOf);
  for (const page of pages) {
    noteProse(page, (target) => useOf(target), usesBy);
    for (const { theory, entities, start, end } of declarationsOf(page)) {
      const { links, commands } = theory.markup;
      const named = entities.find(({ generated }) => !generated) ?? entities[0]!;
      const note = usesBy(addressOf(page.path) + fragment(anchorOf(named)));
      const own = new Set(entities.map(({ name }) => name));
      const targets = linked.get(theory)!;
      const until = endOfProof(theory, end, commands[firstSpanAfter(commands, 2, end)] ?? Infinity);
      for (let at = firstSpanAfter(links, 3, start); links[at]! < until; at += 3)
        if (!own.has(targets[links[at + 2]!]!.name)) note(targets[links[at + 2]!]!);
    }
  }
  return { places, uses: [...uses.values()] };
}

function endOfProof({ markup: { proofs } }: TheoryModel, end: number, nextCommand: number): number {
  const at = firstSpanAfter(proofs, 2, end);
  return proofs[at]! < nextCommand ? proofs[at + 1]! : end;
}

function noteProse(
  page: PageLayout,
  useOf: (target: Target) => Use,
  usesBy: (address: string, title: string) => (use: Use) => void,
): void {
  const note = usesBy(addressOf(page.path), page.title);
  for (const node of page.flat)
    if (node.type === 'entityLink') note(useOf(node.target));
    else if (node.type === 'formalItem' && node.target) note(useOf(node.target));
    else if (node.type === 'logic' || node.type === 'logicBlock')
      for (const target of [...node.code.marks.map((mark) => mark.target), ...(node.facts ?? [])])
        if (target) note(useOf(target));
}

function noteNotation({ text, markup: { links } }: TheoryModel, targets: Use[]): void {
  for (let at = 0; at < links.length; at += 3) {
    const use = targets[links[at + 2]!]!;
    if (use.kind !== 'const' && use.kind !== 'type') continue;
    const written = text.slice(links[at], links[at + 1]);
    if (
      use.notation?.includes(written) ||
      /^[()[\]{},.|"]$/.test(written) ||
      written.endsWith(baseName(use.name))
    )
      continue;
    (use.notation ??= []).push(written);
  }
}
