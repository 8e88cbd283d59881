/** The flows that a choice moves, as calls a year and minutes. */
import { isClear, type ChoiceEffect } from '@shared/results/reasons';
import { byId } from '@shared/records';
import type { Scenario } from '@shared/scenario/schema';
import type { Estimate } from '@shared/results/simulation';
import { hoursAYear } from '@shared/results/yearly';
import { allRow, FLOWS, MINUTES, ON_TIME, ownRow, REWARD, SERVED } from '@main/engine/effects/effect';
import { STUDENT_T } from '@main/engine/simulate/plan';
import type { Measured } from './trial';

/** A change in score below that of this many of the weightiest calls a year, about one in twenty years, is none. */
const NEGLIGIBLE_CALLS = 0.05;

/** Reward an hour, as the calls a year of the weightiest priority that would earn it. */
export function inWeightiestCalls(scenario: Scenario, rewardPerHour: number): number {
  return (rewardPerHour * hoursAYear(scenario)) / (Math.max(...scenario.priorities.map(({ weight }) => weight)) || 1);
}

export function describeEffect(scenario: Scenario, measured: Measured[], types: readonly number[]): ChoiceEffect {
  const { problem } = measured[0].part;
  const mean = (of: (one: Measured) => number): number =>
    measured.reduce((sum, one) => sum + one.part.share * of(one), 0);
  const flow = (at: number, scale = 1): Estimate => ({
    value: scale * mean(({ effect }) => effect.totals[at]) || 0,
    halfWidth: Math.abs(scale) * STUDENT_T * Math.sqrt(mean(({ part, effect }) => part.share * effect.variance[at])),
  });
  const total = (measure: 'served' | 'onTime' | 'responseMinutes', over: readonly number[]): number =>
    mean(({ part }) => over.reduce((sum, w) => sum + part.problem.callsPerHour[w] * part.meter.score[measure][w], 0));

  const response = (row: number, over: readonly number[]): Estimate | null => {
    const [minutes, served] = [total('responseMinutes', over), total('served', over)];
    const [more, answered] = [flow(row + MINUTES), flow(row + SERVED)];
    const before = served - answered.value;
    if (!(Math.min(served, before) > 1e-6 * Math.max(served, before)) || Number.isNaN(minutes)) return null;
    return {
      value: minutes / served - (minutes - more.value) / before,
      halfWidth: (more.halfWidth + (minutes / served) * answered.halfWidth) / before,
    };
  };

  const rewardPerHour = flow(allRow(problem) + REWARD);
  const matters =
    isClear(rewardPerHour) && Math.abs(inWeightiestCalls(scenario, rewardPerHour.value)) >= NEGLIGIBLE_CALLS;
  const without = mean(({ part }) => part.meter.score.rewardPerHour) - rewardPerHour.value;
  return {
    finding: !matters ? 'none' : rewardPerHour.value > 0 ? 'gain' : 'loss',
    rewardPerHour,
    gainPercent: without > 0 ? (100 * rewardPerHour.value) / without : 0,
    priorities: byId(scenario.priorities, (_, p) => {
      const over = scenario.zones.map((_zone, z) => z * problem.priorities + p);
      return {
        onTimeCallsPerYear: Number.isNaN(total('onTime', over))
          ? null
          : flow(p * FLOWS + ON_TIME, hoursAYear(scenario)),
        lostCallsPerYear: flow(
          p * FLOWS + SERVED,
          measured.every(({ part }) => part.queues) ? 0 : -hoursAYear(scenario),
        ),
        meanResponseMinutes: response(p * FLOWS, over),
      };
    }),
    ownResponseMinutes: response(ownRow(problem), types),
    busyShare: byId(scenario.units, ({ id }) =>
      mean(({ part, effect }) => effect.busyShare[part.scenario.units.findIndex((unit) => unit.id === id)] ?? 0),
    ),
  };
}
