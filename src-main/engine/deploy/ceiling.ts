/** The most calls that can be on time from given stations, which is when every one always has a unit standing free. */
import type { LifePart } from '../simulate/life/plan';
import { onTimeFrom } from './quick-model';

export interface Reach {
  /** By zone: its calls an hour, and those of them that the best station reaches on time. */
  calls: Float64Array;
  onTime: Float64Array;
  /** The same if every drive took its mean time. */
  withinTarget: Float64Array;
}

export function reachOf(parts: LifePart[], sites: number[], priority: number): Reach {
  const [calls, onTime, withinTarget] = [0, 1, 2].map(() => new Float64Array(parts[0].region.zones));
  for (const { region, share } of parts) {
    for (let z = 0; z < region.zones; z++) {
      const w = z * region.priorities + priority;
      const minutes = (s: number): number => region.travelMinutes[z * region.stations + s];
      const nearest = sites.reduce((a, b) => (minutes(b) < minutes(a) ? b : a));
      const rate = share * region.callsPerHour[w];
      calls[z] += rate;
      onTime[z] += rate * onTimeFrom(region, w, nearest);
      withinTarget[z] += rate * onTimeFrom(region, w, nearest, 0);
    }
  }
  return { calls, onTime, withinTarget };
}
