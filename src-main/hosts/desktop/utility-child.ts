/** The HiGHS process under Electron, where `child_process.fork` throws once the RunAsNode fuse is off. */
import { utilityProcess } from 'electron';
import type { StartChild } from '@main/workers/highs/protocol';

export const startUtilityChild: StartChild = (file) => {
  const child = utilityProcess.fork(file, [], { serviceName: 'Runcard HiGHS', stdio: 'ignore' });
  // An unheard `error` would throw in this process. `exit` follows it.
  child.on('error', () => undefined);
  // Electron's own `kill` asks politely, which a busy solver does not hear, and does nothing before the spawn.
  const kill = (): void => {
    if (child.pid === undefined) return void child.once('spawn', kill);
    try {
      process.kill(child.pid, 'SIGKILL');
    } catch {
      // It has just ended by itself.
    }
  };
  return { pid: () => child.pid, events: child, send: (request) => child.postMessage(request), kill };
};
