// What Windows does to files, played by a double of the disk: a scanner that holds a new file, and a share that is down.
import { readdirSync, readFileSync } from 'node:fs';
import * as disk from 'node:fs/promises';
import { afterEach, expect, test, vi } from 'vitest';
import { writeAtomically } from '@main/files/disk';
import { Library } from '@main/files/library';
import { scratch } from '../support/built';

vi.mock('node:fs/promises', { spy: true });

const { platform } = process;
const actAs = (value: string) => Object.defineProperty(process, 'platform', { value });
afterEach(() => {
  actAs(platform);
  vi.mocked(disk.rename).mockReset();
  vi.mocked(disk.access).mockReset();
});
const held = Object.assign(new Error('held'), { code: 'EPERM' });

const files = scratch();
test('a rename that is blocked is tried again on Windows, until it works or is cancelled', async () => {
  const file = files.write('county.runcard', 'old');
  actAs('linux');
  vi.mocked(disk.rename).mockRejectedValueOnce(held);
  await expect(writeAtomically(file, Buffer.from('new'))).rejects.toThrow('another program has it open');

  actAs('win32');
  const controller = new AbortController();
  vi.mocked(disk.rename).mockImplementationOnce(() => {
    controller.abort();
    return Promise.reject(held);
  });
  await expect(writeAtomically(file, Buffer.from('new'), controller.signal)).rejects.toThrow('Cancelled');
  expect(readFileSync(file, 'utf8')).toBe('old');

  vi.mocked(disk.rename).mockRejectedValueOnce(held).mockRejectedValueOnce(held);
  await writeAtomically(file, Buffer.from('new'));
  expect([readFileSync(file, 'utf8'), readdirSync(files.folder)]).toEqual(['new', ['county.runcard']]);
});

const settings = scratch();
test('recent files on a share that is down are listed without waiting, and tie up one check at most', async () => {
  const paths = ['gone', 'share-1', 'share-2'].map((name) => settings.path(`${name}.runcard`));
  settings.write('recent.json', paths);
  let answer: (error: Error) => void = () => undefined;
  vi.mocked(disk.access).mockImplementation((path) =>
    path === paths[0] ? Promise.reject(held) : new Promise((_found, fail) => (answer = fail)),
  );
  const library = new Library(settings.folder);
  expect((await library.recent()).map(({ name }) => name)).toEqual(['share-1.runcard', 'share-2.runcard']);
  await library.recent();
  expect(disk.access).toHaveBeenCalledTimes(2);
  answer(held);
});
