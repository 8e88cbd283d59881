/** Places that could be stations, and their travel and busy times. */
import { isPlaced } from '@main/formats/gis/coordinates';
import { inputError } from '@shared/errors';
import { byId, cell, freshId, nameOf, own } from '@shared/records';
import type { Scenario, Station, Zone } from '@shared/scenario/schema';
import { distanceKm, travelMinutes } from '@shared/scenario/times';
import { TravelEstimator } from '@shared/scenario/travel-estimate';
import { usedIds } from '@shared/scenario/used-ids';

/** Each site adds a column to every table of times, so a region with more zones than this has them thinned. */
const MOST_ZONE_SITES = 400;

export interface ZoneSite {
  station: Station;
  zone: string;
}

/** Takes the zone that is worst served by those taken so far, by its calls times its distance from them, until there are enough. */
function spreadOver(scenario: Scenario, zones: Zone[]): Zone[] {
  const calls = zones.map(({ callsPerHour }) => Object.values(callsPerHour).reduce((sum, rate) => sum + rate, 1e-12));
  const km = zones.map(() => 1e6);
  const taken = new Set<Zone>();
  while (taken.size < MOST_ZONE_SITES) {
    const need = zones.map((zone, z) => (taken.has(zone) ? -1 : calls[z] * km[z]));
    const next = zones[need.indexOf(Math.max(...need))];
    taken.add(next);
    zones.forEach((zone, z) => (km[z] = Math.min(km[z], distanceKm(scenario, next, zone))));
  }
  return zones.filter((zone) => taken.has(zone));
}

/** A site at the centre of each zone, with ids that nothing in the file has. */
export function zoneSites(base: Scenario, scenario: Scenario): ZoneSite[] {
  const { travel, priorities, stations } = scenario;
  if (!travel || priorities.some(({ rewardTable }) => rewardTable))
    throw inputError(
      'New sites are judged by their travel times, and this scenario scores its stations by a rewardTable.',
    );
  const placed = scenario.zones.filter(isPlaced);
  if (placed.length === 0) throw inputError("The zones' centres cannot be sites, since the zones have no coordinates.");
  const taken = [...usedIds(base, 'stations')].map((id) => ({ id }));
  const free = placed.filter((zone) => !stations.some(({ x, y }) => x === zone.x && y === zone.y));
  return (free.length > MOST_ZONE_SITES ? spreadOver(scenario, free) : free).map((zone) => {
    const id = freshId(taken, `${zone.id.slice(0, 50)} site`);
    taken.push({ id });
    return {
      zone: zone.id,
      station: { id, name: zone.name && `${nameOf(zone).slice(0, 50)} site`, x: zone.x, y: zone.y },
    };
  });
}

export function lacksTimes(scenario: Scenario, station: Station): boolean {
  return scenario.zones.some((zone) => Number.isNaN(travelMinutes(scenario, station, zone)));
}

function withTravel(scenario: Scenario, stations: Station[]): Scenario {
  const { travel, zones } = scenario;
  const lacking = stations.filter((station) => isPlaced(station) && lacksTimes(scenario, station));
  if (travel?.kind !== 'matrix' || lacking.length === 0) return scenario;
  const estimator = new TravelEstimator(scenario);
  const gaps = (station: Station): Zone[] =>
    zones.filter((zone) => isPlaced(zone) && cell(travel.minutes, station.id, zone.id) === undefined);
  const rows = byId(lacking, (station) => {
    const estimate = estimator.from(station);
    return { ...own(travel.minutes, station.id), ...byId(gaps(station), (zone) => estimate(zone) ?? NaN) };
  });
  const marks = byId(lacking, (station) => [
    ...(own(travel.estimated, station.id) ?? []),
    ...gaps(station).map(({ id }) => id),
  ]);
  return {
    ...scenario,
    travel: { ...travel, minutes: { ...travel.minutes, ...rows }, estimated: { ...travel.estimated, ...marks } },
  };
}

/** A busy time that was not measured is the zone's mean measured time apart from the drive, plus the site's own drive. */
function withBusyTimes(scenario: Scenario, stations: Station[]): Scenario {
  const { busyMinutes, zones } = scenario;
  const lacking = stations.filter(({ id }) => zones.some((zone) => cell(busyMinutes, id, zone.id) === undefined));
  if (!busyMinutes || lacking.length === 0) return scenario;
  const onTask = zones.map((zone) => {
    const known = scenario.stations
      .map((one) => (cell(busyMinutes, one.id, zone.id) ?? NaN) - travelMinutes(scenario, one, zone))
      .filter(Number.isFinite);
    return Math.max(1, known.reduce((sum, minutes) => sum + minutes, 0) / known.length);
  });
  const rows = byId(lacking, (station) => {
    const cells = zones.map((zone, z) => [
      zone.id,
      Number((onTask[z] + travelMinutes(scenario, station, zone)).toFixed(2)),
    ]);
    return {
      ...Object.fromEntries(cells.filter(([, minutes]) => !Number.isNaN(minutes))),
      ...own(busyMinutes, station.id),
    };
  });
  return { ...scenario, busyMinutes: { ...busyMinutes, ...rows } };
}

/** The scenario with estimates for whatever times these of its stations lack. */
export function withEstimates({ scenario, stations }: { scenario: Scenario; stations: Station[] }): Scenario {
  return withBusyTimes(withTravel(scenario, stations), stations);
}
