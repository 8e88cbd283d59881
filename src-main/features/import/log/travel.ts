/** Travel times from a log: the median where a station has made enough trips to a zone, and a fitted speed elsewhere. */
import { max, median, sum } from 'd3-array';
import { indexById } from '@shared/records';
import type { CallLog } from '@shared/scenario/call-log';
import type { Scenario } from '@shared/scenario/schema';
import { baseStations } from '@shared/scenario/times';
import { isPlaced, kmBetween } from '@main/formats/gis/coordinates';
import { fitLine, knownTrips, lineAt, lineText, plausible, type Line, type Trip } from '../speed';
import { eachResponse, sampleOf, type Calls } from './incidents';
import type { Reading } from './read';
import { finder } from './zoning';

export const ENOUGH_TRIPS = 5;
/** With fewer, a median would be the time of one call, which a scenario never holds. */
const FEWEST_KEPT_TRIPS = 3;

interface Drive {
  /** Indices into the region's; the station is -1 where the log does not say. */
  station: number;
  zone: number;
  priority: number;
  minutes: number;
  head: number;
}

/** By the log's index: the id of the region's unit or station of that name. */
export function fleetIds(region: Scenario, reading: Reading, kind: 'units' | 'stations'): (string | undefined)[] {
  return reading[kind].map(finder(region[kind], region.callLog?.names?.[kind]));
}

export function drivesOf(region: Scenario, reading: Reading, calls: Calls, turnoutMinutes: number): Drive[] {
  const { rows } = calls;
  const indexOf = indexById(region.stations);
  const homes = new Map(region.units.map((unit) => [unit.id, indexOf.get(unit.station)]));
  const byStation = fleetIds(region, reading, 'stations').map((id) => indexOf.get(id ?? '') ?? -1);
  const byUnit = fleetIds(region, reading, 'units').map((id) => homes.get(id ?? '') ?? -1);
  const only = region.stations.length === 1 && !byUnit.includes(0) ? 0 : -1;
  const drives: Drive[] = [];
  eachResponse({ ...calls, heads: Int32Array.from(sampleOf(calls, 100_000)) }, (r, head) => {
    const minutes = rows.reach[r] / 60 - (rows.turnout[r] >= 0 ? rows.turnout[r] / 60 : turnoutMinutes);
    const station =
      rows.station[r] >= 0 ? byStation[rows.station[r]] : Math.max(only, rows.unit[r] >= 0 ? byUnit[rows.unit[r]] : -1);
    if (minutes > 0) drives.push({ station, zone: rows.zone[head], priority: rows.code[head], minutes, head });
  });
  return drives;
}

/** Each priority's median drive over the first one's, where both have enough. */
export function travelFactors(drives: Drive[], priorities: number): (number | undefined)[] {
  const medians = Array.from({ length: priorities }, (_, p) => {
    const own = drives.filter((drive) => drive.priority === p);
    return own.length >= 50 ? (median(own, (drive) => drive.minutes) ?? NaN) : NaN;
  });
  return medians.map((minutes, p) =>
    p > 0 && minutes / medians[0] > 1.05 ? Number(Math.min(3, minutes / medians[0]).toFixed(2)) : undefined,
  );
}

/**
 * Where the log does not say whence a unit came. With each unit busy a share ρ of the time, the k-th nearest is sent
 * with probability (1 − ρ) ρ^k. The line puts the median of those distances at the median drive.
 */
function calibrated(region: Scenario, drives: Drive[], busyUnits: number): (Line & Trip) | undefined {
  const bases = baseStations(region).filter(isPlaced);
  const minutes = median(drives, (drive) => drive.minutes);
  if (bases.length === 0 || minutes === undefined) return undefined;
  const busy = Math.min(0.8, busyUnits / bases.length);
  const reach = region.zones.map((zone) => {
    const km = bases.map((base) => kmBetween(region.coordinates, base, zone)).sort((a, b) => a - b);
    return sum(km, (distance, k) => distance * busy ** k) / sum(km, (_, k) => busy ** k);
  });
  const km = median(drives, (drive) => (isPlaced(region.zones[drive.zone]) ? reach[drive.zone] : undefined)) ?? 0;
  // A third of a short drive is starting, stopping and the way within the zone.
  const perKm = km > 0 ? plausible((minutes - Math.min(3, minutes / 3)) / km) : lineAt().perKm;
  return { fixed: Math.max(0, minutes - perKm * km), perKm, km, minutes };
}

