// Threads and processes are killed in the middle of their work.
import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, watch } from 'node:fs';
import type { Worker } from 'node:worker_threads';
import { afterAll, expect, test } from 'vitest';
import { Library } from '@main/files/library';
import { Gateway } from '@main/hosts/gateway/gateway';
import { solve as solveJob } from '@main/features/solve/solve';
import { Services } from '@main/workers/threads';
import { BUILT, scratch, startApp } from '../support/built';
import { twoUnits } from '../support/scenarios';
import { syntheticCity } from '../support/synthetic-city';

const files = scratch();
const services = new Services(BUILT, 2);
afterAll(() => services.close());

test('a worker killed during a solve fails it cleanly, and the same solve then gives what it always would', async () => {
  const gateway = new Gateway(services, new Library(files.path('settings')));
  const workers: Map<Worker, object | null> = Reflect.get(services.runner, 'workers');
  const solve = (onProgress = () => undefined as unknown) =>
    gateway.call({ id: 'one', name: 'solve', input: { scenario: syntheticCity(11, 40), options: {} } }, onProgress);

  let killed: Worker | undefined;
  const failed = await solve(() => {
    if (!killed) void (killed = [...workers].find(([, task]) => task)?.[0])?.terminate();
  });
  expect(failed).toMatchObject({ failure: { kind: 'internal', message: expect.stringContaining('A worker stopped') } });
  await expect.poll(() => [...workers.values()].filter(Boolean)).toEqual([]);

  const fresh = new Services(BUILT, 2);
  const context = { runner: fresh.runner, highs: fresh.highs, signal: new AbortController().signal };
  const { lists, rewardPerHour } = await solveJob({ scenario: syntheticCity(11, 40), options: {} }, context);
  fresh.close();
  expect(await solve()).toMatchObject({ output: { lists, rewardPerHour } });
});

test('the process killed during a save leaves the file whole, and the edits are offered back', async () => {
  const folder = files.path('plans');
  mkdirSync(folder);
  const path = files.write('plans/town.runcard', twoUnits());
  // Large, so that its writing takes long enough to be interrupted.
  const draft = { ...twoUnits(), name: 'Edited', notes: 'x'.repeat(8e6) };
  let app = await startApp(folder);
  const call = async (name: string, input: object) => {
    const request = { method: 'POST', headers: { origin: new URL(app.url).origin } };
    const reply = await fetch(`${app.url}call`, { ...request, body: JSON.stringify({ id: name, name, input }) });
    return (await reply.json()).output;
  };
  const watcher = watch(folder, (_event, name) => name?.includes('town.runcard') && app.stop('SIGKILL'));
  try {
    const { file } = await call('openFile', (await call('overview', {})).folder.files[0]);
    await call('keepUnsaved', { id: randomUUID(), draft, file });
    await call('save', { ...file, draft, replace: false }).catch(() => undefined);
    watcher.close();
    await app.stop('SIGKILL');

    // Either is whole. Which one depends on when the kill landed.
    const onDisk = readFileSync(path, 'utf8');
    expect([twoUnits(), draft].map((whole) => JSON.stringify(whole)).includes(JSON.stringify(JSON.parse(onDisk)))).toBe(
      true,
    );
    app = await startApp(folder);
    const overview = await call('overview', {});
    expect(overview).toMatchObject({ folder: { files: [{ name: 'town.runcard' }] }, unsaved: [{ title: 'Edited' }] });
    const recovered = await call('openUnsaved', overview.unsaved[0]);
    expect([recovered.file.name, recovered.scenario.notes === draft.notes]).toEqual(['town.runcard', true]);
  } finally {
    watcher.close();
    await app.stop();
  }
});
