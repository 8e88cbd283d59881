/**
 * The fingerprint under which release 1 saved lists. It is needed to know that those lists still fit their file, so it
 * must never change, though it depends on the order of keys.
 */
import { applyCase, periodBehind } from './cases';
import { digest } from './digest';
import type { Scenario } from './schema';
import { usesBook } from './subject';

const LOOKS = { name: undefined, outline: undefined, shifts: undefined };

function mark(value: unknown): string {
  return typeof value === 'object' && value !== null ? digest(JSON.stringify(value)) : String(value);
}

export function release1Inputs(base: Scenario, caseId: string | null): string {
  const shown = applyCase(base, caseId);
  const { stations, units, zones, priorities, travel, locks, limits, budgets } = shown;
  const { divert = false, maxChanges, changeDepth } = base.settings ?? {};
  const bare = (id: string | null): object => {
    const change = base.cases?.find((candidate) => candidate.id === id);
    return {
      ...change,
      ...LOOKS,
      id: undefined,
      hoursPerWeek: undefined,
      madeFrom: periodBehind(base, id),
      changes: { ...change?.changes, byHand: undefined },
    };
  };
  const rows = Object.entries(travel?.minutes ?? {}).map(([station, row]) => [station, mark(row)]);
  const { coordinates, callHandlingMinutes, turnoutMinutes, busyMinutes } = shown;
  return mark([
    [stations, units, zones, priorities].map((items) => mark(items.map((item) => ({ ...item, ...LOOKS })))),
    mark(travel && { ...travel, estimated: undefined, minutes: rows }),
    [coordinates, callHandlingMinutes, turnoutMinutes, busyMinutes, locks, limits, budgets].map(mark),
    divert && priorities.some((priority) => priority.mayDivert),
    maxChanges !== undefined && [maxChanges, changeDepth, mark(shown.currentLists)],
    usesBook(base) && [bare(caseId), base.periods?.map((period) => [period.hoursPerWeek, bare(period.case)])],
  ]);
}
