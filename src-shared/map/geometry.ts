/** Zones as their outlines, or as cells around their centres, in kilometres, with y pointing down. */
import { Delaunay } from 'd3-delaunay';
import { nameOf } from '../records';
import type { Scenario, Station, Zone } from '../scenario/schema';
import { EARTH_RADIUS_KM } from '../scenario/times';

export type Point = [x: number, y: number];

export interface Place {
  x: number;
  y: number;
}

export interface Cell {
  /** Index among the scenario's zones. */
  z: number;
  centre: Point;
  path: string;
  rings: Point[][];
  /** Indices among the cells. */
  neighbours: number[];
}

export interface Geometry {
  /** What it was drawn from. */
  region: Scenario;
  cells: Cell[];
  stations: { station: Station; at: Point }[];
  hospitals: Geometry['stations'];
  min: Point;
  max: Point;
  project(place: Place): Point;
  /** From the map back to the scenario's coordinates, to about a metre. */
  unproject(at: Point): Place;
}

const SIDES = 16;

/** What an empty map shows, and the least that any does. */
const [BLANK_KM, LEAST_KM] = [20, 1];

function placeOfItem({ x, y, outline }: Station & Pick<Zone, 'outline'>): Place | undefined {
  if (x !== undefined && y !== undefined) return { x, y };
  const ring = outline?.[0];
  const mean = (axis: number): number =>
    (ring ?? []).reduce((sum, point) => sum + point[axis], 0) / (ring?.length ?? 1);
  return ring && { x: mean(0), y: mean(1) };
}

interface Projection {
  /** Equal for projections that are the same. */
  key: string;
  project(place: Place): Point;
  unproject(at: Point): Place;
}

