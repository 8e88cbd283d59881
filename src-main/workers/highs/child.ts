/** The entry point of the process that runs HiGHS. Running out of memory here cannot take the window down. */
import { toFailure } from '@shared/errors';
import { HighsSolver, type MipState, type MipWatcher } from '@main/engine/bounds/mip/highs';
import type { HighsReply, HighsRequest } from './protocol';

const REPORT_EVERY_MS = 200;
const loading = HighsSolver.load();
const parent = process.ppid;
/** Only a utility process of Electron has one. */
const port = process.parentPort as typeof process.parentPort | undefined;

function reply(message: HighsReply): void {
  if (port) port.postMessage(message);
  else if (process.connected) process.send?.(message);
}

function watcher(): MipWatcher {
  let next = 0;
  let reported: MipState['lists'] = null;
  return {
    onState(state) {
      if (state.lists === reported && Date.now() < next) return;
      next = Date.now() + REPORT_EVERY_MS;
      reported = state.lists;
      reply({ state });
    },
    // HiGHS holds the thread, so a parent that has died can be noticed only here.
    stopped: () => process.ppid !== parent,
  };
}

async function serve(request: HighsRequest): Promise<void> {
  let wasmBytes = 0;
  try {
    const solver = await loading;
    const output =
      'solve' in request
        ? solver.solve(request.solve, watcher())
        : solver.write(request.write.spec, request.write.labels, request.write.format, request.write.negate);
    wasmBytes = solver.memoryBytes;
    reply({ output, wasmBytes, residentBytes: process.memoryUsage.rss() });
  } catch (error) {
    reply({
      failure: { kind: 'internal', message: `HiGHS failed: ${toFailure(error).message}` },
      wasmBytes,
      residentBytes: process.memoryUsage.rss(),
    });
  }
}

port?.on('message', ({ data }) => void serve(data));
process.on('message', (request: HighsRequest) => void serve(request));
process.on('disconnect', () => process.exit());
// Ctrl-C reaches the whole process group, and the parent decides what it means.
process.on('SIGINT', () => undefined);
