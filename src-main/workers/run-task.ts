/** Runs one task on this thread. This is where the engine gets its clock. */
import type { Observer } from '@main/engine/core/observer';
import { hasStopped, type RunOptions } from './runner';
import { taskNamed, type TaskInput, type TaskName, type TaskOutput } from './tasks';

const PREVIEW_PAUSE_MS = 400;

export async function runTask<Name extends TaskName>(
  name: Name,
  input: TaskInput<Name>,
  { stop, onProgress }: RunOptions = {},
): Promise<TaskOutput<Name>> {
  let said = '';
  let nextPreview = 0;
  const observer: Observer = {
    stopped: () => stop !== undefined && hasStopped(stop),
    say(stage, done) {
      if (stage !== said || done !== undefined) onProgress?.({ stage, done });
      said = stage;
    },
    preview(make) {
      const start = Date.now();
      if (!onProgress || start < nextPreview) return;
      onProgress({ preview: make() });
      // Previews of a large region are costly, so they are given at most a tenth of the time.
      nextPreview = Date.now() + Math.max(PREVIEW_PAUSE_MS, 9 * (Date.now() - start));
    },
  };
  const task = (await taskNamed(name)) as (
    input: TaskInput<Name>,
    observer: Observer,
  ) => TaskOutput<Name> | Promise<TaskOutput<Name>>;
  return task(input, observer);
}
