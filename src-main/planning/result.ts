/** Puts what the engine found into the words and ids of a result. */
import { mutualAidOverYear } from '@shared/cards/mutual-aid';
import type { HighsReport, PeriodResult, Result, SimulationCheck, Status } from '@shared/results/result';
import type { Terms } from '@shared/rules/rule';
import { partScores, type Book } from '@main/engine/constraints/book';
import { isExact, type ModelChoice } from '@main/engine/models/choose-model';
import { countChanged, type Lists } from '@main/engine/core/lists';
import type { Score } from '@main/engine/core/score';
import { SMALLEST_GAP } from '@main/engine/solve/exact';
import { spansOf } from '@shared/scenario/spans';
import type { Resolved } from '@shared/scenario/subject';
import { describeScore, orNull } from './measures';
import { nameLists } from './named-lists';
import { brokenRuleWarnings, describeChanges, lockWarnings, reportRules, untakenWarnings } from './rule-reports';

export interface Setting extends Resolved {
  book: Book;
  /** `currentLists`, else closest-first. */
  today: Lists;
  changeDepth?: number;
  policy: Result['policy'];
  divert: boolean;
  gap: number;
  inputs: string;
}

export interface Findings {
  lists: Lists | null;
  score: Score;
  closest: Score;
  current?: Score | null;
  boundPerHour?: number;
  unrestrictedPerHour?: number;
  check?: SimulationCheck;
  highs?: HighsReport;
  warnings?: string[];
  /** No lists keep the rules, and these are the nearest that were found. */
  impossible?: boolean;
}

/** The periods' models are all exact, or all the same estimate. The largest speaks for them. */
function leadingChoice({ parts }: Book): ModelChoice {
  const choices = parts.map(({ choice }) => choice).sort((a, b) => (b.states ?? 0) - (a.states ?? 0));
  return choices.find(({ model }) => model === 'full') ?? choices[0];
}

function describePeriods({ periods, book }: Setting, { score, closest }: Findings): PeriodResult[] | null {
  return (
    periods?.map(({ case: id, name, hoursPerWeek, scenario }, p) => ({
      case: id,
      name,
      hoursPerWeek,
      ...describeScore(scenario, book.parts[p].problem, partScores(score)[p]),
      closest: describeScore(scenario, book.parts[p].problem, partScores(closest)[p]),
      separate: null,
    })) ?? null
  );
}

function statusOf({ book, policy, gap }: Setting, { score, boundPerHour, highs }: Findings): Status {
  if (!isExact(leadingChoice(book).model) || boundPerHour === undefined) return 'estimated';
  if (policy === 'closest' || policy === 'given') return 'evaluated';
  if (highs) return highs.proven ? 'optimal' : 'bounded';
  return boundPerHour <= score.rewardPerHour * (1 + Math.max(gap, SMALLEST_GAP)) ? 'optimal' : 'bounded';
}

/** `stopped` is what ended the search early, which is of no interest once the answer is proven. */
export function buildResult(setting: Setting, findings: Findings, stopped: Result['stopped'], seconds: number): Result {
  const { scenario, book } = setting;
  const { problem } = book;
  const choice = leadingChoice(book);
  const periods = describePeriods(setting, findings);
  const { lists, score, closest, current, boundPerHour } = findings;
  const status = statusOf(setting, findings);
  const { rewardPerHour, busyShare, priorities, zones, groups, lastResort } = describeScore(scenario, problem, score);
  const gap =
    boundPerHour === undefined ? null : boundPerHour === rewardPerHour ? 0 : orNull(boundPerHour / rewardPerHour - 1);
  return {
    policy: setting.policy,
    divert: setting.divert,
    model: choice.model,
    modelReason: choice.reason,
    states: choice.states,
    status,
    gap,
    stopped: stopped !== 'searching' && (status === 'optimal' || status === 'evaluated') ? null : stopped,
    rewardPerHour,
    closestRewardPerHour: closest.rewardPerHour,
    upperBoundPerHour: boundPerHour ?? null,
    unrestrictedRewardPerHour: findings.unrestrictedPerHour ?? null,
    changedLists: lists && countChanged(problem, lists),
    seconds,
    warnings: findings.warnings ?? [],
    check: findings.check ?? null,
    highs: findings.highs ?? null,
    priorities,
    busyShare,
    lists: lists && nameLists(scenario, lists),
    zones,
    groups,
    lastResort,
    changes: lists && describeChanges(scenario, lists, setting.today, setting.changeDepth),
    rules: reportRules(setting, book, lists, score),
    periods,
    separateBooks: null,
    mutualAid: mutualAidOverYear(
      spansOf(setting).map((period, p) => ({
        ...period,
        measures: periods?.[p] ?? { zones },
      })),
    ),
    inputs: setting.inputs,
    closest: describeScore(scenario, problem, closest),
    current: current ? describeScore(scenario, problem, current) : null,
  };
}

/** What a planner should know of the rules, whichever model scored the lists. */
export function settingWarnings(setting: Setting, rules: Result['rules'], terms?: Terms): string[] {
  const { scenario, book, policy, divert } = setting;
  const idle = divert && !scenario.priorities.some((priority) => priority.mayDivert);
  return [
    ...untakenWarnings(setting),
    ...(policy === 'list' ? lockWarnings(scenario, book.problem, terms) : brokenRuleWarnings(rules, terms)),
    ...(idle ? ['Mutual aid changes nothing here, since no priority has mayDivert.'] : []),
  ];
}
