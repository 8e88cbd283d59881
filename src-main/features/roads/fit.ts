/**
 * Fits the speeds to known times. A drive that spends m_c minutes on roads of class c, at the starting speeds, takes
 *
 *   time = start + Σ_c θ_c m_c,   and the class's speed becomes its starting speed / θ_c.
 *
 * The fit minimises the sum of absolute errors by reweighted least squares, so a few wild times count for little. Each θ_c is
 * pulled towards the mean of them all, so a class that few drives use follows the others. Routes change with the speeds, so
 * it is done twice. A quarter of the pairs are left out of it, and give the error.
 */
import { median } from 'd3-array';
import { ROAD_CLASSES } from '@shared/roads/classes';
import type { Driving, Point } from '@shared/roads/layout';
import { digest } from '@shared/scenario/digest';
import { KMH_RANGE, type SpeedFit } from '@shared/scenario/road-fields';
import { routerFor } from '@main/roads/router';
import { speedOf } from '@main/roads/speeds';
import { tripsFrom } from '@main/roads/trip';

export const FEWEST_PAIRS = 16;
const [ROUNDS, REWEIGHTINGS, SWEEPS] = [2, 20, 200];
/** An error below this weighs as if it were this. */
const LEAST_ERROR_MINUTES = 0.2;
/** The pull on a class is as strong as this many minutes of its own in one drive. */
const PULL_MINUTES = 10;
const [LEAST_FACTOR, MOST_FACTOR, MOST_START_MINUTES] = [0.4, 4, 5];
const OFF_ROAD_CLASS = ROAD_CLASSES.indexOf('residential');

export interface KnownTime {
  from: Point;
  to: Point;
  minutes: number;
  weight: number;
}

/** For each pair: its minutes on each class, and then 1 for the start. */
function minutesByClass(driving: Driving, pairs: KnownTime[], onStep: () => void): number[][] {
  const router = routerFor(driving);
  const byOrigin = new Map<string, number[]>();
  pairs.forEach(({ from }, k) => byOrigin.get(String(from))?.push(k) ?? byOrigin.set(String(from), [k]));
  const rows: number[][] = [];
  for (const indices of byOrigin.values()) {
    onStep();
    const trips = tripsFrom(
      router,
      router.join(pairs[indices[0]].from),
      indices.map((k) => router.join(pairs[k].to)),
    );
    trips.forEach(({ start, end, steps }, k) => {
      const row = (rows[indices[k]] = [...ROAD_CLASSES.map(() => 0), 1]);
      row[OFF_ROAD_CLASS] = start.offRoadMinutes + end.offRoadMinutes;
      for (const { stretch, minutes } of steps) row[router.atlas.network.classes[stretch]] += minutes;
    });
  }
  return rows;
}

const dot = (a: number[], b: number[]): number => a.reduce((sum, value, k) => sum + value * b[k], 0);

/** θ for each class, and then the start. Bounds make it a matter for coordinate descent. */
function solveFactors(rows: number[][], pairs: KnownTime[]): number[] {
  const classes = ROAD_CLASSES.length;
  const factors = [...ROAD_CLASSES.map(() => 1), 0];
  for (let pass = 0; pass < REWEIGHTINGS; pass++) {
    const normal = factors.map(() => factors.map(() => 0));
    const right = factors.map(() => 0);
    rows.forEach((row, k) => {
      const weight = pairs[k].weight / Math.max(LEAST_ERROR_MINUTES, Math.abs(dot(row, factors) - pairs[k].minutes));
      for (let a = 0; a <= classes; a++) {
        right[a] += weight * row[a] * pairs[k].minutes;
        for (let b = 0; b <= classes; b++) normal[a][b] += weight * row[a] * row[b];
      }
    });
    for (let a = 0; a < classes; a++)
      for (let b = 0; b < classes; b++) normal[a][b] += PULL_MINUTES ** 2 * (Number(a === b) - 1 / classes);
    for (let sweep = 0; sweep < SWEEPS; sweep++)
      factors.forEach((factor, a) => {
        const [least, most] = a < classes ? [LEAST_FACTOR, MOST_FACTOR] : [0, MOST_START_MINUTES];
        factors[a] = Math.min(most, Math.max(least, factor + (right[a] - dot(normal[a], factors)) / normal[a][a]));
      });
  }
  return factors;
}

interface Fitted {
  /** The starting ones, where the fit was no better. */
  settings: Driving['roads'];
  errors: Omit<SpeedFit, 'to'>;
}

export function fitSpeeds({ driving, pairs }: { driving: Driving; pairs: KnownTime[] }, onStep: () => void): Fitted {
  const shuffled = pairs
    .map((pair) => ({ pair, key: digest(String([pair.from, pair.to])).slice(8) }))
    .sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)))
    .map(({ pair }) => pair);
  const [check, fit] = [shuffled.slice(0, pairs.length >> 2), shuffled.slice(pairs.length >> 2)];
  const first = { ...driving.roads, uniformKmh: undefined };
  const errorAt = (roads: Driving['roads']): number => {
    const factors = [...ROAD_CLASSES.map(() => 1), routerFor({ ...driving, roads }).startMinutes];
    const errors = minutesByClass({ ...driving, roads }, check, onStep).map((row, k) =>
      Math.abs(dot(row, factors) - check[k].minutes),
    );
    return Number((median(errors) ?? 0).toFixed(2));
  };
  const errorBeforeMinutes = errorAt(first);
  let roads: Driving['roads'] = first;
  for (let round = 0; round < ROUNDS; round++) {
    const sofar = [...ROAD_CLASSES.map((kind) => speedOf(first, kind) / speedOf(roads, kind)), 1];
    const rows = minutesByClass({ ...driving, roads }, fit, onStep).map((row) =>
      row.map((minutes, c) => minutes / sofar[c]),
    );
    const factors = solveFactors(rows, fit);
    const speeds = ROAD_CLASSES.map((kind, c): [string, number] => {
      // A ferry keeps its timetable, whatever the traffic.
      const kmh = speedOf(first, kind) / (kind === 'ferry' ? 1 : factors[c]);
      return [kind, Number(Math.min(KMH_RANGE.most, Math.max(KMH_RANGE.least, kmh)).toFixed(1))];
    });
    roads = {
      ...first,
      speedsKmh: Object.fromEntries(speeds),
      startMinutes: Number(factors[ROAD_CLASSES.length].toFixed(2)),
    };
  }
  const errorMinutes = errorAt(roads);
  return {
    settings: errorMinutes < errorBeforeMinutes ? roads : first,
    errors: { pairs: pairs.length, errorMinutes, errorBeforeMinutes },
  };
}
