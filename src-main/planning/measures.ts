/** A score, by call type, as measures by priority, zone and unit. */
import { byId } from '@shared/records';
import type { CallMeasures, Measures } from '@shared/result';
import type { Scenario } from '@shared/scenario/schema';
import type { Problem } from '../engine/problem';
import type { Score } from '../engine/score';

export function orNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

/** Sums of shares can leave [0, 1] in their last bit. */
function share(value: number): number | null {
  return orNull(Math.min(1, Math.max(0, value)));
}

function callMeasures(calls: number, served: number, onTime: number, responseMinutes: number): CallMeasures {
  return {
    onTimeShare: share(onTime / calls),
    meanResponseMinutes: orNull(responseMinutes / served),
    lostShare: share(1 - served / calls),
  };
}

export function describeScore(scenario: Scenario, problem: Problem, score: Score): Measures {
  const { priorities, active, callsPerHour } = problem;
  return {
    rewardPerHour: score.rewardPerHour,
    busyShare: byId(scenario.units, (_, j) => share(score.busyShare[j]) ?? 0),
    priorities: byId(scenario.priorities, (_, p) => {
      const types = active.filter((w) => w % priorities === p);
      const total = (of: (w: number) => number): number => types.reduce((sum, w) => sum + callsPerHour[w] * of(w), 0);
      return callMeasures(
        total(() => 1),
        total((w) => score.served[w]),
        total((w) => score.onTime[w]),
        total((w) => score.responseMinutes[w]),
      );
    }),
    zones: byId(scenario.zones, (_zone, z) =>
      byId(scenario.priorities, (_priority, p) => {
        const w = z * priorities + p;
        return callMeasures(1, score.served[w], score.onTime[w], score.responseMinutes[w]);
      }),
    ),
  };
}
