/** Why lists depart from closest-first or from other lists. The JSON of `explain` is `Explanation`, field for field. */
import type { ListsSource } from '../scenario/lists';
import type { ById } from '../records';
import type { Estimate } from './simulation';
import type { Subject } from '../scenario/subject';

export interface ListKey {
  zone: string;
  priority: string;
}

export interface Comparison extends Subject {
  lists: ListsSource;
  against: ListsSource;
  realLife?: boolean;
}

/** Null where the scenario cannot say. */
export interface PriorityEffect {
  onTimeCallsPerYear: Estimate | null;
  lostCallsPerYear: Estimate;
  meanResponseMinutes: Estimate | null;
}

/** Each measure over the whole region, less the same with the choice undone. Half-widths are 0 unless it is simulated. */
export interface ChoiceEffect {
  /** For the score. `none` is an effect that is negligible, or that cannot be told from noise. */
  finding: 'gain' | 'loss' | 'none';
  rewardPerHour: Estimate;
  gainPercent: number;
  priorities: ById<PriorityEffect>;
  /** The mean response of the calls that the changed lists themselves serve. */
  ownResponseMinutes: Estimate | null;
  /** By unit. 0 where it cannot be told from noise. */
  busyShare: ById<number>;
}

/**
 * `lock` and `rule` leave no choice, and `today` is a card in use that was left alone. The others say what the list
 * does: it holds a unit back, sends a closer one, stops short at mutual aid, or goes on where the other stopped.
 */
export type Cause = 'lock' | 'rule' | 'today' | 'holds' | 'closer' | 'stops' | 'continues';

export interface Reason extends ListKey {
  cause: Cause;
  /** For `lock` and `rule`: its id, as in a result's `rules`. */
  rule: string | null;
  /** Where the lists part, from 1; the unit that stands there, and the one that it goes ahead of. Null is mutual aid. */
  place: number;
  sent: string | null;
  passed: string | null;
  /** The zones that gain most from the passed unit's being free. */
  keptFor: string[];
  /** Of the whole list, with every other list as it is. */
  effect: ChoiceEffect;
  text: string;
}

/** `calibrated` solves that model again, so it has no noise but is still an estimate. `stand-in` is for real life. */
export type EffectMethod = 'exact' | 'calibrated' | 'simulated' | 'stand-in';

export interface Explanation {
  method: EffectMethod;
  /** One for each list that differs, from the greatest gain. */
  reasons: Reason[];
}

/** All the differences between two sets of lists, taken together. */
export interface JointEffect {
  method: EffectMethod;
  effect: ChoiceEffect;
  text: string;
}

export const METHOD_NOTES: Record<EffectMethod, string> = {
  exact: 'The figures are exact in the model.',
  calibrated: 'The figures are estimates, from the calibrated model.',
  simulated: 'The figures are estimates, from simulation; none is given that may be noise.',
  'stand-in':
    'One list moves too little for a simulation of real life to see, so these are estimates from the simpler model that guides the search.',
};

/** Twice the 95% half-width, since a region has hundreds of lists, and each has several chances to be lucky. */
export function isClear(estimate: Estimate | null, least = 0): estimate is Estimate {
  return estimate !== null && Math.abs(estimate.value) > 2 * estimate.halfWidth && Math.abs(estimate.value) >= least;
}
