/** How the drives of a case differ from its base's. */
import { DIVERGING, byClass, type Colouring } from '@shared/map/colouring';
import type { Geometry } from '@shared/map/geometry';
import { byId, own } from '@shared/records';
import type { Scenario, Station, Zone } from '@shared/scenario/schema';
import { travelMinutes } from '@shared/scenario/times';
import { count, signed } from '@shared/text/format';

/** A smaller difference is not counted. */
const LEAST_MINUTES = 0.1;
const NEAREST = 3;

function staffed({ stations, units }: Scenario): Station[] {
  const used = new Set(units.map((unit) => unit.station));
  return stations.filter(({ id }) => used.has(id));
}

/** The staffed station with the shortest drive to each zone. */
export function nearestTo(scenario: Scenario): (zone: Zone) => { station?: Station; minutes: number } {
  const stations = staffed(scenario);
  return (zone) =>
    stations.reduce<{ station?: Station; minutes: number }>(
      (best, station) => {
        const minutes = travelMinutes(scenario, station, zone);
        return minutes < best.minutes ? { station, minutes } : best;
      },
      { minutes: Infinity },
    );
}

/** Sentences about the times between the stations and zones that both have. */
export function timeChanges(base: Scenario, shown: Scenario): string[] {
  const [stations, zones] = [byId(base.stations, (item) => item), byId(base.zones, (item) => item)];
  const tally = { longer: { times: 0, minutes: 0 }, shorter: { times: 0, minutes: 0 } };
  let all = 0;
  for (const station of shown.stations) {
    for (const zone of shown.zones) {
      const [from, to] = [own(stations, station.id), own(zones, zone.id)];
      const change = from && to ? travelMinutes(shown, station, zone) - travelMinutes(base, from, to) : NaN;
      if (!Number.isNaN(change)) all++;
      if (!(Math.abs(change) >= LEAST_MINUTES)) continue;
      const side = change > 0 ? tally.longer : tally.shorter;
      side.times++;
      side.minutes += Math.abs(change);
    }
  }
  return Object.entries(tally).flatMap(([way, { times, minutes }]) =>
    times === 0
      ? []
      : `${count(times)} of ${count(all)} travel times ${times === 1 ? 'is' : 'are'} ${way}, by ${(minutes / times).toFixed(1)} min on average.`,
  );
}

const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);

export function byDrive(scenario: Scenario, geometry: Geometry): Colouring {
  const nearest = nearestTo(scenario);
  return byClass(scenario, geometry, {
    title: 'Minutes from the nearest staffed station',
    value: (zone) => finite(nearest(zone).minutes),
    show: (minutes) => `${minutes.toFixed(1)} min from the nearest staffed station`,
    breaks: [4, 8, 12, 16],
    colours: ['#fdecd0', '#fdcc8a', '#fc8d59', '#e34a33', '#b30000'],
    labels: ['under 4', '4–8', '8–12', '12–16', '16 or more'],
  });
}

/** A closed bridge may leave every zone its nearest station, and cost only when that one is busy. So the next ones count too. */
export function byDriveChange(base: Scenario, shown: Scenario, geometry: Geometry): Colouring {
  const zones = byId(base.zones, (zone) => zone);
  const [before, after] = [base, shown].map((scenario) => {
    const stations = staffed(scenario);
    return (zone: Zone): number[] =>
      stations.map((station) => travelMinutes(scenario, station, zone)).sort((a, b) => a - b);
  });
  const change = (zone: Zone): number | null => {
    const was = own(zones, zone.id);
    const [old, now] = [was ? before(was) : [], after(zone)];
    const ranks = Math.min(NEAREST, old.length, now.length);
    return finite(now.slice(0, ranks).reduce((sum, minutes, k) => sum + minutes - old[k], 0) / ranks);
  };
  return byClass(shown, geometry, {
    title: `Drive from the ${NEAREST} nearest stations`,
    value: change,
    show: (minutes) => `${signed(minutes, 1)} min on average from the ${NEAREST} nearest stations`,
    breaks: [-2, -0.25, 0.25, 2],
    colours: DIVERGING.toReversed(),
    labels: ['2+ min shorter', 'shorter', 'the same', 'longer', '2+ min longer'],
  });
}
