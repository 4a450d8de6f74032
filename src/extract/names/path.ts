/**
 * A path is a long name whose optional qualifiers are marked: `List?.list?.Cons`. A name accesses it if it
 * has all mandatory parts and either the first or the last few of the optional ones.
 */

export function longNameOf(path: string): string {
  return path.replaceAll('?.', '.');
}

export function accesses(written: readonly string[], path: string): boolean {
  const parts = path.split('.');
  const last = parts.length - 1;
  const isOptional = (index: number): boolean => index < last && parts[index]!.endsWith('?');
  let optional = 0;
  for (let index = 0; index < last; index++) if (isOptional(index)) optional++;
  const omitted = parts.length - written.length;
  if (omitted < 0 || omitted > optional) return false;
  const keeping = (first: number): boolean => {
    let at = 0;
    let seen = 0;
    return parts.every((part, index) => {
      if (!isOptional(index)) return part === written[at++];
      const place = seen++ - first;
      return place < 0 || place >= optional - omitted || part.slice(0, -1) === written[at++];
    });
  };
  return keeping(omitted) || keeping(0);
}

/** The names that Isabelle tries when it prints, shortest first. */
export function printedForms(path: string): string[] {
  const parts = path.split('.');
  const forms = [longNameOf(path)];
  for (let at; (at = parts.findIndex((part) => part.endsWith('?'))) >= 0 && at < parts.length - 1;) {
    parts.splice(at, 1);
    forms.unshift(longNameOf(parts.join('.')));
  }
  return forms;
}

/** Names are filed under their last mandatory qualifier too, as there are thousands of `simps`. */
export function keyOf(path: string): string {
  const dot = path.lastIndexOf('.');
  let end = dot;
  while (end > 0 && path[end - 1] === '?') end = path.lastIndexOf('.', end - 1);
  if (end <= 0) return path.slice(dot + 1);
  const start = path.lastIndexOf('.', end - 1) + 1;
  return end === dot ? path.slice(start) : path.slice(start, end) + path.slice(dot);
}

/** The keys under which what a name accesses may be filed. */
export function keysFor(written: readonly string[]): string[] {
  const base = written.at(-1)!;
  return written.map((part, index) => (index === written.length - 1 ? base : `${part}.${base}`));
}
