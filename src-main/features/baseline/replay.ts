/** Plays a log's own calls, in order, against today's way of dispatching and any lists. Nothing of the log is kept. */
import { provenanceOf } from '@shared/baseline/provenance';
import type { Replay, Replayed } from '@shared/baseline/report';
import { inputError } from '@shared/errors';
import type { LogOptions } from '@shared/import/options';
import type { Remarks } from '@shared/import/report';
import { byId, indexById } from '@shared/records';
import { outcomeOf, type LifeGain } from '@shared/results/real-life';
import type { Totals } from '@shared/scenario/baseline-fields';
import { applyCase, periodBehind } from '@shared/scenario/cases';
import type { NamedLists, Priority, Scenario } from '@shared/scenario/schema';
import { plural } from '@shared/text/format';
import type { GivenCalls } from '@main/engine/simulate/life/calls';
import type { Dispatch } from '@main/engine/simulate/life/service';
import { replayLife } from '@main/engine/simulate/life/simulate';
import type { LifeTally } from '@main/engine/simulate/life/tally';
import { REPLICATIONS, STUDENT_T } from '@main/engine/simulate/plan';
import { WEEK_MINUTES } from '@main/engine/simulate/week';
import { SEEDS } from '@main/engine/core/seeds';
import type { Calls } from '@main/features/import/log/incidents';
import { sortLog, type Sorted } from '@main/features/import/log/sort';
import { inFile } from '@main/formats/questions';
import type { NamedSource } from '@main/formats/table/source';
import { buildProblem } from '@main/planning/build-problem';
import { lifeGain } from '@main/planning/life/figures';
import { resolveLists } from '@main/planning/named-lists';
import type { Watch } from '@main/workers/watch';
import { priorityResponses } from './compare';
import { carrierOf } from './journeys';
import { minutesOnTask, observeTotals, usualResponseOf } from './observe';
import { Tallier } from './tallier';
import { todayOf } from './today';

export interface ReplayRequest {
  /** The base. The log is read as its last one was, unless `options` say otherwise. */
  scenario: Scenario;
  caseId?: string;
  log: NamedSource;
  options: LogOptions;
  lists?: NamedLists | 'closest' | 'current' | 'nearest';
}

/** A long log is played fewer times, so its interval takes a larger value of Student's t. */
const LONG_LOG = { calls: 100_000, runs: 8, studentT: 2.365 } as const;
/** The first Monday of 1970. */
const MONDAY_MINUTE = 4 * 24 * 60;

/** The incidents that have a time of day, and a zone and priority of the scenario, in order and by its indices. */
function playable(scenario: Scenario, { region, calls }: Sorted): Calls {
  const { rows } = calls;
  const [zones, priorities] = (['zones', 'priorities'] as const).map((name) => {
    const index = indexById(scenario[name]);
    return region[name].map(({ id }) => index.get(id) ?? -1);
  });
  const heads = calls.heads.filter(
    (head) => rows.timed[head] === 1 && zones[rows.zone[head]] >= 0 && priorities[rows.code[head]] >= 0,
  );
  for (const head of heads) [rows.zone[head], rows.code[head]] = [zones[rows.zone[head]], priorities[rows.code[head]]];
  return { ...calls, heads: heads.sort((a, b) => rows.start[a] - rows.start[b]) };
}

/** A call keeps its own time at the scene, and whether it went to hospital, where the log and the region both have those. */
function givenCalls({ hospitals = [] }: Scenario, calls: Calls): GivenCalls {
  const { heads, rows } = calls;
  const monday = MONDAY_MINUTE + WEEK_MINUTES * Math.floor((rows.start[heads[0]] / 60 - MONDAY_MINUTE) / WEEK_MINUTES);
  const usualResponse = usualResponseOf(calls);
  const transported = Int8Array.from(heads, (head) =>
    Number(hospitals.length > 0 && carrierOf(calls, head).transported),
  );
  const given = {
    minute: Float64Array.from(heads, (head) => rows.start[head] / 60 - monday),
    zone: heads.map((head) => rows.zone[head]),
    priority: Int8Array.from(heads, (head) => rows.code[head]),
  };
  if (hospitals.length > 0 && !transported.includes(1)) return given;
  const sceneMinutes = Float32Array.from(heads, (head, k) => {
    if (!transported[k]) return Math.max(0, minutesOnTask(calls, head, usualResponse));
    const { row } = carrierOf(calls, head);
    return (rows.left[row] - rows.reach[row]) / 60;
  });
  return { ...given, transported, sceneMinutes };
}

