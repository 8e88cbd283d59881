/** Finding and scoring lists. */
import type { ListsSource } from '../api';
import type { Result, SolveOptions } from '../result';
import type { Scenario } from '../scenario/schema';

export interface SolveCalls {
  solve: [{ scenario: Scenario; options: SolveOptions }, Result];
  evaluate: [{ scenario: Scenario; lists: ListsSource }, Result];
}
