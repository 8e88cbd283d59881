/** Travel minutes, with a row for each zone and a column for each station. */
import { cell, nameOf, own } from '@shared/records';
import type { Scenario } from '@shared/scenario/schema';
import { travelMinutes } from '@shared/scenario/times';
import { numberIn } from '@renderer/ui/grid/parse';
import type { Column, Sheet } from '@renderer/ui/grid/sheet';
import { labelsOf } from './labels';

export const TRAVEL_KEY = 'minutes.';

/** From station to zone to minutes; undefined clears the cell. A time that is given is no longer an estimate. */
export function withTimes(scenario: Scenario, times: Map<string, Map<string, number | undefined>>): Scenario {
  const { travel } = scenario;
  if (!travel) return scenario;
  const rows = new Map(Object.entries(travel.minutes ?? {}));
  for (const [station, given] of times) {
    const row = [...new Map([...Object.entries(rows.get(station) ?? {}), ...given])].filter(
      ([, time]) => time !== undefined,
    );
    if (row.length > 0) rows.set(station, Object.fromEntries(row) as Record<string, number>);
    else rows.delete(station);
  }
  const minutes = Object.fromEntries(rows);
  if (travel.kind === 'distance')
    return { ...scenario, travel: { ...travel, minutes: rows.size > 0 ? minutes : undefined } };
  const guessed = Object.entries(travel.estimated ?? {})
    .map(
      ([station, zones]) =>
        [station, times.has(station) ? zones.filter((zone) => !times.get(station)?.has(zone)) : zones] as const,
    )
    .filter(([, zones]) => zones.length > 0);
  return {
    ...scenario,
    travel: { ...travel, minutes, estimated: guessed.length > 0 ? Object.fromEntries(guessed) : undefined },
  };
}

export function travelSheet(shown: Scenario): Sheet {
  const { travel } = shown;
  const zones = new Map(shown.zones.map((zone) => [zone.id, zone]));
  const [stationLabels, zoneLabels] = [labelsOf(shown.stations), labelsOf(shown.zones)];
  const parse = numberIn({ minutes: true });
  const ofStations = shown.stations.map((station): Column => {
    let guessed: Set<string> | undefined;
    return {
      key: TRAVEL_KEY + station.id,
      head: stationLabels.get(station.id) ?? station.id,
      otherHeads: [station.id, nameOf(station)],
      hint: `Minutes from ${nameOf(station)}, without turnout.`,
      width: 104,
      numeric: true,
      decimals: 1,
      value: (row) => cell(travel?.minutes, station.id, row),
      implied(row) {
        const zone = zones.get(row);
        const minutes = zone && travel?.kind === 'distance' ? travelMinutes(shown, station, zone) : NaN;
        return Number.isNaN(minutes) ? undefined : minutes;
      },
      isEstimate: (row) =>
        (guessed ??= new Set(travel?.kind === 'matrix' ? own(travel.estimated, station.id) : [])).has(row),
      parse,
    };
  });
  return {
    noun: 'zone',
    nouns: 'zones',
    rows: [...zones.keys()],
    nameOf: (row) => zones.get(row)?.name,
    columns: [{ key: 'id', head: 'Zone', width: 150, value: (row) => zoneLabels.get(row) }, ...ofStations],
    unique: false,
    canAdd: false,
    write(scenario, entries) {
      const times = new Map<string, Map<string, number | undefined>>();
      for (const { row, column, content } of entries) {
        const station = column.key.slice(TRAVEL_KEY.length);
        times.set(station, (times.get(station) ?? new Map()).set(String(row), content));
      }
      return withTimes(scenario, times);
    },
  };
}
