/**
 * Ranks the times at which a unit could work. The mean drive falls with the square root of the number of free units
 * (Kolesar and Blum's square root law), so a roster is taken to cost
 *
 *   Σ_h d_h / √(n_h − a_h)
 *
 * over the hours of the week, with demand d, units on duty n and load a. Simulation decides among the best few.
 */
import type { Duty } from '../simulate/week';

export const WEEK_HOURS = 168;

/** By hour of the week: the share of it that these duties cover. */
export function hoursCovered(duties: readonly Duty[] | null): Float64Array {
  const covered = new Float64Array(WEEK_HOURS).fill(duties ? 0 : 1);
  for (const [start, minutes] of duties ?? []) {
    for (let hour = Math.floor(start / 60); 60 * hour < start + minutes; hour++)
      covered[hour % WEEK_HOURS] += (Math.min(start + minutes, 60 * hour + 60) - Math.max(start, 60 * hour)) / 60;
  }
  return covered.map((share) => Math.min(1, share));
}

/** By hour of the week: demand as a multiple of its mean. */
export function weeklyDemand(profile: readonly number[] | null): Float64Array {
  const mean = profile ? profile.reduce((sum, weight) => sum + weight) / profile.length : 1;
  return Float64Array.from({ length: WEEK_HOURS }, (_, hour) => (profile?.[hour % profile.length] ?? 1) / mean);
}

/** `load` is the mean number of busy units. */
export function rosterCost(demand: Float64Array, load: number, onDuty: (hour: number) => number): number {
  return demand.reduce((sum, calls, hour) => {
    // Calls last about an hour, so the load lags behind the demand.
    const spare = onDuty(hour) - (load * (calls + demand[(hour + WEEK_HOURS - 1) % WEEK_HOURS])) / 2;
    // This is close to `spare` in a quiet hour, and stays above 0 in one that is overloaded.
    const free = (spare + Math.sqrt(spare ** 2 + 1)) / 2;
    return sum + calls / Math.sqrt(free);
  }, 0);
}