export interface TravelFit {
  /** Both take indices. */
  observed(station: number, zone: number): number | undefined;
  fitted(station: number, zone: number): number | undefined;
  /** For travel by distance, which has no fixed part: the usual trip’s speed in a straight line. */
  straightKmh: number | undefined;
  /** How the fitted times were found, in words. */
  method: string;
  /** The fit rests on this log's times. */
  fromLog: boolean;
  /** For `callLog.trips`. */
  trips: CallLog['trips'];
}

/** `cells` holds the minutes of each drive, by station × zones + zone. */
function tripTable({ stations, zones }: Scenario, cells: Map<number, number[]>): CallLog['trips'] {
  const rows = stations.flatMap((station, s) => {
    const row = zones.flatMap(({ id }, z) => {
      const times = cells.get(s * zones.length + z) ?? [];
      return times.length >= FEWEST_KEPT_TRIPS ? [[id, [times.length, Number(median(times)?.toFixed(2))]]] : [];
    });
    return row.length > 0 ? [[station.id, Object.fromEntries(row)]] : [];
  });
  return rows.length > 0 ? Object.fromEntries(rows) : undefined;
}

export function travelShown(region: Scenario, all: Drive[], { rows }: Calls, busyUnits: number): TravelFit {
  const { stations, zones, priorities, coordinates } = region;
  const drives = all.map((drive) => ({
    ...drive,
    minutes: drive.minutes / (priorities[drive.priority].travelFactor ?? 1),
  }));
  const known = drives.filter(({ station }) => station >= 0);
  const cells = new Map<number, number[]>();
  for (const { station, zone, minutes } of known) {
    const key = station * zones.length + zone;
    if (!cells.get(key)?.push(minutes)) cells.set(key, [minutes]);
  }
  const medians = new Map(
    [...cells].flatMap(([key, times]) => (times.length >= ENOUGH_TRIPS ? [[key, median(times) ?? 0]] : [])),
  );
  const trips = known.map(({ station, zone, head, minutes }): Trip => {
    const scene = coordinates && !Number.isNaN(rows.x[head]) ? { x: rows.x[head], y: rows.y[head] } : zones[zone];
    return { km: kmBetween(coordinates, stations[station], scene), minutes };
  });
  const own = trips.length >= 30 ? fitLine(trips) : undefined;
  const given = own ? undefined : fitLine(knownTrips(region));
  const blind = own ? undefined : calibrated(region, drives, busyUnits);
  const loose = given ? undefined : blind;
  const trip = own
    ? { km: median(trips, ({ km }) => km) ?? 0, minutes: median(trips, ({ minutes }) => minutes) ?? 0 }
    : blind;
  const line = own ?? given ?? loose ?? lineAt();
  const source = own
    ? 'fitted to the log’s trips'
    : given
      ? 'fitted to the scenario’s times'
      : loose
        ? 'set so that the usual drive matches the log’s'
        : 'which is assumed';
  const usual = median(drives, (drive) => drive.minutes);
  // With no map, a station that seldom goes to a zone is taken to be no nearer than any that often does.
  const furthest = zones.map((_, z) => max(stations, (_station, s) => medians.get(s * zones.length + z)));
  const longest = max(medians.values()) ?? usual;
  const mapped = stations.some(isPlaced) && zones.some(isPlaced);
  return {
    trips: tripTable(region, cells),
    observed: (s, z) => medians.get(s * zones.length + z),
    straightKmh: trip && trip.km > 0 && drives.length >= 30 ? 60 / plausible(trip.minutes / trip.km) : undefined,
    fitted(s, z) {
      const km = kmBetween(coordinates, stations[s], zones[z]);
      if (km >= 0) return line.fixed + line.perKm * km;
      const prior = stations.length === 1 ? usual : longest && Math.max(longest, 1.2 * (furthest[z] ?? 0));
      const seen = cells.get(s * zones.length + z) ?? [];
      return prior && (seen.length * (median(seen) ?? 0) + 2 * prior) / (seen.length + 2);
    },
    method: mapped ? `${lineText(line)}, ${source}` : 'the log’s other trips, since there are no coordinates',
    fromLog: mapped ? own !== undefined || loose !== undefined : usual !== undefined,
  };
}
