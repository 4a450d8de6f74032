import type { Element, ElementContent, Properties } from 'hast';
import { toHtml } from 'hast-util-to-html';
import type { RootContent } from 'mdast';
import type { State } from 'mdast-util-to-hast';
import type { ProseContext } from '../prose-context.ts';

/** Handlers by the type of node, each of which is given just that type. */
export type HandlerTable = {
  [Type in RootContent['type']]?: (
    state: State,
    node: Extract<RootContent, { type: Type }>,
    context: ProseContext,
  ) => ElementContent | ElementContent[] | undefined;
};

export function element(tagName: string, properties: Properties, children: ElementContent[] = []): Element {
  return { type: 'element', tagName, properties, children };
}

export const text = (value: string): ElementContent => ({ type: 'text', value });

/** HTML that isadoc wrote itself. */
export const trusted = (value: string): ElementContent => ({ type: 'raw', value });

export function hastToHtml(tree: Parameters<typeof toHtml>[0]): string {
  return toHtml(tree, { allowDangerousHtml: true });
}

export function all(state: State, children: RootContent[] = []): ElementContent[] {
  return state.all({ type: 'root', children });
}

/** Links cannot nest, so the outer one wins. */
export function link(
  href: string | undefined,
  children: ElementContent[],
  properties: Properties = {},
): Element {
  return href === undefined
    ? element('span', properties, children)
    : element('a', { href, ...properties }, children.map(withoutLinks));
}

export function withoutLinks(node: ElementContent): ElementContent {
  if (node.type === 'raw') return trusted(node.value.replace(/<a [^>]*>|<\/a>/g, ''));
  if (node.type !== 'element') return node;
  const children = node.children.map(withoutLinks);
  return node.tagName === 'a' ? element('span', { id: node.properties.id }, children) : { ...node, children };
}

export function codeBlock(html: string, properties: Properties = {}): Element {
  return element('pre', { className: ['isa'], ...properties }, [trusted(html)]);
}
