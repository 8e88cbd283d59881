import type { Result } from '@shared/results/result';
import type { Scenario } from '@shared/scenario/schema';
import { withAgencyRules, withDayAndNight } from '../../support/city-rules';
import { exampleFile, readScenario, regionFile } from '../../support/needs';
import { median, report, seconds, solveCommand } from '../harness';

/** Each is well under the busiest unit's share in closest-first: 67% in Auckland and 69% in Austin. */
const CAPS = { auckland: 0.58, austin: 0.62 };

const gain = ({ rewardPerHour, closestRewardPerHour }: Result) => 100 * (rewardPerHour / closestRewardPerHour - 1);
const busiest = ({ busyShare }: Result) => Math.max(...Object.values(busyShare));

/** The largest rise in any priority's mean response. */
function cost({ priorities, closest }: Result) {
  const rises = Object.entries(priorities).map(
    ([id, own]) => own.meanResponseMinutes! - closest.priorities[id].meanResponseMinutes!,
  );
  return `mean response up to ${Math.max(...rises).toFixed(1)} min longer`;
}

async function timed(runs: number, scenario: Scenario, ...flags: string[]) {
  let result!: Result;
  const wall = await median(runs, async () => {
    const run = await solveCommand(scenario, ...flags);
    result = run.output;
    return run.wall;
  });
  return { result, wall };
}

async function underRules(name: keyof typeof CAPS, runs: number) {
  const region = readScenario(regionFile(name));
  const free = await timed(runs, region);
  const { result, wall } = await timed(runs, withAgencyRules(region, CAPS[name]));
  report(
    `${region.name} under a cap of ${Math.round(100 * CAPS[name])}%, locks and maxExtraMinutes`,
    'twice the time without',
    `${seconds(wall)} against ${seconds(free.wall)}; busiest unit ${(100 * busiest(result)).toFixed(1)}%; ` +
      `gain ${gain(result).toFixed(2)}%, ${cost(result)}`,
    wall <= 2 * free.wall && result.rules.every(({ kept }) => kept),
  );
  return { region, free };
}

async function proofs() {
  const paper = readScenario(exampleFile('paper-r5-c2'));
  const works: [string, Scenario, ...string[]][] = [
    ['no unit busy more than 47%', { ...paper, limits: { maxBusyShare: 0.47 } }],
    ['at most 3 changes', paper, '--max-changes', '3'],
    ['one book for day and night', withDayAndNight(paper), '--periods'],
  ];
  for (const [work, scenario, ...flags] of works) {
    const { result, wall } = await timed(3, scenario, ...flags);
    report(`R5, C2 with ${work}, as a whole command`, 'a proof', seconds(wall), result.status === 'optimal');
  }
}

async function rules() {
  await proofs();
  const { region, free } = await underRules('auckland', 3);
  const book = await timed(3, withDayAndNight(region), '--periods');
  const separate = 100 * (book.result.separateBooks!.rewardPerHour / book.result.rewardPerHour - 1);
  report(
    'Auckland, one book for day and night, with a separate book for each',
    'three times the single solve',
    `${seconds(book.wall)} against ${seconds(free.wall)}; separate books add ${separate.toFixed(2)}%`,
    book.wall <= 3 * free.wall,
  );
  for (const most of [20, 50, 100]) {
    const { result } = await timed(1, region, '--max-changes', String(most));
    report(
      `Auckland with ${most} changed lists`,
      'a share of the gain',
      `${((100 * gain(result)) / gain(free.result)).toFixed(0)}% of ${gain(free.result).toFixed(2)}%, ${cost(result)}`,
      result.changes!.count <= most,
    );
  }
  await underRules('austin', 1);
}

export const RULES_GROUPS: Record<string, () => Promise<void>> = { rules };
