import { randomUUID } from 'node:crypto';
import * as disk from 'node:fs/promises';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import type { Saved } from '@shared/calls/files';
import { LIMITS } from '@shared/scenario/size-limits';
import { Library } from '@main/files/library';
import { blankRegion } from '@renderer/features/region/blank';
import { scratch } from '../support/built';
import { twoUnits } from '../support/scenarios';

vi.mock('node:fs/promises', async (original) => {
  const real = await original<typeof disk>();
  return { ...real, open: vi.fn(real.open) };
});

const [files, settings] = [scratch(), scratch()];
const library = new Library(settings.folder, files.folder);

async function opened(name: string, contents: object = twoUnits()) {
  const { scenario, file } = await library.open(library.grant(files.write(name, contents)).id);
  return { scenario, ...file!, onDisk: () => JSON.parse(readFileSync(files.path(name), 'utf8')) };
}

test('fields that Runcard does not know survive a save, at any depth', async () => {
  const odd = {
    ...twoUnits(),
    vendor: { a: [1, null] },
    zones: [{ ...twoUnits().zones[0], ward: 7 }],
    cases: [{ id: 'c', colour: 'red' }],
  };
  const { scenario, id, checksum, onDisk } = await opened('odd.runcard', odd);
  await library.save(id, { ...scenario, name: 'Edited' }, checksum, false);
  expect(onDisk()).toEqual({ ...odd, name: 'Edited' });
});

test('a file that someone else has changed is replaced only on request', async () => {
  const { scenario, id, checksum, onDisk } = await opened('shared.runcard');
  const first = (await library.save(id, { ...scenario, name: 'Mine' }, checksum, false)) as Saved;
  files.write('shared.runcard', { ...twoUnits(), name: 'Theirs' });
  expect(await library.save(id, scenario, first.file.checksum, false)).toBe('changed');
  expect(onDisk().name).toBe('Theirs');
  await library.save(id, scenario, first.file.checksum, true);
  expect(onDisk().name).toBe('Two units');
});

test.each([
  ['ENOSPC', 'the disk is full'],
  ['EROFS', 'the disk is read-only'],
  ['EACCES', 'permission is denied'],
])('a save that meets %s says so, and leaves the old file and nothing else', async (code, cause) => {
  const { scenario, id, checksum, onDisk } = await opened(`${code}.runcard`);
  const { open } = await vi.importActual<typeof disk>('node:fs/promises');
  vi.mocked(disk.open).mockImplementationOnce(async (...args) => {
    const fault = Object.assign(new Error(code), { code });
    if (code !== 'ENOSPC') throw fault;
    const file = await open(...args);
    return Object.assign(file, { writeFile: () => file.write('{"half').then(() => Promise.reject(fault)) });
  });
  await expect(library.save(id, { ...scenario, name: 'Lost' }, checksum, false)).rejects.toThrow(cause);
  expect(onDisk()).toEqual(twoUnits());
  expect(readdirSync(files.folder).filter((name) => !name.endsWith('.runcard'))).toEqual([]);
});

test('what is saved opens again: an unfinished region does, and results give way to the limit on size', async () => {
  const { id, checksum, onDisk } = await opened('draft.runcard');
  const results = [
    { inputs: 'x', lists: 'A'.repeat(LIMITS.fileBytes), status: 'optimal' as const, rewardPerHour: 1, seconds: 1 },
  ];
  const { warnings } = (await library.save(id, { ...blankRegion(), results }, checksum, false)) as Saved;
  expect(warnings).toEqual([expect.stringContaining('The results were left out')]);
  expect((await library.open(id)).scenario).toEqual(blankRegion());
  await expect(library.save(id, { ...blankRegion(), notes: results[0].lists }, '', true)).rejects.toThrow(
    'over 100 MB',
  );
  expect(onDisk()).toEqual(blankRegion());
});

test('recovered work goes back to its file, which is still guarded against changes made since', async () => {
  const { scenario, checksum } = await opened('crashed.runcard');
  const id = randomUUID();
  await library.unsaved.keep(id, {
    scenario: { ...scenario, name: 'Unsaved' },
    path: files.path('crashed.runcard'),
    checksum,
  });
  files.write('crashed.runcard', { ...twoUnits(), name: 'Theirs' });
  const next = new Library(settings.folder, files.folder);
  expect(await next.unsaved.list()).toEqual([expect.objectContaining({ id, title: 'Unsaved' })]);
  const { scenario: back, file } = await next.openUnsaved(id);
  expect(await next.save(file!.id, back, file!.checksum, false)).toBe('changed');
  await next.unsaved.drop(id);
  expect(await next.unsaved.list()).toEqual([]);
});
