/** The entry point of a worker thread. */
import { parentPort } from 'node:worker_threads';
import { toFailure } from '@shared/errors';
import { releaseArenas } from '@main/engine/numeric/simd/arena';
import { adoptNetworks } from '@main/roads/keeping';
import type { WorkerReply, WorkerRequest } from './pool';
import { runTask } from './run-task';

/** An idle thread collects no garbage, so one that holds this much asks to be replaced. */
const HEAVY_BYTES = 300e6;

function reply(message: WorkerReply): void {
  parentPort?.postMessage(message);
}

parentPort?.on('message', ({ name, input, stop, reports, networks }: WorkerRequest) => {
  adoptNetworks(networks);
  releaseArenas();
  const heavy = (): boolean => process.memoryUsage().external > HEAVY_BYTES;
  runTask(name, input, { stop, onProgress: reports ? (progress) => reply({ progress }) : undefined }).then(
    (output) => reply({ output, heavy: heavy() }),
    (error: unknown) => reply({ failure: toFailure(error), heavy: heavy() }),
  );
});
