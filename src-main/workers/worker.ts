/** The entry point of a worker thread. */
import { parentPort } from 'node:worker_threads';
import { toFailure } from '@shared/errors';
import { releaseArenas } from '@main/engine/numeric/simd/arena';
import type { WorkerReply, WorkerRequest } from './pool';
import { runTask } from './run-task';

/** An idle thread collects no garbage, so one that holds this much asks to be replaced. */
const HEAVY_BYTES = 300e6;

function reply(message: WorkerReply): void {
  parentPort?.postMessage(message);
}

async function run({ name, input, stop, reports, networks }: WorkerRequest): Promise<unknown> {
  if (networks.size > 0) (await import('@main/roads/keeping')).adoptNetworks(networks);
  releaseArenas();
  return runTask(name, input, { stop, onProgress: reports ? (progress) => reply({ progress }) : undefined });
}

parentPort?.on('message', (request: WorkerRequest) => {
  const heavy = (): boolean => process.memoryUsage().external > HEAVY_BYTES;
  run(request).then(
    (output) => reply({ output, heavy: heavy() }),
    (error: unknown) => reply({ failure: toFailure(error), heavy: heavy() }),
  );
});
