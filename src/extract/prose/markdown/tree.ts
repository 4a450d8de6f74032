import type { Nodes, RootContent } from 'mdast';

/** Where a node starts in its page; `fallback` for one that has no position. */
export function offsetOf(node: Nodes, fallback = 0): number {
  return node.position?.start.offset ?? fallback;
}

/** Replaces nodes from the top down. What `replace` returns is not visited again, and nothing keeps the node. */
export function rewrite(
  parent: Nodes,
  replace: (node: RootContent, parent: Nodes) => RootContent[] | undefined,
): void {
  const visit = (node: RootContent): RootContent[] => {
    const replaced = replace(node, parent);
    if (!replaced) rewrite(node, replace);
    return replaced ?? [node];
  };
  if ('term' in parent) parent.term = parent.term.flatMap(visit) as typeof parent.term;
  if ('rows' in parent) for (const cell of parent.rows.flat()) cell.children = cell.children.flatMap(visit);
  if ('children' in parent) parent.children = parent.children.flatMap(visit) as typeof parent.children;
}
