/**
 * A path is a long name whose optional qualifiers are marked: `List?.list?.Cons`. A name accesses it if it
 * has all mandatory parts and either the first or the last few of the optional ones.
 */

export function longNameOf(path: string): string {
  return path.replaceAll('?.', '.');
}

export function partsOf(name: string): string[] {
  return name.includes('.') ? name.split('.') : [name];
}

export function accesses(written: readonly string[], path: string): boolean {
  let parts = 1;
  let optional = 0;
  for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
    parts++;
    if (path[dot - 1] === '?') optional++;
  }
  const omitted = parts - written.length;
  if (omitted < 0 || omitted > optional) return false;
  return spells(written, path, omitted, optional) || spells(written, path, 0, optional - omitted);
}

/** Whether a name is the path with only those of its optional parts that are numbered `first` until `end`. */
function spells(written: readonly string[], path: string, first: number, end: number): boolean {
  let start = 0;
  let seen = 0;
  for (let at = 0; at < written.length;) {
    const dot = path.indexOf('.', start);
    const isOptional = dot > 0 && path[dot - 1] === '?';
    if (!isOptional || (seen >= first && seen < end)) {
      const part = written[at++]!;
      const length = (dot < 0 ? path.length : isOptional ? dot - 1 : dot) - start;
      if (part.length !== length || !path.startsWith(part, start)) return false;
    }
    if (isOptional) seen++;
    start = dot + 1;
  }
  return true;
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
export function keysFor(written: readonly string[]): readonly string[] {
  if (written.length === 1) return written;
  const base = written.at(-1)!;
  return written.map((part, index) => (index === written.length - 1 ? base : `${part}.${base}`));
}
