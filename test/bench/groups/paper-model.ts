import { existsSync, readFileSync } from 'node:fs';
import { oneZoneScenario, paperScenario } from '@shared/paper/scenarios';
import { DEFAULT_TIME_LIMIT_SECONDS, type Result, type SolveOptions } from '@shared/results/result';
import type { Scenario } from '@shared/scenario/schema';
import type { SimulateOptions } from '@shared/results/simulation';
import { costClause, plusMinus } from '@shared/results/wording';
import { simulate } from '@main/features/simulate/simulate';
import { solve } from '@main/features/solve/solve';
import { syntheticCity } from '../../support/synthetic-city';
import { command, firstAnswer, median, report, seconds, solveCommand, withJobs } from '../harness';

const REGIONS = '../shared/regions';
const region = (name: string): Scenario => JSON.parse(readFileSync(`${REGIONS}/${name}.runcard`, 'utf8'));

async function gainOf(scenario: Scenario, { lists }: Result, options: SimulateOptions = { calls: 40e6 }) {
  const run = await withJobs((context) => simulate({ scenario, lists: lists!, against: 'closest', options }, context));
  const text = plusMinus({ value: run.gainPercent!, halfWidth: run.gainHalfWidth! });
  return { value: run.gainPercent!, text, cost: costClause(scenario, run.priorities, run.against!.priorities) };
}

/** What a gain costs, and what is left of it outside the model. These have no targets. */
async function reportTrade(name: string, scenario: Scenario, result: Result, cost: string) {
  const queued = await gainOf(scenario, result, { calls: 8e6, queue: true, lognormal: true });
  const scattered = await gainOf(scenario, result, { calls: 8e6, queue: true, lognormal: true, scatter: true });
  console.log(`| ${name}, cost | | ${cost} | |`);
  console.log(
    `| ${name}, gain with a queue and lognormal busy times; and scattered travel | | ${queued.text}; ${scattered.text} | |`,
  );
}

/** In a running app, whose threads have solved something before. */
function timeInApp(scenario: Scenario, options: SolveOptions, runs: number, status: Result['status'] = 'optimal') {
  return withJobs(async (context) => {
    for (const rate of [3, 6, 12]) await solve({ scenario: paperScenario('R1', 'C2', rate), options: {} }, context);
    return median(runs, async () => {
      const result = await solve({ scenario, options }, context);
      return result.status === status ? result.seconds : Infinity;
    });
  });
}

