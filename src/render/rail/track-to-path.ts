import { MEASURES, type Arrow, type Point, type Track } from './drawing.ts';

const R = MEASURES.radius;

/** SVG path data with rounded corners. Straight tracks that continue each other become one line. */
export function tracksToPath(tracks: readonly Track[]): string {
  const joined: Point[][] = [];
  for (const track of tracks) {
    const last = joined.at(-1);
    const [x, y] = track[0]!;
    const end = last?.at(-1);
    if (last && end?.[0] === x && end[1] === y) last.splice(-1, 1, ...track.slice(1));
    else joined.push([...track]);
  }
  return joined.map(trackToPath).join('');
}

function trackToPath(track: Track): string {
  let path = `M${track[0]!.join(' ')}`;
  for (let index = 1; index < track.length; index++) {
    const [x, y] = track[index]!;
    const [dx, dy] = heading(track[index - 1]!, [x, y]);
    const next = track[index + 1];
    const short = next ? R : 0;
    path += dx ? `H${x - dx * short}` : `V${y - dy * short}`;
    if (!next) break;
    const [ex, ey] = heading([x, y], next);
    path += `a${R} ${R} 0 0 ${dx * ey - dy * ex > 0 ? 1 : 0} ${(dx + ex) * R} ${(dy + ey) * R}`;
  }
  return path;
}

function heading(from: Point, to: Point): Point {
  return [Math.sign(to[0] - from[0]), Math.sign(to[1] - from[1])];
}

export function arrowsToPath(arrows: readonly Arrow[]): string {
  return arrows
    .map(({ at: [x, y], direction }) => `M${x + 3 * direction} ${y}l${-7 * direction} -3.5v7z`)
    .join('');
}
