import { chmodSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writeAtomically } from '@main/files/disk';
import { scratch } from '../../support/built';

const files = scratch();

test.skipIf(process.platform === 'win32')('a file that others may write stays so when it is saved', async () => {
  const file = files.write('shared.runcard', {});
  chmodSync(file, 0o666);
  await writeAtomically(file, Buffer.from('{}'));
  expect(statSync(file).mode & 0o777).toBe(0o666);
});
