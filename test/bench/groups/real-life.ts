import type { Result, SolveOptions } from '@shared/results/result';
import type { Simulation } from '@shared/results/simulation';
import type { NamedLists, Scenario } from '@shared/scenario/schema';
import { simulate } from '@main/features/simulate/simulate';
import { solve } from '@main/features/solve/solve';
import type { JobContext } from '@main/workers/context';
import { withAgencyRules } from '../../support/city-rules';
import { readScenario, regionFile } from '../../support/needs';
import { syntheticCity } from '../../support/synthetic-city';
import { command, median, report, scenarioFile, seconds, solveCommand, withJobs } from '../harness';

/** The least gain in percent, and the most seconds. */
const TARGETS = { manhattan: [0.45], auckland: [0.75, 6], austin: [2.2, 15], 'auckland-journeys': [0.4] };

const region = (name: string) => readScenario(regionFile(name));
const inLife = (scenario: Scenario, context: JobContext, options: SolveOptions = {}) =>
  solve({ scenario, options: { ...options, realLife: true } }, context);

function withDemand(scenario: Scenario, factor: number, zones = scenario.zones.length): Scenario {
  const scaled = (rates: Record<string, number>) =>
    Object.fromEntries(Object.entries(rates).map(([id, rate]) => [id, rate * factor]));
  return {
    ...scenario,
    zones: scenario.zones.map((zone, z) => (z < zones ? { ...zone, callsPerHour: scaled(zone.callsPerHour) } : zone)),
  };
}

function cardsThatDiffer(a: NamedLists, b: NamedLists) {
  return Object.keys(a).filter((zone) => JSON.stringify(a[zone]) !== JSON.stringify(b[zone])).length;
}

/** Without journeys it is the fast simulator that checks, which shares no code with the one that made the claim. */
function checked(scenario: Scenario, { lists, realLife }: Result, context: JobContext) {
  const how = realLife!.journeys ? { realLife: true } : { queue: true, lognormal: true, scatter: true };
  return simulate({ scenario, lists: lists!, against: 'closest', options: { ...how, calls: 16e6, seed: 77 } }, context);
}

async function gains() {
  for (const [name, [floor, most]] of Object.entries(TARGETS)) {
    const scenario = region(name);
    const { output: result, wall } = await solveCommand(scenario, '--real-life');
    const life = result.realLife!;
    const first = scenario.priorities[0].id;
    if (most) report(`${scenario.name} in real life, as a whole command`, seconds(most), seconds(wall), wall <= most);
    await withJobs(async (context) => {
      const { gainPercent, gainHalfWidth } = await checked(scenario, result, context);
      report(
        `${scenario.name}: the gain on other calls`,
        `${floor}%, and within 0.15 of the claim`,
        `${gainPercent!.toFixed(2)}% ± ${gainHalfWidth!.toFixed(2)}; claimed ${life.gainPercent.toFixed(2)}% ± ${life.gainHalfWidth.toFixed(2)}`,
        gainPercent! >= floor && Math.abs(gainPercent! - life.gainPercent) <= 0.15,
      );
      const share = result.changedLists! / (scenario.zones.length * scenario.priorities.length);
      const longer = life.priorities[first].meanResponseMinutes! - life.baseline.priorities[first].meanResponseMinutes!;
      report(
        `${scenario.name}: lists changed, and the first priority's mean response`,
        '60%; no longer',
        `${(100 * share).toFixed(0)}%; ${longer.toFixed(2)} min`,
        share <= 0.6 && longer <= 0,
      );
    });
  }
}

