/** What some days of a log showed, as totals. */
import type { ObservedTotals } from '@shared/scenario/baseline-fields';
import type { Scenario } from '@shared/scenario/schema';
import { daysOf, hoursOf } from '@main/features/import/log/days';
import { eachResponse, leadOf, type Calls } from '@main/features/import/log/incidents';
import { firstArrival, firstDispatch, Mean } from '@main/features/import/log/times';
import { isoDay } from '@main/formats/table/dates';
import type { Days } from './days';
import { Tallier } from './tallier';

/** The row of the unit that arrived first, or -1. */
export function firstOnScene(calls: Calls, head: number): number {
  const { rows, next } = calls;
  const arrival = firstArrival(calls, head);
  for (let r = head; r >= 0; r = next[r]) if (rows.start[r] + rows.sent[r] + rows.reach[r] === arrival) return r;
  return -1;
}

/** From the first unit's dispatch to the first arrival. NaN where the log lacks either. */
export function minutesToScene(calls: Calls, head: number): number {
  return (firstArrival(calls, head) - firstDispatch(calls, head)) / 60;
}

/** From arrival until the unit that had the call cleared. One that was stood down has the usual response taken off. */
export function minutesOnTask(calls: Calls, head: number, usualResponse: number): number {
  const { busy, reach } = calls.rows;
  const lead = leadOf(calls, head);
  return busy[lead] / 60 - (reach[lead] >= 0 ? reach[lead] / 60 : usualResponse);
}

export function usualResponseOf(calls: Calls): number {
  const reach = new Mean();
  eachResponse(calls, (r) => reach.add(calls.rows.reach[r] / 60));
  return reach.value ?? 0;
}

/** The rows' zones and priorities are indices into the scenario's. */
export function observeTotals(scenario: Scenario, { calls, period }: Days, heldOut: boolean): ObservedTotals {
  const { rows } = calls;
  const fromCall = Boolean(scenario.callHandlingMinutes);
  const tallier = new Tallier(scenario);
  const usualResponse = usualResponseOf(calls);
  for (const head of calls.heads) {
    const parts = tallier.parts[rows.code[head]];
    const waited = (firstDispatch(calls, head) - rows.start[head]) / 60;
    const minutes = minutesToScene(calls, head);
    const minute = rows.timed[head] ? rows.start[head] / 60 : NaN;
    tallier.add(rows.zone[head], rows.code[head], minute, fromCall ? waited + minutes : minutes);
    parts.onTask.add(minutesOnTask(calls, head, usualResponse));
    if (!(minutes >= 0)) continue;
    const turnout = rows.turnout[firstOnScene(calls, head)] / 60;
    parts.beforeDispatch.add(waited);
    parts.turnout.add(turnout);
    parts.travel.add(minutes - turnout);
  }
  const busy = new Mean();
  let responses = 0;
  eachResponse(calls, (r) => {
    responses++;
    busy.add(rows.busy[r] / 3600);
  });
  const totals = tallier.totals(busy.value && (busy.value * responses) / hoursOf(period));
  // A log with only one of the two moments shows no time between them.
  for (const { parts } of Object.values(totals.priorities)) if (parts.beforeDispatch === 0) delete parts.beforeDispatch;
  const dates = { from: isoDay(period.first), to: isoDay(period.last), days: daysOf(period).length };
  return { ...dates, heldOut, fromCall, ...totals };
}
