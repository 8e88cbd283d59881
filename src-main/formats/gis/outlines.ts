/** Outlines, which are rings drawn by the even-odd rule: a point on one, and the one that holds a point. */
import { greatest, mean, range } from 'd3-array';
import { polygonArea, polygonCentroid, polygonContains } from 'd3-polygon';
import type { Zone } from '@shared/scenario/schema';
import type { Point } from './coordinates';

export type Outline = NonNullable<Zone['outline']>;
export type Ring = Outline[number];

type Box = [west: number, south: number, east: number, north: number];

export function holds(outline: Outline, x: number, y: number): boolean {
  let inside = false;
  for (const ring of outline) if (polygonContains(ring, [x, y])) inside = !inside;
  return inside;
}

function boxOf(outline: Outline): Box {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const ring of outline)
    for (const [x, y] of ring)
      [west, south, east, north] = [Math.min(west, x), Math.min(south, y), Math.max(east, x), Math.max(north, y)];
  return [west, south, east, north];
}

/** The stretches of a level line that lie inside. */
function stretchesAt(outline: Outline, y: number): { x: number; y: number; width: number }[] {
  const crossings = outline
    .flatMap((ring) =>
      ring.flatMap(([x0, y0], k) => {
        const [x1, y1] = ring[(k + 1) % ring.length];
        return y0 > y === y1 > y ? [] : x0 + ((y - y0) * (x1 - x0)) / (y1 - y0);
      }),
    )
    .sort((a, b) => a - b);
  return range(1, crossings.length, 2).map((k) => ({
    x: (crossings[k - 1] + crossings[k]) / 2,
    y,
    width: crossings[k] - crossings[k - 1],
  }));
}

/** The centre of the largest part. That of a ring or a horseshoe lies off it, so they get the middle of a wide stretch. */
export function pointOn(outline: Outline): Point {
  const largest = greatest(outline, (ring) => Math.abs(polygonArea(ring))) ?? outline[0];
  // About its first corner, since a small ring far from the origin loses its area to rounding.
  const [x0, y0] = largest[0];
  const local = largest.map(([x, y]): [number, number] => [x - x0, y - y0]);
  const [dx = 0, dy = 0] =
    polygonArea(local) === 0 ? [0, 1].map((axis) => mean(local, (at) => at[axis])) : polygonCentroid(local);
  const centre = { x: x0 + dx, y: y0 + dy };
  if (holds(outline, centre.x, centre.y)) return centre;
  const [, south, , north] = boxOf([largest]);
  const levels = [0.5, 0.3, 0.7, 0.1, 0.9].map((share) => south + share * (north - south));
  const widest = levels
    .map((y) => greatest(stretchesAt(outline, y), ({ width }) => width))
    .find((found) => found?.width);
  return widest ? { x: widest.x, y: widest.y } : centre;
}

/** The index of the first outline that holds a point, or -1. A grid of their boxes keeps it quick for millions of calls. */
export function outlineFinder(outlines: readonly (Outline | undefined)[]): (x: number, y: number) => number {
  const items = outlines.flatMap((outline, index) => (outline ? { index, outline, box: boxOf(outline) } : []));
  const [west, south, east, north] = boxOf(
    items.map(({ box }): Ring => [
      [box[0], box[1]],
      [box[2], box[3]],
    ]),
  );
  const side = Math.min(64, 2 * Math.ceil(Math.sqrt(items.length)));
  const step = (value: number, from: number, to: number): number =>
    Math.min(side - 1, Math.floor((side * (value - from)) / (to - from)) || 0);
  const cells = range(side * side).map((): typeof items => []);
  for (const item of items)
    for (let i = step(item.box[0], west, east); i <= step(item.box[2], west, east); i++)
      for (let j = step(item.box[1], south, north); j <= step(item.box[3], south, north); j++)
        cells[i * side + j].push(item);
  return (x, y) => {
    if (!(x >= west && x <= east && y >= south && y <= north)) return -1;
    for (const { index, outline, box } of cells[step(x, west, east) * side + step(y, south, north)])
      if (x >= box[0] && x <= box[2] && y >= box[1] && y <= box[3] && holds(outline, x, y)) return index;
    return -1;
  };
}
