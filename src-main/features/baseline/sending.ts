/**
 * Whether units are sent from their stations, by cards, or from wherever they are.
 *
 * A call is out of turn when another free unit's home is clearly closer to it than that of the unit that was sent. Units
 * that roam are out of turn about as often as a unit picked by chance. Where units have homes but the nearest by position
 * goes, one that has just cleared is out of turn far more often than one that has stood at home. Under cards, whatever
 * their order, the two are alike.
 */
import { mean } from 'd3-array';
import type { Point } from '@main/formats/gis/coordinates';
import { apart, locate, middleOf } from './plane';
import { isSettled, SETTLED_MINUTES, type Trip, type Trips } from './trips';

/** `cards` and `nearest` both return to homes of their own. Units that are `roaming` have none. */
export type Sending = 'cards' | 'nearest' | 'roaming';

const MOST_CALLS = 6000;
const FEWEST_CALLS = 30;
const JUST_CLEARED_MINUTES = 8;
const CLEARLY_CLOSER = { share: 0.9, km: 0.2 } as const;
/** Of the share that chance would put out of turn. */
const ROAMING_SHARE = 0.7;
/** Two shares out of turn differ when they are this far apart, and this many standard errors. */
const [LEAST_DIFFERENCE, CLEAR_Z] = [0.1, 2.5];

/** Where some trips began: as the log gives it, or else as their times point to it. */
export function homeOf(trips: Trip[]): { at: Point; measured: boolean } | undefined {
  const settled = trips.filter(isSettled);
  const usual = settled.length >= 10 ? settled : trips.filter(({ fitted }) => fitted);
  const origins = usual.flatMap(({ from }) => from ?? []);
  if (origins.length >= 3 && origins.length >= usual.length / 2) return { at: middleOf(origins), measured: true };
  const legs = (usual.length > 0 ? usual : trips).flatMap(({ at, drive }) => (at ? { at, minutes: drive } : []));
  return legs.length > 0 ? { at: locate(legs).at, measured: false } : undefined;
}

interface Choice {
  trip: Trip;
  outOfTurn: number;
  /** The share of the free units that would have been. */
  byChance: number;
}

function choicesOf({ all, offDuty }: Trips, homes: Map<number, Point>): Choice[] {
  const latest = new Map<number, Trip>();
  const every = Math.ceil(all.length / MOST_CALLS);
  return all.flatMap((trip, k) => {
    const { at, unit, sent } = trip;
    const home = homes.get(unit);
    if (!home) return [];
    latest.set(unit, trip);
    if (!at || k % every !== 0) return [];
    const km = [apart(home, at)];
    for (const [other, last] of latest)
      if (other !== unit && last.cleared <= sent && last.idleAfter < offDuty)
        km.push(apart(homes.get(other) ?? at, at));
    const closest = Math.min(...km);
    const isOut = (own: number): number => Number(closest < CLEARLY_CLOSER.share * own - CLEARLY_CLOSER.km);
    return km.length > 1 ? { trip, outOfTurn: isOut(km[0]), byChance: mean(km, isOut) ?? 0 } : [];
  });
}

/** Undefined where the log cannot say. `homes` are by the log's unit. */
export function sendingOf(trips: Trips, homes: Map<number, Point>): Sending | undefined {
  const choices = choicesOf(trips, homes);
  const byChance = mean(choices, (choice) => choice.byChance) ?? 0;
  if (choices.length < FEWEST_CALLS || byChance < LEAST_DIFFERENCE) return undefined;
  const share = (some: Choice[]): number => mean(some, ({ outOfTurn }) => outOfTurn) ?? 0;
  if (share(choices) > ROAMING_SHARE * byChance) return 'roaming';
  const moving = choices.filter(({ trip }) => trip.idleBefore < JUST_CLEARED_MINUTES);
  const settled = choices.filter(({ trip }) => trip.idleBefore >= SETTLED_MINUTES);
  const noise = Math.sqrt(0.25 / moving.length + 0.25 / settled.length);
  return share(moving) - share(settled) > Math.max(LEAST_DIFFERENCE, CLEAR_Z * noise) ? 'nearest' : 'cards';
}
