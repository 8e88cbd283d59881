/** Spreads a simulation of real life over the workers. */
import { joinLifeParts, type LifeTask } from '@main/engine/simulate/life/simulate';
import type { LifeTally } from '@main/engine/simulate/life/tally';
import { PARTS } from '@main/engine/simulate/plan';
import type { Runner, Stop } from '@main/workers/runner';

/** A tally for each period. */
export async function runLifeByPeriod(
  runner: Runner,
  task: LifeTask,
  stop?: Stop,
  onPart?: () => void,
): Promise<LifeTally[]> {
  const outputs = Array.from({ length: PARTS }, async (_, part) => {
    const tallies = await runner.run('simulateLifePart', { ...task, part }, { stop });
    onPart?.();
    return tallies;
  });
  return joinLifeParts(await Promise.all(outputs));
}
