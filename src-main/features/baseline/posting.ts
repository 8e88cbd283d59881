/** Where to stand a fleet whose posts the log does not give. */
import { least, range, sum } from 'd3-array';
import type { Point } from '@main/formats/gis/coordinates';
import { apart } from './plane';

export interface Demand {
  at: Point;
  calls: number;
}

const MOST_PLACES = 300;
/** Further units are too seldom sent to move a post. */
const DEPTH = 8;

/**
 * For each unit in turn, the site that most shortens the expected way to a call. With every unit busy a share q of the
 * time, the i-th nearest goes with probability (1 − q) q^i. The first units are well placed on their own, so the same
 * order serves the smaller fleet of the night.
 */
export function postOrder(sites: Point[], demand: Demand[], units: number, busyShare: number): number[] {
  const places = demand.toSorted((a, b) => b.calls - a.calls).slice(0, MOST_PLACES);
  const km = sites.map((site) => places.map(({ at }) => apart(site, at)));
  const far = km.flat().reduce((most, value) => Math.max(most, value), 0);
  const weights = range(DEPTH).map((i) => (1 - busyShare) * busyShare ** i);
  const nearest = places.map(() => range(DEPTH).fill(far));
  const change = (site: number): number =>
    sum(places, ({ calls }, z) => {
      let [displaced, total] = [km[site][z], 0];
      for (let i = 0; i < DEPTH; i++) {
        const held = nearest[z][i];
        if (displaced >= held) continue;
        total += weights[i] * (displaced - held);
        displaced = held;
      }
      return calls * total;
    });
  return range(units).map(() => {
    const site = least(range(sites.length), change) ?? 0;
    nearest.forEach((row, z) => (nearest[z] = [...row, km[site][z]].sort((a, b) => a - b).slice(0, DEPTH)));
    return site;
  });
}
