/** A scenario from tables. Each replaces its part of the scenario that the import starts from. */
import { least, sum } from 'd3-array';
import { inputError } from '@shared/errors';
import { count, listed, plural, quoted } from '@shared/text/format';
import type { TableName, TableOptions } from '@shared/import/options';
import type { Remarks, TablesImport } from '@shared/import/report';
import { cell, nameOf, own } from '@shared/records';
import { removeIds } from '@shared/scenario/ids';
import type { Scenario } from '@shared/scenario/schema';
import { baseStations } from '@shared/scenario/times';
import { FAR_KM, isPlaced, kmBetween } from '@main/formats/gis/coordinates';
import { inFile, Unsettled } from '@main/formats/questions';
import { withRoadsFollowing } from '@main/features/roads/after-import';
import { emptyRegion, finished, guarded, USUAL, withTimeOnTask } from '../region';
import { fitLine, knownTrips, lineAt, lineText } from '../speed';
import type { NamedSource } from '@main/formats/table/source';
import { withCurrent } from './current';
import type { Findings } from './sheet';
import { withStations } from './stations';
import { withTravel } from './travel';
import { withZones } from './zones';

export interface TablesRequest {
  tables: Partial<Record<TableName, NamedSource & { options: TableOptions }>>;
  like?: Scenario;
  /** In km/h, for travel by distance. */
  speed?: number;
  inApp?: boolean;
}

function checkDistances(
  { stations, zones, coordinates }: Scenario,
  allowed: boolean | undefined,
  remarks: Remarks,
): void {
  const [bases, places] = [stations.filter(isPlaced), zones.filter(isPlaced)];
  if (bases.length === 0 || places.length === 0 || allowed) return;
  const km = bases.map((station) => places.map((zone) => kmBetween(coordinates, station, zone)));
  const far = bases.flatMap((station, s) => (Math.min(...km[s]) > FAR_KM ? [{ station, km: Math.min(...km[s]) }] : []));
  if (far.length > 0) {
    const [{ station, km: distance }] = far;
    const near = (x: number, y: number): boolean =>
      kmBetween(coordinates, { x, y }, least(places, (zone) => kmBetween(coordinates, { x, y }, zone)) ?? {}) < FAR_KM;
    const cause = near(station.y, station.x)
      ? 'Its two coordinates seem to be swapped'
      : near(-station.x, station.y) || near(station.x, -station.y)
        ? 'A minus sign seems to be lost'
        : 'Check its coordinates and their unit';
    throw new Unsettled(
      `Station ${quoted(nameOf(station))} is ${count(distance)} km from the nearest zone${far.length > 1 ? `, and ${plural(far.length - 1, 'other')} far from every zone too` : ''}. ${cause}.`,
      ['It really is that far away', { allowFar: true }],
    );
  }
  const remote = places.filter((_zone, z) => km.every((row) => row[z] > FAR_KM)).map(({ id }) => id);
  if (remote.length > 0)
    remarks.warnings.push(`Over ${FAR_KM} km from every station, so check the coordinates: zone ${listed(remote, 5)}.`);
}

/** A GIS layer often has a few empty features. One with no calls either would only keep the rest from being solved. */
function withoutEmptyZones(region: Scenario, like: Scenario | undefined, remarks: Remarks): Scenario {
  const known = new Set(like?.zones.map(({ id }) => id));
  const lost = region.zones.filter((zone) => !isPlaced(zone) && !known.has(zone.id));
  if (lost.length === 0 || !region.zones.some(isPlaced) || region.units.length === 0) return region;
  const ids = (busy: boolean): string[] =>
    lost.flatMap((zone) => (sum(Object.values(zone.callsPerHour)) > 0 === busy ? zone.id : []));
  const [busy, empty] = [ids(true), ids(false)];
  if (busy.length > 0)
    remarks.warnings.push(
      `Zones with calls and no place, which need coordinates or a table of travel times: ${listed(busy, 5)}.`,
    );
  if (empty.length > 0) remarks.warnings.push(`Left out, for having neither a place nor calls: ${listed(empty, 5)}.`);
  return removeIds(region, 'zones', empty);
}

