/** The pieces of work that run in worker threads. Each takes and returns plain data and typed arrays. */
import { BASELINE_TASKS } from '@main/features/baseline/tasks';
import { DEPLOY_TASKS } from '@main/features/deploy/tasks';
import { SOLVE_TASKS } from '@main/features/solve/tasks';
import { REASON_TASKS } from '@main/features/reasons/tasks';
import { IMPORT_TASKS } from '@main/features/import/tasks';
import { REAL_LIFE_TASKS } from '@main/features/real-life/tasks';
import { CARD_TASKS } from '@main/features/cards/tasks';
import { ROAD_TASKS } from '@main/features/roads/tasks';

export const TASKS = {
  ...BASELINE_TASKS,
  ...SOLVE_TASKS,
  ...DEPLOY_TASKS,
  ...REASON_TASKS,
  ...IMPORT_TASKS,
  ...ROAD_TASKS,
  ...CARD_TASKS,
  ...REAL_LIFE_TASKS,
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