async function steadiness() {
  for (const name of Object.keys(TARGETS)) {
    const scenario = region(name);
    await withJobs(async (context) => {
      const lists = (await inLife(scenario, context)).lists!;
      const moved = async (edited: Scenario, start?: NamedLists) =>
        cardsThatDiffer(lists, (await inLife(edited, context, { start })).lists!);
      const busier = withDemand(scenario, 1.01);
      const again = [await moved(scenario, lists), await moved({ ...scenario, currentLists: lists })];
      const more = [await moved(busier, lists), await moved({ ...busier, currentLists: lists })];
      report(
        `${scenario.name}: cards that change from an answer, as a start and as today's cards; then with 1% more demand`,
        'none; 5%',
        `${again.join(' and ')}; ${more.join(' and ')} of ${scenario.zones.length} (${await moved(busier)} from nothing)`,
        Math.max(...again) === 0 && Math.max(...more) <= 0.05 * scenario.zones.length,
      );
    });
  }
}

/** Seconds to the first lists with their figures, and to the last. */
async function answers(scenario: Scenario, context: JobContext, options?: SolveOptions) {
  let first = NaN;
  const onProgress: JobContext['onProgress'] = ({ result }) => void (first ||= result?.seconds ?? NaN);
  const { seconds: last } = await inLife(scenario, { ...context, onProgress }, options);
  return { first, last };
}

async function speeds() {
  const auckland = region('auckland');
  // Other demand each time, or the simulations would be remembered.
  let edits = 0;
  const edited = (scenario: Scenario) => withDemand(scenario, 1.2 + ++edits / 100, 1);
  const first = await median(3, () => withJobs(async (context) => (await answers(edited(auckland), context)).first));
  report('Auckland in real life, first answer, from starting the threads', '1 s', seconds(first), first <= 1);

  await withJobs(async (context) => {
    const manhattan = region('manhattan');
    const start = (await inLife(manhattan, context)).lists!;
    const runs = [];
    for (let run = 0; run < 3; run++) runs.push(await answers(edited(manhattan), context, { start }));
    const { first: lists, last } = runs.sort((a, b) => a.last - b.last)[1];
    const measured = `${seconds(lists)} to its last lists with early figures; ${seconds(last)} to the final figures`;
    report("Manhattan in real life, after one zone's demand changes", '1 s', measured, last <= 1);
  });

  for (const lists of ['closest', 'nearest']) {
    const flags = ['--real-life', '--lists', lists, '--against', lists, '--calls', '8000000'];
    const { output } = await command<Simulation>(['simulate', regionFile('auckland-journeys'), ...flags]);
    const speed = (2 * output.calls) / output.seconds / 1e6;
    report(`Journeys, 16 units, by ${lists}`, '4 million calls a second', `${speed.toFixed(1)} million`, speed >= 4);
  }

  const { output: ruled, wall } = await solveCommand(withAgencyRules(auckland, 0.58), '--real-life');
  const kept = ruled.rules.every((rule) => rule.kept);
  const gain = `gain ${ruled.realLife!.gainPercent.toFixed(2)}%`;
  report('Auckland in real life under a cap of 58% and locks', 'every rule kept', `${seconds(wall)}; ${gain}`, kept);
}

async function large() {
  const file = scenarioFile(syntheticCity(200, 2000));
  const { output, wall, gigabytes } = await command<Result>(['solve', file, '--real-life']);
  const measured = `${seconds(wall)}, ${gigabytes.toFixed(2)} GB; gain ${output.realLife!.gainPercent.toFixed(2)}%`;
  report('200 units and 2,000 zones in real life', '60 s and 1 GB', measured, wall <= 60 && gigabytes <= 1);
  for (const [name, path, limit] of [
    ['200 units and 2,000 zones', file, 10],
    ['Austin', regionFile('austin'), 3],
    ['Auckland', regionFile('auckland'), 1],
  ] as const) {
    const { wall: taken } = await command<Result>(['solve', path, '--real-life', '--time-limit', String(limit)]);
    const most = Math.max(1.2 * limit, limit + 1);
    report(`${name} in real life with --time-limit ${limit}`, seconds(most), seconds(taken), taken <= most);
  }
}

export const REAL_LIFE_GROUPS: Record<string, () => Promise<void>> = {
  'life-gains': gains,
  'life-steady': steadiness,
  'life-speed': speeds,
  'life-large': large,
};
