/** The totals of the last log beside those of a simulation of today's service. */
import { range, sum } from 'd3-array';
import { modelStamp } from '@shared/baseline/figures';
import { isClose, matchesLog, provenanceOf, withCheck } from '@shared/baseline/provenance';
import {
  FEWEST_CALLS,
  type BaselineReport,
  type Pair,
  type PriorityResponses,
  type Responses,
} from '@shared/baseline/report';
import { chancePoints } from '@shared/baseline/wording';
import { inputError } from '@shared/errors';
import { byId, cell, own } from '@shared/records';
import { change } from '@shared/results/yearly';
import { COUNTED_MINUTES, type ModelError, type ResponseTotals, type Totals } from '@shared/scenario/baseline-fields';
import { applyCase } from '@shared/scenario/cases';
import { unitsByHour } from '@shared/scenario/roster';
import type { Priority, Scenario } from '@shared/scenario/schema';
import { curveAt, targetMinutes } from '@shared/scenario/times';
import { percent } from '@shared/text/format';
import type { Control } from '@main/engine/core/problem';
import { Tallier } from './tallier';
import { inRealLife, play, todayOf, type Today } from './today';

const CALLS = 200_000;
/** No fit uses it. */
const SEED = -9201;
const Z = { of95: 1.96, of99: 2.576 } as const;
const NOTABLE_SHARE = 0.01;
const NO_CALLS: ResponseTotals = { calls: 0, minutes: 0, onTime: 0, byMinute: [] };

/** By another target than they were counted by, it is exact for whole minutes, and straight between them. */
function onTimeOf({ onTime, target: counted, byMinute }: ResponseTotals, target: number | undefined): number {
  if (target === undefined) return NaN;
  if (target === counted) return onTime;
  return sum(byMinute, (calls, k) => calls * Math.min(1, Math.max(0, target - k)));
}

function responsesOf(totals: ResponseTotals, target: number | undefined): Responses {
  const { calls, minutes } = totals;
  const ratio = (amount: number): number | null => (calls > 0 && amount >= 0 ? amount / calls : null);
  return { calls, onTimeShare: ratio(onTimeOf(totals, target)), meanResponseMinutes: ratio(minutes) };
}

/** Zones may have targets of their own, so the share on time is added up from them. */
function onTimeShare({ zones }: Scenario, totals: Totals, priority: Priority): number | null {
  const cells = zones.flatMap((zone) => {
    const [own, target] = [cell(totals.zones, zone.id, priority.id), targetMinutes(zone, priority)];
    return own && target !== undefined ? { calls: own.calls, onTime: onTimeOf(own, target) } : [];
  });
  return cells.length > 0 ? sum(cells, ({ onTime }) => onTime) / sum(cells, ({ calls }) => calls) : null;
}

export function priorityResponses(scenario: Scenario, totals: Totals, priority: Priority): PriorityResponses {
  const all = own(totals.priorities, priority.id) ?? { ...NO_CALLS, parts: {}, byHour: [] };
  const { beforeDispatch = null, turnout = null, travel = null, onTask = null } = all.parts;
  return {
    ...responsesOf(all, priority.targetMinutes),
    onTimeShare: onTimeShare(scenario, totals, priority),
    p90ResponseMinutes: all.p90Minutes ?? null,
    beforeDispatchMinutes: beforeDispatch,
    turnoutMinutes: turnout,
    travelMinutes: travel,
    onTaskMinutes: onTask,
    curve: range(COUNTED_MINUTES + 1).map((k) => Number((sum(all.byMinute.slice(0, k)) / (all.calls || 1)).toFixed(4))),
    byHour: all.byHour.map((hour) => responsesOf(hour, priority.targetMinutes)),
  };
}

/** On the log's own clock. A log has no row for a call that went to mutual aid, so those are left out here too. */
function simulated(today: Today, fromCall: boolean, control: Control): { totals: Totals; warnings: string[] } {
  const { scenario, life } = today;
  const tallier = new Tallier(scenario);
  const handling = scenario.callHandlingMinutes ?? 0;
  const hourly = life.parts.length === 1 && scenario.hoursPerWeek === undefined;
  let [calls, waited, lost, busyMinutes] = [0, 0, 0, 0];
  const minutes = play(today, CALLS, SEED, control, (call) => {
    calls++;
    if (call.unit < 0) return void lost++;
    const parts = tallier.parts[call.priority];
    const [before, toScene] = [handling + call.waitMinutes, call.turnoutMinutes + call.driveMinutes];
    tallier.add(call.zone, call.priority, hourly ? call.minute : NaN, fromCall ? before + toScene : toScene);
    if (fromCall) parts.beforeDispatch.add(before);
    parts.turnout.add(call.turnoutMinutes);
    parts.travel.add(call.driveMinutes);
    parts.onTask.add(call.busyMinutes - toScene);
    busyMinutes += call.busyMinutes;
    if (call.waitMinutes > 0) waited++;
  });
  const warnings = [
    !fromCall &&
      waited > NOTABLE_SHARE * calls &&
      `In the simulation ${percent(waited / calls)} of calls wait for a free unit. The log is timed from dispatch, so that wait is left out here, though every other result counts it. If calls seldom wait, the roster has too few units.`,
    !fromCall &&
      handling > 0 &&
      'The log is timed from dispatch, so call handling is left out here, though every other result counts it.',
    lost > NOTABLE_SHARE * calls &&
      `In the simulation ${percent(lost / calls)} of calls go to mutual aid. They are left out here.`,
  ].filter((warning) => warning !== false);
  return { totals: tallier.totals(minutes > 0 ? busyMinutes / minutes : undefined), warnings };
}

