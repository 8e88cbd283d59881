import { expect, test } from 'vitest';
import { Arena, releaseArenas } from '@main/engine/numeric/simd/arena';

const arrays = (count: number, bytes: number) =>
  Array.from({ length: count }, () => new Arena(bytes).float64(bytes / 8));
const memories = (made: Float64Array[]) => new Set(made.map(({ buffer }) => buffer)).size;

test('the models of a thread share one memory, do not overlap, and start from zeros in every task', () => {
  const first = arrays(200, 8000);
  first.forEach((array, k) => array.fill(k + 1));
  expect(first.every((array, k) => array[0] === k + 1 && array.at(-1) === k + 1)).toBe(true);
  releaseArenas();
  const second = arrays(200, 8000);
  expect(second.every((array) => array.every((value) => value === 0))).toBe(true);
  expect(memories([...first, ...second])).toBe(1);
});

test('a task that outgrows the memory still works, and the next one fits', () => {
  releaseArenas();
  expect(memories(arrays(3, 30e6))).toBe(2);
  releaseArenas();
  expect(memories(arrays(3, 30e6))).toBe(1);
});

test('thousands of small models in one task need only a few memories', () => {
  releaseArenas();
  expect(memories(arrays(5000, 8000))).toBeLessThanOrEqual(8);
});
