/** The totals of the last log beside those of a simulation of today's service. */
import { range, sum } from 'd3-array';
import { modelStamp } from '@shared/baseline/figures';
import { provenanceOf, withCheck } from '@shared/baseline/provenance';
import {
  CLOSE_ENOUGH,
  FEWEST_CALLS,
  type BaselineReport,
  type Pair,
  type PriorityCheck,
  type PriorityResponses,
  type Responses,
} from '@shared/baseline/report';
import { errorPoints } from '@shared/baseline/wording';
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
import { normalBelow } from '@main/engine/numeric/lognormal';
import { SEEDS } from '@main/engine/core/seeds';
import { Tallier } from './tallier';
import { inRealLife, play, todayOf, type Today } from './today';

const CALLS = 200_000;
/** How often a right model may be called wrong. All the comparisons of one check share it equally (Bonferroni). */
const FALSE_ALARMS = 0.05;
const MEASURES = Object.keys(CLOSE_ENOUGH) as (keyof ModelError)[];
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
  const minutes = play(today, CALLS, SEEDS.baseline, control, (call) => {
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
      `In the simulation ${percent(waited / calls)} of calls wait for a free unit. The log is timed from dispatch, so that wait is left out here, though every other result counts it. If your real calls seldom wait, the roster has too few units.`,
    !fromCall &&
      handling > 0 &&
      'The log is timed from dispatch, so call handling is left out here, though every other result counts it.',
    lost > NOTABLE_SHARE * calls &&
      `In the simulation ${percent(lost / calls)} of calls go to mutual aid. They are left out here.`,
  ].filter((warning) => warning !== false);
  return { totals: tallier.totals(minutes > 0 ? busyMinutes / minutes : undefined), warnings };
}

/** Each error in its own standard errors, were the simulated curve the true one. */
function inStandardErrors(pair: Pair<PriorityResponses>, error: ModelError): Record<keyof ModelError, number> {
  const { observed, simulated: ours } = pair;
  const { curve } = ours;
  const mean = ours.meanResponseMinutes ?? 0;
  const variance = sum(curve.slice(1), (share, k) => (share - curve[k]) * (k + 0.5 - mean) ** 2);
  const shareWithin = curveAt([...curve.entries()], observed.p90ResponseMinutes ?? 0);
  return {
    onTimePoints: (error.onTimePoints ?? 0) / errorPoints(pair),
    meanMinutes: (error.meanMinutes ?? 0) / Math.sqrt(variance / observed.calls),
    p90Minutes: (shareWithin - 0.9) / Math.sqrt((0.9 * 0.1) / observed.calls),
  };
}

/** A priority fails to match only by an error that is too large for chance too. `priorities` is how many are checked. */
function checkPriority(pair: Pair<PriorityResponses>, priorities: number): PriorityCheck {
  const { observed, simulated: ours } = pair;
  if (observed.calls < FEWEST_CALLS || ours.calls === 0) return { ...pair, error: null, matches: null };
  const error = {
    onTimePoints: change(ours.onTimeShare, observed.onTimeShare, 100),
    meanMinutes: change(ours.meanResponseMinutes, observed.meanResponseMinutes),
    p90Minutes: change(ours.p90ResponseMinutes, observed.p90ResponseMinutes),
  };
  const sizes = inStandardErrors(pair, error);
  const comparisons = priorities * MEASURES.length;
  const off = MEASURES.filter((measure) => Math.abs(error[measure] ?? 0) > CLOSE_ENOUGH[measure]);
  const clearly = off.some((measure) => 2 * normalBelow(-Math.abs(sizes[measure])) < FALSE_ALARMS / comparisons);
  return { ...pair, error, matches: off.length === 0 || (clearly ? false : null) };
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

  const checked = scenario.priorities.filter(({ id }) => (own(seen.priorities, id)?.calls ?? 0) >= FEWEST_CALLS);
  const priorities = byId(scenario.priorities, (priority) => {
    const [observed, ours] = [seen, totals].map((side) => priorityResponses(scenario, side, priority));
    return checkPriority({ observed, simulated: ours }, checked.length);
  });
  const verdicts = checked.map(({ id }) => priorities[id].matches);
  const matches = verdicts.includes(false) ? false : verdicts.includes(null) || verdicts.length === 0 ? null : true;
  const errors = Object.entries(priorities).flatMap(([id, { error }]) => (error ? [[id, error] as const] : []));
  const shown = applyCase(base, caseId);
  const check =
    errors.length > 0 ? { stamp: modelStamp(shown), priorities: Object.fromEntries(errors), matches } : null;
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
    matches,
    priorities,
    zones,
    busyUnits: { observed: seen.busyUnits ?? null, simulated: totals.busyUnits ?? null },
    unitsByHour: { observed: seen.unitsByHour ?? null, simulated: unitsByHour(shown) },
    model: provenanceOf(withCheck(shown, check)),
    check,
    warnings,
  };
}
