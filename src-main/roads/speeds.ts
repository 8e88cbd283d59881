/**
 * The minutes of each arc:
 *
 *   speed = the class's speed × the road's limit / the class's usual limit × the share that changes leave
 */
import { CLASS_FACTS, ROAD_CLASSES, USUAL_START_MINUTES, type RoadClass } from '@shared/roads/classes';
import type { Driving } from '@shared/roads/layout';
import type { Atlas } from './atlas';
import { coveredBy, coversNothing } from './covered';
import { isDriven } from './network';

type Settings = Driving['roads'];

/** No limit makes a road quicker than this, though a class's own speed may. */
const MOST_KMH = 130;
/** The way from a place to its road is taken to be on residential streets, this much longer than the straight line. */
const OFF_ROAD_DETOUR = 1.3;

export const speedOf = ({ speedsKmh }: Settings, kind: RoadClass): number => speedsKmh?.[kind] ?? CLASS_FACTS[kind].kmh;

export const startMinutesOf = ({ uniformKmh, startMinutes = USUAL_START_MINUTES }: Settings): number =>
  uniformKmh ? 0 : startMinutes;

export const offRoadKmh = (settings: Settings): number =>
  settings.uniformKmh ?? speedOf(settings, 'residential') / OFF_ROAD_DETOUR;

/** Infinite for an arc that is closed, or is the wrong way along a one-way road. */
export function arcMinutesOf(atlas: Atlas, { roads, changes }: Driving): Float32Array {
  const { network } = atlas;
  const { centimetres, classes, forwardLimit, backwardLimit } = network;
  const speeds = ROAD_CLASSES.map((kind) => speedOf(roads, kind));
  const usualLimits = ROAD_CLASSES.map((kind) => 100 * CLASS_FACTS[kind].usualLimitKmh);
  const minutes = new Float32Array(2 * centimetres.length);
  for (let arc = 0; arc < minutes.length; arc++) {
    const stretch = arc >> 1;
    const usual = speeds[classes[stretch]];
    const limit = (arc & 1 ? backwardLimit : forwardLimit)[stretch];
    const kmh =
      limit > 0 ? Math.min((usual * limit) / usualLimits[classes[stretch]], Math.max(usual, MOST_KMH)) : usual;
    minutes[arc] = isDriven(network, arc) ? (60 * centimetres[stretch]) / 1e5 / (roads.uniformKmh ?? kmh) : Infinity;
  }
  // Where two changes cover one road, the slower holds.
  const shares = new Map<number, number>();
  for (const change of changes) {
    const covered = coveredBy(atlas, change);
    if (covered.size === 0) throw coversNothing(network, change);
    for (const stretch of covered) shares.set(stretch, Math.min(shares.get(stretch) ?? 1, change.speedShare ?? 0));
  }
  for (const [stretch, share] of shares)
    for (const arc of [2 * stretch, 2 * stretch + 1]) minutes[arc] = share > 0 ? minutes[arc] / share : Infinity;
  return minutes;
}
