/** Spreads the parts of a simulation over the workers. */
import type { Lists } from '../engine/lists/lists';
import type { Problem } from '../engine/problem';
import { PARTS, type SimulationPlan } from '../engine/simulate/plan';
import { mergeTallies, type Tally } from '../engine/simulate/tally';
import type { Runner, Stop } from './runner';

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
