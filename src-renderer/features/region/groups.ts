/** A group is the zones that name it. Its target is the one that they all share. */
import { own, type ById } from '@shared/records';
import type { Scenario, Zone } from '@shared/scenario/schema';
import type { Value } from '@renderer/ui/grid/sheet';

export function zonesByGroup({ zones }: Scenario): Map<string, Zone[]> {
  const groups = new Map<string, Zone[]>();
  for (const zone of zones) {
    if (zone.group === undefined) continue;
    if (!groups.get(zone.group)?.push(zone)) groups.set(zone.group, [zone]);
  }
  return groups;
}

export function groupTarget(zones: Zone[], priorityId: string): number | 'mixed' | undefined {
  const targets = new Set(zones.map((zone) => own(zone.targetMinutes, priorityId)));
  return targets.size > 1 ? 'mixed' : [...targets][0];
}

/** Undefined takes the entry out, and a record that is left empty goes too. */
export function withEntry<T>(record: ById<T> | undefined, id: string, value: T | undefined): ById<T> | undefined {
  const others = Object.entries(record ?? {}).filter(([key]) => key !== id);
  const all = value === undefined ? others : [...others, [id, value]];
  return all.length > 0 ? Object.fromEntries(all) : undefined;
}

export function withTarget(zone: Zone, priorityId: string, minutes: Value): Zone {
  return {
    ...zone,
    targetMinutes: withEntry(zone.targetMinutes, priorityId, typeof minutes === 'number' ? minutes : undefined),
  };
}

/** A zone that changes its group gives up the old group's targets and takes the new one's, unless it has its own. */
export function joinGroups(before: Scenario, after: Scenario): Scenario {
  const was = new Map(before.zones.map((zone) => [zone.id, zone.group]));
  const moved = (zone: Zone): boolean => was.get(zone.id) !== zone.group;
  if (!after.zones.some(moved)) return after;
  const targets = new Map(
    [...zonesByGroup(before)].map(([group, zones]) => [
      group,
      after.priorities.map(({ id }) => groupTarget(zones, id)),
    ]),
  );
  const targetIn = (group: string | undefined, p: number): Value =>
    group === undefined ? undefined : targets.get(group)?.[p];
  const join = (zone: Zone): Zone =>
    after.priorities.reduce((joined, { id }, p) => {
      const held = own(zone.targetMinutes, id);
      // A group that is new has no targets yet, so its zones bring theirs.
      const known = zone.group === undefined || targets.has(zone.group);
      return known && (held === undefined || held === targetIn(was.get(zone.id), p))
        ? withTarget(joined, id, targetIn(zone.group, p))
        : joined;
    }, zone);
  return { ...after, zones: after.zones.map((zone) => (moved(zone) ? join(zone) : zone)) };
}
