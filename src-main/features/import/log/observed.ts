/** What really happened over some days of a log, in the measures that the model predicts. */
import type { Observed } from '@shared/import/report';
import { byId } from '@shared/records';
import type { Scenario } from '@shared/scenario/schema';
import { targetMinutes } from '@shared/scenario/times';
import { isoDay } from '@main/formats/table/dates';
import { dayOf, hoursOf, type Period } from './days';
import { eachResponse, type Calls } from './incidents';
import type { Reading } from './read';
import { firstArrival, firstDispatch, Mean } from './times';
import { fleetIds } from './travel';

/** The last quarter of a log of four weeks or more, in whole weeks; and the rest. */
export function split(period: Period): { fit: Period; check: Period } | undefined {
  const weeks = Math.floor((period.last - period.first + 1) / 28);
  const cut = period.last - 7 * weeks;
  return weeks > 0 ? { fit: { ...period, last: cut }, check: { ...period, first: cut + 1 } } : undefined;
}

export function during(calls: Calls, { first, last }: Period): Calls {
  return { ...calls, heads: calls.heads.filter((head) => dayOf(calls, head) >= first && dayOf(calls, head) <= last) };
}

export function observe(
  scenario: Scenario,
  reading: Reading,
  calls: Calls,
  period: Period,
  heldOut: boolean,
): Observed {
  const { rows } = calls;
  const tallies = scenario.priorities.map(() => ({ calls: 0, response: new Mean(), onTime: new Mean() }));
  for (const head of calls.heads) {
    const tally = tallies[rows.code[head]];
    const minutes =
      (firstArrival(calls, head) - (scenario.callHandlingMinutes ? rows.start[head] : firstDispatch(calls, head))) / 60;
    const target = targetMinutes(scenario.zones[rows.zone[head]], scenario.priorities[rows.code[head]]);
    tally.calls++;
    tally.response.add(minutes);
    if (minutes >= 0 && target !== undefined) tally.onTime.add(Number(minutes <= target));
  }
  const ids = fleetIds(scenario, reading, 'units');
  const busy = new Mean();
  const byUnit = new Map<string, number>();
  const seconds = 3600 * hoursOf(period);
  let responses = 0;
  eachResponse(calls, (r) => {
    responses++;
    busy.add(rows.busy[r]);
    const id = rows.unit[r] >= 0 ? ids[rows.unit[r]] : undefined;
    if (id !== undefined && rows.busy[r] > 0) byUnit.set(id, (byUnit.get(id) ?? 0) + rows.busy[r] / seconds);
  });
  return {
    from: isoDay(period.first),
    to: isoDay(period.last),
    heldOut,
    priorities: byId(scenario.priorities, (_priority, p) => ({
      calls: tallies[p].calls,
      meanResponseMinutes: tallies[p].response.value ?? null,
      onTimeShare: tallies[p].onTime.value ?? null,
    })),
    busyUnits: busy.value === undefined ? null : (busy.value * responses) / seconds,
    busyShare: Object.fromEntries(byUnit),
  };
}
