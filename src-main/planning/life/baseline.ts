/** What a verdict is set against, and what a log is set beside. */
import type { Baseline } from '@shared/results/real-life';
import { hasJourneys } from '@shared/scenario/journeys';
import type { Scenario } from '@shared/scenario/schema';
import type { Lists } from '@main/engine/core/lists';
import type { Dispatch } from '@main/engine/simulate/life/service';
import { indexPosts, type Life } from './build-life';

/** How the agency dispatches today. `current` are its `currentLists`, if it has any. */
export function baselineOf(scenario: Scenario, life: Life, current?: Lists): { against: Baseline; dispatch: Dispatch } {
  if (scenario.dispatch !== 'nearest')
    return current
      ? { against: 'current', dispatch: { lists: current } }
      : { against: 'closest', dispatch: { lists: 'closest' } };
  const posts = scenario.posts?.length && hasJourneys(scenario) ? indexPosts(scenario, life, scenario.posts) : null;
  return { against: 'nearest', dispatch: { lists: 'nearest', posts, moveIdle: scenario.moveIdle } };
}
