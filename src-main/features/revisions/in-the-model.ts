/**
 * A change of lists in the paper's model. Both sets meet the same N simulated calls, which gives the 95% half-width h
 * of their difference. A year has only Y calls, so chance would move a year's difference by h √(N / Y): a gain below
 * that could not be told from luck. Periods and runs are independent, so their half-widths add in squares, weighted by hours.
 */
import type { SideFigures, Weighed, YearFigures } from '@shared/cards/changes';
import { mutualAidOverYear } from '@shared/cards/mutual-aid';
import { byId, cell, own } from '@shared/records';
import { poolMeasures } from '@shared/results/pooling';
import type { LosingZone, StandardReport } from '@shared/results/real-life';
import type { Measures } from '@shared/results/result';
import { listsInPeriod } from '@shared/scenario/book';
import type { NamedLists, Scenario } from '@shared/scenario/schema';
import { resolveSubject, spansOf, type Subject } from '@shared/scenario/subject';
import { callsAYear, FEWEST_CALLS_A_YEAR, hoursAYear } from '@shared/results/yearly';
import { isExact } from '@main/engine/models/choose-model';
import { totalCallsPerHour } from '@main/engine/core/problem';
import { STUDENT_T } from '@main/engine/simulate/plan';
import { describeScore } from '@main/planning/measures';
import { indexLists } from '@main/planning/named-lists';
import type { JobContext } from '@main/workers/context';
import { simulate } from '@main/features/simulate/simulate';

/** One run knows its own half-width only to 13%, and four to 6%. */
const RUNS = 4;
/** Student's t at 97.5%, with the degrees of freedom of all the runs. */
const POOLED_T = 1.979;
/** So many years of calls make the simulation's own noise a small part of the whole. */
const YEARS = 20;
const RUN_CALLS = { fewest: 250_000, most: 2_000_000, besideExact: 100_000 } as const;

/** A zone loses when its share on time falls by a point. */
const LEAST_LOSS = 0.01;

type Scored = Pick<Measures, 'rewardPerHour' | 'priorities' | 'zones'>;
type Pair<T> = [before: T, after: T];

interface Part {
  scenario: Scenario;
  share: number;
  sides: Pair<Scored>;
  exact: boolean;
  /** Half-widths, in reward an hour over the whole year. */
  yearNoise: number;
  simulationNoise: number;
}

/** A part for each run, each standing for an equal share of the period. */
async function weighPeriod(
  scenario: Scenario,
  whole: number,
  lists: Pair<NamedLists>,
  period: number,
  context: JobContext,
): Promise<Part[]> {
  const { problem, choice } = await context.runner.run('prepare', { scenario, divert: true, model: 'auto' });
  const share = whole / RUNS;
  const yearCalls = hoursAYear(scenario) * share * totalCallsPerHour(problem);
  if (yearCalls === 0) return [];
  const exact = isExact(choice.model);
  const wanted = Math.min(RUN_CALLS.most, Math.max(RUN_CALLS.fewest, Math.round(YEARS * yearCalls)));
  const score = async (named: NamedLists): Promise<Scored> => {
    const input = { problem, choice, lists: indexLists(scenario, problem, named) };
    return describeScore(scenario, problem, await context.runner.run('scoreExact', input));
  };
  const scores = exact && (await Promise.all([score(lists[0]), score(lists[1])]));
  const parts: Part[] = [];
  for (let k = 0; k < RUNS; k++) {
    context.onProgress?.({ stage: 'Weighing the change', done: k / RUNS });
    const options = { calls: exact ? RUN_CALLS.besideExact : wanted, seed: period * RUNS + k };
    const run = await simulate(
      { scenario, lists: lists[1], against: lists[0], options },
      { ...context, onProgress: undefined },
    );
    const { against = run, gainHalfWidth } = run;
    const inReward =
      typeof gainHalfWidth === 'number' ? (gainHalfWidth / 100) * against.rewardPerHour : run.rewardHalfWidth;
    const halfWidth = (share * inReward * POOLED_T) / STUDENT_T;
    const yearNoise = halfWidth * Math.sqrt(run.calls / yearCalls);
    parts.push({
      scenario,
      share,
      sides: scores || [against, run],
      exact,
      yearNoise,
      simulationNoise: exact ? 0 : halfWidth,
    });
  }
  return parts;
}

