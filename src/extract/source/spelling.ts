import { distance } from 'fastest-levenshtein';

/** The few candidates that a misspelt word may have meant, best first. */
export function nearMisses(word: string, candidates: Iterable<string>, mostSlips = 3): string[] {
  const limit = Math.min(mostSlips, Math.max(1, word.length >> 2));
  const lower = word.toLowerCase();
  const near = new Map<string, number>();
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) > limit) continue;
    const apart = isSwap(lower, candidate.toLowerCase()) ? 1 : distance(lower, candidate.toLowerCase());
    if (apart <= limit) near.set(candidate, apart);
  }
  return [...near]
    .sort(([a, x], [b, y]) => x - y || (a < b ? -1 : 1))
    .slice(0, 3)
    .map(([candidate]) => candidate);
}

/** Two neighbouring letters the wrong way round are one slip, though two edits. */
function isSwap(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
}

/** A sentence to append to a message; empty where there is nothing to suggest. */
export function suggesting(names: readonly string[]): string {
  return names.length ? ` Did you mean ${names.map((name) => `"${name}"`).join(' or ')}?` : '';
}

export function didYouMean(word: string, candidates: Iterable<string>): string {
  return suggesting(nearMisses(word, candidates));
}
