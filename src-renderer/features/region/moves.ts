/** Stations and zones whose place has changed, and the given travel times that were for the old place. */
import { cell, nameOf, own } from '@shared/records';
import type { Scenario, Station } from '@shared/scenario/schema';
import { distanceKm } from '@shared/scenario/times';
import { TravelEstimator, withEstimatedTimes } from '@shared/scenario/travel-estimate';
import { withTimes } from './travel-sheet';

/** Coordinates that were only rounded on their way through a spreadsheet are no move. */
const LEAST_MOVE_KM = 0.02;

/** As they were before the move. */
export interface Moved {
  stations: Station[];
  zones: Station[];
}

/** Only those that have given times. One that gets its first place, or loses it, has not moved. */
export function movedBetween(before: Scenario, after: Scenario): Moved {
  const minutes = after.travel?.minutes;
  const moved = (collection: keyof Moved): Station[] => {
    if (!minutes || before[collection] === after[collection]) return [];
    const now = new Map<string, Station>(after[collection].map((item) => [item.id, item]));
    return before[collection].filter((was) => {
      const is = now.get(was.id);
      return is !== undefined && distanceKm(after, was, { ...is, callsPerHour: {} }) > LEAST_MOVE_KM;
    });
  };
  return {
    stations: moved('stations').filter(({ id }) => own(minutes, id)),
    zones: moved('zones').filter(({ id }) => after.stations.some((from) => cell(minutes, from.id, id) !== undefined)),
  };
}

export function namesOf({ stations, zones }: Moved): string[] {
  return [...stations, ...zones].map(nameOf);
}

export function withoutOldTimes(scenario: Scenario, { stations, zones }: Moved): Scenario {
  const none = (items: Station[]): Map<string, undefined> => new Map(items.map(({ id }) => [id, undefined]));
  const gone = new Set(stations.map(({ id }) => id));
  const touched = zones.length > 0 ? scenario.stations : stations;
  return withTimes(scenario, new Map(touched.map(({ id }) => [id, none(gone.has(id) ? scenario.zones : zones)])));
}

/** A moved station is estimated from the table as it was. A moved zone's old times would mislead, so they go first. */
export function withNewEstimates(before: Scenario, after: Scenario, moved: Moved): Scenario {
  const bare = withoutOldTimes(after, moved);
  if (moved.zones.length > 0) return withEstimatedTimes(bare);
  const estimator = new TravelEstimator(before);
  return moved.stations.reduce((filled, { id }) => withEstimatedTimes(filled, estimator, id), bare);
}

export function movedBack(scenario: Scenario, moved: Moved): Scenario {
  const back = <Item extends Station>(items: Item[], were: Station[]): Item[] => {
    const places = new Map(were.map(({ id, x, y }) => [id, { x, y }]));
    return were.length === 0
      ? items
      : items.map((item) => (places.has(item.id) ? { ...item, ...places.get(item.id) } : item));
  };
  return { ...scenario, stations: back(scenario.stations, moved.stations), zones: back(scenario.zones, moved.zones) };
}
