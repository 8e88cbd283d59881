/** The places of a table, found among those that the region has. */
import { listed, plural } from '@shared/text/format';
import type { Remarks } from '@shared/import/report';
import { own } from '@shared/records';
import { NOUNS, removeIds, renameIds } from '@shared/scenario/ids';
import type { Scenario, Station } from '@shared/scenario/schema';
import { renameOnCards } from '@shared/scenario/card-references';
import { isPlaced, kmBetween } from '@main/formats/gis/coordinates';
import { matcher } from '@main/formats/table/cells';
import type { Kind } from './identity';

/** An estimated time to or from a place that has moved is dropped, to be estimated again. */
function withoutEstimates(region: Scenario, kind: Kind, moved: Set<string>): Scenario {
  const { travel } = region;
  if (travel?.kind !== 'matrix' || !travel.estimated || moved.size === 0) return region;
  const placed = new Set((kind === 'zones' ? region.stations : region.zones).filter(isPlaced).map(({ id }) => id));
  const isStale = (station: string, zone: string): boolean =>
    kind === 'zones' ? moved.has(zone) && placed.has(station) : moved.has(station) && placed.has(zone);
  const minutes = Object.entries(travel.minutes).map(([station, row]) => {
    const stale = new Set(own(travel.estimated, station)?.filter((zone) => isStale(station, zone)));
    return [station, Object.fromEntries(Object.entries(row).filter(([zone]) => !stale.has(zone)))];
  });
  const estimated = Object.entries(travel.estimated).map(([station, zones]) => [
    station,
    zones.filter((zone) => !isStale(station, zone)),
  ]);
  return {
    ...region,
    travel: { ...travel, minutes: Object.fromEntries(minutes), estimated: Object.fromEntries(estimated) },
  };
}

/** Finds each place among the region's: by id, else by name, else by standing within 50 m of one. */
export function reconcile(
  region: Scenario,
  kind: Kind,
  places: Station[],
  ownIds: boolean,
  remarks: Remarks,
): Scenario {
  const earlier: Station[] = region[kind];
  const free = new Map(earlier.map((item) => [item.id, item]));
  const find = matcher(earlier);
  const matches = new Map<Station, Station>();
  const renames = new Map<string, string>();
  const near = (place: Station): string | undefined =>
    [...free.values()].find((item) => kmBetween(region.coordinates, item, place) < 0.05)?.id;
  const ways = [
    (place: Station) => (free.has(place.id) ? place.id : undefined),
    (place: Station) => find(place.id),
    (place: Station) => find(place.name ?? ''),
    near,
  ];
  for (const [way, idOf] of ways.entries()) {
    for (const place of places.filter((item) => !matches.has(item))) {
      const item = free.get(idOf(place) ?? '');
      if (!item) continue;
      free.delete(item.id);
      matches.set(place, item);
      if (way > 1 && ownIds) renames.set(item.id, place.id);
      else place.id = item.id;
    }
  }
  const moved = [...matches]
    .filter(([place, item]) => kmBetween(region.coordinates, item, place) > 0.5)
    .map(([place]) => place.id);
  const shifted = new Set(
    [...matches]
      .filter(([place, item]) => isPlaced(place) && !(kmBetween(region.coordinates, item, place) < 0.05))
      .map(([, item]) => item.id),
  );
  if (moved.length > 0 && region.travel?.kind === 'matrix')
    remarks.warnings.push(
      `${plural(moved.length, NOUNS[kind])} moved by over 500 m (${listed(moved, 4)}); travel times that are not marked as estimated stay as they were unless you import new ones.`,
    );
  if (free.size > 0)
    remarks.warnings.push(
      `The table lacks ${plural(free.size, NOUNS[kind])} of the scenario, now removed with all that named them: ${listed([...free.keys()], 5)}.`,
    );
  if (renames.size > 0)
    remarks.notes.push(`${plural(renames.size, NOUNS[kind])} found by name or place took the table’s ids.`);
  return renameOnCards(
    renameIds(removeIds(withoutEstimates(region, kind, shifted), kind, free.keys()), kind, renames),
    kind,
    renames,
  );
}
