/** Zones as cells around their centres, in kilometres, with y pointing down. */
import { Delaunay } from 'd3-delaunay';
import type { Scenario, Station, Zone } from '@shared/scenario/schema';
import { EARTH_RADIUS_KM } from '@shared/scenario/times';

export type Point = [x: number, y: number];

export interface Cell {
  /** Index among the scenario's zones. */
  z: number;
  centre: Point;
  path: string;
  /** Indices among the cells. */
  neighbours: number[];
}

export interface Geometry {
  cells: Cell[];
  stations: { station: Station; at: Point }[];
  min: Point;
  max: Point;
}

const SIDES = 16;

function isPlaced<Item extends Station | Zone>(item: Item): item is Item & { x: number; y: number } {
  return item.x !== undefined && item.y !== undefined;
}

function projection(
  { coordinates }: Scenario,
  origin: { x: number; y: number },
): (place: { x: number; y: number }) => Point {
  if (coordinates !== 'lonlat') return ({ x, y }) => [x - origin.x, origin.y - y];
  const degree = (EARTH_RADIUS_KM * Math.PI) / 180;
  // Longitudes are taken the short way round, for regions that straddle 180°.
  return ({ x, y }) => [
    (((x - origin.x + 540) % 360) - 180) * degree * Math.cos((origin.y * Math.PI) / 180),
    (origin.y - y) * degree,
  ];
}

/** The part of a convex polygon that is nearer to `centre` than to `other`. */
function nearer(polygon: Point[], centre: Point, other: Point): Point[] {
  const side = ([x, y]: Point): number =>
    (x - other[0]) ** 2 + (y - other[1]) ** 2 - (x - centre[0]) ** 2 - (y - centre[1]) ** 2;
  return polygon.flatMap((from, i): Point[] => {
    const to = polygon[(i + 1) % polygon.length];
    const [a, b] = [side(from), side(to)];
    const crossing: Point[] =
      a * b < 0 ? [[from[0] + ((to[0] - from[0]) * a) / (a - b), from[1] + ((to[1] - from[1]) * a) / (a - b)]] : [];
    return a >= 0 ? [from, ...crossing] : crossing;
  });
}

/** Null when no zone has a place. */
export function buildGeometry(scenario: Scenario): Geometry | null {
  const zones = scenario.zones.flatMap((zone, z) => (isPlaced(zone) ? [{ zone, z }] : []));
  if (zones.length === 0) return null;
  const project = projection(scenario, zones[0].zone);
  const centres = zones.map(({ zone }) => project(zone));
  const stations = scenario.stations.filter(isPlaced).map((station) => ({ station, at: project(station) }));
  const delaunay = Delaunay.from(centres);
  const around = centres.map((_, i) =>
    [...delaunay.neighbors(i)].filter((k) => k >= 0 && k !== i && k < centres.length),
  );
  const gaps = centres.map(([x, y], i) =>
    around[i].map((k) => Math.hypot(centres[k][0] - x, centres[k][1] - y)).sort((a, b) => a - b),
  );
  const nearest = gaps
    .map((row) => row[0])
    .filter((gap) => gap > 0)
    .sort((a, b) => a - b);
  const usual = nearest[nearest.length >> 1] ?? 1;
  const corners: Point[] = stations.map(({ at }) => at);

  const cells = centres.map((centre, i): Cell => {
    // A cell reaches about as far as its near neighbours, so that the coast and empty country stay blank.
    const reach = Math.min(2.5 * usual, 0.8 * (gaps[i][1] || usual));
    const disc = Array.from({ length: SIDES }, (_, k): Point => {
      const angle = (2 * Math.PI * (k + 0.5)) / SIDES;
      return [centre[0] + reach * Math.cos(angle), centre[1] + reach * Math.sin(angle)];
    });
    const polygon = around[i].reduce((shape, k) => nearer(shape, centre, centres[k]), disc);
    corners.push(...polygon);
    const path = `M${polygon.map(([x, y]) => `${x.toFixed(4)} ${y.toFixed(4)}`).join('L')}Z`;
    return { z: zones[i].z, centre, path, neighbours: around[i] };
  });

  const extreme = (pick: (a: number, b: number) => number): Point =>
    corners.reduce((best, [x, y]) => [pick(best[0], x), pick(best[1], y)]);
  return { cells, stations, min: extreme(Math.min), max: extreme(Math.max) };
}

/** A round length of about `pixels` on screen. */
export function scaleBar(pixelsPerKm: number, pixels = 90): { km: number; pixels: number } {
  const power = 10 ** Math.floor(Math.log10(pixels / pixelsPerKm));
  const km = Number((power * ([5, 2].find((step) => step * power * pixelsPerKm <= pixels) ?? 1)).toPrecision(1));
  return { km, pixels: km * pixelsPerKm };
}
