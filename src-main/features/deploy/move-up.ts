/** The `moveUp` job: a move-up table for nearest-unit dispatch, searched by simulation. */
import { inputError, RuncardError } from '@shared/errors';
import { SHIFT_HOURS, type MoveUpTable } from '@shared/results/deploy';
import { journeysLack } from '@shared/scenario/journeys';
import { spansOf } from '@shared/scenario/spans';
import { realLifeSubject, resolveSubject } from '@shared/scenario/subject';
import { plural } from '@shared/text/format';
import type { Deployment } from '@main/engine/deploy/deployment';
import type { LifeTally } from '@main/engine/simulate/life/tally';
import type { JobContext } from '@main/workers/context';
import { judgeCase } from './judge';
import { Planner, type DeployRequest } from './planner';

/** How many tables meet in one race. */
const FIELD = 14;
/** Neighbouring tables differ by little, so the search has few rounds, and ends after `patience` in a row with no gain. */
const ROUNDS = { most: 10, patience: 3 };
/** A table costs nothing to change before it is printed, so a gain of this many half-widths is taken. */
const LIKELY = 0.6;

interface MoveUpRequest extends DeployRequest {
  moveIdle?: boolean;
  timeLimitSeconds?: number;
}

function total({ replications }: LifeTally, name: 'dutyMinutes' | 'busyMinutes'): number {
  return replications.reduce((sum, sums) => sums[name].reduce((inner, minutes) => inner + minutes, sum), 0);
}

export async function moveUp(
  request: MoveUpRequest,
  context: JobContext,
  against: 'nearest' | 'today' = 'nearest',
): Promise<MoveUpTable> {
  const { moveIdle = false, timeLimitSeconds } = request;
  for (const { scenario } of spansOf(resolveSubject(realLifeSubject(request.scenario, request.caseId)))) {
    const lack = journeysLack(scenario);
    if (lack) throw inputError(`A move-up table needs journeys, to know where each unit comes free, but ${lack}.`);
  }
  const planner = await Planner.open(request, { timeLimitSeconds }, context);
  const { today, racer, prepared } = planner;
  const { agency, sites } = prepared;
  const { runner } = context;
  agency.dispatch = { lists: 'nearest', moveIdle };
  const { capacity } = planner.freedom(0);
  const [units, room] = [today.station.length, sites.reduce((sum, s) => sum + capacity[s], 0)];
  if (room < units)
    throw new RuncardError(
      'rules',
      `A table has a post for each of ${plural(units, 'unit')}, but the stations have room for ${room}. Raise a capacity.`,
    );
  const ground = { coverage: await runner.run('buildCoverage', [agency.parts, sites, 'score']), capacity, units };
  const using = (posts: number[]): Deployment => ({ ...today, posts });

  context.onProgress?.({ stage: 'Comparing first tables', done: 0 });
  const first = (await runner.run('firstTables', ground)).map(using);
  const opening = await racer.race(today, first, 'score');
  let best = opening?.deployment ?? first[first.length >> 1];
  const busyShare = opening ? total(opening.tally, 'busyMinutes') / total(opening.tally, 'dutyMinutes') || 0 : 0;
  for (let round = 0, idle = 0; round < ROUNDS.most && idle < ROUNDS.patience && !planner.stopped(); round++) {
    context.onProgress?.({ stage: 'Improving the order of the posts', done: (round + 1) / (ROUNDS.most + 1) });
    const tables = await runner.run('nextTables', [ground, best.posts ?? [], busyShare, round]);
    const winner = await racer.race(best, tables.slice(0, FIELD).map(using), 'score');
    if (winner && winner.gain.value > LIKELY * winner.gain.halfWidth) [best, idle] = [winner.deployment, 0];
    else idle++;
  }

  context.onProgress?.({ stage: 'Measuring the table on other calls' });
  const posts = (best.posts ?? []).map((s) => planner.station(s).id);
  const plan = await planner.caseOf('Move-up table', best, {
    dispatch: 'nearest',
    posts,
    moveIdle: moveIdle || undefined,
  });
  const [realLife, { idleMoves, dutyHours }] = await Promise.all([
    judgeCase(planner, plan, against),
    moveIdle
      ? planner
          .tallyOf(best)
          .then((tally) => ({ idleMoves: tally.idleMoves, dutyHours: total(tally, 'dutyMinutes') / 60 }))
      : { idleMoves: 0, dutyHours: 0 },
  ]);
  planner.warnings.push(...planner.warningsOfTimes(best.posts ?? []));
  if (realLife.verdict !== 'better' && against === 'nearest')
    planner.warnings.push('No table was found that is clearly better than sending each unit home.');
  const idleMovesPerShift = dutyHours > 0 ? (SHIFT_HOURS * idleMoves) / dutyHours : 0;
  return { posts, moveIdle, idleMovesPerShift, realLife, case: plan, ...planner.finished() };
}