/**
 * The part of an error that so few calls would not give by chance, were the simulated curve the true one. The bar is 99%
 * and not 95%, since several measures are tried at once and late calls come in runs.
 */
function beyondChance(pair: Pair<PriorityResponses>, error: ModelError): ModelError {
  const { observed, simulated: ours } = pair;
  const { curve } = ours;
  const mean = ours.meanResponseMinutes ?? 0;
  const variance = sum(curve.slice(1), (share, k) => (share - curve[k]) * (k + 0.5 - mean) ** 2);
  const shareWithin = curveAt([...curve.entries()], observed.p90ResponseMinutes ?? 0);
  const clear = (gap: number, spread: number): boolean => Math.abs(gap) > Z.of99 * Math.sqrt(spread / observed.calls);
  return {
    onTimePoints: Math.abs(error.onTimePoints ?? 0) > (Z.of99 / Z.of95) * chancePoints(pair) ? error.onTimePoints : 0,
    meanMinutes: clear(error.meanMinutes ?? 0, variance) ? error.meanMinutes : 0,
    p90Minutes: clear(shareWithin - 0.9, 0.9 * 0.1) ? error.p90Minutes : 0,
  };
}

/** Whether some error is too large both for a match and for chance. */
function isClearlyOff({ priorities }: Scenario, pairs: BaselineReport['priorities']): boolean {
  return priorities
    .flatMap(({ id }) => (pairs[id].error ? beyondChance(pairs[id], pairs[id].error) : []))
    .some((error, k) => !isClose(error, k === 0));
}

export function compareWithLog(base: Scenario, caseId: string | undefined, control: Control): BaselineReport {
  const seen = base.callLog?.baseline?.observed;
  if (!seen)
    throw inputError(
      `The scenario keeps no totals of a call log to set the model beside. Import ${base.callLog ? 'its log again' : 'one'}, in the app or with import-calls --real-life.`,
    );
  const today = todayOf(inRealLife(base, caseId));
  const { scenario } = today;
  if (!scenario.travel)
    throw inputError('The scenario has no travel times, so it has no responses to set beside the log’s.');
  const { totals, warnings } = simulated(today, seen.fromCall, control);

  const priorities = byId(scenario.priorities, (priority) => {
    const [observed, ours] = [seen, totals].map((side) => priorityResponses(scenario, side, priority));
    const error = {
      onTimePoints: change(ours.onTimeShare, observed.onTimeShare, 100),
      meanMinutes: change(ours.meanResponseMinutes, observed.meanResponseMinutes),
      p90Minutes: change(ours.p90ResponseMinutes, observed.p90ResponseMinutes),
    };
    return { observed, simulated: ours, error: observed.calls >= FEWEST_CALLS && ours.calls > 0 ? error : null };
  });
  const errors = Object.entries(priorities).flatMap(([id, { error }]) => (error ? [[id, error] as const] : []));
  const shown = applyCase(base, caseId);
  const check = errors.length > 0 ? { stamp: modelStamp(shown), priorities: Object.fromEntries(errors) } : null;
  const zones = byId(
    scenario.zones.filter(({ id }) => own(seen.zones, id)),
    (zone) =>
      byId(
        scenario.priorities.filter(({ id }) => cell(seen.zones, zone.id, id)),
        (priority) => {
          const [observed, ours] = [seen, totals].map((side) =>
            responsesOf(cell(side.zones, zone.id, priority.id) ?? NO_CALLS, targetMinutes(zone, priority)),
          );
          return { observed, simulated: ours };
        },
      ),
  );
  const { from, to, days, heldOut, fromCall } = seen;
  return {
    ...{ from, to, days, heldOut, fromCall },
    against: today.against,
    journeys: today.life.journeys,
    matches: check && (matchesLog(scenario, check.priorities) || (isClearlyOff(scenario, priorities) ? false : null)),
    priorities,
    zones,
    busyUnits: { observed: seen.busyUnits ?? null, simulated: totals.busyUnits ?? null },
    unitsByHour: { observed: seen.unitsByHour ?? null, simulated: unitsByHour(shown) },
    model: provenanceOf(withCheck(shown, check)),
    check,
    warnings,
  };
}
