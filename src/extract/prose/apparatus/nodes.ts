import type { Nodes, Text } from 'mdast';
import type { CrossReference } from '../../../model/prose.ts';

/** Fields that hold data and never a node. */
const DATA = new Set(['code', 'ranges', 'rules', 'place', 'position', 'target', 'content', 'keys']);

/** All nodes below a value in reading order, whichever field holds them. */
export function nodesOf(root: object): Nodes[] {
  const nodes: Nodes[] = [];
  const stack = [root];
  for (let value; (value = stack.pop());) {
    if (Array.isArray(value)) {
      for (let index = value.length - 1; index >= 0; index--) push(stack, value[index]);
      continue;
    }
    const node = value as Nodes;
    if (node.type) nodes.push(node);
    if (node.type === 'text') continue;
    if ('children' in node) stack.push(node.children);
    for (const field in value)
      if (field !== 'children' && !DATA.has(field)) push(stack, (value as Record<string, unknown>)[field]);
  }
  return nodes;
}

function push(stack: object[], value: unknown): void {
  if (typeof value === 'object' && value) stack.push(value);
}

export function text(value: string): Text {
  return { type: 'text', value };
}

/** A link with its text to a label that is known to exist. */
export function linkTo(label: string, shown: string): CrossReference {
  return { type: 'crossReference', label, form: 'own', children: [text(shown)] };
}
