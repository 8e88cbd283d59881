/** The columns of stations, units, zones and priorities. */
import { inputError } from '@shared/errors';
import { listed, quoted } from '@shared/text/format';
import { nameOf, own } from '@shared/records';
import type { Priority, Scenario, Station, Unit, Zone } from '@shared/scenario/schema';
import { HOURS_A_YEAR } from '@shared/results/wording';
import { callsAYear } from '@shared/results/yearly';
import { joinGroups, withTarget } from './groups';
import { itemSheet, property, type Field, type Surroundings } from './item-sheet';
import { numberIn, readShifts, shiftsText, textUpTo, yesOrNo } from '@renderer/ui/grid/parse';
import type { Sheet } from '@renderer/ui/grid/sheet';

export const DEMAND_UNITS = { 'a year': HOURS_A_YEAR, 'a day': 24, 'an hour': 1 } as const;
export type DemandUnit = keyof typeof DEMAND_UNITS;

const minutes = numberIn({ minutes: true });
export const someMinutes = numberIn({ minutes: true, above: true });
const name = <Item extends Station>(): Field<Item> =>
  property<Item>('name', { head: 'Name', width: 150, parse: textUpTo(500) });

/** Room for a head whose first line is a priority's name. */
export const widthFor = (text: string): number => Math.min(200, Math.max(108, 8 * text.length + 24));

export function axisNames({ coordinates }: Scenario): { x: string; y: string } {
  return coordinates === 'lonlat' ? { x: 'Longitude', y: 'Latitude' } : { x: 'East, km', y: 'North, km' };
}

function place<Item extends Station>(scenario: Scenario): Field<Item>[] {
  if (!scenario.coordinates) return [];
  return (['x', 'y'] as const).map((axis) => {
    const most = scenario.coordinates === 'planar' ? 1e5 : axis === 'x' ? 180 : 90;
    return property<Item>(axis, {
      head: axisNames(scenario)[axis],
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
  const uses = new Map<string, number>();
  for (const text of stations.flatMap((station) => [...new Set([station.id, nameOf(station)])]))
    uses.set(text, (uses.get(text) ?? 0) + 1);
  /** By name, unless that could mean another station. */
  const labels = new Map(
    stations.map((station) => [station.id, uses.get(nameOf(station)) === 1 ? nameOf(station).trim() : station.id]),
  );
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
        width: 150,
        choices: [...labels.values()],
        parse: stationCalled,
      }),
      get: (unit) => labels.get(unit.station),
    },
    {
      key: 'shifts',
      head: 'On duty',
      hint: 'Such as mon-fri 07:00–19:00. Test simulates shifts. To solve for a night, make a case without the day units.',
      width: 150,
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
  ];
  const sheet = itemSheet('zones', scenario, around, fields, (id) => ({ id, callsPerHour: {} }));
  return { ...sheet, write: (before, entries) => joinGroups(before, sheet.write(before, entries)) };
}

export function prioritySheet(scenario: Scenario, around: Surroundings): Sheet {
  const number = (key: keyof Priority, head: string, hint: string, parse: Field<Priority>['parse']): Field<Priority> =>
    property<Priority>(key, { head, hint, parse, width: 112, numeric: true });
  const fields: Field<Priority>[] = [
    name(),
    number('targetMinutes', 'Target, min', 'A call reached within this time is on time.', someMinutes),
    number(
      'weight',
      'Weight',
      'What a call reached on time counts for, beside the other priorities.',
      numberIn({ required: true }),
    ),
    number('onTaskMinutes', 'Time on task, min', 'From arrival until the unit is free again.', minutes),
    {
      ...number(
        'maxExtraMinutes',
        'Most extra response, min',
        'A list never passes over a unit that is closer by more than this.',
        minutes,
      ),
      implied: () => 'no limit',
    },
    {
      ...number(
        'travelFactor',
        'Travel factor',
        'Multiplies travel times: 1.3, say, without lights and siren.',
        numberIn({ above: true }),
      ),
      implied: () => 1,
    },
    {
      key: 'mayDivert',
      head: 'May go to mutual aid',
      hint: 'Its lists may stop short, to keep a unit free for something more urgent.',
      width: 104,
      choices: ['yes', 'no'],
      get: (priority) => (priority.mayDivert ? 'yes' : 'no'),
      parse: yesOrNo,
      set: (priority, value) => ({ ...priority, mayDivert: value === 'yes' || undefined }),
    },
    {
      key: 'calls',
      head: 'Calls a year',
      decimals: 0,
      width: 96,
      numeric: true,
      get: ({ id }) => Math.round(callsAYear({ zones: scenario.zones }, id)),
    },
  ];
  const last = scenario.priorities.at(-1);
  return itemSheet('priorities', scenario, around, fields, (id) => ({
    id,
    weight: last?.weight ?? 1,
    targetMinutes: last?.targetMinutes,
    onTaskMinutes: last?.onTaskMinutes,
    maxExtraMinutes: last || !scenario.travel ? undefined : 2,
  }));
}
