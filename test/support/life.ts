import { UNTIMED } from '@main/engine/core/problem';
import { simulateLifePart, type LifeTask } from '@main/engine/simulate/life/simulate';
import { poolRuns } from '@main/engine/simulate/life/tally';

/** A whole simulation of real life on this thread, pooled over the periods. */
export const simulateLife = (task: LifeTask) => poolRuns(simulateLifePart({ ...task, part: 0, of: 1 }, UNTIMED));
