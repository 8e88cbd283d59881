/** Finding and scoring lists. */
import type { ListsSource } from '../scenario/lists';
import type { Result, RuleCosts, SolveOptions } from '../results/result';
import type { Subject } from '../scenario/subject';

/** Lists to score. A cap on changes is only reported on. */
export type Given = {
  lists: ListsSource;
  /** In real life: what the verdict holds them against, in place of how the agency dispatches today. */
  against?: ListsSource;
} & Pick<SolveOptions, 'model' | 'divert' | 'maxChanges' | 'changeDepth' | 'realLife' | 'terms' | 'depths'>;

export interface SolveCalls {
  solve: [Subject & { options: SolveOptions }, Result];
  evaluate: [Subject & Given, Result];
  /** Release 1's names for the same two with `periods` set. */
  solvePeriods: SolveCalls['solve'];
  evaluatePeriods: SolveCalls['evaluate'];
  /** One solve for each rule. */
  ruleCosts: [Subject & { options: SolveOptions }, RuleCosts];
}
