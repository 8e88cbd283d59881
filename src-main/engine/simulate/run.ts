/** Runs one part of a planned simulation. */
import type { Lists } from '../core/lists';
import type { Control, Problem } from '../core/problem';
import { CallStream } from './call-stream';
import { PARTS, REPLICATIONS, type SimulationPlan } from './plan';
import { AliasTable } from '../numeric/random';
import { Replication } from './replication';
import { addInto, BINS, COLUMNS, type Tally } from './tally';

export function simulatePart(
  problem: Problem,
  lists: Lists,
  plan: SimulationPlan,
  part: number,
  control: Control,
): Tally {
  const { types, units, priorities } = problem;
  const callTypes = new AliasTable(problem.active, problem.callsPerHour);
  const tally: Tally = {
    replications: [],
    types: new Float64Array(types * COLUMNS),
    sent: plan.keep === 'sent' ? new Uint32Array(types * units) : null,
    responses: plan.keep === 'responses' ? new Uint32Array(types * BINS) : null,
  };
  for (let index = part; index < REPLICATIONS; index += PARTS) {
    const replication = new Replication(problem, lists, plan, tally);
    if (problem.active.length > 0) replication.run(new CallStream(callTypes, plan, plan.seed, index), control);
    const { sums, busyMinutes, backlog } = replication;
    const byPriority = new Float64Array(priorities * COLUMNS);
    for (let i = 0; i < sums.length; i++) byPriority[i % byPriority.length] += sums[i];
    addInto(tally.types, sums);
    tally.replications.push({
      priorities: byPriority,
      busyShare: busyMinutes.map((busy) => busy / plan.minutes),
      backlog,
    });
  }
  return tally;
}
