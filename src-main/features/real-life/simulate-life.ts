/** The `simulate` job in real life, and for one book, whose periods each have a fleet of their own. */
import { inputError } from '@shared/errors';
import { harmOf, worstSkips } from '@shared/results/harm';
import type { Baseline } from '@shared/results/real-life';
import type { Played, RealLife, SimulateOptions, Simulation } from '@shared/results/simulation';
import { gainText, playedName, wordVerdict } from '@shared/results/verdict';
import { costClause, verdictOn } from '@shared/results/wording';
import { journeysLack } from '@shared/scenario/journeys';
import type { Resolved } from '@shared/scenario/subject';
import type { Dispatch } from '@main/engine/simulate/life/service';
import { PARTS } from '@main/engine/simulate/plan';
import { CALLS } from '@main/engine/simulate/tally';
import { assumptionsFor } from '@main/planning/assumptions';
import { baselineOf } from '@main/planning/life/baseline';
import { indexPosts, type Life } from '@main/planning/life/build-life';
import { lifeGain, timingOf } from '@main/planning/life/figures';
import { lifeResult } from '@main/planning/life/result';
import { nameLists, resolveLists } from '@main/planning/named-lists';
import { describeTally, totalOf } from '@main/planning/simulation-report';
import { throwIfCancelled, type JobContext } from '@main/workers/context';
import { stopOn } from '@main/workers/runner';
import { SKIPS_LISTED } from './judge';
import { fullPlan, overloadWarnings, planFor, runPilot, runSide } from './trial';

export interface LifeSimulation {
  subject: Resolved;
  lists: Played;
  against?: Played;
  options: SimulateOptions & { calls: number; seed: number };
  /** The departures that are asked for. Null for all that the region has figures for. */
  only: RealLife | null;
}

function departuresOf({ scenario }: Resolved, { parts }: Life): RealLife {
  return {
    queue: true,
    lognormal: true,
    scatter: scenario.travel !== undefined,
    weekly: parts.some(({ region }) => region.demandByHour !== null),
    shifts: parts.some(({ fleet }) => fleet.duties.some((duties) => duties !== null)),
  };
}

function withOnly({ scenario }: Resolved, life: Life, only: RealLife): Life {
  const { busyCv, travelCv } = assumptionsFor(scenario, only);
  const parts = life.parts.map(({ region, fleet, share }) => ({
    region: { ...region, busyCv, travelCv, journeys: null, demandByHour: only.weekly ? region.demandByHour : null },
    fleet: only.shifts ? fleet : { ...fleet, duties: fleet.duties.map(() => null) },
    share,
  }));
  return { ...life, parts, journeys: false };
}

export async function simulateInLife(
  request: LifeSimulation,
  context: JobContext,
): Promise<Omit<Simulation, 'seconds'>> {
  const { subject, lists, against, options, only } = request;
  const { scenario } = subject;
  const [{ problem }, whole] = await Promise.all([
    context.runner.run('prepare', { scenario, divert: true, model: 'approximate' }),
    context.runner.run('buildLife', subject),
  ]);
  if (problem.active.length === 0)
    throw inputError('No zone has any calls, so there is nothing to simulate; give some zone its calls.');
  const life = only ? withOnly(subject, whole, only) : whole;
  const dispatchOf = (played: Played): Dispatch => ({
    lists: played === 'nearest' ? played : resolveLists(scenario, problem, played),
    losesCalls: only?.queue === false,
  });
  const posts = options.posts && indexPosts(scenario, life, options.posts);
  const ours = { ...dispatchOf(lists), posts, moveIdle: options.moveIdle };
  const rival: { against: Baseline; dispatch: Dispatch } | null = against
    ? { against: typeof against === 'string' ? against : 'given', dispatch: dispatchOf(against) }
    : only
      ? null
      : baselineOf(scenario, life, scenario.currentLists && resolveLists(scenario, problem, 'current'));
  if (rival?.dispatch.lists === 'closest') rival.dispatch = dispatchOf('closest');

  const plan = options.asVerdict
    ? fullPlan(life, (await runPilot({ scenario, life }, context)).calls)
    : planFor(life, { ...options, keep: 'zones' });
  const dispatches = rival ? [ours, rival.dispatch] : [ours];
  let parts = 0;
  const onPart = (): void =>
    context.onProgress?.({ stage: 'Simulating calls', done: ++parts / (PARTS * dispatches.length) });
  const sides = await Promise.all(
    dispatches.map((dispatch) => runSide({ scenario, life, dispatch }, plan, context, stopOn(context.signal), onPart)),
  );
  throwIfCancelled(context);

  const [policy, other] = sides.map(({ tally }) => describeTally(scenario, timingOf(scenario, life), tally));
  const assumptions = only ?? departuresOf(subject, life);
  const warnings = overloadWarnings(sides.flatMap(({ periods }) => periods));
  if ([lists, against].includes('nearest') && !life.journeys)
    warnings.push(
      `Free units are always at their stations here, since ${journeysLack(scenario, 'planner') ?? 'a period has no journeys'}. ` +
        'So the nearest unit is the same as closest-first.',
    );
  const simulation = { calls: totalOf(sides[0].tally, CALLS), seed: options.seed, assumptions, warnings, ...policy };
  if (!rival) return simulation;

  const gain = lifeGain(sides[0].tally, sides[1].tally);
  const { gainPercent, gainHalfWidth } = gain;
  if (only) {
    const cost = costClause(scenario, policy.priorities, other.priorities);
    const verdict = verdictOn({ value: gainPercent, halfWidth: gainHalfWidth }, assumptions, cost);
    return { ...simulation, against: other, gainPercent, gainHalfWidth, verdict };
  }

  const skips =
    typeof ours.lists === 'string' ? [] : worstSkips(harmOf(scenario, nameLists(scenario, ours.lists)), SKIPS_LISTED);
  const realLife = { ...lifeResult(sides[0], sides[1], rival.against), skips };
  if (!against && options.asVerdict === undefined) return { ...simulation, realLife };
  const outcome = ({ better: 'gain', 'no-change': 'noise', worse: 'loss' } as const)[gain.verdict];
  const { headline, lines } = wordVerdict(scenario, realLife, { subject: playedName(lists) });
  const costs = lines.filter(({ topic }) => topic === 'cost').map(({ text }) => text);
  const sentence = [`${headline}: ${gainText(gain)}.`, ...costs].join(' ');
  return { ...simulation, against: other, gainPercent, gainHalfWidth, verdict: { outcome, sentence }, realLife };
}
