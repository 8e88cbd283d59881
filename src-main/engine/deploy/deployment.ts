/** Where and when each unit works, and how such a deployment is simulated. */
import { completeFrom, type Lists } from '../core/lists';
import { BARRED, REGULAR, type Control } from '../core/problem';
import type { LifePart, LifePlan } from '../simulate/life/plan';
import { closestFor, type Dispatch, type Fleet } from '../simulate/life/service';
import { simulateLifePart } from '../simulate/life/simulate';
import { poolRuns, type LifeTally } from '../simulate/life/tally';
import { WEEK_MINUTES, type Duty } from '../simulate/week';

/** The station of a unit that has been taken out of the fleet. */
export const NOWHERE = -1;

/** By unit: today's units first, and then any that are added. */
export interface Deployment {
  station: number[];
  /** The hours by which all of a unit's shifts start later. An added unit's first shift otherwise starts on Monday, 00:00. */
  delay: number[];
  /** A move-up table that takes the place of today's. */
  posts?: number[];
}

/** What stays the same while deployments are compared. */
export interface Agency {
  parts: LifePart[];
  today: Deployment;
  dispatch: Dispatch & { lists: 'closest' | 'nearest' };
  /** The units that the list of a call type must start with. */
  locks: { type: number; first: number[] }[];
  /** What an added unit is like. It takes every priority. */
  newUnit: { busyMinutes: number; duties: Duty[] | null };
}

export function withUnit(deployment: Deployment, j: number, station: number, delay = deployment.delay[j]): Deployment {
  const changed = { ...deployment, station: [...deployment.station], delay: [...deployment.delay] };
  [changed.station[j], changed.delay[j]] = [station, delay];
  return changed;
}

export function keyOf({ station, delay, posts }: Deployment): string {
  return `${station} ${delay} ${posts}`;
}

export function distinct(deployments: Deployment[]): Deployment[] {
  return [...new Map(deployments.map((deployment) => [keyOf(deployment), deployment])).values()];
}

/** A step of a plan: what it does to one unit. */
export interface Change {
  kind: 'move' | 'retime' | 'add';
  unit: number;
  station: number;
  delay: number;
}

export function applyChange(deployment: Deployment, { kind, unit, station, delay }: Change): Deployment {
  if (kind === 'add') return withUnit(deployment, deployment.station.length, station, delay);
  return kind === 'move'
    ? withUnit(deployment, unit, station)
    : withUnit(deployment, unit, deployment.station[unit], delay);
}

function delayed(duties: readonly Duty[] | null, hours: number): Duty[] | null {
  return duties?.map(([start, minutes]) => [(start + 60 * hours + WEEK_MINUTES) % WEEK_MINUTES, minutes]) ?? null;
}

export function fleetIn(
  { fleet, region }: LifePart,
  { today, newUnit }: Agency,
  { station, delay }: Deployment,
): Fleet {
  const [before, units] = [today.station.length, station.length];
  return {
    // A unit that stays keeps whatever station this period gives it.
    station: Int16Array.from(station, (s, j) =>
      s === today.station[j] || s === NOWHERE ? (fleet.station[j] ?? 0) : s,
    ),
    busyMinutes: Float64Array.from(station, (_, j) => (j < before ? fleet.busyMinutes[j] : newUnit.busyMinutes)),
    tier: Uint8Array.from({ length: region.priorities * units }, (_, at) => {
      const [p, j] = [Math.floor(at / units), at % units];
      if (station[j] === NOWHERE) return BARRED;
      return j < before ? fleet.tier[p * before + j] : REGULAR;
    }),
    duties: delay.map((hours, j) => delayed(j < before ? fleet.duties[j] : newUnit.duties, hours)),
  };
}

/** Closest-first cards that start with the locked units. */
function lockedLists(part: LifePart, locks: Agency['locks']): Lists {
  const lists = closestFor(part);
  const closest = lists.order.slice();
  const units = part.fleet.station.length;
  for (const { type, first } of locks) {
    const able = first.filter((j) => part.fleet.tier[(type % part.region.priorities) * units + j] !== BARRED);
    lists.order.set(able, type * units);
    completeFrom(units, closest, lists, type, able.length);
  }
  return lists;
}

export interface Trial {
  agency: Agency;
  deployment: Deployment;
  plan: LifePlan;
  /** Every `of`-th replication is run, from number `part`. */
  part: number;
  of: number;
}

export function simulateDeployment({ agency, deployment, plan, part, of }: Trial, control: Control): LifeTally {
  const parts = agency.parts.map((period) => ({ ...period, fleet: fleetIn(period, agency, deployment) }));
  const { locks, dispatch, today } = agency;
  // A table has an entry for each unit, so that of an added unit is its own station, at the end.
  const posts =
    deployment.posts ?? (dispatch.posts && [...dispatch.posts, ...deployment.station.slice(today.station.length)]);
  const everyone = {
    ...parts[0].fleet,
    tier: parts[0].fleet.tier.map((_, at) => Math.min(...parts.map(({ fleet }) => fleet.tier[at]))),
  };
  const lists =
    dispatch.lists === 'closest' && locks.length > 0
      ? lockedLists({ ...parts[0], fleet: everyone }, locks)
      : dispatch.lists;
  const task = { parts, plan, part, of, dispatch: { ...dispatch, lists, posts: posts && Int16Array.from(posts) } };
  return poolRuns(simulateLifePart(task, control));
}
