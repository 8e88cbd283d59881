// A proof may treat units at one station as one. It must reach what it reaches when it cannot tell that they are twins.
import { expect, test } from 'vitest';
import { paperScenario } from '@shared/paper/scenarios';
import type { Scenario } from '@shared/scenario/schema';
import { UNOBSERVED } from '@main/engine/core/observer';
import { twinGroups } from '@main/engine/core/problem';
import { solveExact } from '@main/engine/solve/exact';
import { buildBook } from '@main/planning/build-book';

function prove(scenario: Scenario, divert: boolean, disguised: boolean) {
  const book = buildBook({ scenario, periods: null, divert });
  const { problem } = book;
  // No reward or busy time hangs on these any longer.
  if (disguised) problem.responseMinutes.forEach((_, pair) => (problem.responseMinutes[pair] += 1e-12 * pair));
  expect(twinGroups(problem).length === 0).toBe(disguised);
  const { score, boundPerHour, nodes } = solveExact(book, { policy: 'list', gap: 1e-9, persist: true }, UNOBSERVED);
  expect(boundPerHour / score.rewardPerHour - 1).toBeLessThanOrEqual(1e-9);
  return { reward: score.rewardPerHour, nodes };
}

test.each([
  ['two pairs', paperScenario('R3', 'C4', 9, [1, 1, 2, 4, 4]), false],
  ['three alike', paperScenario('R1', 'C2', 9, [2, 2, 2, 1, 4]), false],
  ['mutual aid', paperScenario('R5', 'C3', 12, [1, 2, 3, 3, 1]), true],
  ['a workload cap', { ...paperScenario('R5', 'C2', 6, [1, 1, 3, 2]), limits: { maxBusyShare: 0.36 } }, false],
] as const)('with %s', (_, scenario, divert) => {
  const [twins, apart] = [prove(scenario, divert, false), prove(scenario, divert, true)];
  expect(Math.abs(twins.reward / apart.reward - 1)).toBeLessThan(2e-9);
  expect(twins.nodes).toBeLessThan(apart.nodes);
});
