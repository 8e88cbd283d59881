/** What an edit of the base's demand does to the cases that have a figure of their own there. */
import { byId, cell, nameOf, type ById } from '../records';
import { hoursOfCase } from './cases';
import type { Case, Scenario } from './schema';

interface Followed {
  scenario: Scenario;
  /** The names of the what-ifs that keep their own figure, and so miss the edit. */
  unmoved: string[];
}

/**
 * A case for part of the week, such as the night, is a share of the base's calls, so its figure moves in proportion. In
 * any other case the figure is the planner's question, and stays.
 */
export function followDemand(before: Scenario, after: Scenario): Followed {
  const unmoved = new Set<string>();
  // An edit that changes the cases as well, such as a rename, has already said what becomes of them.
  if (before.zones === after.zones || before.cases !== after.cases || !after.cases?.some((item) => item.callsPerHour))
    return { scenario: after, unmoved: [] };
  const [was, is] = [before, after].map(({ zones }) => byId(zones, (zone) => zone.callsPerHour));
  const follow = (change: Case): Case => {
    let moved = false;
    const rows = Object.entries(change.callsPerHour ?? {}).map(([zone, row]): [string, ById<number>] => {
      const cells = Object.entries(row).map(([priority, rate]) => {
        const [from, to] = [was, is].map((rates) => cell(rates, zone, priority) ?? 0);
        if (from === to) return [priority, rate];
        if (hoursOfCase(after, change.id) === undefined) {
          unmoved.add(nameOf(change));
          return [priority, rate];
        }
        moved = true;
        return [priority, from > 0 ? (rate * to) / from : rate + to];
      });
      return [zone, Object.fromEntries(cells)];
    });
    return moved ? { ...change, callsPerHour: Object.fromEntries(rows) } : change;
  };
  return { scenario: { ...after, cases: after.cases.map(follow) }, unmoved: [...unmoved] };
}
