/**
 * Travel times for a station that has none, from the table's own.
 *
 * A line, minutes = a + b × km, is fitted to every measured cell. Where a nearby station's measured time to a zone is
 * above or below that line, as across a river, the estimate follows it: the logs of those ratios are averaged with
 * weights (h / distance between the stations)², against a weight of 1 for the line itself. h is the usual distance
 * from a station to its nearest neighbour. So a station that moves a little keeps nearly the times that it had.
 */
import { byId, cell, own, type ById } from '../records';
import type { Scenario, Station, Zone } from './schema';
import { distanceKm, travelMinutes, USUAL_MINUTES_A_KM } from './times';

const MOST_NEIGHBOURS = 6;
/** Keeps ratios finite beside a station. */
const OFFSET_MINUTES = 1;

const isPlaced = ({ x, y }: Station): boolean => x !== undefined && y !== undefined;

export class TravelEstimator {
  private readonly measured: { station: Station; minutes: (zone: Zone) => number | undefined }[];
  private readonly line: (km: number) => number;
  private readonly spacingKm: number;

  constructor(private readonly scenario: Scenario) {
    const { travel, stations, zones } = scenario;
    this.measured = stations
      .filter((station) => isPlaced(station) && own(travel?.minutes, station.id))
      .map((station) => {
        const guessed = new Set(travel?.kind === 'matrix' ? own(travel.estimated, station.id) : []);
        return {
          station,
          minutes: (zone) => (guessed.has(zone.id) ? undefined : cell(travel?.minutes, station.id, zone.id)),
        };
      });
    let [n, x, y, xx, xy] = [0, 0, 0, 0, 0];
    for (const { station, minutes } of this.measured) {
      for (const zone of zones.filter(isPlaced)) {
        const [km, time] = [this.km(station, zone), minutes(zone)];
        if (time !== undefined) [n, x, y, xx, xy] = [n + 1, x + km, y + time, xx + km * km, xy + km * time];
      }
    }
    const slope = (n * xy - x * y) / (n * xx - x * x);
    const start = (y - slope * x) / n;
    const pace = xy > 0 ? xy / xx : USUAL_MINUTES_A_KM;
    this.line = n > 2 && slope > 0 && start >= 0 ? (km) => start + slope * km : (km) => pace * km;
    const gaps = this.measured
      .map(({ station }) => this.neighbours(station, station.id)[0]?.km ?? 0)
      .sort((a, b) => a - b);
    this.spacingKm = gaps[gaps.length >> 1] || 1;
  }

  private km(from: Station, to: Station): number {
    return distanceKm(this.scenario, from, { ...to, callsPerHour: {} });
  }

  private neighbours(station: Station, except?: string): (TravelEstimator['measured'][number] & { km: number })[] {
    const others = this.measured.filter((other) => other.station.id !== except);
    return others
      .map((other) => ({ ...other, km: this.km(station, other.station) }))
      .sort((a, b) => a.km - b.km)
      .slice(0, MOST_NEIGHBOURS);
  }

  /** Undefined where the station or the zone has no place. The times of the station `except` are not looked at. */
  from(station: Station, except?: string): (zone: Zone) => number | undefined {
    const near = isPlaced(station) ? this.neighbours(station, except) : [];
    const onLine = (from: Station, zone: Zone): number => this.line(this.km(from, zone)) + OFFSET_MINUTES;
    return (zone) => {
      if (!isPlaced(station) || !isPlaced(zone)) return undefined;
      let [sum, weights] = [0, 1];
      for (const other of near) {
        const time = other.minutes(zone);
        if (time === undefined) continue;
        const weight = (this.spacingKm / Math.max(other.km, 1e-3 * this.spacingKm)) ** 2;
        sum += weight * Math.log((time + OFFSET_MINUTES) / onLine(other.station, zone));
        weights += weight;
      }
      return Number(Math.max(0, onLine(station, zone) * Math.exp(sum / weights) - OFFSET_MINUTES).toFixed(2));
    };
  }

  /** The median error when each station's times are estimated from the others'. Null with fewer than two stations. */
  usualErrorMinutes(): number | null {
    const { zones } = this.scenario;
    const sample = zones.filter((_, z) => z % Math.ceil(zones.length / 200) === 0);
    const errors = this.measured.flatMap(({ station, minutes }) => {
      const estimate = this.from(station, station.id);
      return sample.map((zone) => Math.abs((estimate(zone) ?? NaN) - (minutes(zone) ?? NaN))).filter(Number.isFinite);
    });
    return this.measured.length > 1 && errors.length > 0 ? errors.sort((a, b) => a - b)[errors.length >> 1] : null;
  }
}

/** Fills the table's gaps, and marks what it filled. `estimator` may know the region as it was before a move. */
export function withEstimatedTimes(
  scenario: Scenario,
  estimator = new TravelEstimator(scenario),
  only?: string,
): Scenario {
  const { travel, zones } = scenario;
  if (travel?.kind !== 'matrix') return scenario;
  const minutes = new Map(Object.entries(travel.minutes));
  const estimated = new Map(Object.entries(travel.estimated ?? {}));
  for (const station of scenario.stations.filter(({ id }) => (only ?? id) === id)) {
    const estimate = estimator.from(station);
    const gaps = zones.filter((zone) => cell(travel.minutes, station.id, zone.id) === undefined);
    const filled = Object.entries(byId(gaps, estimate)).filter(
      (entry): entry is [string, number] => entry[1] !== undefined,
    );
    if (filled.length === 0) continue;
    minutes.set(station.id, { ...minutes.get(station.id), ...Object.fromEntries(filled) });
    estimated.set(station.id, [...new Set([...(estimated.get(station.id) ?? []), ...filled.map(([id]) => id)])]);
  }
  if (estimated.size === 0) return scenario;
  return {
    ...scenario,
    travel: { ...travel, minutes: Object.fromEntries(minutes), estimated: Object.fromEntries(estimated) },
  };
}

/** Distance travel as a table of the same times, all marked as estimates but those that were given. */
export function asTable(scenario: Scenario): Scenario {
  const { stations, zones, travel } = scenario;
  const minutes: ById<ById<number>> = byId(stations, (station) =>
    Object.fromEntries(
      zones.map((zone) => [zone.id, travelMinutes(scenario, station, zone)]).filter(([, time]) => !Number.isNaN(time)),
    ),
  );
  const guessed = stations.map(({ id }): [string, string[]] => [
    id,
    Object.keys(minutes[id]).filter((zone) => cell(travel?.minutes, id, zone) === undefined),
  ]);
  return {
    ...scenario,
    travel: { kind: 'matrix', minutes, estimated: Object.fromEntries(guessed.filter(([, ids]) => ids.length > 0)) },
  };
}

export function estimatedCells({ travel }: Scenario): number {
  return travel?.kind === 'matrix'
    ? Object.values(travel.estimated ?? {}).reduce((sum, zones) => sum + zones.length, 0)
    : 0;
}
