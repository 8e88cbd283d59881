/** Spreads the parts of a simulation over the workers. */
import type { Lists } from '@main/engine/core/lists';
import type { Problem } from '@main/engine/core/problem';
import { PARTS, type SimulationPlan } from '@main/engine/simulate/plan';
import { mergeTallies, type Tally } from '@main/engine/simulate/tally';
import type { Runner, Stop } from '@main/workers/runner';

export async function simulateLists(
  runner: Runner,
  input: { problem: Problem; lists: Lists; plan: SimulationPlan },
  stop?: Stop,
  onPart?: () => void,
): Promise<Tally> {
  const parts = Array.from({ length: PARTS }, async (_, part) => {
    const tally = await runner.run('simulatePart', { ...input, part }, { stop });
    onPart?.();
    return tally;
  });
  return mergeTallies(await Promise.all(parts));
}
