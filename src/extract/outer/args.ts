import type { Excerpt } from '../source/source.ts';
import { contentOf, innerOf, isQuoted, type Token } from './token.ts';

/** What a token was read as. The link pass reads these, so a command that parses its arguments is linked. */
export type Role =
  /** Inner syntax. */
  | 'term'
  | 'prop'
  | 'type'
  | 'sort'
  /** A name that is introduced: a binding, or a variable that the command's terms use. */
  | 'binding'
  | 'variable'
  /** A name that is used. */
  | 'fact'
  | 'const'
  | 'typeName'
  | 'class'
  | 'locale'
  | 'bundle'
  /** The opening bracket of a list of attributes. */
  | 'attributes'
  /** Text that is none of the above and must not be linked, such as a mixfix template. */
  | 'plain';

export interface Binding {
  name: string;
  offset: number;
}

/** Arguments that do not fit their grammar. It carries no stack: it is about the source, not the program. */
export class ArgumentError {
  readonly offset: number;
  readonly message: string;

  constructor(offset: number, message: string) {
    this.offset = offset;
    this.message = message;
  }
}

const NAME_KINDS = new Set(['ident', 'longIdent', 'symIdent', 'nat', 'string']);

/** A cursor over the arguments of a command or an antiquotation. What is required and absent throws. */
export class Args {
  readonly tokens: readonly Token[];
  readonly roles: Map<Token, Role> | undefined;
  /** Where a missing last argument is reported. */
  readonly #end: number;
  index = 0;

  constructor(tokens: readonly Token[], end: number, roles?: Map<Token, Role>) {
    this.tokens = tokens;
    this.#end = end;
    this.roles = roles;
  }

  get done(): boolean {
    return this.index >= this.tokens.length;
  }

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.index + ahead];
  }

  /** Whether the next tokens are these words or signs, unquoted. */
  at(...words: string[]): boolean {
    for (let ahead = 0; ahead < words.length; ahead++)
      if (this.peek(ahead)?.text !== words[ahead]) return false;
    return true;
  }

  accept(...words: string[]): boolean {
    const found = this.at(...words);
    if (found) this.index += words.length;
    return found;
  }

  expect(word: string): void {
    if (!this.accept(word)) this.fail(`"${word}"`);
  }

  fail(expected: string): never {
    const token = this.peek();
    const found = token ? `"${token.text.slice(0, 30)}"` : 'nothing';
    throw new ArgumentError(token?.start ?? this.#end, `Expected ${expected}, but found ${found}.`);
  }

  next(role?: Role): Token {
    const token = this.peek() ?? this.fail('more');
    if (role) this.roles?.set(token, role);
    this.index++;
    return token;
  }

  atName(ahead = 0): boolean {
    return NAME_KINDS.has(this.peek(ahead)?.kind ?? '');
  }

  name(role: Role = 'binding'): Binding {
    if (!this.atName() && this.peek()?.kind !== 'cartouche') this.fail('a name');
    const token = this.next(role);
    return { name: contentOf(token), offset: innerOf(token).offset };
  }

  /** Whether inner syntax or free text comes next: anything quoted, or one word. */
  atInner(): boolean {
    const token = this.peek();
    return !!token && token.kind !== 'keyword' && token.kind !== 'command' && token.kind !== 'error';
  }

  /** The text is as written: in a string, `\"` is still escaped. */
  inner(role: Role): Excerpt {
    if (!this.atInner()) this.fail(role === 'plain' ? 'text' : `a ${role}`);
    return innerOf(this.next(role));
  }

  atQuoted(): boolean {
    const token = this.peek();
    return !!token && isQuoted(token);
  }

  /** Reads a balanced group in parentheses or brackets, if one is next, and gives what is inside. */
  group(open: '(' | '['): Token[] | undefined {
    if (!this.at(open)) return undefined;
    const first = ++this.index;
    for (let depth = 1; depth > 0;) {
      const { text } = this.done ? this.fail(open === '(' ? '")"' : '"]"') : this.next();
      if (text === '(' || text === '[') depth++;
      else if (text === ')' || text === ']') depth--;
    }
    return this.tokens.slice(first, this.index - 1);
  }

  /** One or more, with a separator such as `and` or `|`. */
  separated<T>(separator: string, read: () => T): T[] {
    const items = [read()];
    while (this.accept(separator)) items.push(read());
    return items;
  }

  /** Gives nothing and consumes nothing where `read` fails. */
  attempt<T>(read: () => T): T | undefined {
    const { index } = this;
    try {
      return read();
    } catch (error) {
      if (!(error instanceof ArgumentError)) throw error;
      for (; this.index > index; this.index--) this.roles?.delete(this.tokens[this.index - 1]!);
      return undefined;
    }
  }
}
