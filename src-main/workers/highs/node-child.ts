/** The HiGHS process under plain Node. The desktop starts it in its own way. */
import { fork } from 'node:child_process';
import type { StartChild } from './protocol';

export const startNodeChild: StartChild = (file) => {
  const child = fork(file, [], {
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    execArgv: [],
  });
  return {
    pid: () => child.pid,
    // One that could not start, or be reached, may never exit.
    events: child.on('error', () => child.emit('exit')),
    send: (request) => void child.send(request),
    kill: () => void child.kill('SIGKILL'),
  };
};
