/** From the region's geometry, whose y points down, to OpenLayers, whose y points up. Both are in kilometres. */
import { polygonContains } from 'd3-polygon';
import MultiLineString from 'ol/geom/MultiLineString';
import MultiPolygon from 'ol/geom/MultiPolygon';
import type { Geometry, Point } from '@shared/map/geometry';
import type { Line } from '@shared/roads/shapes';

export type Project = Geometry['project'];

/** It is its own inverse. */
export const flipped = ([x, y]: number[]): Point => [x, -y];

export function pointsOf(line: Line, project: Project): Point[] {
  return Array.from({ length: line.length / 2 }, (_, k) => flipped(project({ x: line[2 * k], y: line[2 * k + 1] })));
}

export function linesOf(lines: Line[], project: Project): MultiLineString {
  return new MultiLineString(lines.map((line) => pointsOf(line, project)));
}

/** Rings that are filled by the even-odd rule: one inside an odd number of others is a hole in the innermost of them. */
export function areaOf(rings: Point[][]): MultiPolygon {
  const around = rings.map((ring) => rings.filter((other) => other !== ring && polygonContains(other, ring[0])));
  const closed = (ring: Point[]): Point[] => [...ring, ring[0]];
  const holesIn = (outer: Point[], depth: number): Point[][] =>
    rings.filter((_, k) => around[k].length === depth + 1 && around[k].includes(outer));
  return new MultiPolygon(
    rings.flatMap((ring, k) =>
      around[k].length % 2 === 0 ? [[ring, ...holesIn(ring, around[k].length)].map(closed)] : [],
    ),
  );
}