function replayed(scenario: Scenario, totals: Totals, priority: Priority, lost: number | null, runs: number): Replayed {
  const { calls, onTimeShare, meanResponseMinutes, p90ResponseMinutes } = priorityResponses(scenario, totals, priority);
  const all = calls + (lost ?? 0);
  return {
    calls: all / runs,
    onTimeShare: lost && calls === 0 ? 0 : onTimeShare && (onTimeShare * calls) / all,
    meanResponseMinutes,
    p90ResponseMinutes,
    lostShare: lost === null || all === 0 ? null : lost / all,
  };
}

function gainOver(ours: LifeTally, theirs: LifeTally): LifeGain {
  const { gainPercent, gainHalfWidth: usual } = lifeGain(ours, theirs);
  const gainHalfWidth = ours.replications.length === REPLICATIONS ? usual : (usual * LONG_LOG.studentT) / STUDENT_T;
  return { gainPercent, gainHalfWidth, verdict: outcomeOf(gainPercent, gainHalfWidth) };
}

export async function replayLog(
  { scenario: base, caseId, log, options, lists }: ReplayRequest,
  watch: Watch,
): Promise<Replay> {
  const today = todayOf({ scenario: applyCase(base, caseId), periods: null });
  const { scenario, life } = today;
  if (!scenario.travel) throw inputError('The scenario has no travel times, so no response can be played.');
  const theirs =
    lists === 'nearest' || lists === 'closest'
      ? lists
      : lists && resolveLists(scenario, buildProblem(scenario, true), lists);
  const remarks: Remarks = { warnings: [], notes: [] };
  const sorted = await inFile(log.name, () => sortLog({ log, like: base, options, build: true }, base, remarks, watch));
  const calls = playable(scenario, sorted);
  const [size, left] = [calls.heads.length, sorted.calls.heads.length - calls.heads.length];
  if (size === 0)
    throw inputError(
      `${log.name}: no call has a time of day, and a zone and priority of the scenario. Name its columns and codes as for import-calls.`,
    );
  const { warnings } = remarks;
  if (left > 0)
    warnings.push(
      `${plural(left, 'call was', 'calls were')} not played, for lack of a time of day, or of a zone and priority of the scenario.`,
    );
  if (base.periods?.length && periodBehind(base, caseId) === undefined)
    warnings.push('Periods have no hours of their own, so the calls met the region’s own units, on their shifts.');

  const given = givenCalls(scenario, calls);
  const runs = size > LONG_LOG.calls ? LONG_LOG.runs : REPLICATIONS;
  const handling = scenario.callHandlingMinutes ?? 0;
  let played = 0;
  const side = (dispatch: Dispatch): { tally: LifeTally; of(priority: Priority, p: number): Replayed } => {
    const [tallier, lost] = [new Tallier(scenario), scenario.priorities.map(() => 0)];
    const stopped = (): boolean => (watch('Playing the log’s calls', played / (size * runs * (theirs ? 2 : 1))), false);
    const tally = replayLife(
      life.parts[0],
      dispatch,
      { calls: given, seed: SEEDS.replay, runs },
      { stopped },
      (call) => {
        played++;
        if (call.unit < 0) lost[call.priority]++;
        else
          tallier.add(
            call.zone,
            call.priority,
            NaN,
            handling + call.waitMinutes + call.turnoutMinutes + call.driveMinutes,
          );
      },
    );
    const totals = tallier.totals(undefined);
    return { tally, of: (priority, p) => replayed(scenario, totals, priority, lost[p], runs) };
  };
  const before = side(today.dispatch);
  const after = theirs && side(theirs === 'nearest' ? { ...today.dispatch, lists: theirs } : { lists: theirs });
  const observed = observeTotals(scenario, { calls, period: sorted.period }, false);
  return {
    from: observed.from,
    to: observed.to,
    calls: size,
    runs,
    against: today.against,
    priorities: byId(scenario.priorities, (priority, p) => ({
      observed: replayed(scenario, observed, priority, null, 1),
      today: before.of(priority, p),
      lists: after?.of(priority, p) ?? null,
    })),
    gain: after ? gainOver(after.tally, before.tally) : null,
    model: provenanceOf(scenario),
    warnings,
  };
}
