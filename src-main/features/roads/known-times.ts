/** The times that speeds can be fitted to. */
import { cell, own, type ById } from '@shared/records';
import { placesOf } from '@shared/roads/layout';
import type { Scenario } from '@shared/scenario/schema';
import type { KnownTime } from './fit';

/** Each station costs four searches, and more pairs than these would not change a speed. */
const [MOST_STATIONS, MOST_PAIRS] = [40, 4000];
/** Past this many trips, a pair's error lies more in its zone's point than in its median. */
const FULL_WEIGHT_TRIPS = 20;

function evenly<T>(items: T[], most: number): T[] {
  const step = Math.ceil(items.length / most);
  return items.filter((_, k) => k % step === 0);
}

function pairsOf(
  scenario: Scenario,
  known: (station: string, zone: string) => Omit<KnownTime, 'from' | 'to'> | undefined,
): KnownTime[] {
  const zones = placesOf(scenario.zones);
  const rows = placesOf(scenario.stations).map((station) =>
    zones.flatMap((zone) => {
      const time = known(station.id, zone.id);
      return time ? { ...time, from: station.at, to: zone.at } : [];
    }),
  );
  return evenly(
    evenly(
      rows.filter((row) => row.length > 0),
      MOST_STATIONS,
    ).flat(),
    MOST_PAIRS,
  );
}

export function loggedTimes(scenario: Scenario): KnownTime[] {
  return pairsOf(scenario, (station, zone) => {
    const [trips, minutes] = cell(scenario.callLog?.trips, station, zone) ?? [];
    return trips && minutes !== undefined ? { minutes, weight: Math.min(1, trips / FULL_WEIGHT_TRIPS) } : undefined;
  });
}

export function tabledTimes(scenario: Scenario, measured: ById<ById<number>>): KnownTime[] {
  return pairsOf(scenario, (station, zone) => {
    const minutes = cell(measured, station, zone);
    return minutes === undefined ? undefined : { minutes, weight: 1 };
  });
}

/** The table's times that are neither estimates nor equal to `routed`, the times of the roads that the region has. */
export function measuredTimes({ travel }: Scenario, routed?: ById<ById<number>>): ById<ById<number>> {
  const rows = Object.entries(travel?.minutes ?? {}).map(([station, row]) => {
    const guessed = new Set(travel?.kind === 'matrix' ? own(travel.estimated, station) : []);
    const cells = Object.entries(row).filter(
      ([zone, minutes]) => !guessed.has(zone) && minutes !== cell(routed, station, zone),
    );
    return [station, Object.fromEntries(cells)];
  });
  return Object.fromEntries(rows);
}
