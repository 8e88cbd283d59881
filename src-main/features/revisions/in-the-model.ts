/**
 * A change of lists in the paper's model. Its figures are those that Lists shows, and simulation adds only their noise.
 *
 * Both sets meet the same N simulated calls, which gives the 95% half-width h of their difference. A year has only Y
 * calls, so chance would move a year's difference by h √(N / Y): a gain below that could not be told from luck. Periods
 * and runs are independent, so their half-widths add in squares, weighted by hours.
 */
import type { SideFigures, Weighed } from '@shared/cards/changes';
import { mutualAidOverYear } from '@shared/cards/mutual-aid';
import { byId, cell, own } from '@shared/records';
import type { CallMeasures, Measures, Result } from '@shared/results/result';
import { listsInPeriod } from '@shared/scenario/book';
import type { NamedLists, Scenario } from '@shared/scenario/schema';
import { spansOf, type Span } from '@shared/scenario/spans';
import type { Resolved } from '@shared/scenario/subject';
import { callsAYear, FEWEST_CALLS_A_YEAR } from '@shared/results/yearly';
import { isExact } from '@main/engine/models/choose-model';
import { STUDENT_T } from '@main/engine/simulate/plan';
import { losingZonesOf, standardsOf } from '@main/planning/standing';
import type { JobContext } from '@main/workers/context';
import { simulate } from '@main/features/simulate/simulate';

/** One run knows its own half-width only to 13%, and four to 6%. */
const RUNS = 4;
/** Student's t at 97.5%, with the degrees of freedom of all the runs. */
const POOLED_T = 1.979;
/** So many years of calls make the simulation's own noise a small part of the whole. */
const YEARS = 20;
const RUN_CALLS = { fewest: 250_000, most: 2_000_000, besideExact: 100_000 } as const;
/** Lists that differ only where no call goes have exact scores that differ by rounding. */
const ROUNDING_PERCENT = 1e-6;
const UNKNOWN: CallMeasures = { onTimeShare: null, meanResponseMinutes: null, lostShare: null };

type Pair<T> = [before: T, after: T];

/** In reward an hour over the whole year. Each run stands for an equal share of its period. */
interface Run {
  gain: number;
  halfWidth: number;
  yearHalfWidth: number;
}

async function runsOf(
  { scenario, share: whole }: Span,
  period: number,
  [before, after]: Pair<NamedLists>,
  exact: boolean,
  context: JobContext,
): Promise<Run[]> {
  const share = whole / RUNS;
  const yearCalls = share * scenario.priorities.reduce((sum, { id }) => sum + callsAYear(scenario, id), 0);
  if (yearCalls === 0) return [];
  const wanted = Math.min(RUN_CALLS.most, Math.max(RUN_CALLS.fewest, Math.round(YEARS * yearCalls)));
  const sides = { scenario, lists: listsInPeriod(scenario, after), against: listsInPeriod(scenario, before) };
  const runs: Run[] = [];
  for (let k = 0; k < RUNS; k++) {
    context.onProgress?.({ stage: 'Weighing the change', done: k / RUNS });
    const options = { calls: exact ? RUN_CALLS.besideExact : wanted, seed: period * RUNS + k };
    const run = await simulate({ ...sides, options }, { ...context, onProgress: undefined });
    const { against = run, gainHalfWidth } = run;
    const inReward =
      typeof gainHalfWidth === 'number' ? (gainHalfWidth / 100) * against.rewardPerHour : run.rewardHalfWidth;
    const halfWidth = (share * inReward * POOLED_T) / STUDENT_T;
    const gain = share * (run.rewardPerHour - against.rewardPerHour);
    runs.push({ gain, halfWidth, yearHalfWidth: halfWidth * Math.sqrt(run.calls / yearCalls) });
  }
  return runs;
}

function overYear(scenario: Scenario, measures: Measures): SideFigures {
  const { priorities, zones } = scenario;
  return {
    rewardPerHour: measures.rewardPerHour,
    priorities: byId(priorities, ({ id }) => ({
      callsPerYear: callsAYear(scenario, id),
      ...(own(measures.priorities, id) ?? UNKNOWN),
    })),
    zones: byId(zones, (zone) =>
      byId(priorities, ({ id }) => ({
        callsPerYear: callsAYear(scenario, id, [zone]),
        ...(cell(measures.zones, zone.id, id) ?? UNKNOWN),
      })),
    ),
    mutualAid: mutualAidOverYear([{ scenario, share: 1, measures }]),
  };
}

/** `result` is of the later lists. The earlier ones are its `current`, or else closest-first. */
export async function weighInTheModel(
  subject: Resolved,
  lists: Pair<NamedLists>,
  result: Result,
  context: JobContext,
): Promise<Weighed> {
  const { scenario } = subject;
  const [earlier, exact] = [result.current ?? result.closest, isExact(result.model)];
  const runs: Run[] = [];
  for (const [k, span] of spansOf(subject).entries()) runs.push(...(await runsOf(span, k, lists, exact, context)));

  const [before, after] = [overYear(scenario, earlier), overYear(scenario, result)];
  const inPercent = (reward: number): number => (100 * reward) / (before.rewardPerHour || after.rewardPerHour || 1);
  const gain = after.rewardPerHour - before.rewardPerHour;
  const gainPercent = inPercent(gain);
  const yearNoisePercent = inPercent(Math.hypot(...runs.map((run) => run.yearHalfWidth)));
  // An estimated gain is in doubt by its distance from the simulated one, and by that one's own noise.
  const apart = runs.reduce((left, run) => left - run.gain, gain);
  const simulationNoisePercent = exact ? 0 : inPercent(Math.hypot(apart, ...runs.map((run) => run.halfWidth)));
  const noisePercent = Math.hypot(yearNoisePercent, simulationNoisePercent);
  const clear = Math.abs(gainPercent) > Math.max(noisePercent, ROUNDING_PERCENT);
  return {
    outcome: !clear ? 'noise' : gainPercent > 0 ? 'gain' : 'loss',
    exact,
    gainPercent,
    yearNoisePercent,
    simulationNoisePercent,
    noisePercent,
    before,
    after,
    standards: standardsOf(scenario, result, earlier),
    losingZones: losingZonesOf(scenario, after.zones, before.zones, (lost) => lost.callsPerYear >= FEWEST_CALLS_A_YEAR),
  };
}
