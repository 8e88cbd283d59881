/** Ids are unique, and whatever names an id names one that exists. */
import { MOST_PROBLEMS } from '../errors';
import { listed, quoted } from '../text/format';
import type { ById } from '../records';
import { itemsOf, KEYED, NOUNS, type Keyed } from './ids';
import type { Path } from './places';
import { PLACE_IN } from './plain-places';
import type { Terms } from '../rules/rule';
import type { Scenario } from './schema';

/** Whether `scenario` has every zone that `other` has. */
export function hasZonesOf(scenario: Scenario, other: Scenario): boolean {
  const ids = new Set(scenario.zones.map((zone) => zone.id));
  return other.zones.every((zone) => ids.has(zone.id));
}

/** `sound` is one that passed. The rows of its tables that this one shares need not be read again. */
export function referenceProblems(scenario: Scenario, sound?: Scenario, terms: Terms = 'file'): string[] {
  const placeOf = PLACE_IN[terms];
  const problems: string[] = [];
  const known = new Map<Keyed, Map<string, number>>();

  for (const collection of KEYED) {
    const seen = new Map<string, number>();
    itemsOf(scenario, collection).forEach(({ id }, index) => {
      const first = seen.get(id);
      if (first === undefined) seen.set(id, index);
      else
        problems.push(
          `${placeOf(scenario, [collection, index, 'id'])} is ${quoted(id)}, as in ${terms === 'file' ? `${collection}[${first}]` : `row ${first + 1}`}; ` +
            `give each ${NOUNS[collection]} its own id.`,
        );
    });
    known.set(collection, seen);
  }

  const refer = (path: Path, collection: Keyed, id: string): void => {
    if (known.get(collection)?.has(id) || problems.length >= MOST_PROBLEMS) return;
    const ids = listed(itemsOf(scenario, collection).map((item) => item.id));
    problems.push(
      `${placeOf(scenario, path)} names the ${NOUNS[collection]} ${quoted(id)}, which does not exist; ` +
        `add it to ${collection}${ids && `, or use one of ${ids}`}.`,
    );
  };

  const soundTables =
    sound && hasZonesOf(scenario, sound)
      ? [sound.travel?.minutes, sound.busyMinutes, ...sound.priorities.map((priority) => priority.rewardTable)]
      : [];
  const soundRows = new Set(soundTables.flatMap((table) => Object.values(table ?? {})));

  const referByStationAndZone = (path: Path, table: ById<ById<number>> | undefined): void => {
    const zones = new Set<string>();
    for (const [station, row] of Object.entries(table ?? {})) {
      refer(path, 'stations', station);
      if (soundRows.has(row)) continue;
      for (const zone of Object.keys(row)) {
        if (zones.has(zone)) continue;
        refer([...path, station], 'zones', zone);
        zones.add(zone);
      }
    }
  };

  scenario.units.forEach((unit, index) => refer(['units', index, 'station'], 'stations', unit.station));
  scenario.zones.forEach((zone, index) => {
    for (const field of ['callsPerHour', 'targetMinutes'] as const) {
      for (const id of Object.keys(zone[field] ?? {})) refer(['zones', index, field], 'priorities', id);
    }
    for (const id of Object.keys(zone.hospitalShares ?? {})) refer(['zones', index, 'hospitalShares'], 'hospitals', id);
  });
  scenario.posts?.forEach((id, index) => refer(['posts', index], 'stations', id));
  for (const [group, standards] of Object.entries(scenario.groupStandards ?? {}))
    for (const id of Object.keys(standards)) refer(['groupStandards', group], 'priorities', id);
  scenario.priorities.forEach((priority, index) =>
    referByStationAndZone(['priorities', index, 'rewardTable'], priority.rewardTable),
  );
  referByStationAndZone(['busyMinutes'], scenario.busyMinutes);
  referByStationAndZone(['travel', 'minutes'], scenario.travel?.minutes);
  return problems;
}
