import type { Context } from '../names/context.ts';
import type { Marks, Span } from './marks.ts';

export interface LocalFact {
  /** Nothing for a fact that Isar names by itself. */
  label?: Span;
  /** A case also names `C.IH`, `C.hyps` and `C.prems`. */
  isCase?: boolean;
}

/** An `interpret`. The facts that it adds to the context are local, and it is their label. */
export interface Interpretation {
  label: Span;
  before: Context;
}

/** The names of a specification or proof, which hide those of the theory until their block closes. */
export class Scope {
  readonly #variables = new Map<string, 'free' | 'skolem'>();
  readonly #facts = new Map<string, LocalFact>();
  readonly #undo: (() => void)[] = [];

  readonly interpretations: Interpretation[] = [];

  /** What `restore` goes back to. */
  get level(): number {
    return this.#undo.length;
  }

  restore(level: number): void {
    while (this.#undo.length > level) this.#undo.pop()!();
  }

  variable(name: string): 'free' | 'skolem' | undefined {
    return this.#variables.get(name);
  }

  fact(name: string): LocalFact | undefined {
    return this.#facts.get(name);
  }

  fix(name: string, style: 'free' | 'skolem'): void {
    this.#set(this.#variables, name, style);
  }

  note(name: string, fact: LocalFact): void {
    this.#set(this.#facts, name, fact);
  }

  interpret(interpretation: Interpretation): void {
    this.interpretations.push(interpretation);
    this.#undo.push(() => this.interpretations.pop());
  }

  #set<T>(names: Map<string, T>, name: string, value: T): void {
    const hidden = names.get(name);
    names.set(name, value);
    this.#undo.push(() => (hidden ? names.set(name, hidden) : names.delete(name)));
  }
}

/** Where a piece of text stands, and what takes its marks. */
export interface Linking {
  context: Context;
  scope: Scope;
  marks: Marks;
  /** In a specification: the context after it, whose types and notation it already uses. */
  after?: Context;
  /** The long names of the constants that it defines, which are still variables within it. */
  defining?: ReadonlySet<string>;
}
