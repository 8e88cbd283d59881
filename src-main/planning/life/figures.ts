/** The tallies of real life as figures by priority, zone group, zone and hospital. */
import { byId } from '@shared/records';
import { outcomeOf, type LifeCalls, type LifeFigures, type LifeGain } from '@shared/results/real-life';
import { hoursAYear } from '@shared/results/yearly';
import type { Scenario } from '@shared/scenario/schema';
import { column, ratioEstimate, rewardEstimate } from '@main/engine/simulate/intervals';
import { meanCallsPerHour } from '@main/engine/simulate/life/plan';
import type { LifeTally } from '@main/engine/simulate/life/tally';
import { CALLS, COLUMNS, REWARD } from '@main/engine/simulate/tally';
import { zoneGroups } from '../measures';
import { describeCalls, poolRows, type Timing } from '../simulation-report';
import type { Life } from './build-life';

/** By call type, over all the periods. */
function meanDemand({ parts }: Life): Float64Array {
  return parts[0].region.callsPerHour.map((_, w) =>
    parts.reduce((sum, { region, share }) => sum + share * region.callsPerHour[w], 0),
  );
}

export function timingOf(scenario: Scenario, life: Life): Timing {
  const { priorities, targetMinutes } = life.parts[0].region;
  return { priorities, targetMinutes, callsPerHour: meanDemand(life), timed: scenario.travel !== undefined };
}

/** The rows of a tally that speak for a call type: its own, and that of its probes. */
export function rowsOfTypes({ types, probed }: LifeTally): (w: number) => number[] {
  const first = types.length / COLUMNS - probed.length;
  const probeRow = new Map(Array.from(probed, (w, k) => [w, [first + k]]));
  return (w) => [w, ...(probeRow.get(w) ?? [])];
}

export function describeLife(scenario: Scenario, life: Life, tally: LifeTally): LifeFigures {
  const hours = hoursAYear(scenario);
  const timing = timingOf(scenario, life);
  const { priorities, callsPerHour } = timing;
  const rowsOf = rowsOfTypes(tally);
  const over = (types: number[], probes: number[] = []): LifeCalls => {
    const calls = describeCalls(poolRows(timing, tally, types, probes));
    return {
      callsPerYear: hours * types.reduce((sum, w) => sum + callsPerHour[w], 0),
      onTimeShare: calls.onTimeShare,
      meanResponseMinutes: calls.meanResponseMinutes,
      p90ResponseMinutes: calls.p90ResponseMinutes,
      waitShare: calls.waitShare,
      lostShare: calls.lostShare,
    };
  };
  const byPriority = (zones: number[]): LifeFigures['priorities'] =>
    byId(scenario.priorities, (_, p) => over(zones.map((z) => z * priorities + p).filter((w) => callsPerHour[w] > 0)));
  const reward = rewardEstimate(tally, meanCallsPerHour(life.parts));
  const aYear = (amount: number): number => (tally.minutes > 0 ? (amount * 60 * hours) / tally.minutes : 0);
  const hospitals = life.journeys
    ? byId(life.hospitals, (_, h) => ({
        patientsPerYear: aYear(tally.patients[h]),
        hoursPerYear: aYear(tally.handoverMinutes[h] / 60),
      }))
    : null;
  return {
    rewardPerHour: reward.value,
    rewardHalfWidth: reward.halfWidth,
    priorities: byPriority([...scenario.zones.keys()]),
    groups: Object.fromEntries([...zoneGroups(scenario)].map(([group, zones]) => [group, byPriority(zones)])),
    zones: byId(scenario.zones, (_zone, z) =>
      byId(scenario.priorities, (_priority, p) => {
        const [w, ...probes] = rowsOf(z * priorities + p);
        return over([w], probes);
      }),
    ),
    noUnitFreeShare: tally.minutes > 0 ? tally.noneFreeMinutes / tally.minutes : 0,
    hospitalHoursPerYear: hospitals && Object.values(hospitals).reduce((sum, one) => sum + one.hoursPerYear, 0),
    hospitals,
  };
}

/** The gain of one run over another of the same plan. Over a side that earns nothing, it is a share of the other's score. */
export function lifeGain(tally: LifeTally, against: LifeTally): LifeGain {
  const [ours, theirs] = [column(tally, REWARD), column(against, REWARD)];
  const y = ours.map((reward, i) => reward - theirs[i]);
  const met = column(tally, CALLS).some((calls) => calls > 0);
  const gain = met ? (ratioEstimate({ y, x: theirs }) ?? ratioEstimate({ y, x: ours })) : null;
  const [gainPercent, gainHalfWidth] = [100 * (gain?.value ?? 0), 100 * (gain?.halfWidth ?? 0)];
  return { gainPercent, gainHalfWidth, verdict: outcomeOf(gainPercent, gainHalfWidth) };
}
