/** The pieces of work that run in worker threads. Each takes and returns plain data and typed arrays. */
import type { Report } from '../report/content';
import { ENGINE_TASKS } from './engine-tasks';
import { EXPLAIN_TASKS } from './explain-tasks';
import { INTAKE_TASKS } from './intake-tasks';
import { SERVICE_TASKS } from './service-tasks';

export const TASKS = {
  ...ENGINE_TASKS,
  ...EXPLAIN_TASKS,
  ...INTAKE_TASKS,
  ...SERVICE_TASKS,
  drawReport: async (report: Report) => (await import('../report/pdf')).reportPdf(report),
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
