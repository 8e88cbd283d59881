/** What a new log changed in a scenario. */
import { sum } from 'd3-array';
import type { Move, Moved } from '@shared/import/report';
import { cell, own } from '@shared/records';
import type { Scenario, Zone } from '@shared/scenario/schema';

const MOST_ZONES = 10;
const MOST_EDITS = 200;

function callsADay(zone: Zone | undefined): number {
  return 24 * sum(Object.values(zone?.callsPerHour ?? {}));
}

function meanOnTask({ zones, priorities }: Scenario): number | null {
  const cells = zones.flatMap((zone) =>
    priorities.map((priority) => ({
      calls: own(zone.callsPerHour, priority.id) ?? 0,
      minutes: zone.onTaskMinutes ?? priority.onTaskMinutes,
    })),
  );
  const known = cells.filter(({ minutes }) => minutes !== undefined);
  return sum(known, ({ calls, minutes = 0 }) => calls * minutes) / sum(known, ({ calls }) => calls) || null;
}

export function movedBetween(before: Scenario, after: Scenario, keptEdits: Move[]): Moved {
  const figure = (what: string, of: (scenario: Scenario) => number | null | undefined): Move => ({
    what,
    before: of(before) ?? null,
    after: of(after) ?? null,
  });
  const figures = [
    figure('Calls a day', ({ zones }) => sum(zones, callsADay)),
    ...after.priorities.map((priority) =>
      figure(
        `Calls a day, priority ${priority.id}`,
        ({ zones }) => 24 * sum(zones, (zone) => own(zone.callsPerHour, priority.id)),
      ),
    ),
    figure('Call handling, minutes', (scenario) => scenario.callHandlingMinutes),
    figure('Turnout, minutes', (scenario) => scenario.turnoutMinutes),
    figure('Speed, km/h', ({ travel }) => (travel?.kind === 'distance' ? travel.speedKmh : null)),
    figure('Time on task, minutes', meanOnTask),
  ];
  const earlier = new Map(before.zones.map((zone) => [zone.id, zone]));
  const [daysBefore, daysAfter] = [before, after].map(({ callLog }) => (callLog?.hours ?? NaN) / 24);
  const zones = after.zones.map((zone) => {
    const [was, is] = [callsADay(earlier.get(zone.id)), callsADay(zone)];
    // Counts of calls are Poisson. Three standard errors, since many zones are looked at.
    const error = Math.sqrt(
      ((was * daysBefore + is * daysAfter) / (daysBefore + daysAfter)) * (1 / daysBefore + 1 / daysAfter),
    );
    return {
      zone: zone.id,
      before: was,
      after: is,
      beyondChance: Number.isNaN(error) ? null : Math.abs(is - was) > 3 * error,
    };
  });
  const size = (zone: (typeof zones)[0]): number => Math.abs(zone.after - zone.before);
  const changed = (station: string, zone: string): boolean =>
    Math.abs(
      (cell(before.travel?.minutes, station, zone) ?? NaN) - (cell(after.travel?.minutes, station, zone) ?? NaN),
    ) >= 0.5;
  return {
    figures: figures.filter((item) => item.before !== null || item.after !== null),
    zones: zones
      .filter((zone) => size(zone) > 1e-6)
      .sort((a, b) => Number(b.beyondChance) - Number(a.beyondChance) || size(b) - size(a))
      .slice(0, MOST_ZONES),
    newZones: after.zones.filter(({ id }) => !earlier.has(id)).map(({ id }) => id),
    travelTimesChanged: sum(
      after.stations,
      (station) => after.zones.filter((zone) => changed(station.id, zone.id)).length,
    ),
    keptEdits: keptEdits.slice(0, MOST_EDITS),
  };
}