export const PAPER_MODEL_GROUPS: Record<string, () => Promise<void>> = {
  async proofs() {
    const fleet = (units: number) => paperScenario('R5', 'C2', 9, [1, 2, 3, 4, 1, 3, 2, 4].slice(0, units));
    for (const [work, scenario, options, target] of [
      ['Full model proven, 5 units', fleet(5), {}, 0.1],
      ['Full model proven, 6 units', fleet(6), {}, 0.5],
      ['Full model proven, 7 units', fleet(7), {}, 20],
      ['Full model proven, 8 units', fleet(8), {}, DEFAULT_TIME_LIMIT_SECONDS],
      ['One zone proven, 10 units', oneZoneScenario(10), {}, 1],
      ['One zone, 13 units, to a gap of 1e-4', oneZoneScenario(13), { gap: 1e-4, timeLimitSeconds: 120 }, 60],
    ] as const) {
      const time = await timeInApp(scenario, options, target > 1 ? 1 : 5);
      const cold = target > 1 ? '' : `; ${seconds((await solveCommand(scenario)).output.seconds)} on new threads`;
      report(work, `${target} s`, seconds(time) + cold, time <= target);
    }
  },

  async study() {
    const wall = await median(7, async () => (await command(['study'])).wall);
    report('The 250 problems of the study, start-up included', '1.5 s', seconds(wall), wall <= 1.5);
  },

  async highs() {
    const scenario = paperScenario('R5', 'C2', 9);
    const ours = await timeInApp(scenario, {}, 101);
    const run = async (formulation: 'compact' | 'paper') =>
      (
        await withJobs((context) =>
          solve({ scenario, options: { solver: 'highs', formulation, timeLimitSeconds: 150 } }, context),
        )
      ).highs!;
    const [compact, paper] = [await run('compact'), await run('paper')];
    const ratio = paper.seconds / ours;
    const theirs = `${paper.proven ? '' : 'unfinished at '}${seconds(paper.seconds)}`;
    const times = `${paper.proven ? '' : 'over '}${Math.floor(ratio / 1000)},000 times`;
    report(
      "R5, C2 proven, beside the paper's MIP in HiGHS",
      '10,000 times',
      `${(1000 * ours).toFixed(1)} ms against ${theirs}: ${times}`,
      ratio >= 1e4,
    );
    report('R5, C2 proven by the compact MIP in HiGHS', 'a proof', seconds(compact.seconds), compact.proven);
  },

  async regions() {
    if (!existsSync(REGIONS)) return console.log(`| Real regions | | skipped: put them in ${REGIONS} | |`);
    const first = await median(5, () => firstAnswer(region('auckland')));
    report('Auckland, first answer', '0.5 s', seconds(first), first <= 0.5);
    const finished = await median(5, async () => (await solveCommand(region('auckland'))).wall);
    report('Auckland, finished, start-up included', '3 s', seconds(finished), finished <= 3);

    for (const [name, least] of [
      ['Manhattan', 1],
      ['Auckland', 2.3],
    ] as const) {
      const scenario = region(name.toLowerCase());
      const best = (await solveCommand(scenario)).output;
      const calibrated = await gainOf(scenario, best);
      report(`${name}, gain`, `${least}%`, calibrated.text, calibrated.value >= least);
      await reportTrade(name, scenario, best, calibrated.cost);
      const { output, wall } = await solveCommand(scenario, '--model', 'approximate');
      const share = (await gainOf(scenario, output)).value / calibrated.value;
      report(
        `${name}, approximate model's share of that gain`,
        '90%',
        `${(100 * share).toFixed(0)}% in ${seconds(wall)}`,
        share >= 0.9,
      );
    }

    const austin = await solveCommand(region('austin'));
    const gain = await gainOf(region('austin'), austin.output);
    report(
      'Austin, gain',
      '3.9% in 20 s',
      `${gain.text} in ${seconds(austin.wall)}`,
      gain.value >= 3.9 && austin.wall <= 20,
    );

    await reportTrade('Austin', region('austin'), austin.output, gain.cost);

    const manhattan = region('manhattan');
    const start = (await solveCommand(manhattan)).output.lists!;
    manhattan.zones[10].callsPerHour.high *= 1.5;
    const again = await timeInApp(manhattan, { start }, 9, 'estimated');
    report('Manhattan again after an edit, from a warm start', '0.2 s', seconds(again), again <= 0.2);
  },

  async large() {
    for (const [units, zones, priorities, gigabytes] of [
      [20, 200, 3, 1.5],
      [200, 2000, 3, 1],
    ]) {
      const scenario = syntheticCity(units, zones, priorities);
      const run = await solveCommand(scenario);
      const measured = `${seconds(run.wall)}, ${run.gigabytes.toFixed(2)} GB`;
      const met = run.wall <= 60 && run.gigabytes <= gigabytes && !run.output.stopped;
      report(`${units} units, ${zones} zones, ${run.output.model}`, `60 s, ${gigabytes} GB`, measured, met);
    }
    const first = await firstAnswer(syntheticCity(200, 2000, 3));
    report('200 units, first answer', '3 s', seconds(first), first <= 3);
  },

  async scaling() {
    for (const units of [12, 40]) {
      const [few, many] = [
        await solveCommand(syntheticCity(units, 200)),
        await solveCommand(syntheticCity(units, 2000)),
      ];
      const [time, memory] = [many.output.seconds / few.output.seconds, many.gigabytes / few.gigabytes];
      report(
        `${units} units, 2,000 zones against 200`,
        '10 times',
        `${time.toFixed(1)} times the time, ${memory.toFixed(1)} the memory`,
        time <= 10 && memory <= 10,
      );
    }
  },

  async simulation() {
    const scenario = syntheticCity(16, 200, 3);
    const speed = async (options: object) => {
      const run = await withJobs((context) =>
        simulate({ scenario, lists: 'closest', options: { calls: 40e6, ...options } }, context),
      );
      return run.calls / run.seconds / 1e6;
    };
    const [plain, real] = [await speed({}), await speed({ queue: true, lognormal: true, scatter: true })];
    report(
      'Simulation, million calls a second',
      '10',
      `${plain.toFixed(0)}; ${real.toFixed(0)} with a queue and lognormal times`,
      plain >= 10,
    );
  },
};
