import type { Element, ElementContent, Nodes, Root } from 'hast';
import { raw } from 'hast-util-raw';
import { defaultSchema, sanitize, type Schema } from 'hast-util-sanitize';
import { element, text } from './handlers/elements.ts';
import { safeHref } from './handlers/markdown.ts';
import type { ProseContext } from './prose-context.ts';

const SCHEMA: Schema = {
  ...defaultSchema,
  allowComments: true,
  // Ids are made unique instead, so that links to them keep working.
  clobber: [],
  strip: ['script', 'style'],
  tagNames: [
    ...defaultSchema.tagNames!.filter((tag) => tag !== 'source'),
    ...['abbr', 'caption', 'cite', 'dfn', 'figcaption', 'figure', 'mark', 'small', 'u'],
  ],
};

/** How an author's HTML travels until its siblings are rendered. */
const isAuthored = (node: ElementContent): boolean => 'authored' in node;

/**
 * Markdown gives HTML in fragments, such as an opening tag alone. So each run of siblings is parsed as a whole,
 * with comments standing in for the nodes that isadoc made, which must not be sanitised.
 */
export function settleRawHtml(parent: Root | Element, context: ProseContext): void {
  const children = parent.children as ElementContent[];
  if (children.some(isAuthored)) parent.children = settled(children, context);
  for (const child of children) if (child.type === 'element') settleRawHtml(child, context);
}

function settled(children: ElementContent[], context: ProseContext): ElementContent[] {
  const own = new Map<string, ElementContent>();
  const fragments = children.map((child, index): ElementContent => {
    if (child.type === 'text') return isAuthored(child) ? { type: 'raw', value: child.value } : child;
    own.set(`isadoc ${index}`, child);
    return { type: 'comment', value: `isadoc ${index}` };
  });
  const restore = (node: Nodes): ElementContent[] => {
    if (node.type === 'text') return [node];
    if (node.type === 'root') return node.children.flatMap(restore);
    if (node.type === 'element')
      return [vetted({ ...node, children: node.children.flatMap(restore) }, context)];
    const original = node.type === 'comment' && own.get(node.value);
    return original && own.delete(node.value) ? [original] : [];
  };
  const parsed = raw({ type: 'root', children: fragments });
  const restored = restore(context.rawHtml ? parsed : sanitize(parsed, SCHEMA));
  // An unclosed `<script>` swallows what follows it.
  return [...restored, ...own.values()];
}

function vetted(node: Element, context: ProseContext): Element {
  const { properties, tagName } = node;
  const id = properties.id ?? (tagName === 'a' ? properties.name : undefined);
  if (typeof id === 'string' && id) properties.id = context.claimId(id);
  if (context.rawHtml) return node;
  delete properties.name;
  if (typeof properties.href === 'string') properties.href = safeHref(properties.href, context);
  if (tagName !== 'img') return node;
  const source = String(properties.src ?? '');
  const label = [text(String(properties.alt || source))];
  return element('a', { href: safeHref(source, context), className: ['remote-picture'] }, label);
}
