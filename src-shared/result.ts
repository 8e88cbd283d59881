/** What a solve is asked, and what it answers. The JSON of `solve` and `evaluate` is `Result`, field for field. */
import type { ById } from './records';
import type { NamedLists } from './scenario/schema';

export const POLICIES = ['list', 'closest', 'unrestricted'] as const;
export const MODELS = ['auto', 'full', 'constant', 'calibrated', 'approximate'] as const;
export const SOLVERS = ['auto', 'highs'] as const;
export const FORMULATIONS = ['compact', 'paper'] as const;

export type ModelName = Exclude<(typeof MODELS)[number], 'auto'>;
export type Formulation = (typeof FORMULATIONS)[number];
export type Status = 'optimal' | 'bounded' | 'estimated' | 'evaluated';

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
  /** At most this many lists may differ from today's: `currentLists`, else closest-first. */
  maxChanges?: number;
  /** A list that differs only below this many places is unchanged. */
  changeDepth?: number;
  /** Lists to start from, such as those of the scenario before an edit. They need not fit it. */
  start?: NamedLists;
}

/** Null where the scenario cannot say. The mean is over the calls that the fleet answers. */
export interface CallMeasures {
  onTimeShare: number | null;
  meanResponseMinutes: number | null;
  lostShare: number | null;
}

export interface Measures {
  rewardPerHour: number;
  busyShare: ById<number>;
  priorities: ById<CallMeasures>;
  /** By zone, then priority. */
  zones: ById<ById<CallMeasures>>;
}

/** The lists against closest-first, by simulation on seeds that the search did not use. */
export interface SimulationCheck {
  calls: number;
  gainPercent: number;
  gainHalfWidth: number;
  /** False when the gain was within noise or below 0, and closest-first was returned in their place. */
  beatsClosest: boolean;
}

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
  closest: Measures;
  /** Of `currentLists`, if the scenario has them. */
  current: Measures | null;
  check: SimulationCheck | null;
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
  /** From HiGHS, in reward an hour. */
  mip?: { incumbent: number | null; bound: number | null; nodes: number };
}
