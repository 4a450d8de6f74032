import type { Fault, Rail } from '../../../model/prose.ts';
import { unicodeToSymbols } from '../../../model/symbols.ts';
import type { Excerpt, ReportAt } from '../../source/source.ts';
import { railBlock } from './parse.ts';

/** What one document has told LaTeX's rail package. `\railtoken` is an alias and a terminal at once. */
export class LatexRail {
  readonly #aliases = new Map<string, string>();
  readonly #terminals = new Set<string>();

  /** `\railalias{name}{…}`, with the plain text that its second argument prints. */
  alias(name: string, text: string): void {
    if (text.trim()) this.#aliases.set(name.trim(), unicodeToSymbols(text.trim()));
  }

  /** `\railterm{a,b}` */
  terminals(names: string): void {
    for (const name of names.split(',')) this.#terminals.add(name.trim());
  }

  /** The unexpanded text between `\begin{rail}` and `\end{rail}`. */
  read(excerpt: Excerpt, report: ReportAt): Rail | Fault {
    return railBlock(excerpt, report, {
      syntax: 'latex',
      identifier: (name) => {
        const text = this.#aliases.get(name) ?? name;
        return this.#terminals.has(name) ? { terminal: text } : { nonterminal: text };
      },
    });
  }
}
