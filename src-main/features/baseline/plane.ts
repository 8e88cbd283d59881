/** Places in kilometres on a plane, and finding one from how long the trips to or from it take. */
import { extent, mean, median, sum } from 'd3-array';
import type { Scenario } from '@shared/scenario/schema';
import { blurred } from '@main/features/import/log/zoning';
import { anchorOf, isPlaced, kmPerUnit, type Point } from '@main/formats/gis/coordinates';

export interface Plane {
  /** Undefined for an item with no place, or with NaN for one. */
  toKm(place: Partial<Point> | undefined): Point | undefined;
  /** In the region's coordinates, and no finer than `calls` calls warrant. */
  fromKm(point: Point, calls: number): Point;
}

export function planeOf({ coordinates, zones }: Scenario): Plane | undefined {
  const anchor = anchorOf(coordinates, zones);
  if (!anchor) return undefined;
  const { system, centre } = anchor;
  const scale = kmPerUnit(system, centre);
  // Longitudes are taken the short way round, for regions that straddle 180°.
  const wrapped = (x: number): number => (system === 'lonlat' ? ((x + 540) % 360) - 180 : x);
  return {
    toKm: (place) =>
      place && isPlaced(place) && !Number.isNaN(place.x)
        ? { x: wrapped(place.x - centre.x) * scale.x, y: (place.y - centre.y) * scale.y }
        : undefined,
    fromKm: ({ x, y }, calls) =>
      blurred({ x: wrapped(centre.x + x / scale.x), y: centre.y + y / scale.y }, system, calls),
  };
}

export function apart(a: Point, b: Point): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

export function middleOf(points: readonly Point[]): Point {
  return { x: median(points, ({ x }) => x) ?? 0, y: median(points, ({ y }) => y) ?? 0 };
}

/** A trip between a known place and the one that is sought. */
export interface Leg {
  at: Point;
  minutes: number;
}

const FEWEST_LEGS = 20;
const MOST_LEGS = 400;
/** Keeps the logarithms finite for the shortest trips. */
const [NEAR_KM, NEAR_MINUTES] = [0.7, 1];
const STEPS = [0, 1, 2, 3, 4, 5, 6, 7].map((k) => [Math.cos((k * Math.PI) / 4), Math.sin((k * Math.PI) / 4)]);

/**
 * The place whose distances best explain the times: it maximises the correlation of their logarithms, by a compass search
 * from the middle of the quickest trips. `fit` is that correlation, and is 0 where there are too few trips to say.
 */
export function locate(all: readonly Leg[]): { at: Point; fit: number } {
  const timed = all.filter(({ minutes }) => minutes > 0);
  if (timed.length < FEWEST_LEGS) return { at: middleOf(all.map(({ at }) => at)), fit: 0 };
  const legs = timed.filter((_, k) => k % Math.ceil(timed.length / MOST_LEGS) === 0);
  const logs = legs.map(({ minutes }) => Math.log(minutes + NEAR_MINUTES));
  const level = mean(logs) ?? 0;
  const spread = sum(logs, (value) => (value - level) ** 2);
  const fitAt = (at: Point): number => {
    let [total, squares, products] = [0, 0, 0];
    legs.forEach((leg, k) => {
      const far = Math.log(apart(at, leg.at) + NEAR_KM);
      total += far;
      squares += far * far;
      products += far * (logs[k] - level);
    });
    const both = spread * (squares - total ** 2 / legs.length);
    return both > 1e-9 ? products / Math.sqrt(both) : 0;
  };
  const [[west = 0, east = 0], [south = 0, north = 0]] = [
    extent(legs, ({ at }) => at.x),
    extent(legs, ({ at }) => at.y),
  ];
  const margin = 0.1 * Math.max(east - west, north - south);
  const isNear = ({ x, y }: Point): boolean =>
    x >= west - margin && x <= east + margin && y >= south - margin && y <= north + margin;
  const quickest = legs.toSorted((a, b) => a.minutes - b.minutes).slice(0, Math.max(10, legs.length / 5));
  const start = middleOf(quickest.map(({ at }) => at));
  let best = { at: start, fit: fitAt(start) };
  for (let step = margin; step > 0.03;) {
    const before = best;
    for (const [dx, dy] of STEPS) {
      const at = { x: before.at.x + step * dx, y: before.at.y + step * dy };
      const fit = isNear(at) ? fitAt(at) : -1;
      if (fit > best.fit + 1e-6) best = { at, fit };
    }
    if (best === before) step /= 2;
  }
  // A correlation that chance could give has only led the search astray.
  return best.fit > 3 / Math.sqrt(legs.length) ? best : { at: middleOf(legs.map(({ at }) => at)), fit: 0 };
}