/** Fills in the times that the matrix lacks, or travels by distance where there is no matrix. */
function withAllTravel(region: Scenario, { speed, like }: TablesRequest, strict: boolean, remarks: Remarks): Scenario {
  const { travel, zones, coordinates } = region;
  const bases = [...new Set(baseStations(region))];
  if (!travel || (speed && !strict)) {
    if (bases.length === 0 || zones.length === 0 || ![...bases, ...zones].every(isPlaced)) return region;
    if (!speed && region.priorities.some((priority) => priority.rewardTable)) return region;
    remarks[speed ? 'notes' : 'warnings'].push(
      `With no table of travel times, units drive at ${speed ?? USUAL.speedKmh} km/h on roads ${USUAL.detour} times the straight line.`,
    );
    return {
      ...region,
      ...(!speed && { assumed: { ...region.assumed, speedKmh: USUAL.speedKmh } }),
      travel: { kind: 'distance', speedKmh: speed ?? USUAL.speedKmh, detour: USUAL.detour },
    };
  }
  if (travel.kind !== 'matrix') return region;
  const gaps = bases
    .map((station) => ({
      station,
      zones: zones.filter((zone) => cell(travel.minutes, station.id, zone.id) === undefined),
    }))
    .filter((gap) => gap.zones.length > 0);
  if (gaps.length === 0) return region;
  const blind = gaps.find((gap) => ![gap.station, ...gap.zones].every(isPlaced));
  if (blind && strict)
    throw inputError(
      `There is no time from station ${quoted(blind.station.id)} to ${listed(
        blind.zones.map(({ id }) => id),
        5,
      )}, and no coordinates to estimate one from.`,
    );
  if (blind) return region;
  const line = fitLine(knownTrips(region)) ?? (like && fitLine(knownTrips(like, true))) ?? lineAt(speed);
  const minutes = gaps.map(({ station, zones: lacking }) => {
    const times = lacking.map((zone) => [
      zone.id,
      Number((line.fixed + line.perKm * kmBetween(coordinates, station, zone)).toFixed(2)),
    ]);
    return [station.id, { ...own(travel.minutes, station.id), ...Object.fromEntries(times) }];
  });
  const estimated = gaps.map(({ station, zones: lacking }) => [
    station.id,
    [...(own(travel.estimated, station.id) ?? []), ...lacking.map(({ id }) => id)],
  ]);
  remarks.warnings.push(
    `${plural(
      sum(gaps, (gap) => gap.zones.length),
      'travel time',
    )} missing, such as from ${quoted(gaps[0].station.id)} to ${quoted(gaps[0].zones[0].id)}: estimated at ${lineText(line)}, and marked so.`,
  );
  return {
    ...region,
    travel: {
      ...travel,
      minutes: { ...travel.minutes, ...Object.fromEntries(minutes) },
      estimated: { ...travel.estimated, ...Object.fromEntries(estimated) },
    },
  };
}

export async function importTables(request: TablesRequest): Promise<TablesImport> {
  const { tables, like, speed, inApp } = request;
  const remarks: Remarks = { warnings: [], notes: [] };
  const read: TablesImport['read'] = {};
  let region = like ?? {
    ...emptyRegion('New region'),
    turnoutMinutes: USUAL.turnoutMinutes,
    assumed: { turnoutMinutes: USUAL.turnoutMinutes },
  };
  const offers: TablesImport['offers'] = [];
  const apply = async (
    name: TableName,
    work: (table: NonNullable<typeof tables.zones>, own: Findings) => Promise<Scenario>,
    summary: () => string,
  ): Promise<void> => {
    const table = tables[name];
    if (!table) return;
    const own: Required<Findings> = { warnings: [], notes: [], offers: [] };
    region = await inFile(table.name, () => work(table, own), name);
    for (const kind of ['warnings', 'notes'] as const)
      remarks[kind].push(...own[kind].map((text) => `${table.name}: ${text}`));
    offers.push(...own.offers.map((offer) => ({ ...offer, table: name })));
    read[name] = summary();
  };
  const allowFar = Object.values(tables).some(({ options }) => options.allowFar);

  await apply(
    'zones',
    async ({ source, options }, own) => {
      // Stations that are about to be replaced say nothing of where the zones should be.
      const zoned = await withZones(region, source, options, own, { anchored: !tables.stations });
      if (!tables.stations) checkDistances(zoned, allowFar, own);
      return zoned;
    },
    () =>
      `${plural(region.zones.length, 'zone')} with ${(24 * sum(region.zones, (zone) => sum(Object.values(zone.callsPerHour)))).toFixed(1)} calls a day`,
  );
  await apply(
    'stations',
    async ({ source, options }, own) => {
      const staffed = await withStations(region, source, options, own);
      checkDistances(staffed, allowFar, own);
      return staffed;
    },
    () => `${plural(region.stations.length, 'station')} with ${plural(region.units.length, 'unit')}`,
  );
  region = withRoadsFollowing(like, region, remarks);
  await apply(
    'travel',
    async ({ source, options }, own) =>
      withAllTravel(await withTravel(region, source, { speed, ...options }, own), request, true, own),
    () =>
      `times from ${plural(Object.keys(region.travel?.minutes ?? {}).length, 'station')} to ${plural(region.zones.length, 'zone')}`,
  );
  if (!tables.travel) region = withAllTravel(withoutEmptyZones(region, like, remarks), request, false, remarks);
  await apply(
    'current',
    ({ source, options }, own) => withCurrent(region, source, options, own),
    () => `the cards of ${plural(region.zones.length, 'zone')}`,
  );

  if (!like) remarks.notes.push(`Turnout is assumed to take ${plural(USUAL.turnoutMinutes, 'minute')}.`);
  if (inApp && !like?.priorities.length) region = guarded(region);
  return { scenario: finished(withTimeOnTask(region, remarks), remarks), read, offers, ...remarks };
}
