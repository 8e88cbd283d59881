/** Today's service, as the simulator of real life plays it. */
import type { Baseline } from '@shared/results/real-life';
import { hasJourneys } from '@shared/scenario/journeys';
import type { Scenario } from '@shared/scenario/schema';
import { resolveSubject, subjectOf, type Resolved } from '@shared/scenario/subject';
import type { Control } from '@main/engine/core/problem';
import { callsPlayed, planLife } from '@main/engine/simulate/life/plan';
import type { CallWatcher } from '@main/engine/simulate/life/run';
import type { Dispatch } from '@main/engine/simulate/life/service';
import { simulateLifePart } from '@main/engine/simulate/life/simulate';
import { REPLICATIONS } from '@main/engine/simulate/plan';
import { buildProblem } from '@main/planning/build-problem';
import { buildLife, indexPosts, type Life } from '@main/planning/life/build-life';
import { resolveLists } from '@main/planning/named-lists';

export interface Today {
  scenario: Scenario;
  life: Life;
  against: Baseline;
  dispatch: Dispatch;
}

/** With every period, as real life has. */
export function inRealLife(base: Scenario, caseId?: string): Resolved {
  return resolveSubject(subjectOf({ ...base, settings: { realLife: true } }, caseId));
}

export function todayOf(resolved: Resolved): Today {
  const { scenario } = resolved;
  const life = buildLife(resolved);
  const against = scenario.dispatch === 'nearest' ? 'nearest' : scenario.currentLists ? 'current' : 'closest';
  const lists = against === 'current' ? resolveLists(scenario, buildProblem(scenario, true), against) : against;
  const posts = against === 'nearest' && scenario.posts && hasJourneys(scenario) ? indexPosts(scenario, life, scenario.posts) : null;
  return { scenario, life, against, dispatch: { lists, posts, moveIdle: posts ? scenario.moveIdle : undefined } };
}

/** About so many calls, and the minutes that they took. A run is at least a week, so a large city needs only a few. */
export function play({ life, dispatch }: Today, calls: number, seed: number, control: Control, watcher: CallWatcher): number {
  const { parts } = life;
  const plan = planLife(parts, { calls, seed });
  const counted = callsPlayed(parts, { ...plan, warmUpMinutes: parts.map(() => 0) });
  const of = Math.max(1, Math.min(REPLICATIONS, Math.floor(counted / calls)));
  return simulateLifePart({ parts, dispatch, plan, part: 0, of }, control, watcher).reduce((sum, { minutes }) => sum + minutes, 0);
}
