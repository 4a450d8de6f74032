import type { FormalName } from './formal.ts';

export interface RailLabel {
  /** Keywords and commands are set in bold. */
  keyword?: boolean;
  /** What an antiquotation in the label refers to or defines. */
  formal?: FormalName & { defines: boolean };
}

export type RailBox = ({ terminal: string } | { nonterminal: string }) & RailLabel;

export type RailNode =
  | { sequence: RailNode[] }
  | { choice: RailNode[] }
  /** One or more. The separator is in the order of travel. */
  | { repeat: RailNode; separator: RailNode }
  | RailBox
  | { newline: true };

export interface RailRule {
  /** Empty for a rule without a name. */
  name: string;
  formal?: RailLabel['formal'];
  body: RailNode;
}

export function isEmptyPath(node: RailNode): boolean {
  return 'sequence' in node && !node.sequence.length;
}

export function labelOf(box: RailBox): string {
  return 'terminal' in box ? box.terminal : box.nonterminal;
}

export function boxesOf(node: RailNode): RailBox[] {
  if ('sequence' in node) return node.sequence.flatMap(boxesOf);
  if ('choice' in node) return node.choice.flatMap(boxesOf);
  if ('repeat' in node) return [node.repeat, node.separator].flatMap(boxesOf);
  return 'newline' in node ? [] : [node];
}

/** What a rule's name defines: a name given by a `_def` antiquotation, or else one of the kind `rule`. */
export function nameOfRule({ name, formal }: RailRule): FormalName | undefined {
  if (formal?.defines) return formal;
  return name ? { kind: 'rule', name } : undefined;
}

/** All that a block of rules defines, in the order of the page. */
export function railDefinitions(rules: readonly RailRule[]): FormalName[] {
  return rules.flatMap((rule) => [
    ...[nameOfRule(rule) ?? []].flat(),
    ...boxesOf(rule.body).flatMap(({ formal }) => (formal?.defines ? [formal] : [])),
  ]);
}
