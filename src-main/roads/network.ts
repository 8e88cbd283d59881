/**
 * A road network in typed arrays. A stretch runs from one junction to the next. An arc is a stretch driven one way:
 * arc 2s follows stretch s in the order of its points, and arc 2s + 1 runs against it.
 */
import type { Point } from '@shared/roads/layout';
import type { Box, Line } from '@shared/roads/shapes';
import { EARTH_RADIUS_KM } from '@shared/scenario/times';

/** Coordinates are whole millionths of a degree, which is about 0.1 m; on a plane they are millimetres. */
export const UNITS = 1e6;
export const KM_A_DEGREE = (EARTH_RADIUS_KM * Math.PI) / 180;

/** The numbers that each stretch has. */
export const STRETCH_COLUMNS = [
  'from',
  'to',
  'centimetres',
  'classes',
  'directions',
  'forwardLimit',
  'backwardLimit',
  'labels',
  'pointCounts',
] as const;

/** `classes` index `ROAD_CLASSES`. Limits are in hundredths of a km/h, or 0. `labels` index the network's `names`. */
export type Stretches = Record<(typeof STRETCH_COLUMNS)[number], Int32Array>;

export interface Frame {
  planar: boolean;
  /** Around the region's places when the roads were read. Near 180°, longitudes run on past it and do not wrap. */
  focus: Box;
}

export interface Network extends Frame, Stretches {
  junctions: number;
  /** x, y, x, y, and so on: the points of each stretch in turn, with both of its ends. */
  points: Int32Array;
  /** A road's name and its number, parted by a line break. */
  names: string[];
  /** Runs of arcs that may not be driven one straight after another. */
  bans: number[][];
  water: Line[][];
  rivers: Line[];
}

/** Kilometres in one unit of x and of y, in the middle of the region. */
export function scaleOf({ planar, focus }: Frame): Point {
  if (planar) return [1 / UNITS, 1 / UNITS];
  const latitude = (focus[1] + focus[3]) / 2 / UNITS;
  return [(KM_A_DEGREE * Math.max(0.01, Math.cos((latitude * Math.PI) / 180))) / UNITS, KM_A_DEGREE / UNITS];
}

/** From the scenario's coordinates. */
export function unitsOfX({ planar, focus }: Frame, x: number): number {
  const turns = planar ? 0 : Math.round(((focus[0] + focus[2]) / 2 / UNITS - x) / 360);
  return (x + 360 * turns) * UNITS;
}

export const toUnits = (frame: Frame, [x, y]: Point): Point => [unitsOfX(frame, x), y * UNITS];

/** Back to the scenario's coordinates. */
export function fromUnits({ planar }: Frame, line: ArrayLike<number>): Line {
  return Array.from(line, (value, k) => {
    const turns = planar || k % 2 === 1 || Math.abs(value) <= 180 * UNITS ? 0 : Math.sign(value);
    return Math.round(value - 360 * UNITS * turns) / UNITS;
  });
}

/** Between two points in units: by great circle, or on the plane. */
export function kmApart({ planar }: Frame, x1: number, y1: number, x2: number, y2: number): number {
  if (planar) return Math.hypot(x2 - x1, y2 - y1) / UNITS;
  const radians = Math.PI / 180 / UNITS;
  const haversine =
    Math.sin(((y2 - y1) * radians) / 2) ** 2 +
    Math.cos(y1 * radians) * Math.cos(y2 * radians) * Math.sin(((x2 - x1) * radians) / 2) ** 2;
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(haversine)));
}

export function widened(frame: Frame, km: number): Box {
  const [across, up] = scaleOf(frame).map((scale) => km / scale);
  const [west, south, east, north] = frame.focus;
  return [west - across, south - up, east + across, north + up];
}

export function boxOf(line: ArrayLike<number>): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (let k = 0; k < line.length; k++) {
    box[k % 2] = Math.min(box[k % 2], line[k]);
    box[2 + (k % 2)] = Math.max(box[2 + (k % 2)], line[k]);
  }
  return box;
}

export const overlap = (a: Box, b: Box): boolean => a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];

export function frameAround(places: readonly Point[], planar: boolean): Frame {
  const [x, y] = places[0].map((value) => value * UNITS);
  const first: Frame = { planar, focus: [x, y, x, y] };
  return { planar, focus: boxOf(places.flatMap((place) => toUnits(first, place).map(Math.round))) };
}

/** A road's name, or else its number. */
export function nameOfStretch({ names, labels }: Network, stretch: number): string {
  const [name, ref = ''] = names[labels[stretch]].split('\n');
  return name || ref.split(';')[0].trim();
}

export const tailOf = ({ from, to }: Stretches, arc: number): number => (arc & 1 ? to : from)[arc >> 1];
export const headOf = ({ from, to }: Stretches, arc: number): number => (arc & 1 ? from : to)[arc >> 1];
export const isDriven = ({ directions }: Stretches, arc: number): boolean =>
  (directions[arc >> 1] & (1 << (arc & 1))) !== 0;
