/**
 * How long real life is simulated. A plan depends on the regions alone, so that fleets and ways of dispatching which
 * share one meet the same calls. Each period runs for its share of the time, so the periods' tallies simply add.
 *
 * A call type with few calls or none would have rough figures, so it is also probed: a made-up call of that type arrives
 * with a real one, and is timed as if it were answered, but keeps no unit busy. Poisson arrivals see the same states
 * whatever their type, so probes add no bias. They count for their zone only.
 */
import { REPLICATIONS } from '../plan';
import { WEEK_MINUTES } from '../week';
import { callsPerHourIn, type Region, type Service } from './service';

export interface LifePart extends Service {
  /** Of all the hours. */
  share: number;
}

export interface LifePlan {
  seed: number;
  /** Of each replication, over all the periods. */
  minutes: number;
  /** By period. */
  warmUpMinutes: number[];
  responses: boolean;
  probed: Int32Array;
}

export interface LifeRequest {
  calls: number;
  seed: number;
  /** `responses` adds what percentiles need, and `zones` also the probes. The default is `sums`. */
  keep?: 'sums' | 'responses' | 'zones';
}

/** A queue at nine tenths of its capacity forgets its start in about forty busy times. */
const WARM_UP_BUSY_TIMES = 80;
/** Bounds the work for a fleet that is swamped, and the clock's rounding for one that is almost never called. */
const MOST_WARM_UP_CALLS_A_UNIT = 200;
const MOST_MINUTES = 1e9;
const MOST_WEEKS = 5000;
/** A type is rare below this share of the mean type's calls. */
const RARE = 0.25;

function longestOf(values: Float64Array | null | undefined): number {
  return values?.reduce((most, value) => (value > most ? value : most), 0) ?? 0;
}

function warmUpMinutes({ region, fleet }: Service): number {
  const { journeys, onTaskMinutes, busyMinutes } = region;
  const onTask = journeys
    ? longestOf(journeys.sceneMinutes) + longestOf(journeys.handoverMinutes)
    : Math.max(longestOf(onTaskMinutes), longestOf(busyMinutes), longestOf(fleet.busyMinutes));
  // Whole hours, with one for the drives, so that a small what-if leaves the calls as they were.
  const hours = 2 ** Math.ceil(Math.log2(1 + onTask / 60));
  return (
    60 *
    Math.min(WARM_UP_BUSY_TIMES * hours, (MOST_WARM_UP_CALLS_A_UNIT * fleet.station.length) / callsPerHourIn(region))
  );
}

/** Probes follow the calls of all types, so a type whose part of them differs between the periods is not probed. */
function rareTypes(regions: Region[]): Int32Array {
  const totals = regions.map(callsPerHourIn);
  const types = regions[0].callsPerHour.length;
  return Int32Array.from(regions[0].callsPerHour.keys()).filter((w) => {
    const shares = regions.flatMap(({ callsPerHour }, p) => (totals[p] > 0 ? callsPerHour[w] / totals[p] : []));
    return Math.max(...shares) < RARE / types && Math.max(...shares) <= 1.1 * Math.min(...shares);
  });
}

export function meanCallsPerHour(parts: LifePart[]): number {
  return parts.reduce((sum, { region, share }) => sum + share * callsPerHourIn(region), 0);
}

export function planLife(parts: LifePart[], { calls, seed, keep = 'sums' }: LifeRequest): LifePlan {
  const rate = meanCallsPerHour(parts);
  const wanted = rate > 0 ? Math.min(MOST_MINUTES, (60 * calls) / REPLICATIONS / rate) : WEEK_MINUTES;
  const weekly = parts.some(({ region, fleet }) => region.demandByHour || fleet.duties.some((duties) => duties));
  // Whole weeks, or some hours would count more than others.
  const weeks = Math.min(MOST_WEEKS, Math.max(1, Math.round(wanted / WEEK_MINUTES)));
  return {
    seed,
    minutes: weekly || (weeks > 1 && weeks < MOST_WEEKS) ? weeks * WEEK_MINUTES : wanted,
    warmUpMinutes: parts.map(warmUpMinutes),
    responses: keep !== 'sums',
    probed: keep === 'zones' ? rareTypes(parts.map(({ region }) => region)) : new Int32Array(),
  };
}

/** How many calls a plan plays, with those of its warm-ups. */
export function callsPlayed(parts: LifePart[], plan: LifePlan): number {
  const minutes = (p: number): number => parts[p].share * plan.minutes + plan.warmUpMinutes[p];
  return parts.reduce((sum, { region }, p) => sum + (REPLICATIONS * minutes(p) * callsPerHourIn(region)) / 60, 0);
}
