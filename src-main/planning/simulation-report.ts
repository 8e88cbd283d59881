/** A simulation's tallies as measures by priority, zone and unit, with their intervals. */
import { byId } from '@shared/records';
import type { Scenario } from '@shared/scenario/schema';
import type { IntervalMeasure, SimulatedCalls, SimulatedPolicy, SimulatedPriority } from '@shared/results/simulation';
import type { Problem } from '@main/engine/core/problem';
import { column, ratioEstimate, rewardEstimate, type Ratio } from '@main/engine/simulate/intervals';
import {
  addInto,
  binEnd,
  BINS,
  CALLS,
  COLUMNS,
  LOST,
  ON_TIME,
  RESORTED,
  RESPONSE,
  WAIT,
  WAITED,
  type Tally,
} from '@main/engine/simulate/tally';
import { orNull } from './measures';

interface Pooled {
  sums: Float64Array;
  bins: Float64Array;
  timed: boolean;
  targeted: boolean;
}

/** What a report needs to know of the calls. `timed` is false for a scenario without travel times. */
export type Timing = Pick<Problem, 'priorities' | 'callsPerHour' | 'targetMinutes'> & { timed: boolean };

/** `more` are further rows of the tally that stand for the same call types. */
export function poolRows(timing: Timing, tally: Tally, types: number[], more: number[] = []): Pooled {
  const { timed, targetMinutes } = timing;
  const targeted = timed && !types.some((w) => Number.isNaN(targetMinutes[w]));
  const pooled = { sums: new Float64Array(COLUMNS), bins: new Float64Array(BINS), timed, targeted };
  for (const w of [...types, ...more]) {
    addInto(pooled.sums, tally.types.subarray(w * COLUMNS));
    if (tally.responses) addInto(pooled.bins, tally.responses.subarray(w * BINS));
  }
  return pooled;
}

/** The first bin by whose end the given share of the answered calls is reached. */
function quantileBin({ sums, bins }: Pooled, share: number): number {
  let left = share * (sums[CALLS] - sums[LOST]);
  for (let bin = 0; bin < BINS; bin++) if ((left -= bins[bin]) <= 0) return bin;
  return BINS - 1;
}

export function describeCalls(pooled: Pooled): SimulatedCalls {
  const { sums, timed, targeted } = pooled;
  const answered = sums[CALLS] - sums[LOST];
  return {
    calls: sums[CALLS],
    onTimeShare: targeted ? orNull(sums[ON_TIME] / sums[CALLS]) : null,
    meanResponseMinutes: timed ? orNull(sums[RESPONSE] / answered) : null,
    p90ResponseMinutes: timed && answered > 0 ? orNull(binEnd(quantileBin(pooled, 0.9))) : null,
    lostShare: orNull(sums[LOST] / sums[CALLS]),
    lastResortShare: orNull(sums[RESORTED] / sums[CALLS]),
    waitShare: orNull(sums[WAITED] / sums[CALLS]),
    meanWaitMinutes: orNull(sums[WAIT] / sums[WAITED]),
  };
}

function responseCurve(pooled: Pooled): SimulatedPriority['responseCurve'] {
  if (!pooled.timed || pooled.sums[CALLS] === 0) return null;
  const curve: [number, number][] = [];
  const last = Math.min(BINS - 2, quantileBin(pooled, 0.999));
  for (let bin = 0, reached = 0; bin <= last; bin++) {
    reached += pooled.bins[bin];
    if (pooled.bins[bin] > 0 || bin === 0) curve.push([binEnd(bin), Number((reached / pooled.sums[CALLS]).toFixed(6))]);
  }
  return curve;
}

function priorityRatios(tally: Tally, p: number): Record<IntervalMeasure, Ratio> {
  const calls = column(tally, CALLS, p);
  const lost = column(tally, LOST, p);
  return {
    onTimeShare: { y: column(tally, ON_TIME, p), x: calls },
    meanResponseMinutes: { y: column(tally, RESPONSE, p), x: calls.map((all, i) => all - lost[i]) },
    lostShare: { y: lost, x: calls },
    waitShare: { y: column(tally, WAITED, p), x: calls },
  };
}

export function totalOf(tally: Tally, index: number): number {
  return column(tally, index).reduce((sum, value) => sum + value);
}

export function describeTally(scenario: Scenario, timing: Timing, tally: Tally): SimulatedPolicy {
  const { priorities, callsPerHour } = timing;
  const active = [...callsPerHour.keys()].filter((w) => callsPerHour[w] > 0);
  const reward = rewardEstimate(
    tally,
    callsPerHour.reduce((sum, rate) => sum + rate, 0),
  );
  const ones = tally.replications.map(() => 1);
  const busy = scenario.units.map((_, j) =>
    ratioEstimate({ y: tally.replications.map((run) => run.busyShare[j]), x: ones }),
  );
  return {
    rewardPerHour: reward.value,
    rewardHalfWidth: reward.halfWidth,
    waitShare: totalOf(tally, WAITED) / totalOf(tally, CALLS) || 0,
    busyShare: byId(scenario.units, (_, j) => busy[j]?.value ?? 0),
    busyShareHalfWidth: byId(scenario.units, (_, j) => busy[j]?.halfWidth ?? 0),
    priorities: byId(scenario.priorities, (_, p) => {
      const pooled = poolRows(
        timing,
        tally,
        active.filter((w) => w % priorities === p),
      );
      const measures = describeCalls(pooled);
      const ratios = priorityRatios(tally, p);
      const half = (name: IntervalMeasure): number | null =>
        measures[name] === null ? null : (ratioEstimate(ratios[name])?.halfWidth ?? null);
      const halfWidth = {
        onTimeShare: half('onTimeShare'),
        meanResponseMinutes: half('meanResponseMinutes'),
        lostShare: half('lostShare'),
        waitShare: half('waitShare'),
      };
      return { ...measures, halfWidth, responseCurve: responseCurve(pooled) };
    }),
    zones: byId(scenario.zones, (_zone, z) =>
      byId(scenario.priorities, (_priority, p) => describeCalls(poolRows(timing, tally, [z * priorities + p]))),
    ),
  };
}
