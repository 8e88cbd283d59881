import { percent } from '@shared/text/format';
import type { Explanation } from '@shared/results/reasons';
import { indexById } from '@shared/records';
import { closestLists, copyList, copyLists } from '@main/engine/core/lists';
import { UNTIMED } from '@main/engine/core/problem';
import { allRow, REWARD } from '@main/engine/effects/effect';
import { SimulatedMeter } from '@main/engine/effects/simulated-meter';
import { explainLists } from '@main/features/reasons/reasons';
import { solve } from '@main/features/solve/solve';
import { buildProblem } from '@main/planning/build-problem';
import { indexLists } from '@main/planning/named-lists';
import type { NamedLists, Scenario } from '@shared/scenario/schema';
import { readScenario, regionFile } from '../../support/needs';
import { report, seconds, withJobs } from '../harness';

const COMPARED = 20;

/** How far the calibrated model's figures lie from a simulation of the real busy times, as shares of the latter. */
function strays(scenario: Scenario, named: NamedLists, { reasons }: Explanation) {
  const problem = buildProblem(scenario, false);
  const [lists, closest] = [indexLists(scenario, problem, named), closestLists(problem)];
  const meter = new SimulatedMeter(problem, lists, 6e6);
  const [zones, priorities] = [indexById(scenario.zones), indexById(scenario.priorities)];
  return reasons
    .slice(0, COMPARED)
    .map(({ zone, priority, effect }) => {
      const w = zones.get(zone)! * problem.priorities + priorities.get(priority)!;
      const undone = copyLists(lists);
      copyList(problem.units, w, closest, undone);
      return Math.abs(
        effect.rewardPerHour.value / meter.measure(undone, [w], UNTIMED).totals[allRow(problem) + REWARD] - 1,
      );
    })
    .sort((a, b) => a - b);
}

export const REASON_GROUPS: Record<string, () => Promise<void>> = {
  async reasons() {
    for (const region of ['Auckland', 'Austin'])
      await withJobs(async (context) => {
        const scenario = readScenario(regionFile(region.toLowerCase()));
        const lists = (await solve({ scenario, options: {} }, context)).lists!;
        const timed = async (only?: Explanation['reasons']) => {
          const started = performance.now();
          const explanation = await explainLists({ scenario, lists, against: 'closest', only }, context);
          return { ...explanation, wall: (performance.now() - started) / 1000 };
        };
        const all = await timed();
        const one = await timed(all.reasons.slice(0, 1));
        report(`${region}, the reason for one list`, '2 s', seconds(one.wall), one.wall <= 2);
        report(`${region}, all ${all.reasons.length} reasons`, '60 s', seconds(all.wall), all.wall <= 60);
        if (all.method !== 'calibrated') return;
        const errors = strays(scenario, lists, all);
        report(
          `${region}, the ${COMPARED} greatest reasons against simulation`,
          'Median within 15%',
          `median ${percent(errors[COMPARED / 2], 0)}, worst ${percent(errors.at(-1)!, 0)}`,
          errors[COMPARED / 2] <= 0.15,
        );
      });
  },
};
