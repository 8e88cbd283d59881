/** A score, by call type, as measures by priority, zone, group and unit. */
import { byId } from '@shared/records';
import type { CallMeasures, LastResortMeasures, Measures } from '@shared/results/result';
import type { Scenario } from '@shared/scenario/schema';
import { LAST_RESORT, type Problem } from '@main/engine/core/problem';
import type { Arrivals, Score } from '@main/engine/core/score';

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

function pooled({ callsPerHour }: Problem, arrivals: Arrivals, types: Iterable<number>): CallMeasures {
  let [calls, served, onTime, responseMinutes] = [0, 0, 0, 0];
  for (const w of types) {
    const rate = callsPerHour[w];
    if (rate === 0) continue;
    calls += rate;
    served += rate * arrivals.served[w];
    onTime += rate * arrivals.onTime[w];
    responseMinutes += rate * arrivals.responseMinutes[w];
  }
  return callMeasures(calls, served, onTime, responseMinutes);
}

/** The indices of the zones in each group. */
export function zoneGroups({ zones }: Scenario): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  zones.forEach(({ group }, z) => {
    if (group !== undefined && !groups.get(group)?.push(z)) groups.set(group, [z]);
  });
  return groups;
}

export function describeScore(scenario: Scenario, problem: Problem, score: Score): Measures {
  const { priorities, units, tier } = problem;
  const everyZone = [...scenario.zones.keys()];
  const over = (zones: number[], p: number, arrivals: Arrivals = score): CallMeasures =>
    pooled(
      problem,
      arrivals,
      zones.map((z) => z * priorities + p),
    );
  const lastResort = scenario.priorities.flatMap(({ id }, p): [string, LastResortMeasures][] => {
    if (!score.lastResort || !tier.subarray(p * units, (p + 1) * units).includes(LAST_RESORT)) return [];
    const { lostShare, ...rest } = over(everyZone, p, score.lastResort);
    return [[id, { share: lostShare === null ? null : 1 - lostShare, ...rest }]];
  });
  return {
    rewardPerHour: score.rewardPerHour,
    busyShare: byId(scenario.units, (_, j) => share(score.busyShare[j]) ?? 0),
    priorities: byId(scenario.priorities, (_, p) => over(everyZone, p)),
    zones: byId(scenario.zones, (_zone, z) =>
      byId(scenario.priorities, (_priority, p) => {
        const w = z * priorities + p;
        return callMeasures(1, score.served[w], score.onTime[w], score.responseMinutes[w]);
      }),
    ),
    groups: Object.fromEntries(
      [...zoneGroups(scenario)].map(([group, zones]) => [group, byId(scenario.priorities, (_, p) => over(zones, p))]),
    ),
    lastResort: Object.fromEntries(lastResort),
  };
}
