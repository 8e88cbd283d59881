/** The columns of stations, units and zones. */
import { inputError } from '@shared/errors';
import { listed, quoted } from '@shared/text/format';
import { nameOf, own } from '@shared/records';
import type { Priority, Scenario, Station, Unit, Zone } from '@shared/scenario/schema';
import { HOURS_A_YEAR } from '@shared/results/wording';
import { joinGroups, withEntry, withTarget } from './groups';
import { labelsOf } from './labels';
import { itemSheet, property, type Field, type Surroundings } from './item-sheet';
import { numberIn, percentage, readShifts, shiftsText, textUpTo } from '@renderer/ui/grid/parse';
import { asPercent, asShare, type Sheet } from '@renderer/ui/grid/sheet';

export const DEMAND_UNITS = { 'a year': HOURS_A_YEAR, 'a day': 24, 'an hour': 1 } as const;
export type DemandUnit = keyof typeof DEMAND_UNITS;

export const minutes = numberIn({ minutes: true });
export const someMinutes = numberIn({ minutes: true, above: true });
export const name = <Item extends Station>(): Field<Item> =>
  property<Item>('name', { head: 'Name', otherHeads: ['Description'], width: 150, parse: textUpTo(500) });

/** Room for a head whose first line is a priority's name. */
export const widthFor = (text: string): number => Math.min(200, Math.max(108, 8 * text.length + 24));

function axisNames({ coordinates }: Scenario): { x: string; y: string } {
  return coordinates === 'lonlat' ? { x: 'Longitude', y: 'Latitude' } : { x: 'East, km', y: 'North, km' };
}

const DEGREE_HEADS = { x: ['Lon', 'Long', 'Lng'], y: ['Lat'] };

export function place<Item extends Station>(scenario: Scenario): Field<Item>[] {
  if (!scenario.coordinates) return [];
  return (['x', 'y'] as const).map((axis) => {
    const most = scenario.coordinates === 'planar' ? 1e5 : axis === 'x' ? 180 : 90;
    return property<Item>(axis, {
      head: axisNames(scenario)[axis],
      otherHeads: [axis, ...(scenario.coordinates === 'lonlat' ? DEGREE_HEADS[axis] : [])],
      width: 98,
      decimals: scenario.coordinates === 'planar' ? 2 : 5,
      numeric: true,
      parse: numberIn({ least: -most, most }),
    });
  });
}

export function stationSheet(scenario: Scenario, around: Surroundings): Sheet {
  const housed: Field<Station> = {
    key: 'units',
    head: 'Units here',
    width: 150,
    get: ({ id }) => scenario.units.flatMap((unit) => (unit.station === id ? unit.id : [])).join(', '),
  };
  return itemSheet('stations', scenario, around, [name(), ...place(scenario), housed], (id) => ({ id }));
}

export function unitSheet(scenario: Scenario, around: Surroundings): Sheet {
  const { stations } = scenario;
  const labels = labelsOf(stations);
  const stationCalled = (text: string): string => {
    const alike = stations.filter((station) =>
      [station.id, nameOf(station)].some((word) => word.trim().toLowerCase() === text.toLowerCase()),
    );
    const found =
      stations.find(({ id }) => id === text || labels.get(id) === text) ?? (alike.length === 1 ? alike[0] : undefined);
    if (found) return found.id;
    throw inputError(
      stations.length > 0
        ? `There is no station ${quoted(text)}; use ${listed([...labels.values()], 5)}.`
        : 'Add a station first.',
    );
  };
  const fields: Field<Unit>[] = [
    name(),
    {
      ...property<Unit>('station', {
        head: 'Station',
        otherHeads: ['Station id', 'Station name', 'Home station', 'Base', 'Post'],
        width: 150,
        choices: [...labels.values()],
        parse: stationCalled,
      }),
      get: (unit) => labels.get(unit.station),
    },
    {
      key: 'shifts',
      head: 'On duty',
      otherHeads: ['Shift', 'Shifts'],
      hint: 'Such as mon-fri 07:00–19:00. Real life follows shifts, and Roster shows them against demand.',
      width: 210,
      get: (unit) => shiftsText(unit.shifts),
      implied: () => 'always',
      parse: (text) => shiftsText(readShifts(text)),
      set: (unit, text) => ({ ...unit, shifts: readShifts(String(text ?? '')) }),
    },
    property('busyMinutes', {
      head: 'Busy a call, min',
      hint: 'One mean for all its calls. Leave it empty to use response plus time on task.',
      width: 96,
      numeric: true,
      parse: someMinutes,
    }),
  ];
  return itemSheet('units', scenario, around, fields, (id) => ({ id, station: stations[0]?.id ?? stationCalled('') }));
}

