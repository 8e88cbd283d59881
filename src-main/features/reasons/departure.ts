/** Where one list parts from another, and which zones the unit that it holds back is kept for. */
import type { ChoiceEffect } from '@shared/results/reasons';
import { TIE_MINUTES } from '@shared/scenario/times';
import { isOnTime } from '@main/engine/core/score';
import { listAt, type Measured, type Sides } from './trial';

const MOST_ZONES = 2;
/** A zone is named only if it gains this much of what the first does. */
const LEAST_PART = 0.25;

/** Units are indices, and −1 is mutual aid. */
export interface Departure {
  w: number;
  /** The units that stand before it. */
  ahead: number[];
  sent: number;
  passed: number;
  /** How much longer the sent unit takes. NaN without travel times, or with mutual aid on one side. */
  extraMinutes: number;
  /** The lists differ in more than this one move. */
  more: boolean;
}

export interface KeptFor {
  zones: number[];
  /** Nothing else reaches those zones on time: no other unit, or none of another station. */
  only: 'unit' | 'station' | null;
}

/** The first place at which the lists part, passing over swaps of equally close units unless there is nothing else. */
export function findDeparture({ problem, ours, theirs }: Sides, w: number): Departure {
  const list = listAt(problem, ours, w);
  const rest = listAt(problem, theirs, w);
  const minutes = (j: number): number => (j < 0 ? NaN : problem.responseMinutes[w * problem.units + j]);
  const found: Omit<Departure, 'more'>[] = [];
  for (let k = 0; k <= list.length; k++) {
    const [sent, passed] = [list[k] ?? -1, rest[0] ?? -1];
    if (sent !== passed)
      found.push({ w, ahead: list.slice(0, k), sent, passed, extraMinutes: minutes(sent) - minutes(passed) });
    if (rest.includes(sent)) rest.splice(rest.indexOf(sent), 1);
  }
  const first = found.find(({ extraMinutes }) => !(Math.abs(extraMinutes) <= TIE_MINUTES)) ?? found[0];
  // One unit moved down, or one stretch added, parts the lists at several places for the same reason.
  return { ...first, more: found.some(({ passed }) => passed !== first.passed) };
}

function soleCover({ scenario, problem, ours }: Sides, w: number, j: number): KeptFor['only'] {
  const inTime = listAt(problem, ours, w).filter((k) => isOnTime(problem, w, k));
  if (!inTime.includes(j)) return null;
  if (inTime.length === 1) return 'unit';
  return inTime.every((k) => scenario.units[k].station === scenario.units[j].station) ? 'station' : null;
}

/** Null unless the measurement shows the passed unit less busy, and zones that it serves better off. */
export function keptFor(
  book: Sides,
  { w, sent, passed }: Departure,
  measured: Measured[],
  { busyShare }: ChoiceEffect,
): KeptFor | null {
  if (passed < 0) return null;
  const { priorities, units, reward, types } = book.problem;
  if (!(busyShare[book.scenario.units[passed].id] < 0)) return null;

  const zones = new Map<number, { gain: number; type: number; most: number }>();
  for (let type = 0; type < types; type++) {
    if (type === w || reward[type * units + passed] <= (sent < 0 ? 0 : reward[type * units + sent])) continue;
    const gain = measured.reduce((sum, { part, effect }) => sum + part.share * effect.rewardByType[type], 0);
    const z = Math.floor(type / priorities);
    const zone = zones.get(z) ?? { gain: 0, type, most: gain };
    zones.set(z, { ...zone, gain: zone.gain + gain, ...(gain > zone.most && { type, most: gain }) });
  }
  const best = [...zones]
    .sort((a, b) => b[1].gain - a[1].gain)
    .filter(([, { gain }], _, all) => gain > 0 && gain >= LEAST_PART * all[0][1].gain)
    .slice(0, MOST_ZONES)
    .map(([z, { type }]) => ({ z, only: soleCover(book, type, passed) }));
  if (best.length === 0) return null;
  const { only } = best[0];
  return { zones: best.filter((zone) => !only || zone.only === only).map(({ z }) => z), only };
}
