/** Lists made for one fleet, carried over to another. */
import { byId, cell, indexById } from '../records';
import type { NamedLists, Priority, Scenario, Station, Unit, Zone } from './schema';
import { baseStations, responsesTo } from './times';

/** 0 for a unit that is meant for the priority, 1 for a last resort, and undefined for one that may not take it. */
function tier(unit: Unit, priority: Priority): number | undefined {
  if (unit.lastResort?.includes(priority.id)) return 1;
  return (unit.priorities?.includes(priority.id) ?? true) ? 0 : undefined;
}

function listFitter(
  scenario: Scenario,
): (zone: Zone, priority: Priority, list: string[] | undefined, open: boolean) => string[] {
  const { units } = scenario;
  const bases: Station[] = baseStations(scenario);
  const indexOf = indexById(units);
  return (zone, priority, list, open) => {
    const tiers = units.map((unit) => tier(unit, priority));
    const order = (list ?? []).flatMap((id) => indexOf.get(id) ?? []).filter((j) => tiers[j] !== undefined);
    const named = new Set(order);
    const lacking = units.flatMap((_, j) => (tiers[j] === undefined || named.has(j) ? [] : j));
    if (list && order.length === list.length && (lacking.length === 0 || !open)) return list;
    const minutes = responsesTo(scenario, bases, zone, priority);
    const nearer = (j: number, k: number): number =>
      (tiers[j] ?? 0) - (tiers[k] ?? 0) || minutes[j] - minutes[k] || j - k;
    // Its place is the one that it would have in closest-first, so a far unit put first on purpose does not block it.
    for (const j of open ? lacking.sort(nearer) : []) order.splice(order.filter((k) => nearer(k, j) < 0).length, 0, j);
    return order.map((j) => units[j].id);
  };
}

/** A list that leaves out a unit which other lists name has stopped short on purpose, and gains no new ones. */
function fitEach(scenario: Scenario, lists: NamedLists, sparse: boolean): NamedLists {
  const fit = listFitter(scenario);
  const known = new Set<string>();
  for (const row of Object.values(lists)) for (const list of Object.values(row)) for (const id of list) known.add(id);
  const zones = scenario.zones.filter((zone) => !sparse || Object.hasOwn(lists, zone.id));
  return byId(zones, (zone) =>
    byId(
      scenario.priorities.filter((priority) => !sparse || cell(lists, zone.id, priority.id)),
      (priority) => {
        const list = cell(lists, zone.id, priority.id);
        if (!list || !priority.mayDivert) return fit(zone, priority, list, true);
        const named = new Set(list);
        const stops = scenario.units.some(
          (unit) => (sparse || known.has(unit.id)) && !named.has(unit.id) && tier(unit, priority) !== undefined,
        );
        return fit(zone, priority, list, !stops);
      },
    ),
  );
}

/** Units that have gone are skipped, a new one goes in by its distance, and a new zone or priority is closest-first. */
export function fitLists(scenario: Scenario, lists: NamedLists): NamedLists {
  return fitEach(scenario, lists, false);
}

/** To be called after any change to the units, zones or priorities. */
export function fitToFleet(scenario: Scenario): Scenario {
  const { currentLists, byHand } = scenario;
  return {
    ...scenario,
    ...(currentLists && { currentLists: fitLists(scenario, currentLists) }),
    ...(byHand && { byHand: fitEach(scenario, byHand, true) }),
  };
}
