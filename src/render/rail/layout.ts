import type { RailNode } from '../../model/rail.ts';
import { Pen, type Drawing } from './drawing.ts';
import {
  BRANCH_MARGIN,
  LINES_MARGIN,
  LOOP_MARGIN,
  boxShape,
  branches,
  lines,
  loop,
  row,
  type Shape,
} from './shapes.ts';

/** Room for the marks at both ends, and for the width of strokes. */
const PADDING = 6;
const STUB = 10;

/** Lays a rule out within `limit`. Only a single box or deep nesting makes it wider. */
export function layOut(body: RailNode, limit: number): Drawing {
  const margin = PADDING + STUB;
  const shape = shapeOf(body, limit - 2 * margin);
  const y = PADDING - shape.top;
  const exitY = y + shape.exitY;
  const drawing: Drawing = {
    width: shape.width + 2 * margin,
    height: y + shape.bottom + PADDING,
    start: [PADDING, y],
    end: [margin + shape.exitX + STUB, exitY],
    tracks: [],
    boxes: [],
    arrows: [],
  };
  const pen = new Pen(drawing, [0, 0]);
  pen.track(drawing.start, [margin, y]);
  shape.draw(pen.from(margin, y));
  pen.track([margin + shape.exitX, exitY], drawing.end);
  return drawing;
}

function shapeOf(node: RailNode, room: number): Shape {
  if ('choice' in node) return branches(node.choice.map((part) => shapeOf(part, room - BRANCH_MARGIN)));
  if ('repeat' in node)
    return loop(shapeOf(node.repeat, room - LOOP_MARGIN), shapeOf(node.separator, room - LOOP_MARGIN));
  return 'sequence' in node || 'newline' in node ? wrapped(flattened(node), room) : boxShape(node);
}

function flattened(node: RailNode): RailNode[] {
  return 'sequence' in node ? node.sequence.flatMap(flattened) : [node];
}

/** Breaks a sequence where its author did, and wherever the next part would not fit. */
function wrapped(nodes: readonly RailNode[], room: number): Shape {
  const lineRoom = room - LINES_MARGIN;
  const written: Shape[][] = [[]];
  for (const node of nodes)
    if ('newline' in node) written.push([]);
    else written.at(-1)!.push(shapeOf(node, lineRoom));
  const whole = row(written[0]!);
  if (written.length === 1 && whole.width <= room) return whole;
  const rows = written.flatMap((parts) => filled(parts, lineRoom)).map(row);
  return rows.length > 1 ? lines(rows) : whole;
}

function filled(parts: readonly Shape[], room: number): Shape[][] {
  const rows: Shape[][] = [[]];
  let used = 0;
  for (const part of parts) {
    if (used && used + part.width > room) {
      rows.push([]);
      used = 0;
    }
    rows.at(-1)!.push(part);
    used += part.width;
  }
  return rows;
}
