/** Today's service, as the simulator of real life plays it. */
import type { Baseline } from '@shared/results/real-life';
import type { Scenario } from '@shared/scenario/schema';
import { realLifeSubject, resolveSubject, type Resolved } from '@shared/scenario/subject';
import type { Control } from '@main/engine/core/problem';
import { callsPlayed, planLife } from '@main/engine/simulate/life/plan';
import type { CallWatcher } from '@main/engine/simulate/life/run';
import type { Dispatch } from '@main/engine/simulate/life/service';
import { simulateLifePart } from '@main/engine/simulate/life/simulate';
import { REPLICATIONS } from '@main/engine/simulate/plan';
import { buildProblem } from '@main/planning/build-problem';
import { baselineOf } from '@main/planning/life/baseline';
import { buildLife, type Life } from '@main/planning/life/build-life';
import { resolveLists } from '@main/planning/named-lists';

export interface Today {
  scenario: Scenario;
  life: Life;
  against: Baseline;
  dispatch: Dispatch;
}

export function inRealLife(base: Scenario, caseId?: string): Resolved {
  return resolveSubject(realLifeSubject(base, caseId));
}

export function todayOf(resolved: Resolved): Today {
  const { scenario } = resolved;
  const life = buildLife(resolved);
  const byCards = scenario.currentLists && scenario.dispatch !== 'nearest';
  const current = byCards ? resolveLists(scenario, buildProblem(scenario, true), 'current') : undefined;
  return { scenario, life, ...baselineOf(scenario, life, current) };
}

/** About so many calls, and the minutes that they took. A run is at least a week, so a large city needs only a few. */
export function play(
  { life, dispatch }: Today,
  calls: number,
  seed: number,
  control: Control,
  watcher: CallWatcher,
): number {
  const { parts } = life;
  const plan = planLife(parts, { calls, seed });
  const counted = callsPlayed(parts, { ...plan, warmUpMinutes: parts.map(() => 0) });
  const of = Math.max(1, Math.min(REPLICATIONS, Math.floor(counted / calls)));
  return simulateLifePart({ parts, dispatch, plan, part: 0, of }, control, watcher).reduce(
    (sum, { minutes }) => sum + minutes,
    0,
  );
}