function overYear(parts: Part[], side: 0 | 1): SideFigures {
  const { priorities, zones } = parts[0].scenario;
  /** In the zone at `z`, or in all. */
  const pooled = (priority: string, z?: number): YearFigures => {
    const each = parts.map(({ scenario, share, sides }) => ({
      calls: share * callsAYear(scenario, priority, z === undefined ? undefined : [scenario.zones[z]]),
      measures:
        z === undefined ? own(sides[side].priorities, priority) : cell(sides[side].zones, zones[z].id, priority),
    }));
    return { callsPerYear: each.reduce((sum, { calls }) => sum + calls, 0), ...poolMeasures(each) };
  };
  return {
    rewardPerHour: parts.reduce((sum, { share, sides }) => sum + share * sides[side].rewardPerHour, 0),
    priorities: byId(priorities, ({ id }) => pooled(id)),
    zones: byId(zones, (_, z) => byId(priorities, ({ id }) => pooled(id, z))),
    mutualAid: mutualAidOverYear(
      parts.map(({ scenario, share, sides }) => ({ scenario, share, measures: sides[side] })),
    ),
  };
}

function standardsOf({ priorities, zones, groupStandards = {} }: Scenario, sides: SideFigures[]): StandardReport[] {
  return [null, ...Object.keys(groupStandards)].flatMap((group) =>
    priorities.flatMap(({ id: priority, standard: usual }) => {
      const standard = group === null ? usual : cell(groupStandards, group, priority);
      if (standard === undefined) return [];
      const [baselineOnTimeShare, onTimeShare] = sides.map((side) => {
        if (group === null) return own(side.priorities, priority)?.onTimeShare ?? null;
        const each = zones.flatMap((zone) => (zone.group === group && cell(side.zones, zone.id, priority)) || []);
        return poolMeasures(each.map((measures) => ({ calls: measures.callsPerYear, measures }))).onTimeShare;
      });
      if (onTimeShare === null || baselineOnTimeShare === null) return [];
      return { priority, group, standard, onTimeShare, baselineOnTimeShare, met: onTimeShare >= standard };
    }),
  );
}

function losingZonesOf(before: SideFigures, after: SideFigures): LosingZone[] {
  return Object.entries(after.zones)
    .flatMap(([zone, priorities]) =>
      Object.entries(priorities).flatMap(([priority, { onTimeShare, callsPerYear: calls }]) => {
        const baselineOnTimeShare = cell(before.zones, zone, priority)?.onTimeShare ?? null;
        if (onTimeShare === null || baselineOnTimeShare === null) return [];
        const loss = baselineOnTimeShare - onTimeShare;
        const clear = loss >= LEAST_LOSS && loss * calls >= FEWEST_CALLS_A_YEAR;
        return clear ? { zone, priority, onTimeShare, baselineOnTimeShare, callsPerYear: loss * calls } : [];
      }),
    )
    .sort((a, b) => b.callsPerYear - a.callsPerYear);
}

/** Null when there are no calls. */
export async function weighInTheModel(
  subject: Subject,
  lists: Pair<NamedLists>,
  context: JobContext,
): Promise<Weighed | null> {
  const resolved = resolveSubject(subject);
  const parts: Part[] = [];
  for (const [k, { scenario, share }] of spansOf(resolved).entries()) {
    const worked: Pair<NamedLists> = [listsInPeriod(scenario, lists[0]), listsInPeriod(scenario, lists[1])];
    parts.push(...(await weighPeriod(scenario, share, worked, k, context)));
  }
  if (parts.length === 0) return null;

  const [before, after] = [overYear(parts, 0), overYear(parts, 1)];
  const inPercent = (reward: number): number => (100 * reward) / (before.rewardPerHour || after.rewardPerHour || 1);
  const gainPercent = inPercent(after.rewardPerHour - before.rewardPerHour);
  const yearNoisePercent = inPercent(Math.hypot(...parts.map((part) => part.yearNoise)));
  const simulationNoisePercent = inPercent(Math.hypot(...parts.map((part) => part.simulationNoise)));
  const noisePercent = Math.hypot(yearNoisePercent, simulationNoisePercent);
  // The floor is for lists that differ where no call goes, whose exact scores differ only by rounding.
  const clear = Math.abs(gainPercent) > Math.max(noisePercent, 1e-6);
  return {
    outcome: !clear ? 'noise' : gainPercent > 0 ? 'gain' : 'loss',
    exact: parts.every((part) => part.exact),
    gainPercent,
    yearNoisePercent,
    simulationNoisePercent,
    noisePercent,
    before,
    after,
    standards: standardsOf(resolved.scenario, [before, after]),
    losingZones: losingZonesOf(before, after),
  };
}
