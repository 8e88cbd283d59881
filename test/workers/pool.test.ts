import { expect, test } from 'vitest';
import { Pool } from '@main/workers/pool';
import { scratch } from '../support/built';

const files = scratch();

test('a worker that dies fails its own task, and the next task gets a new one', async () => {
  const worker = files.write(
    'worker.cjs',
    `const { parentPort } = require('node:worker_threads');
     parentPort.on('message', ({ input }) => (input.length > 0 ? process.exit(7) : parentPort.postMessage({ output: 'alive' })));`,
  );
  const pool = new Pool(worker, 1);
  const doomed = pool.run('study', [{ region: 'R1', case: 'C1', calls_per_hour: 3 }]);
  const queued = pool.run('study', []);
  await expect(doomed).rejects.toThrow('A worker stopped (exit code 7)');
  expect(await queued).toBe('alive');
  await expect(pool.run('study', [() => 'no copy can be made'] as never)).rejects.toThrow('could not be cloned');
  expect(await pool.run('study', [])).toBe('alive');
  pool.close();
});

test('cards are drawn while long tasks hold every thread, and other tasks wait their turn', async () => {
  const worker = files.write(
    'slow.cjs',
    `const { parentPort } = require('node:worker_threads');
     parentPort.on('message', ({ name }) => name === 'study' || parentPort.postMessage({ output: name }));`,
  );
  const pool = new Pool(worker, 1);
  const waiting = Promise.allSettled([pool.run('study', []), pool.run('prepare', {} as never)]);
  for (let turn = 0; turn < 3; turn++) expect(await pool.run('drawCards', {} as never)).toBe('drawCards');
  pool.close();
  expect(await waiting).toMatchObject([{ status: 'rejected' }, { status: 'rejected' }]);
});
