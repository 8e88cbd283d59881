/** The pieces of work that run in worker threads. Each takes and returns plain data and typed arrays. */
import { SOLVE_TASKS } from '@main/features/solve/tasks';

/** Loading these takes as long as a small solve does, so a new thread waits until one of them is asked for. */
const LATER = [
  async () => (await import('@main/features/real-life/tasks')).REAL_LIFE_TASKS,
  async () => (await import('@main/features/reasons/tasks')).REASON_TASKS,
  async () => (await import('@main/features/cards/tasks')).CARD_TASKS,
  async () => (await import('@main/features/import/tasks')).IMPORT_TASKS,
  async () => (await import('@main/features/baseline/tasks')).BASELINE_TASKS,
  async () => (await import('@main/features/roads/tasks')).ROAD_TASKS,
  async () => (await import('@main/features/deploy/tasks')).DEPLOY_TASKS,
] as const;

type Joined<Loaders> = Loaders extends readonly [() => Promise<infer Table>, ...infer Rest]
  ? Table & Joined<Rest>
  : unknown;
type Tasks = typeof SOLVE_TASKS & Joined<typeof LATER>;

export type TaskName = keyof Tasks;
export type TaskInput<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;

const loaded: Partial<Tasks> = { ...SOLVE_TASKS };

export async function taskNamed(name: TaskName): Promise<unknown> {
  for (const load of LATER) if (!(name in loaded)) Object.assign(loaded, await load());
  return loaded[name];
}
