/** What a solve is asked, and what it answers. The JSON of `solve` and `evaluate` is `Result`, field for field. */
import type { DeployPreview, Lever } from './deploy';
import type { ComparedCase, Sweep } from './compare/types';
import type { AidFigures, CallMeasures, LastResortMeasures, Measures, Status } from './measures';
import type { ById } from '../records';
import type { RealLifeResult } from './real-life';
import type { Rule, RuleReport, Terms } from '../rules/rule';
import type { NamedLists, SavedResult } from '../scenario/schema';

export const POLICIES = ['list', 'closest', 'unrestricted'] as const;
export const MODELS = ['auto', 'full', 'constant', 'calibrated', 'approximate'] as const;
export const SOLVERS = ['auto', 'highs'] as const;
export const FORMULATIONS = ['compact', 'paper'] as const;

export type ModelName = Exclude<(typeof MODELS)[number], 'auto'>;
export type Formulation = (typeof FORMULATIONS)[number];

export const DEFAULT_GAP = 1e-9;
/** Leaves time within a minute to score and check the lists. */
export const DEFAULT_TIME_LIMIT_SECONDS = 45;

export interface SolveOptions {
  policy?: (typeof POLICIES)[number];
  divert?: boolean;
  model?: (typeof MODELS)[number];
  solver?: (typeof SOLVERS)[number];
  formulation?: Formulation;
  gap?: number;
  timeLimitSeconds?: number;
  /** Spend all the time on a proof, however unlikely it is to finish. By default, only if a time limit is given. */
  persist?: boolean;
  /** At most this many lists may differ from today's: `currentLists`, else closest-first. */
  maxChanges?: number;
  /** A list that differs only below this many places is unchanged. */
  changeDepth?: number;
  /** Lists to start from, such as those of the scenario before an edit. They need not fit it. */
  start?: NamedLists;
  /** Messages about rules also give their names in the file, unless they are for a planner at the window. */
  terms?: Terms;
  /** Search for, and judge by, a simulation with every departure from the model that the region has figures for. */
  realLife?: boolean;
  /** In real life: the best lists however many change. */
  allChanges?: boolean;
  /** In real life: the depths to give the gain at. By default, those that the scenario prints and exports. */
  depths?: number[];
  /** In real life: the scenario's rules are all that hold, with no default limits on extra minutes. */
  rulesAsGiven?: boolean;
}

export type { CallMeasures, LastResortMeasures, Measures, RuleReport, Status };

/** The lists that differ from today's. */
export interface Changes {
  from: 'current' | 'closest';
  /** Differences below this many places were ignored. */
  depth: number | null;
  count: number;
  lists: { zone: string; priority: string }[];
}

/** The headline figures of another solve. */
export interface Outcome {
  status: Status;
  rewardPerHour: number;
  priorities: ById<CallMeasures>;
}

/** The one book in one period. */
export interface PeriodResult extends Measures {
  case: string;
  name: string;
  hoursPerWeek: number;
  closest: Measures;
  /** With a book of its own, under the same rules. Null if none was found. */
  separate: Outcome | null;
}

/** The best lists without one rule, and with all the others. */
export interface RuleCost extends Rule {
  /** Null when the other rules admit no lists, or none was found. */
  without: Outcome | null;
  /** The share of that score which the rule takes, in percent. Null unless both solves found lists. */
  costPercent: number | null;
}

export interface RuleCosts {
  /** Under all the rules. Null when they conflict. */
  withAll: Outcome | null;
  costs: RuleCost[];
}

/** The lists against closest-first, by simulation on seeds that the search did not use. */
export interface SimulationCheck {
  calls: number;
  gainPercent: number;
  gainHalfWidth: number;
  /** False when the gain was within noise or below 0, and closest-first was returned in their place. */
  beatsClosest: boolean;
  /** What stood in for closest-first: under a cap on changes today's lists; or either, made to keep the rules on order. */
  against?: 'ruled' | 'current';
}

/** HiGHS and Runcard agree when they differ by less than this share of the reward. HiGHS is asked for more digits. */
export const HIGHS_AGREEMENT = 1e-6;

export interface HighsReport {
  formulation: Formulation;
  variables: number;
  rows: number;
  /** Whether HiGHS itself closed the gap. */
  proven: boolean;
  objectivePerHour: number | null;
  boundPerHour: number | null;
  /** What its policy is worth: for lists, as the chain scores them. */
  rewardPerHour: number | null;
  /** The best that Runcard's own search found. */
  ownRewardPerHour: number;
  seconds: number;
}

export interface Result extends Measures {
  policy: (typeof POLICIES)[number] | 'given';
  divert: boolean;
  model: ModelName;
  modelReason: string;
  states: number | null;
  status: Status;
  /** The upper bound over the reward, less 1. */
  gap: number | null;
  closestRewardPerHour: number;
  upperBoundPerHour: number | null;
  unrestrictedRewardPerHour: number | null;
  lists: NamedLists | null;
  /** How many lists differ from closest-first. */
  changedLists: number | null;
  /** Against `currentLists`, else closest-first. */
  changes: Changes | null;
  rules: RuleReport[];
  /** Only with `--rule-costs`. */
  ruleCosts?: RuleCost[];
  /** For one book. The result's own figures are then means over the periods, weighted by hours and calls. */
  periods: PeriodResult[] | null;
  /** The mean of the periods' `separate`. */
  separateBooks: Outcome | null;
  closest: Measures;
  /** Of `currentLists`, if the scenario has them. */
  current: Measures | null;
  /** By neighbouring service, if the scenario names any. */
  mutualAid: ById<AidFigures> | null;
  /** The fingerprint of the scenario that was solved, by which stale lists are known. */
  inputs: string;
  check: SimulationCheck | null;
  /** Only in real life, where all the figures above are simulated. */
  realLife?: RealLifeResult;
  highs: HighsReport | null;
  /** Why the search ended before it was done, if it did. `searching` marks an answer that a better one may follow. */
  stopped: 'searching' | 'time-limit' | 'cancelled' | null;
  warnings: string[];
  seconds: number;
}

export interface Progress {
  stage: string;
  /** From 0 to 1, where that is known. */
  done?: number;
  /** The best so far. */
  result?: Result;
  /** A comparison or a sweep so far, and the lists last found for it. */
  cases?: ComparedCase[];
  sweep?: Sweep;
  saved?: SavedResult;
  /** Deploy's plan, or its levers, so far. */
  deploy?: DeployPreview;
  levers?: Lever[];
  /** From HiGHS, in reward an hour. */
  mip?: { incumbent: number | null; bound: number | null; nodes: number };
}
