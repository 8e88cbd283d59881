/** States of the fleet, seen at even intervals in a simulation of the model. They stand in for the stationary law. */
import type { Lists } from '../core/lists';
import { totalCallsPerHour, type Problem } from '../core/problem';
import { AS_MODELLED, BATCH, CallStream } from './call-stream';
import { warmUpMinutes } from './plan';
import { AliasTable, Random } from '../numeric/random';

/** In a large fleet, samples that are this many calls apart share some busy units, but give lists that are as good. */
const MOST_CALLS_APART = 50;

/**
 * Nearly every call goes to one of the first few places of its list. A copy of those, side by side, stays in the
 * processor's cache, which the tables of a large region do not.
 */
const HEAD = 16;

export interface Samples {
  count: number;
  /** At j × count + i: 1 when unit j is busy in sample i. The samples are in random order. */
  busy: Uint8Array;
}

function headsOf(
  { units, types, busyMinutes }: Problem,
  { order }: Lists,
): { unit: Int16Array; minutes: Float32Array } {
  const heads = { unit: new Int16Array(types * HEAD), minutes: new Float32Array(types * HEAD) };
  for (let w = 0, places = Math.min(HEAD, units); w < types; w++) {
    for (let k = 0; k < places; k++) {
      heads.unit[w * HEAD + k] = order[w * units + k];
      heads.minutes[w * HEAD + k] = busyMinutes[w * units + order[w * units + k]];
    }
  }
  return heads;
}

export function sampleStates(problem: Problem, lists: Lists, count: number, seed: number): Samples {
  const { units, busyMinutes } = problem;
  const { order, length } = lists;
  const busy = new Uint8Array(units * count);
  if (problem.active.length === 0) return { count, busy };

  // Shuffled, so that any first few samples span the whole run.
  const slots = Int32Array.from({ length: count }, (_, i) => i);
  const shuffle = new Random(seed, 0, 4);
  for (let i = count - 1; i > 0; i--) {
    const k = Math.floor(shuffle.uniform() * (i + 1));
    [slots[i], slots[k]] = [slots[k], slots[i]];
  }

  const { unit, minutes } = headsOf(problem, lists);
  const stream = new CallStream(new AliasTable(problem.active, problem.callsPerHour), AS_MODELLED, seed, 0);
  const { gap, type, busyFactor } = stream;
  const meanGap = 60 / totalCallsPerHour(problem);
  const freeAt = new Float64Array(units);
  // By then most busy units have changed. Poisson arrivals see time averages, so counting calls is as good as timing.
  const callsApart = Math.min(MOST_CALLS_APART, Math.ceil(units / 2));
  let untilNext = Math.ceil(warmUpMinutes(problem, false) / meanGap) + 1;
  for (let taken = 0, now = 0; ;) {
    stream.refill();
    for (let i = 0; i < BATCH; i++) {
      now += gap[i] * meanGap;
      if (--untilNext === 0) {
        for (let j = 0, at = slots[taken]; j < units; j++, at += count) busy[at] = +(freeAt[j] > now);
        if (++taken === count) return { count, busy };
        untilNext = callsApart;
      }
      const w = type[i];
      for (let k = 0, end = length[w]; k < end; k++) {
        const j = k < HEAD ? unit[w * HEAD + k] : order[w * units + k];
        if (freeAt[j] > now) continue;
        freeAt[j] = now + (k < HEAD ? minutes[w * HEAD + k] : busyMinutes[w * units + j]) * busyFactor[i];
        break;
      }
    }
  }
}
