/**
 * Whether a change of lists is worthwhile. Both sets meet the same N simulated calls, which gives the 95% half-width h
 * of their difference. A year has only Y calls, so chance would move a year's difference by h √(N / Y): a gain below
 * that could not be told from luck. Periods and runs are independent, so their half-widths add in squares, weighted by hours.
 */
import { sideName, type ChangeRequest, type SideFigures, type Verdict, type YearFigures } from '@shared/cards/changes';
import { signed } from '@shared/text/format';
import { mutualAidOverYear } from '@shared/cards/mutual-aid';
import { byId, own } from '@shared/records';
import type { CallMeasures, Measures } from '@shared/results/result';
import { listsInPeriod, periodsOf } from '@shared/scenario/book';
import { applyCase } from '@shared/scenario/cases';
import { rulesOf } from '@shared/rules/rules';
import type { NamedLists, Scenario } from '@shared/scenario/schema';
import { costClause, HOURS_A_YEAR } from '@shared/results/wording';
import { callsAYear } from '@shared/results/yearly';
import type { Compared } from './compare';
import { isExact } from '@main/engine/models/choose-model';
import { totalCallsPerHour } from '@main/engine/core/problem';
import { STUDENT_T } from '@main/engine/simulate/plan';
import { describeScore } from '@main/planning/measures';
import { indexLists } from '@main/planning/named-lists';
import type { JobContext } from '@main/workers/context';
import { simulate } from '@main/features/simulate/simulate';
import { evaluate } from '@main/features/solve/solve';

/** One run knows its own half-width only to 13%, and four to 6%. */
const RUNS = 4;
/** Student's t at 97.5%, with the degrees of freedom of all the runs. */
const POOLED_T = 1.979;
/** So many years of calls make the simulation's own noise a small part of the whole. */
const YEARS = 20;
const RUN_CALLS = { fewest: 250_000, most: 2_000_000, besideExact: 100_000 } as const;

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
  const yearCalls = HOURS_A_YEAR * share * totalCallsPerHour(problem);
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
  const priorities = byId(parts[0].scenario.priorities, ({ id }): YearFigures => {
    const each = parts.map(({ scenario, share, sides }) => ({
      calls: share * callsAYear(scenario, id),
      measures: own(sides[side].priorities, id),
    }));
    const mean = (key: keyof CallMeasures): number | null => {
      let [sum, weights] = [0, 0];
      for (const { calls, measures } of each) {
        const value = measures?.[key] ?? null;
        if (value === null) continue;
        const weight = key === 'meanResponseMinutes' ? calls * (1 - (measures?.lostShare ?? 0)) : calls;
        [sum, weights] = [sum + weight * value, weights + weight];
      }
      return weights > 0 ? sum / weights : null;
    };
    return {
      callsPerYear: each.reduce((sum, { calls }) => sum + calls, 0),
      onTimeShare: mean('onTimeShare'),
      meanResponseMinutes: mean('meanResponseMinutes'),
      lostShare: mean('lostShare'),
    };
  });
  return {
    rewardPerHour: parts.reduce((sum, { share, sides }) => sum + share * sides[side].rewardPerHour, 0),
    priorities,
    mutualAid: mutualAidOverYear(
      parts.map(({ scenario, share, sides }) => ({ scenario, share, measures: sides[side] })),
    ),
  };
}

/** A rule that came after the lists in force is reason enough to change them, whatever the score. */
async function rulesMended(
  { scenario, caseId, periods }: ChangeRequest,
  lists: Pair<NamedLists>,
  context: JobContext,
): Promise<string[]> {
  const applied = applyCase(scenario, caseId);
  if (rulesOf(applied).length === 0) return [];
  const quiet = { ...context, onProgress: undefined };
  const broken = async (given: NamedLists): Promise<Map<string, string>> => {
    const { rules } = await evaluate({ scenario, caseId, periods, lists: given }, quiet);
    return new Map(rules.filter((rule) => !rule.kept).map(({ id, name }) => [id, name]));
  };
  const before = await broken(lists[0]);
  const after = before.size > 0 ? await broken(lists[1]) : before;
  return [...before].flatMap(([id, name]) => (after.has(id) ? [] : name));
}

interface Figures extends Omit<Verdict, 'headline' | 'sentence'> {
  outcome: 'gain' | 'noise' | 'loss';
  before: SideFigures;
  after: SideFigures;
}

function unchanged(rival: string): Verdict {
  return {
    headline: 'No change is worthwhile',
    sentence: `Every list is in the order of ${rival}, for the units that there are now.`,
    outcome: 'same',
    worthwhile: false,
    mends: [],
    exact: true,
    gainPercent: 0,
    yearNoisePercent: 0,
    simulationNoisePercent: 0,
    noisePercent: 0,
    before: null,
    after: null,
  };
}

function inWords(
  scenario: Scenario,
  figures: Figures,
  rival: string,
  subject: string,
): Pick<Verdict, 'headline' | 'sentence'> {
  const { outcome, mends, gainPercent, noisePercent, before, after } = figures;
  const cost = costClause(scenario, after.priorities, before.priorities);
  const size = `The score of ${subject} is ${signed(gainPercent, 2)}% against ${rival}, which is ${outcome === 'noise' ? 'within' : 'beyond'} the noise of ±${noisePercent.toFixed(2)}%. The cost: ${cost}.`;
  if (mends.length > 0)
    return {
      headline: 'A change is needed to keep the rules',
      sentence: `Broken by ${rival}, and kept by ${subject}: ${mends.join('; ')}. ${size}`,
    };
  const headline = {
    gain: 'The change is worthwhile',
    noise: 'No change is worthwhile',
    loss: 'The change lowers the score',
  }[outcome];
  return { headline, sentence: size };
}

async function weighOrders(
  request: ChangeRequest,
  { from, lists }: Compared,
  context: JobContext,
): Promise<Verdict | null> {
  const { scenario: base, caseId, periods, to } = request;
  if (JSON.stringify(lists[0]) === JSON.stringify(lists[1])) return unchanged(sideName(from));
  const spans = periods ? periodsOf(base, caseId) : [{ scenario: applyCase(base, caseId), share: 1 }];
  const parts: Part[] = [];
  for (const [k, { scenario, share }] of spans.entries()) {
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
  const outcome = !clear ? 'noise' : gainPercent > 0 ? 'gain' : 'loss';
  const mends = outcome === 'gain' ? [] : await rulesMended(request, lists, context);
  const figures: Figures = {
    outcome,
    worthwhile: outcome === 'gain' || mends.length > 0,
    mends,
    exact: parts.every((part) => part.exact),
    gainPercent,
    yearNoisePercent,
    simulationNoisePercent,
    noisePercent,
    before,
    after,
  };
  return {
    ...inWords(parts[0].scenario, figures, sideName(from), sideName(typeof to === 'number' ? to : null)),
    ...figures,
  };
}

/** Null when there are no calls. */
export async function weighChanges(request: ChangeRequest, context: JobContext): Promise<Verdict | null> {
  const compared = await context.runner.run('listsCompared', request);
  const verdict = await weighOrders(request, compared, context);
  if (!verdict || verdict.worthwhile || !compared.outgrown || typeof request.to === 'number') return verdict;
  const rival = sideName(compared.from);
  return {
    ...verdict,
    headline: verdict.outcome === 'loss' ? verdict.headline : 'No change of order is worthwhile',
    sentence: `${verdict.sentence} But the units, zones or priorities have changed since ${rival}, so its cards need replacing. To keep its order, restore it.`,
  };
}
