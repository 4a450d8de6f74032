import { isPatternCategory, isTermCategory, type Form } from './forms.ts';

/** What stands to the left of an item's sign: variables to bind, a field's name, a case's pattern or a term. */
type Head = 'binder' | 'field' | 'pattern' | 'term';

/** The grammar of a package's own categories, seen as a list of items such as `x = t` or `p ⇒ t`. */
export interface List {
  delimiters: Set<string>;
  separators: Set<string>;
  signs: Map<string, Head>;
  /** Whether a mere term is such a list. */
  takesTerm: boolean;
}

/** HOL reads these terms as patterns, in ML. */
const WITH_PATTERNS = new Set(['case_syn', 'lc_qual', 'Case_syn']);

export function gatherList(roots: readonly string[], formsOf: (category: string) => readonly Form[]): List {
  const list: List = { delimiters: new Set(), separators: new Set(), signs: new Map(), takesTerm: false };
  const isOwn = (category: string): boolean =>
    !isTermCategory(category) && !isPatternCategory(category) && category !== 'type';
  const categories = new Set(roots.filter(isOwn));
  for (const category of categories) {
    const forms = formsOf(category);
    // One that stands for a token, or that ML has given its forms, is not checked.
    if (!forms.length) list.takesTerm = true;
    for (const { delimiters, gaps } of forms) {
      const parts = gaps.flatMap((gap) => gap?.categories ?? []);
      for (const part of parts) if (isOwn(part) && part !== 'ident') categories.add(part);
      for (const delimiter of delimiters) list.delimiters.add(delimiter);
      const sign = delimiters.at(-1);
      if (!sign) list.takesTerm ||= !parts.some(isOwn);
      else if (parts.includes(category)) list.separators.add(sign);
      else list.signs.set(sign, headOf(category, gaps.at(-2)?.categories[0] ?? ''));
    }
  }
  return list;
}

function headOf(category: string, left: string): Head {
  if (isPatternCategory(left)) return 'binder';
  if (left === 'ident') return 'field';
  return left && WITH_PATTERNS.has(category) ? 'pattern' : 'term';
}
