/** Lists made for one fleet, carried over to another. */
import { byId, cell, indexById, own } from '../records';
import { tierOf } from './eligibility';
import { removeIds } from './ids';
import { sameValue } from './patch';
import type { NamedLists, Priority, Scenario, Station, Unit, Zone } from './schema';
import { fitMutualAid } from './card-references';
import { baseStations, responsesTo } from './times';

const TIER_RANKS = { regular: 0, lastResort: 1, barred: undefined };

function tier(unit: Unit, priority: Priority): number | undefined {
  return TIER_RANKS[tierOf(unit, priority.id)];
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

/** The units that only a case adds, among those that `lists` name: one book for all periods names them too. */
export function unitsOffDuty({ units, cases = [] }: Scenario, lists: NamedLists | undefined): Unit[] {
  const onDuty = indexById(units);
  const added = new Map(cases.flatMap(({ addUnits = [] }) => addUnits).map((unit) => [unit.id, unit]));
  const others = [...added.values()].filter(({ id }) => !onDuty.has(id));
  const all = others.length > 0 ? Object.values(lists ?? {}).flatMap((row) => Object.values(row)) : [];
  return others.filter(({ id }) => all.some((list) => list.includes(id)));
}

/** To be called after any change to the units, zones or priorities. */
export function fitToFleet(scenario: Scenario): Scenario {
  const { currentLists, byHand } = scenario;
  const fit = (lists: NamedLists, sparse: boolean): NamedLists =>
    fitEach({ ...scenario, units: [...scenario.units, ...unitsOffDuty(scenario, lists)] }, lists, sparse);
  return {
    ...fitMutualAid(scenario),
    ...(currentLists && { currentLists: fit(currentLists, false) }),
    ...(byHand && { byHand: fit(byHand, true) }),
  };
}

function roster({ units, zones, priorities }: Scenario): unknown {
  return [
    units.map((unit) => [unit.id, unit.priorities, unit.lastResort]),
    zones.map((zone) => zone.id),
    priorities.map((priority) => [priority.id, priority.mayDivert]),
  ];
}

/** A unit that is added and then given its station should stand in today's lists where that station puts it. */
function followMoves(before: Scenario, after: Scenario): Scenario {
  const stations = byId(before.units, (unit) => unit.station);
  const moved = after.units.filter((unit) => (own(stations, unit.id) ?? unit.station) !== unit.station);
  const { currentLists } = before;
  if (!currentLists || currentLists !== after.currentLists || moved.length === 0) return after;
  const rest =
    removeIds(
      before,
      'units',
      moved.map((unit) => unit.id),
    ).currentLists ?? {};
  return sameValue(fitLists(before, rest), currentLists) ? { ...after, currentLists: fitLists(after, rest) } : after;
}

/** An adopted book names the units that cases add, so it must let go of one whose case no longer does. */
function dropsAddedUnit(before: Scenario, after: Scenario): boolean {
  const added = ({ cases = [] }: Scenario): Unit[] => cases.flatMap(({ addUnits = [] }) => addUnits);
  const left = indexById(added(after));
  return added(before).some(({ id }) => !left.has(id));
}

/** `after`, with the lists that it holds fitted to whatever the edit did to its fleet. */
export function fitAfterEdit(before: Scenario, after: Scenario): Scenario {
  const sameFleet = sameValue(roster(before), roster(after)) && !dropsAddedUnit(before, after);
  return sameFleet ? followMoves(before, after) : fitToFleet(after);
}
