/** Finding and scoring lists. */
import type { ListsSource } from './api';
import type { Result, RuleCosts, SolveOptions } from '../results/result';
import type { Scenario } from '../scenario/schema';

/** `scenario` is the base, with its cases and periods. The what-if `caseId` applies on top of each period. */
export interface PeriodsInput {
  scenario: Scenario;
  caseId?: string;
}

export type Given = { lists: ListsSource } & Pick<SolveOptions, 'model' | 'divert' | 'changeDepth'>;

export interface SolveCalls {
  solve: [{ scenario: Scenario; options: SolveOptions }, Result];
  evaluate: [Given & { scenario: Scenario }, Result];
  /** The lists fit `bookScenario(scenario, caseId)`. */
  solvePeriods: [PeriodsInput & { options: SolveOptions }, Result];
  evaluatePeriods: [PeriodsInput & Given, Result];
  /** One solve for each rule. With `periods`, the input is that of `solvePeriods`. */
  ruleCosts: [PeriodsInput & { periods?: boolean; options: SolveOptions }, RuleCosts];
}
