/** The `simulate` job: one set of lists, or two on the same calls. */
import { inputError } from '@shared/errors';
import { count } from '@shared/text/format';
import type { Scenario } from '@shared/scenario/schema';
import {
  DEFAULT_CALLS,
  DEFAULT_SEED,
  MOST_CALLS,
  type RealLife,
  type SimulateOptions,
  type Simulation,
} from '@shared/results/simulation';
import type { ListsSource } from '@shared/calls/api';
import { costClause, verdictOn } from '@shared/results/wording';
import { totalCallsPerHour } from '@main/engine/core/problem';
import { gainEstimate } from '@main/engine/simulate/intervals';
import { PARTS, planSimulation, REPLICATIONS } from '@main/engine/simulate/plan';
import { CALLS, type Tally } from '@main/engine/simulate/tally';
import { assumptionsFor } from '@main/planning/assumptions';
import { resolveLists } from '@main/planning/named-lists';
import { describeTally, totalOf } from '@main/planning/simulation-report';
import { throwIfCancelled, type JobContext } from '@main/workers/context';
import { stopOn } from '@main/workers/runner';
import { simulateLists } from './simulate-lists';

export interface SimulateInput {
  scenario: Scenario;
  lists: ListsSource;
  against?: ListsSource;
  options: SimulateOptions;
}

function isOverloaded(tally: Tally): boolean {
  const backlog = tally.replications.reduce((sum, run) => sum + run.backlog, 0);
  return backlog > 20 * REPLICATIONS && backlog > 0.005 * totalOf(tally, CALLS);
}

export async function simulate(
  { scenario, lists, against, options }: SimulateInput,
  context: JobContext,
): Promise<Simulation> {
  const started = performance.now();
  const { calls = DEFAULT_CALLS, seed = DEFAULT_SEED } = options;
  const { queue = false, lognormal = false, scatter = false, weekly = false, shifts = false } = options;
  const life: RealLife = { queue, lognormal, scatter, weekly, shifts };
  const assumptions = assumptionsFor(scenario, life);
  const { problem } = await context.runner.run('prepare', { scenario, divert: true, model: 'approximate' });
  if (problem.active.length === 0)
    throw inputError('No zone has any calls, so there is nothing to simulate; set callsPerHour.');
  const plan = planSimulation(problem, assumptions, { calls, seed, keep: 'responses' });
  const planned = (REPLICATIONS * plan.minutes * totalCallsPerHour(problem)) / 60;
  if (planned > 1.01 * MOST_CALLS)
    throw inputError(
      `This run would need ${count(planned)} calls, and the most is ${count(MOST_CALLS)}. Check callsPerHour.`,
    );

  const sets = (against ? [lists, against] : [lists]).map((source) => resolveLists(scenario, problem, source));
  const stop = stopOn(context.signal);
  let parts = 0;
  const onPart = (): void => context.onProgress?.({ stage: 'Simulating calls', done: ++parts / (PARTS * sets.length) });
  const tallies = await Promise.all(
    sets.map((set) => simulateLists(context.runner, { problem, lists: set, plan }, stop, onPart)),
  );
  throwIfCancelled(context);

  const timing = { ...problem, timed: scenario.travel !== undefined };
  const [ours, theirs] = tallies.map((tally) => describeTally(scenario, timing, tally));
  const warnings = tallies.some(isOverloaded)
    ? [
        'Calls arrive faster than the fleet can clear them, so the queue keeps growing and the waits depend on the length of the run.',
      ]
    : [];
  const simulation: Simulation = {
    calls: totalOf(tallies[0], CALLS),
    seed,
    assumptions: life,
    warnings,
    seconds: 0,
    ...ours,
  };
  if (against) {
    const gain = gainEstimate(tallies[0], tallies[1]);
    simulation.gainPercent = gain?.value ?? null;
    simulation.gainHalfWidth = gain?.halfWidth ?? null;
    simulation.verdict = verdictOn(gain, life, costClause(scenario, ours.priorities, theirs.priorities));
    simulation.against = theirs;
  }
  simulation.seconds = (performance.now() - started) / 1000;
  return simulation;
}
