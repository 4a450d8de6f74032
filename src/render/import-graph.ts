import { baseName } from '../model/entity.ts';
import type { TheoryModel } from '../model/theory.ts';
import { escapeText, linkHtml } from './html.ts';
import { plainSymbols } from './nodes.ts';

type Theory = Pick<TheoryModel, 'name' | 'imports'>;
type Point = { x: number; y: number };

/** In pixels. Labels are in the monospaced font, so their width is known. */
const BOX = { character: 7.23, padding: 10, height: 26 };
/** Laying out more takes seconds, and nobody could read the picture. */
const MOST_THEORIES = 400;

/** Leaves out the imports that another import brings along. Theories come after their imports. */
function directImports(theories: readonly Theory[]): [parent: string, child: string][] {
  const ancestors = new Map<string, Set<string>>();
  return theories.flatMap(({ name, imports }) => {
    const inherited = new Set(imports.flatMap((parent) => [...(ancestors.get(parent) ?? [])]));
    ancestors.set(name, new Set([...inherited, ...imports]));
    return imports
      .filter((parent) => !inherited.has(parent))
      .map((parent): [string, string] => [parent, name]);
  });
}

/** A curve that passes near the points, and through the first and the last. */
function curve(points: Point[]): string {
  const at = ({ x, y }: Point): string => `${Math.round(x)} ${Math.round(y)}`;
  const bends = points.slice(1, -1).map((point, index) => {
    const next = points[index + 2]!;
    return `Q${at(point)} ${at({ x: (point.x + next.x) / 2, y: (point.y + next.y) / 2 })}`;
  });
  return `M${at(points[0]!)}${bends.join('')}L${at(points.at(-1)!)}`;
}

/** Imports are above the theories that use them. Those from elsewhere are drawn dashed. */
export async function importGraphToHtml(
  theories: readonly Theory[],
  hrefOf: (theory: string) => string | undefined,
): Promise<string> {
  const edges = theories.length > MOST_THEORIES ? [] : directImports(theories);
  if (!edges.length) return '';
  const { graphlib, layout } = await import('@dagrejs/dagre');
  const own = new Set(theories.map(({ name }) => name));
  const names = [...new Set([...own, ...edges.flat()])];
  const labelOf = (name: string): string => plainSymbols(own.has(name) ? baseName(name) : name);
  // dagre keeps its nodes in plain objects, so they go by number and not by the author's names.
  const idOf = (name: string): string => `n${names.indexOf(name)}`;
  const graph = new graphlib.Graph().setGraph({
    nodesep: 14,
    edgesep: 8,
    ranksep: 26,
    marginx: 2,
    marginy: 2,
  });
  for (const name of names) {
    const width = Math.ceil([...labelOf(name)].length * BOX.character) + 2 * BOX.padding;
    graph.setNode(idOf(name), { width, height: BOX.height });
  }
  for (const [parent, child] of edges) graph.setEdge(idOf(parent), idOf(child), {});
  layout(graph);

  const tracks = edges.map(([parent, child]) =>
    curve((graph.edge(idOf(parent), idOf(child)) as { points: Point[] }).points),
  );
  const boxes = names.map((name) => {
    const { x, y, width, height } = graph.node(idOf(name)) as Point & { width: number; height: number };
    const corner = `x="${Math.round(x - width / 2)}" y="${Math.round(y - height / 2)}"`;
    const box = `<rect ${corner} width="${width}" height="${height}" rx="5"${own.has(name) ? '' : ' class="outer"'}/>`;
    return linkHtml(
      hrefOf(name),
      `${box}<text x="${Math.round(x)}" y="${Math.round(y + 4)}">${escapeText(labelOf(name))}</text>`,
    );
  });
  const [width, height] = [graph.graph().width, graph.graph().height].map((size) => Math.ceil(size ?? 0));
  const size = `viewBox="0 0 ${width} ${height}" width="${width}" style="min-width:${Math.round(width! * 0.7)}px"`;
  const picture = `<path d="${tracks.join('')}"/>${boxes.join('')}`;
  return `<div class=scroll><svg class="imports" ${size} role="group" aria-label="Graph of imports">${picture}</svg></div>`;
}
