/** Puts what the engine found into the words and ids of a result. */
import { mutualAidFigures } from '@shared/mutual-aid';
import type { HighsReport, Result, SimulationCheck, Status } from '@shared/result';
import type { Scenario } from '@shared/scenario/schema';
import { isExact, type ModelChoice } from '../engine/choose-model';
import { countChanged, type Lists } from '../engine/lists/lists';
import type { Problem } from '../engine/problem';
import type { Score } from '../engine/score';
import { SMALLEST_GAP } from '../engine/solve-exact';
import { describeScore, orNull } from './measures';
import { nameLists } from './named-lists';

export interface Setting {
  scenario: Scenario;
  problem: Problem;
  choice: ModelChoice;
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
}

function statusOf({ choice, policy, gap }: Setting, { score, boundPerHour, highs }: Findings): Status {
  if (!isExact(choice.model) || boundPerHour === undefined) return 'estimated';
  if (policy === 'closest' || policy === 'given') return 'evaluated';
  if (highs) return highs.proven ? 'optimal' : 'bounded';
  return boundPerHour <= score.rewardPerHour * (1 + Math.max(gap, SMALLEST_GAP)) ? 'optimal' : 'bounded';
}

/** `stopped` is what ended the search early, which is of no interest once the answer is proven. */
export function buildResult(setting: Setting, findings: Findings, stopped: Result['stopped'], seconds: number): Result {
  const { scenario, problem, choice } = setting;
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
    changes: null,
    rules: [],
    periods: null,
    separateBooks: null,
    mutualAid: mutualAidFigures(scenario, { zones }),
    inputs: setting.inputs,
    closest: describeScore(scenario, problem, closest),
    current: current ? describeScore(scenario, problem, current) : null,
  };
}
