/** Pandoc's `{#id .class key=value}`. */
export interface Attributes {
  id?: string;
  classes: string[];
  values: Map<string, string>;
}

const ATTRIBUTE = /([#.])([^\s{}]+)|([\w-]+)=(?:["“]([^"”]*)["”]|([^\s{}]*))|(-)/g;

/** Nothing where the text between the braces is not a list of attributes. */
export function parseAttributes(text: string): Attributes | undefined {
  if (!text.trim() || text.replace(ATTRIBUTE, '').trim()) return undefined;
  const attributes: Attributes = { classes: [], values: new Map() };
  for (const [, sign, name, key, quoted, bare, dash] of text.matchAll(ATTRIBUTE)) {
    if (sign === '#') attributes.id = name;
    else if (key) attributes.values.set(key, quoted ?? bare ?? '');
    else attributes.classes.push(dash ? 'unnumbered' : name!);
  }
  return attributes;
}

/** Text without the attributes that end it. */
export function splitAttributes(text: string): [string, Attributes | undefined] {
  const trimmed = text.trimEnd();
  const open = trimmed.lastIndexOf('{');
  const attributes =
    open >= 0 && trimmed.endsWith('}') ? parseAttributes(trimmed.slice(open + 1, -1)) : undefined;
  return attributes ? [trimmed.slice(0, open).trimEnd(), attributes] : [text, undefined];
}
