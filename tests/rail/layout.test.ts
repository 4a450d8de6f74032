import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { boxesOf } from '../../src/model/rail.ts';
import { MEASURES } from '../../src/render/rail/drawing.ts';
import { layOut } from '../../src/render/rail/layout.ts';

const label = fc.stringMatching(/^[a-z]{1,12}$/);
const { grammar } = fc.letrec((tie) => ({
  grammar: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(fc.record({ terminal: label }), fc.record({ nonterminal: label })),
    fc.record({ sequence: fc.array(tie('grammar'), { maxLength: 5 }) }),
    fc.record({ sequence: fc.tuple(tie('grammar'), fc.constant({ newline: true }), tie('grammar')) }),
    fc.record({ choice: fc.array(tie('grammar'), { minLength: 2, maxLength: 3 }) }),
    fc.record({ repeat: tie('grammar'), separator: tie('grammar') }),
  ),
}));

const forAllDrawings = (check) =>
  fc.assert(
    fc.property(grammar, fc.integer({ min: 200, max: 800 }), (node, width) =>
      check(layOut(node, width), node),
    ),
  );

const between = ([x1, y1], [x2, y2], margin = 0) => ({
  left: Math.min(x1, x2),
  right: Math.max(x1, x2),
  top: Math.min(y1, y2) - margin,
  bottom: Math.max(y1, y2) + margin,
});
const frameOf = ({ entry, exit }) => between(entry, exit, MEASURES.boxHeight / 2);
const overlap = (p, q) => p.left < q.right && q.left < p.right && p.top < q.bottom && q.top < p.bottom;
const segmentsOf = ({ tracks }) =>
  tracks.flatMap((track) => track.slice(1).map((to, i) => between(track[i], to)));

/** The boxes, and the end, that a train reaches from a point without passing a box. */
function reachable(drawing, from) {
  const points = new Set([String(from)]);
  for (const point of points)
    for (const track of drawing.tracks) if (String(track[0]) === point) points.add(String(track.at(-1)));
  const boxes = drawing.boxes.filter(({ entry }) => points.has(String(entry))).map(({ box }) => box);
  return points.has(String(drawing.end)) ? [...boxes, 'end'] : boxes;
}

/** The same by the grammar: what may come first in `node` when `next` follows it. Fills in `follows`. */
function firsts(node, next, follows) {
  if ('newline' in node) return next;
  if ('sequence' in node) return node.sequence.reduceRight((rest, part) => firsts(part, rest, follows), next);
  if ('choice' in node) return node.choice.flatMap((part) => firsts(part, next, follows));
  if ('repeat' in node) {
    let first = [];
    for (let round = 0; round < 3; round++)
      first = [
        ...new Set(firsts(node.repeat, [...next, ...firsts(node.separator, first, follows)], follows)),
      ];
    return first;
  }
  follows.set(node, next);
  return [node];
}

describe('the layout of any grammar', () => {
  it('lets no box overlap another box or a track', () => {
    forAllDrawings((drawing) => {
      const frames = drawing.boxes.map(frameOf);
      const all = [...frames, ...segmentsOf(drawing)];
      expect(frames.filter((frame) => all.some((other) => other !== frame && overlap(frame, other)))).toEqual(
        [],
      );
    });
  });

  it('crosses no tracks and stays within its bounds', () => {
    forAllDrawings((drawing) => {
      const segments = segmentsOf(drawing);
      expect(segments.filter((p) => segments.some((q) => overlap(p, q)))).toEqual([]);
      const outside = ({ left, right, top, bottom }) =>
        left < 0 || top < 0 || right > drawing.width || bottom > drawing.height;
      expect([...segments, ...drawing.boxes.map(frameOf)].filter(outside)).toEqual([]);
    });
  });

  it('connects every track at both ends', () => {
    forAllDrawings(({ tracks, boxes, start, end }) => {
      const departures = [end, ...tracks.map((track) => track[0]), ...boxes.map(({ entry }) => entry)];
      const arrivals = [start, ...tracks.map((track) => track.at(-1)), ...boxes.map(({ exit }) => exit)];
      expect(new Set(departures.map(String))).toEqual(new Set(arrivals.map(String)));
    });
  });

  it('leads from each box to just those that may follow it', () => {
    forAllDrawings((drawing, node) => {
      const boxes = boxesOf(node);
      const numbered = (some) => new Set(some.map((box) => boxes.indexOf(box)));
      const follows = new Map();
      expect(numbered(reachable(drawing, drawing.start))).toEqual(numbered(firsts(node, ['end'], follows)));
      expect(drawing.boxes).toHaveLength(boxes.length);
      for (const { box, exit } of drawing.boxes)
        expect(numbered(reachable(drawing, exit))).toEqual(numbered(follows.get(box)));
    });
  });
});

describe('the layout', () => {
  const words = (count) => ({
    sequence: Array.from({ length: count }, (_, i) => ({ terminal: `word${i}` })),
  });

  it('wraps a long sequence, even within an alternative', () => {
    const { width, boxes } = layOut({ choice: [words(1), words(20)] }, 400);
    expect(width).toBeLessThanOrEqual(400);
    expect(new Set(boxes.map(({ entry }) => entry[1])).size).toBeGreaterThan(4);
  });

  it('puts a separator from right to left', () => {
    const [, first, second] = layOut({ repeat: { nonterminal: 'a' }, separator: words(2) }, 600).boxes;
    expect([first.box.terminal, second.box.terminal]).toEqual(['word0', 'word1']);
    expect(second.entry[0]).toBeLessThan(first.exit[0]);
  });
});
