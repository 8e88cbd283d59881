/** The `simulate` job: one set of lists, or two on the same calls. */
import { inputError } from '@shared/errors';
import { count } from '@shared/text/format';
import { resolveSubject, type Subject } from '@shared/scenario/subject';
import {
  DEFAULT_CALLS,
  DEFAULT_SEED,
  MOST_CALLS,
  type Played,
  type RealLife,
  type SimulateOptions,
  type Simulation,
} from '@shared/results/simulation';
import { costClause, verdictOn } from '@shared/results/wording';
import { totalCallsPerHour } from '@main/engine/core/problem';
import { gainEstimate } from '@main/engine/simulate/intervals';
import { PARTS, planSimulation, REPLICATIONS } from '@main/engine/simulate/plan';
import { CALLS } from '@main/engine/simulate/tally';
import { simulateInLife } from '@main/features/real-life/simulate-life';
import { overloadWarnings } from '@main/features/real-life/trial';
import { assumptionsFor } from '@main/planning/assumptions';
import { resolveLists } from '@main/planning/named-lists';
import { describeTally, totalOf } from '@main/planning/simulation-report';
import { throwIfCancelled, type JobContext } from '@main/workers/context';
import { stopOn } from '@main/workers/runner';
import { simulateLists } from './simulate-lists';

export interface SimulateInput extends Subject {
  lists: Played;
  against?: Played;
  options: SimulateOptions;
}

export async function simulate(
  { lists, against, options, ...asked }: SimulateInput,
  context: JobContext,
): Promise<Simulation> {
  const started = performance.now();
  const { calls = DEFAULT_CALLS, seed = DEFAULT_SEED } = options;
  const { queue = false, lognormal = false, scatter = false, weekly = false, shifts = false } = options;
  const life: RealLife = { queue, lognormal, scatter, weekly, shifts };
  const subject = resolveSubject(asked);
  const { scenario } = subject;
  const isReal = options.realLife || options.posts !== undefined;
  if (isReal || subject.periods || lists === 'nearest' || against === 'nearest') {
    const only = isReal || lists === 'nearest' || against === 'nearest' ? null : life;
    const played = await simulateInLife(
      { subject, lists, against, options: { ...options, calls, seed }, only },
      context,
    );
    return { ...played, seconds: (performance.now() - started) / 1000 };
  }
  const assumptions = assumptionsFor(scenario, life);
  const { problem } = await context.runner.run('prepare', { scenario, divert: true, model: 'approximate' });
  if (problem.active.length === 0)
    throw inputError('No zone has any calls, so there is nothing to simulate; give some zone its calls.');
  const plan = planSimulation(problem, assumptions, { calls, seed, keep: 'responses' });
  const planned = (REPLICATIONS * plan.minutes * totalCallsPerHour(problem)) / 60;
  if (planned > 1.01 * MOST_CALLS)
    throw inputError(
      `This run would need ${count(planned)} calls, and the most is ${count(MOST_CALLS)}. Check the zones' calls an hour.`,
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
  const warnings = overloadWarnings(tallies);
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
