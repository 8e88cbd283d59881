/** The workers' tasks for real life. */
import type { Observer } from '@main/engine/core/observer';
import { simulateLifePart, type LifeTask } from '@main/engine/simulate/life/simulate';
import { buildLife } from '@main/planning/life/build-life';

export const REAL_LIFE_TASKS = {
  buildLife,
  simulateLifePart: (task: LifeTask & { part: number }, observer: Observer) => simulateLifePart(task, observer),
};
