/** The workers' tasks for real life. */
import type { Observer } from '@main/engine/core/observer';
import { simulateLifePart, type LifeTask } from '@main/engine/simulate/life/simulate';
import { boundsLike, fewestChanges, firstLifeLists, searchStandIn } from '@main/engine/solve/real-life';
import { buildLife } from '@main/planning/life/build-life';
import { buildStandIn, prepareLife } from '@main/planning/life/prepare';

export const REAL_LIFE_TASKS = {
  buildLife,
  prepareLife,
  buildStandIn,
  firstLifeLists,
  searchStandIn,
  boundsLike,
  fewestChanges,
  simulateLifePart: (task: LifeTask & { part: number }, observer: Observer) => simulateLifePart(task, observer),
};
