import type { FormalName } from './formal.ts';

export interface RailLabel {
  /** Keywords and commands are set in bold. */
  keyword?: boolean;
  /** What an antiquotation in the label refers to or defines. */
  formal?: FormalName & { defines: boolean };
}

export type RailNode =
  | { sequence: RailNode[] }
  | { choice: RailNode[] }
  /** One or more. The separator is in the order of travel. */
  | { repeat: RailNode; separator: RailNode }
  | ({ terminal: string } & RailLabel)
  | ({ nonterminal: string } & RailLabel)
  | { newline: true };

export interface RailRule {
  /** Empty for a rule without a name. */
  name: string;
  formal?: RailLabel['formal'];
  body: RailNode;
}
