import { expect, test } from 'vitest';
import { readWeights } from '@renderer/features/rules/budget-rows';
import { harbour } from '../../support/harbour';

const weights = [
  { zone: 'T', priority: 'routine', unit: 'M9', rank: 1, weight: 1.5 },
  { zone: 'R', priority: 'urgent', unit: 'M3', rank: 2, weight: 1200 },
];

test.each([
  ['no heading and a last separator', 'Town\tRoutine\tM9\t1\t1.5\t\r\nR\turgent\tM3\t2\t1200\t\n'],
  [
    'a title and other columns',
    'Budget\nWeight,Note,Zone,Priority,Unit,Rank\n1.5,x,T,routine,M9,1\r\n1200,,R,urgent,M3,2',
  ],
  ['decimal commas', 'T;routine;M9;1;1,5\nR;urgent;M3;2;1.200'],
])('a budget’s weights are pasted with %s', (_form, text) => {
  expect(readWeights(harbour(), text)).toEqual({ weights, problems: [] });
});
