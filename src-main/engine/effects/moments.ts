/** Moments in the life of a fleet under given lists: who is busy, and on a call of what mean length. */
import type { Lists } from '../core/lists';
import { totalCallsPerHour, type Problem } from '../core/problem';
import { AS_MODELLED, BATCH, CallStream } from '../simulate/call-stream';
import { warmUpMinutes } from '../simulate/plan';
import { AliasTable } from '../numeric/random';

/** At i × m + j: the mean minutes of the call that unit j is on at moment i, or 0 while it is free. In time order. */
export function sampleMoments(problem: Problem, { order, length }: Lists, count: number, seed: number): Float32Array {
  const { units, busyMinutes } = problem;
  const moments = new Float32Array(count * units);
  if (problem.active.length === 0) return moments;
  const stream = new CallStream(new AliasTable(problem.active, problem.callsPerHour), AS_MODELLED, seed, 0);
  const meanGap = 60 / totalCallsPerHour(problem);
  const freeAt = new Float64Array(units);
  const mean = new Float64Array(units);
  // Poisson arrivals see time averages, so every nth call is a fair sample.
  let untilNext = Math.ceil(warmUpMinutes(problem, false) / meanGap) + 1;
  for (let taken = 0, now = 0, i = BATCH; taken < count; i++) {
    if (i === BATCH) {
      stream.refill();
      i = 0;
    }
    now += stream.gap[i] * meanGap;
    if (--untilNext === 0) {
      for (let j = 0; j < units; j++) moments[taken * units + j] = freeAt[j] > now ? mean[j] : 0;
      taken++;
      untilNext = Math.ceil(units / 3);
    }
    const base = stream.type[i] * units;
    const end = base + length[stream.type[i]];
    let place = base;
    while (place < end && freeAt[order[place]] > now) place++;
    if (place === end) continue;
    const j = order[place];
    mean[j] = busyMinutes[base + j];
    freeAt[j] = now + mean[j] * stream.busyFactor[i];
  }
  return moments;
}
