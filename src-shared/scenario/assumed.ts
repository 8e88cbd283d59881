/** Which of a region's figures Runcard filled in, for want of the agency's own. */
import type { Scenario } from './schema';

/** Release 1 kept no note of its stand-ins, so they are known by their values. The speeds are an import's and a blank region's. */
const RELEASE_1 = { speedsKmh: [45, 50], detour: 1.3, turnoutMinutes: 1 };

export function assumedIn({ assumed, callLog, travel, turnoutMinutes }: Scenario): Scenario['assumed'] {
  if (assumed || callLog || travel?.kind !== 'distance') return assumed;
  const { speedKmh, detour } = travel;
  const untouched =
    RELEASE_1.speedsKmh.includes(speedKmh) &&
    detour === RELEASE_1.detour &&
    turnoutMinutes === RELEASE_1.turnoutMinutes;
  return untouched ? { speedKmh, turnoutMinutes } : undefined;
}
