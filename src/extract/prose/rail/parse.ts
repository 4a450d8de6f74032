import type { Fault, Rail } from '../../../model/prose.ts';
import { isEmptyPath, type RailNode, type RailRule } from '../../../model/rail.ts';
import { ArgumentError } from '../../outer/args.ts';
import { LIMITS } from '../../source/limits.ts';
import type { Excerpt, ReportAt } from '../../source/source.ts';
import { tokenizeRail, type RailSyntax, type RailToken } from './lexer.ts';

interface RailDialect {
  syntax: RailSyntax;
  /** The box that a bare identifier stands for. */
  identifier(name: string): RailNode;
}

const ISABELLE: RailDialect = { syntax: 'isabelle', identifier: (name) => ({ nonterminal: name }) };
const BOLD_KINDS = new Set(['command', 'keyword', 'element']);

const empty = (): RailNode => ({ sequence: [] });
const optional = (node: RailNode): RailNode => ({ choice: [empty(), node] });

class RailParser {
  readonly #tokens: RailToken[];
  readonly #dialect: RailDialect;
  #index = 0;
  #depth = 0;

  constructor(excerpt: Excerpt, dialect: RailDialect) {
    this.#tokens = tokenizeRail(excerpt, dialect.syntax);
    this.#dialect = dialect;
  }

  /** rule? + ';' */
  rules(): RailRule[] {
    const rules: RailRule[] = [];
    do if (!this.#at(';') && this.#next.kind !== 'end') rules.push(this.#rule());
    while (this.#accept(';'));
    return this.#next.kind === 'end' ? rules : this.#fail('";" or the end of the grammar');
  }

  /** ((identifier | antiquotation) ':')? body */
  #rule(): RailRule {
    const { kind, text, formal } = this.#next;
    if ((kind !== 'ident' && kind !== 'antiquotation') || !this.#at(':', 1))
      return { name: '', body: this.#body() };
    this.#index += 2;
    return { name: text, ...(formal && { formal }), body: this.#body() };
  }

  /** concatenation + '|' */
  #body(): RailNode {
    const choice = [this.#concatenation()];
    while (this.#accept('|')) choice.push(this.#concatenation());
    return choice.length > 1 ? { choice } : choice[0]!;
  }

  /** ((atom '?'?) +) (('*' | '+') atom?)? */
  #concatenation(): RailNode {
    const sequence: RailNode[] = [];
    for (let atom; (atom = this.#atom());) sequence.push(this.#accept('?') ? optional(atom) : atom);
    if (!sequence.length) this.#fail('a name, a terminal or "("');
    const repeat = sequence.length > 1 ? { sequence } : sequence[0]!;
    const star = this.#accept('*');
    if (!star && !this.#accept('+')) return repeat;
    const separator = this.#atom() ?? empty();
    if (!star) return { repeat, separator };
    // As in print, `A*` has A on the way back.
    return isEmptyPath(separator)
      ? { repeat: separator, separator: repeat }
      : optional({ repeat, separator });
  }

  /** '(' body? ')' | identifier | '@'? (string | antiquotation) | newline */
  #atom(): RailNode | undefined {
    if (this.#at('(')) return this.#group();
    const marked = this.#accept('@');
    const { kind, text, formal } = this.#next;
    if (marked && kind !== 'string' && kind !== 'antiquotation') this.#fail('a terminal after "@"');
    if (kind === 'sign' || kind === 'end') return undefined;
    this.#index++;
    if (kind === 'newline') return { newline: true };
    if (kind === 'ident') return this.#dialect.identifier(text);
    if (kind === 'string') return { terminal: text, ...(marked && { keyword: true }) };
    const label = formal && { formal, ...(BOLD_KINDS.has(formal.kind) && { keyword: true }) };
    return marked ? { terminal: text, ...label } : { nonterminal: text, ...label };
  }

  #group(): RailNode {
    if (++this.#depth > LIMITS.nesting / 5)
      throw new ArgumentError(this.#next.offset, 'These parentheses are nested too deeply.');
    this.#index++;
    const body = this.#at(')') ? empty() : this.#body();
    if (!this.#accept(')')) this.#fail('")"');
    this.#depth--;
    return body;
  }

  get #next(): RailToken {
    return this.#tokens[this.#index]!;
  }

  #at(sign: string, ahead = 0): boolean {
    const token = this.#tokens[this.#index + ahead];
    return token?.kind === 'sign' && token.text === sign;
  }

  #accept(sign: string): boolean {
    const found = this.#at(sign);
    if (found) this.#index++;
    return found;
  }

  #fail(expected: string): never {
    const { kind, text, offset } = this.#next;
    const found = kind === 'end' ? 'nothing' : `"${text.slice(0, 30)}"`;
    throw new ArgumentError(offset, `Expected ${expected}, but found ${found}.`);
  }
}

/** The diagrams of a grammar. A faulty one is reported, and kept as its source. */
export function railBlock(excerpt: Excerpt, report: ReportAt, dialect = ISABELLE): Rail | Fault {
  try {
    return { type: 'rail', rules: new RailParser(excerpt, dialect).rules() };
  } catch (error) {
    if (!(error instanceof ArgumentError)) throw error;
    report(error.offset, 'error', 'bad-rail', error.message);
    return { type: 'fault', message: error.message, source: excerpt.text };
  }
}
