/** Whom to call for a zone, and what that asks of each neighbouring service. A call goes to the first one named. */
import { count, fixed } from '../text/format';
import { byId, cell, nameOf, own, type ById } from '../records';
import type { AidCalls, AidFigures, Measures } from '../results/measures';
import type { Scenario } from '../scenario/schema';
import type { AidService } from '../scenario/card-fields';
import { hoursAYear } from '../results/yearly';

export interface AidChoice {
  service: AidService;
  minutes: number | null;
}

/** The quickest first. Those whose time is not known follow, in the file's order. */
export function whomToCall({ mutualAid = [] }: Scenario, zoneId: string): AidChoice[] {
  return mutualAid
    .map((service) => ({ service, minutes: own(service.minutesByZone, zoneId) ?? service.responseMinutes ?? null }))
    .sort((a, b) => (a.minutes ?? Number.MAX_VALUE) - (b.minutes ?? Number.MAX_VALUE));
}

/** A scenario and its measures, which hold for a share of the year. */
export interface PartOfYear {
  scenario: Scenario;
  measures: Pick<Measures, 'zones'>;
  share: number;
}

interface Flow {
  service: string;
  priority: string;
  calls: number;
  minutes: number | null;
}

function total(flows: Flow[]): AidCalls {
  let [timed, untimed, waited, longest] = [0, 0, 0, 0];
  for (const { calls, minutes } of flows) {
    if (minutes === null) untimed += calls;
    else [timed, waited, longest] = [timed + calls, waited + calls * minutes, Math.max(longest, minutes)];
  }
  return {
    callsPerYear: timed + untimed,
    untimedCallsPerYear: untimed,
    meanResponseMinutes: timed > 0 ? waited / timed : null,
    longestResponseMinutes: timed > 0 ? longest : null,
  };
}

/** By service id, over periods whose shares add up to 1. Null when no service is named. */
export function mutualAidOverYear(parts: PartOfYear[]): ById<AidFigures> | null {
  const { mutualAid, priorities } = parts[0].scenario;
  if (!mutualAid?.length) return null;
  const flows = parts.flatMap(({ scenario, measures, share }) =>
    scenario.zones.flatMap((zone) => {
      const [{ service, minutes }] = whomToCall(parts[0].scenario, zone.id);
      return Object.entries(zone.callsPerHour).flatMap(([priority, rate]): Flow[] => {
        const calls = hoursAYear(scenario) * share * rate * (cell(measures.zones, zone.id, priority)?.lostShare ?? 0);
        return calls > 0 ? [{ service: service.id, priority, calls, minutes }] : [];
      });
    }),
  );
  return byId(mutualAid, ({ id }) => {
    const its = flows.filter((flow) => flow.service === id);
    return { ...total(its), priorities: byId(priorities, (p) => total(its.filter((flow) => flow.priority === p.id))) };
  });
}

function yearly(calls: number): string {
  return calls > 0 && calls < 0.5 ? 'under 1' : count(calls);
}

/** A header and a row for each service, for the window and the terminal alike. */
export function mutualAidTable({ mutualAid = [], priorities }: Scenario, figures: ById<AidFigures>): string[][] {
  const split = priorities.length > 1 ? priorities : [];
  const rows = mutualAid.flatMap((service) => {
    const its = own(figures, service.id);
    if (!its) return [];
    const partly = its.untimedCallsPerYear >= 0.5 && its.meanResponseMinutes !== null;
    return [
      [
        nameOf(service),
        yearly(its.callsPerYear),
        ...split.map(({ id }) => yearly(own(its.priorities, id)?.callsPerYear ?? 0)),
        `${fixed(its.meanResponseMinutes, 1)}${partly ? ` (unknown for ${count(its.untimedCallsPerYear)})` : ''}`,
        fixed(its.longestResponseMinutes, 1),
      ],
    ];
  });
  return [['Mutual aid', 'Calls a year', ...split.map(nameOf), 'Mean wait, min', 'Longest, min'], ...rows];
}