/** The origin is rounded, so that the map stays still while places are added and moved. */
function projection({ coordinates }: Scenario, near: Place): Projection {
  const degrees = coordinates === 'lonlat';
  const step = degrees ? 0.5 : 1000;
  const [x0, y0] = [near.x, near.y].map((value) => step * Math.round(value / step));
  const north = degrees ? (EARTH_RADIUS_KM * Math.PI) / 180 : 1;
  const east = degrees ? north * Math.max(0.01, Math.cos((y0 * Math.PI) / 180)) : 1;
  // Longitudes are taken the short way round, for regions that straddle 180°.
  const wrapped = (x: number): number => (degrees ? ((x + 540) % 360) - 180 : x);
  const rounded = (value: number): number => Number(value.toFixed(degrees ? 5 : 3));
  return {
    key: `${coordinates} ${x0} ${y0}`,
    project: ({ x, y }) => [wrapped(x - x0) * east, (y0 - y) * north],
    unproject: ([x, y]) => ({ x: rounded(wrapped(x0 + x / east)), y: rounded(y0 - y / north) }),
  };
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

function boundsOf(points: Point[]): [min: Point, max: Point] {
  const extreme = (pick: (a: number, b: number) => number): Point =>
    points.reduce((best, [x, y]) => [pick(best[0], x), pick(best[1], y)]);
  return [[...extreme(Math.min)], [...extreme(Math.max)]];
}

interface Drawn {
  key: string;
  cells: Cell[];
  corners: Point[];
}

/** Outlines can touch though their centres are far apart. Those that share a corner, to 10 metres, are neighbours too. */
function joinAtCorners(cells: Cell[], outlined: number[]): void {
  const atCorner = new Map<number, number[]>();
  const join = (a: number, b: number): unknown => cells[a].neighbours.includes(b) || cells[a].neighbours.push(b);
  for (const i of outlined) {
    for (const [x, y] of cells[i].rings.flat()) {
      const corner = Math.round(100 * x) * 1e7 + Math.round(100 * y);
      const others = atCorner.get(corner) ?? [];
      if (others.at(-1) === i) continue;
      for (const k of others) {
        join(i, k);
        join(k, i);
      }
      atCorner.set(corner, [...others, i]);
    }
  }
}

function drawZones(all: Zone[], { key, project }: Projection): Drawn {
  const zones = all.flatMap((zone, z) => {
    const place = placeOfItem(zone);
    return place ? [{ zone, z, centre: project(place) }] : [];
  });
  if (zones.length === 0) return { key, cells: [], corners: [] };
  const centres = zones.map(({ centre }) => centre);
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

  const cellAround = (centre: Point, i: number): Point[] => {
    // A cell reaches about as far as its near neighbours, so that the coast and empty country stay blank.
    const reach = Math.min(2.5 * usual, 0.8 * (gaps[i][1] || usual));
    const disc = Array.from({ length: SIDES }, (_, k): Point => {
      const angle = (2 * Math.PI * (k + 0.5)) / SIDES;
      return [centre[0] + reach * Math.cos(angle), centre[1] + reach * Math.sin(angle)];
    });
    return around[i].reduce((shape, k) => nearer(shape, centre, centres[k]), disc);
  };
  const corners: Point[] = [];
  const cells = zones.map(({ zone, z, centre }, i): Cell => {
    const rings = zone.outline?.length
      ? zone.outline.map((ring) => ring.map(([x, y]) => project({ x, y })))
      : [cellAround(centre, i)];
    corners.push(...boundsOf([centre, ...rings.flat()]));
    const path = rings.map((ring) => `M${ring.map(([x, y]) => `${x.toFixed(4)} ${y.toFixed(4)}`).join('L')}Z`).join('');
    return { z, centre, path, rings, neighbours: around[i] };
  });
  joinAtCorners(
    cells,
    zones.flatMap(({ zone }, i) => (zone.outline?.length ? i : [])),
  );
  return { key, cells, corners: boundsOf(corners) };
}

/** An edit to anything but the zones leaves their cells as they were. */
const drawn = new WeakMap<Zone[], Drawn>();

/** Null when there is nowhere to put a map: no place in degrees, and no plane. */
export function editableGeometry(scenario: Scenario): Geometry | null {
  const first = [scenario.zones, scenario.stations]
    .flatMap((items) => items.find(placeOfItem) ?? [])
    .map(placeOfItem)[0];
  if (!scenario.coordinates || (!first && scenario.coordinates === 'lonlat')) return null;
  const plane = projection(scenario, first ?? { x: 0, y: 0 });
  const known = drawn.get(scenario.zones);
  const zones = known?.key === plane.key ? known : drawZones(scenario.zones, plane);
  drawn.set(scenario.zones, zones);
  const [stations, hospitals] = [scenario.stations, scenario.hospitals ?? []].map((sites) =>
    sites.flatMap((station) => {
      const place = placeOfItem(station);
      return place ? [{ station, at: plane.project(place) }] : [];
    }),
  );
  const points = [...zones.corners, ...[...stations, ...hospitals].map(({ at }) => at)];
  const [min, max] = boundsOf(points.length > 0 ? points : [[BLANK_KM / 2, -BLANK_KM / 2]]);
  for (const axis of [0, 1]) {
    const lacking = Math.max(0, (zones.cells.length > 1 ? LEAST_KM : BLANK_KM) - (max[axis] - min[axis]));
    [min[axis], max[axis]] = [min[axis] - lacking / 2, max[axis] + lacking / 2];
  }
  return {
    region: scenario,
    cells: zones.cells,
    stations,
    hospitals,
    min,
    max,
    project: plane.project,
    unproject: plane.unproject,
  };
}

/** Null when no zone has a place. */
export function buildGeometry(scenario: Scenario): Geometry | null {
  const geometry = editableGeometry(scenario);
  return geometry?.cells.length ? geometry : null;
}

/** The stations whose labels have room, in pixels or points. */
export function labelStations(
  stations: Geometry['stations'],
  toPage: (at: Point) => Point,
  textSize: number,
): { station: Station; at: Point; label: string }[] {
  const placed = stations.map(({ station, at }) => ({ station, at: toPage(at) }));
  const taken = placed.map(({ at: [x, y] }) => ({ x, y, half: textSize / 2 }));
  return placed.map(({ station, at }) => {
    const name = nameOf(station).slice(0, 24);
    const label = { x: at[0], y: at[1] - 1.25 * textSize, half: 0.31 * textSize * name.length };
    const fits = taken.every(
      ({ x, y, half }) => Math.abs(y - label.y) > textSize || Math.abs(x - label.x) > half + label.half,
    );
    if (fits) taken.push(label);
    return { station, at, label: fits ? name : '' };
  });
}

/** A round length of about `pixels` on screen. */
export function scaleBar(pixelsPerKm: number, pixels = 90): { km: number; pixels: number } {
  const power = 10 ** Math.floor(Math.log10(pixels / pixelsPerKm));
  const km = Number((power * ([5, 2].find((step) => step * power * pixelsPerKm <= pixels) ?? 1)).toPrecision(1));
  return { km, pixels: km * pixelsPerKm };
}
