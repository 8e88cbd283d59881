/** The travel times that a fit may change, and a scenario with them. */
import { isPlaced, kmBetween } from '@main/formats/gis/coordinates';
import { hundredths } from '@main/formats/table/numbers';
import { byId, cell, own } from '@shared/records';
import type { Scenario } from '@shared/scenario/schema';

/**
 * `table`: each time is zoneFactor × (start + pace × km), but for those that the planner gave. `speed`: the region travels
 * by distance, and its speed is free. `factors`: the times stand, and only each priority's `travelFactor` is free.
 */
export type Freedom = 'table' | 'speed' | 'factors';

export interface TravelLaw {
  startMinutes: number;
  /** Minutes for a kilometre in a straight line. */
  pace: number;
  zoneFactors?: number[];
  /** By priority. */
  factors: number[];
  cv: number;
}

export interface Travels {
  freedom: Freedom;
  /** The scenario holds only until the next call, which writes over its table: a new one each round took 10 MB. */
  with(law: TravelLaw): Scenario;
}

/** By station: the zones whose times came from the planner, a table or the roads, and not from a log or an estimate. */
function givenCells({ travel, callLog, stations }: Scenario): Map<string, Set<string>> {
  return new Map(
    stations.map(({ id }) => {
      const guessed = new Set(travel?.kind === 'matrix' ? own(travel.estimated, id) : []);
      const times = Object.entries(own(travel?.minutes, id) ?? {});
      const given = times.filter(
        ([zone, minutes]) => !guessed.has(zone) && minutes !== cell(callLog?.imported.travelMinutes, id, zone),
      );
      return [id, new Set(given.map(([zone]) => zone))];
    }),
  );
}

/** `before` is the region as it was before this log. `radii` are by zone: how far its calls lie from its centre. */
export function travelsOf(scenario: Scenario, before: Scenario, radii: number[]): Travels {
  const { stations, zones, coordinates, travel, callLog } = scenario;
  const given = givenCells(before);
  const timed = (law: TravelLaw): Scenario => ({
    ...scenario,
    travelCv: hundredths(law.cv),
    priorities: scenario.priorities.map((priority, p) => {
      const factor = hundredths(law.factors[p]);
      return { ...priority, travelFactor: factor === 1 ? undefined : factor };
    }),
  });
  const recorded = (imported: Partial<NonNullable<typeof callLog>['imported']>): Scenario['callLog'] =>
    callLog && { ...callLog, imported: { ...callLog.imported, ...imported } };
  const ours = (): Record<string, Record<string, number>> =>
    byId(
      stations.filter(({ id }) => given.get(id)?.size),
      ({ id }) =>
        Object.fromEntries(
          [...(given.get(id) ?? [])].flatMap((zone) => {
            const minutes = cell(travel?.minutes, id, zone);
            return minutes === undefined ? [] : [[zone, minutes]];
          }),
        ),
    );

  if (travel?.kind === 'distance') {
    // The medians that the log gives for single trips count the drives that began away from the station too.
    const minutes = Object.keys(ours()).length > 0 ? ours() : undefined;
    if (travel.speedKmh !== callLog?.imported.speedKmh)
      return {
        freedom: 'factors',
        with: (law) => ({ ...timed(law), travel: { ...travel, minutes }, callLog: recorded({ travelMinutes: {} }) }),
      };
    return {
      freedom: 'speed',
      with(law) {
        const speedKmh = Number(((60 * (travel.detour ?? 1)) / law.pace).toFixed(1));
        return {
          ...timed(law),
          travel: { ...travel, speedKmh, minutes },
          callLog: recorded({ speedKmh, travelMinutes: {} }),
        };
      },
    };
  }
  const kept = [...given.values()].reduce((sum, own) => sum + own.size, 0);
  if (
    scenario.roads ||
    !coordinates ||
    ![...stations, ...zones].every(isPlaced) ||
    kept > (stations.length * zones.length) / 2
  )
    return { freedom: 'factors', with: timed };

  const km = stations.map((station) =>
    zones.map((zone, z) => Math.hypot(kmBetween(coordinates, station, zone), radii[z])),
  );
  const estimated = byId(stations, ({ id }) =>
    zones.map((zone) => zone.id).filter((zone) => !given.get(id)?.has(zone)),
  );
  const typed = ours();
  const minutes = byId(stations, ({ id }) => ({ ...byId(zones, () => 0), ...own(typed, id) }));
  return {
    freedom: 'table',
    with(law) {
      const time = (s: number, z: number): number =>
        Math.round(100 * (law.zoneFactors?.[z] ?? 1) * (law.startMinutes + law.pace * km[s][z])) / 100;
      stations.forEach(({ id }, s) => {
        const [row, fixed] = [minutes[id], given.get(id)];
        zones.forEach((zone, z) => fixed?.has(zone.id) || (row[zone.id] = time(s, z)));
      });
      return {
        ...timed(law),
        travel: { ...travel, kind: 'matrix', minutes, estimated },
        callLog: recorded({ travelMinutes: {} }),
      };
    },
  };
}
