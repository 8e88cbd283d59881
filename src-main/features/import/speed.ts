/** Travel time as a straight line in distance: minutes = fixed + perKm × km. */
import { mean, median, range, sum } from 'd3-array';
import { cell, own } from '@shared/records';
import type { Scenario } from '@shared/scenario/schema';
import { kmBetween } from '@main/formats/gis/coordinates';
import { USUAL } from './region';

export interface Line {
  fixed: number;
  perKm: number;
}

export type Trip = { km: number; minutes: number };

const FEWEST_TRIPS = 5;

export function lineAt(speedKmh: number = USUAL.speedKmh): Line {
  return { fixed: 0, perKm: (60 * USUAL.detour) / speedKmh };
}

/** Between 8 and 110 km/h as the crow flies. */
export function plausible(perKm: number): number {
  return Math.min(7.5, Math.max(0.55, perKm));
}

/** Least squares through the medians of bands of distance, so that a few wild times count for little. */
export function fitLine(all: readonly Trip[]): Line | undefined {
  const step = Math.ceil(all.length / 20_000);
  const trips = all
    .filter(({ km, minutes }, k) => k % step === 0 && km >= 0 && minutes >= 0)
    .sort((a, b) => a.km - b.km);
  if (trips.length < FEWEST_TRIPS) return undefined;
  const bands = Math.min(12, trips.length);
  const points = range(bands).map((k) => {
    const band = trips.slice(Math.floor((k * trips.length) / bands), Math.floor(((k + 1) * trips.length) / bands));
    return { km: median(band, ({ km }) => km) ?? 0, minutes: median(band, ({ minutes }) => minutes) ?? 0 };
  });
  const km = mean(points, (point) => point.km) ?? 0;
  const minutes = mean(points, (point) => point.minutes) ?? 0;
  const spread = sum(points, (point) => (point.km - km) ** 2);
  if (spread < 1e-6) return undefined;
  const slope = sum(points, (point) => (point.km - km) * point.minutes) / spread;
  const perKm = plausible(Math.min(slope, minutes / km));
  return { fixed: Math.max(0, minutes - perKm * km), perKm };
}

/** The scenario's times that were not themselves estimated; or with `all`, those too. */
export function knownTrips({ travel, stations, zones, coordinates }: Scenario, all = false): Trip[] {
  const step = Math.ceil((stations.length * zones.length) / 50_000);
  return stations.flatMap((station) => {
    const guessed = new Set(!all && travel?.kind === 'matrix' ? own(travel.estimated, station.id) : []);
    return zones.flatMap((zone, z) => {
      const minutes = z % step === 0 && !guessed.has(zone.id) ? cell(travel?.minutes, station.id, zone.id) : undefined;
      return minutes === undefined ? [] : { km: kmBetween(coordinates, station, zone), minutes };
    });
  });
}

export function lineText({ fixed, perKm }: Line): string {
  return `${fixed >= 0.05 ? `${fixed.toFixed(1)} minutes plus ` : ''}${Math.round(60 / perKm)} km/h in a straight line`;
}
