import { LIMITS } from '../../source/limits.ts';
import { isPatternCategory, isTermCategory, type Form, type Gap } from './forms.ts';
import type { Lexicon } from './lexicon.ts';
import type { List } from './lists.ts';
import type { Word } from './words.ts';

/** A use of notation. */
export interface Match {
  form: Form;
  /** Other forms that fit just as well. Only types could tell them apart. */
  rivals: Form[] | undefined;
  /** The index of each delimiter. */
  places: number[];
}

/** How many words the search for delimiters may pass, for each word of the term. */
const EFFORT = 200;

export const holdsPatterns = (gap: Gap): boolean => gap.categories.every(isPatternCategory);
export const holdsType = (gap: Gap): boolean => gap.categories[0] === 'type';

/**
 * Finds which form a delimiter begins, from whether an operand precedes it and which delimiters follow on its
 * level. That is far cheaper than parsing, and a term that would not parse loses only some of its links.
 */
export class Matcher {
  readonly #words: readonly Word[];
  readonly #lexicon: Lexicon;
  readonly #found: (Match | null | undefined)[] = [];
  #effort: number;
  #depth = 0;

  constructor(words: readonly Word[], lexicon: Lexicon) {
    this.#words = words;
    this.#lexicon = lexicon;
    this.#effort = EFFORT * words.length;
  }

  match(index: number, afterOperand: boolean): Match | undefined {
    const key = keyOf(index, afterOperand);
    let match = this.#found[key];
    if (match === undefined && this.#depth < LIMITS.nesting / 2) {
      this.#depth++;
      this.#found[key] = match = this.#choose(index, afterOperand) ?? null;
      this.#depth--;
    }
    return match ?? undefined;
  }

  /** A sign of a list, such as `let` or `|`, may also begin a term within it. */
  opening(index: number, afterOperand: boolean): Match | undefined {
    const match = this.match(index, afterOperand);
    return match && !match.form.gaps[0] && match.places.length > 1 ? match : undefined;
  }

  /** The list that a gap holds, if its categories are a package's own. */
  listIn(gap: Gap | undefined): List | undefined {
    const plain =
      !gap || holdsType(gap) || gap.categories.every((c) => isTermCategory(c) || isPatternCategory(c));
    return plain ? undefined : this.#lexicon.list(gap.categories);
  }