function hospitalShareFields({ hospitals = [] }: Scenario): Field<Zone>[] {
  return [...labelsOf(hospitals)].map(([id, label]) => ({
    key: `hospitalShares.${id}`,
    head: `To ${label}, %`,
    otherHeads: [label, id],
    hint: 'The share of the zone’s patients taken there. With no share given, all go to the nearest hospital.',
    width: widthFor(label),
    numeric: true,
    get: (zone) => asPercent(own(zone.hospitalShares, id)),
    implied: (zone) => (Object.keys(zone.hospitalShares ?? {}).length > 0 ? 0 : 'if nearest'),
    parse: percentage(),
    set: (zone, percent) => ({
      ...zone,
      hospitalShares: withEntry(zone.hospitalShares, id, asShare(percent) || undefined),
    }),
  }));
}

export function zoneSheet(scenario: Scenario, around: Surroundings, per: DemandUnit = 'a year'): Sheet {
  const hours = DEMAND_UNITS[per];
  const demand = (priority: Priority): Field<Zone> => ({
    key: `callsPerHour.${priority.id}`,
    head: `${nameOf(priority)} calls ${per}`,
    width: widthFor(nameOf(priority)),
    numeric: true,
    decimals: { 'a year': 0, 'a day': 2, 'an hour': 4 }[per],
    get: (zone) => hours * (own(zone.callsPerHour, priority.id) ?? 0),
    parse: numberIn({ most: 1e6 * hours }),
    set: (zone, calls) => ({
      ...zone,
      callsPerHour: { ...zone.callsPerHour, [priority.id]: Number(calls ?? 0) / hours },
    }),
  });
  const target = (priority: Priority): Field<Zone> => ({
    key: `targetMinutes.${priority.id}`,
    head: `${nameOf(priority)} target, min`,
    hint: 'Replaces the priority’s target in this zone.',
    width: widthFor(nameOf(priority)),
    numeric: true,
    get: (zone) => own(zone.targetMinutes, priority.id),
    implied: () => priority.targetMinutes,
    parse: someMinutes,
    set: (zone, value) => withTarget(zone, priority.id, value),
  });
  const onTask = new Set(scenario.priorities.map((priority) => priority.onTaskMinutes));
  const fields: Field<Zone>[] = [
    name(),
    ...scenario.priorities.map(demand),
    ...place<Zone>(scenario),
    property('group', {
      head: 'Group',
      hint: 'Such as urban, rural, or a contract’s area. Targets and results by group are under Groups.',
      width: 104,
      choices: [...new Set(scenario.zones.flatMap((zone) => zone.group ?? []))],
      parse: textUpTo(200),
    }),
    {
      ...property<Zone>('onTaskMinutes', {
        head: 'Time on task, min',
        hint: 'From arrival until the unit is free again. Replaces the priority’s in this zone.',
        width: 96,
        numeric: true,
        parse: minutes,
      }),
      implied: () => (onTask.size === 1 ? [...onTask][0] : undefined),
    },
    ...scenario.priorities.map(target),
    ...hospitalShareFields(scenario),
  ];
  const sheet = itemSheet('zones', scenario, around, fields, (id) => ({ id, callsPerHour: {} }));
  return { ...sheet, write: (before, entries) => joinGroups(before, sheet.write(before, entries)) };
}
