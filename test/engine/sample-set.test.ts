import { expect, test } from 'vitest';
import { SampleSet } from '@main/engine/models/sampled/sample-set';
import { Random } from '@main/engine/numeric/random';

const UNITS = 6;

test.each([1, 31, 64, 65, 1000])('a set of %i samples narrows and lists as an array of their numbers does', (count) => {
  const random = new Random(count, 0, 0);
  const busy = new Uint8Array(UNITS * count).map(() => Number(random.uniform() < 0.6));
  let set = SampleSet.of({ count, busy });
  let plain = [...Array(count).keys()];
  for (let j = 0; j < UNITS; j++) {
    const other = (j + 2) % UNITS;
    const first = new Int32Array(16);
    expect(set.size).toBe(plain.length);
    expect([...first.subarray(0, set.listFirst(first))]).toEqual(plain.slice(0, 16));
    expect([...set.listed.slice(0, set.listFree(j, other)).sort()]).toEqual(
      plain.filter((i) => !busy[j * count + i] && !busy[other * count + i]),
    );
    set = set.whereBusy(j);
    plain = plain.filter((i) => busy[j * count + i]);
  }
  expect(set.size).toBe(plain.length);
});