  #choose(index: number, afterOperand: boolean): Match | undefined {
    const words = this.#words;
    const { delimiter, start, end } = words[index]!;
    if (!delimiter) return undefined;
    if (!afterOperand) return this.#best(delimiter.prefix, index);
    // In `f |A|` the bar opens an argument; in `a | b | c` it does not.
    const opens = words[index - 1]!.end < start && words[index + 1]?.start === end;
    const argument =
      opens && delimiter.infix.length && delimiter.text !== '('
        ? this.#best(delimiter.prefix, index)
        : undefined;
    if (argument && !argument.form.gaps.at(-1) && argument.places.length > 1) return argument;
    return this.#best(delimiter.infix, index) ?? this.#best(delimiter.prefix, index);
  }

  /** The form that accounts for most of the text. */
  #best(forms: readonly Form[], index: number): Match | undefined {
    let best: Match | undefined;
    for (const form of forms) {
      const lead = best ? weight(form) - weight(best.form) : 1;
      const places = lead >= 0 && this.#place(form, index);
      if (places && lead > 0) best = { form, rivals: undefined, places };
      else if (places) (best!.rivals ??= []).push(form);
    }
    return best;
  }

  #place({ delimiters, gaps }: Form, index: number): number[] | undefined {
    const places = [index];
    let at = index;
    for (let next = 1; next < delimiters.length; next++) {
      at = this.#gapEnd(gaps[next], at + 1, delimiters[next]!);
      if (this.#words[at]?.text !== delimiters[next]) return undefined;
      places.push(at);
    }
    const last = gaps.at(-1);
    return last && !holdsType(last) && !this.#beginsOperand(at + 1) ? undefined : places;
  }

  #beginsOperand(index: number): boolean {
    const word = this.#words[index];
    return !!word && (!word.delimiter || word.text === '(' || word.delimiter.prefix.length > 0);
  }

  #gapEnd(gap: Gap | undefined, from: number, closer: string): number {
    if (!gap) return from;
    let end: number;
    if (holdsPatterns(gap)) end = this.patternEnd(from, closer);
    else if (holdsType(gap)) end = this.typeEnd(from, closer);
    else {
      const passed: number[] = [];
      end = this.#termEnd(gap, from, closer, passed);
      if (end < 0 && this.#takeBack(passed, closer)) end = this.#termEnd(gap, from, closer, []);
    }
    return end > from ? end : -1;
  }

  /** In `∀x∈⋃A. P` the dot is the quantifier's, though the union could take it. */
  #takeBack(passed: readonly number[], closer: string): boolean {
    for (const key of passed.toReversed()) {
      const { form, places } = this.#found[key]!;
      if (form.gaps[0] || form.delimiters.length !== 2 || form.delimiters[1] !== closer) continue;
      const plain = this.#words[places[0]!]!.delimiter!.prefix.filter(
        ({ delimiters }) => delimiters.length === 1,
      );
      const shorter = this.#best(plain, places[0]!);
      if (shorter) return !!(this.#found[key] = shorter);
    }
    return false;
  }

  /** Where `closer` comes on the level of `from`. The keys of the binders on the way go into `passed`. */
  #termEnd(gap: Gap, from: number, closer: string, passed: number[]): number {
    const own = this.listIn(gap);
    let open: List | undefined;
    let signed = !own || own.takesTerm;
    let afterOperand = false;
    for (let at = from, word; (word = this.#words[at]) && this.#effort-- > 0; at++) {
      const { text, delimiter, partner } = word;
      if (text === closer && afterOperand) return signed ? at : -1;
      if (!delimiter || partner >= 0) {
        at = Math.max(at, partner);
        afterOperand = word.kind !== 'unknown';
        continue;
      }
      const listed = own?.delimiters.has(text) || open?.delimiters.has(text);
      const match: Match | undefined = listed ? this.opening(at, afterOperand) : this.match(at, afterOperand);
      if (!match) {
        if (!listed && !delimiter.prefix.length && !delimiter.infix.length) return -1;
        signed ||= !!own?.signs.has(text);
        afterOperand = false;
        continue;
      }
      const { form, places }: Match = match;
      if (form.gaps[0] && !own && bindsLooser(form, gap)) return -1;
      if (places.length > 1) passed.push(keyOf(at, afterOperand));
      const last = form.gaps.at(-1);
      at = last && holdsType(last) ? this.typeEnd(places.at(-1)! + 1) - 1 : places.at(-1)!;
      open = this.listIn(last) ?? open;
      if (form.result !== 'index') afterOperand = !last || holdsType(last);
    }
    return -1;
  }

  /** Variables, perhaps in tuples and with types. */
  patternEnd(from: number, closer?: string): number {
    let at = from;
    let open = 0;
    for (let word; (word = this.#words[at]) && this.#effort-- > 0; at++) {
      const { text } = word;
      if (text === closer && !open && at > from) break;
      if (text === '(') open++;
      else if (open && text === ')') open--;
      else if (isColons(word)) at = this.typeEnd(at + 1, closer) - 1;
      else if (word.kind !== 'name' && text !== '_' && text !== '()' && !(open && text === ',')) break;
    }
    return open ? from : at;
  }

  typeEnd(from: number, closer?: string): number {
    let at = from;
    const closers: string[] = [];
    for (let word; (word = this.#words[at]) && this.#effort-- > 0; at++) {
      const form = word.delimiter?.ofTypes[0];
      if (word.text === closers.at(-1)) closers.pop();
      else if (word.partner >= 0) at = word.partner;
      else if (word.text === closer && !closers.length) break;
      else if (word.text === '{' && isColons(this.#words[at - 1])) closers.push('}');
      else if (form && form.delimiters.length > 1 && word.text !== '_') closers.push(form.delimiters.at(-1)!);
      else if (word.delimiter && !form && (!closers.length || word.text === ')')) break;
    }
    return at;
  }
}

export function isColons(word: Word | undefined): boolean {
  return word?.text === '::' || word?.text === '\\<Colon>';
}

function keyOf(index: number, afterOperand: boolean): number {
  return 2 * index + (afterOperand ? 1 : 0);
}

function weight({ delimiters, gaps }: Form): number {
  return 2 * delimiters.length + (gaps.at(-1) ? 1 : 0);
}

/** Whether an operator cannot stand at the top level of a gap. */
function bindsLooser({ priority, result }: Form, gap: Gap): boolean {
  return priority < gap.priority || (result === 'prop' && gap.categories[0] === 'logic');
}
