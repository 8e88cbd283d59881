/** A scenario's parts as tables that `import` reads back, and small examples of each to fill in. */
import { range } from 'd3-array';
import { toCsv, type Cell } from '@shared/text/csv';
import { inputError } from '@shared/errors';
import type { TableFormat, TableName, TemplateName } from '@shared/import/options';
import { cell, own } from '@shared/records';
import { eligibleUnits } from '@shared/scenario/eligibility';
import type { Scenario, Station } from '@shared/scenario/schema';
import { travelMinutes } from '@shared/scenario/times';
import { STOP } from './current';

type Column<Item> = [header: string, value: (item: Item) => Cell | undefined];

/** Without the columns that would be empty, but for the first. */
function rowsOf<Item>(items: readonly Item[], columns: Column<Item>[]): Cell[][] {
  const filled = columns.filter(([, value], k) => k === 0 || items.some((item) => value(item) !== undefined));
  return [filled.map(([header]) => header), ...items.map((item) => filled.map(([, value]) => value(item) ?? null))];
}

function placeColumns({ coordinates }: Scenario, noun: string): Column<Station>[] {
  const x: Column<Station> = [coordinates === 'lonlat' ? 'longitude' : 'x km', (item) => item.x];
  const y: Column<Station> = [coordinates === 'lonlat' ? 'latitude' : 'y km', (item) => item.y];
  return [[noun, (item) => item.id], ['name', (item) => item.name], ...(coordinates === 'lonlat' ? [y, x] : [x, y])];
}

const WRITERS: Record<TableName, (scenario: Scenario) => Cell[][]> = {
  stations(scenario) {
    const rows = scenario.stations.flatMap((station): (Station & { unit?: string })[] => {
      const units = scenario.units.filter((unit) => unit.station === station.id);
      return units.length > 0 ? units.map(({ id }) => ({ ...station, unit: id })) : [{ ...station, unit: undefined }];
    });
    return rowsOf(rows, [...placeColumns(scenario, 'station'), ['unit', (row) => row.unit]]);
  },

  zones(scenario) {
    type ZoneColumn = Column<Scenario['zones'][0]>;
    return rowsOf(scenario.zones, [
      ...placeColumns(scenario, 'zone'),
      ['group', (zone) => zone.group],
      ['on task minutes', (zone) => zone.onTaskMinutes],
      ...scenario.priorities.map(({ id }): ZoneColumn => [
        `${id} calls per hour`,
        (zone) => own(zone.callsPerHour, id) ?? 0,
      ]),
      ...scenario.priorities.map(({ id }): ZoneColumn => [
        `${id} target minutes`,
        (zone) => own(zone.targetMinutes, id),
      ]),
    ]);
  },

  travel(scenario) {
    const { stations, zones, travel } = scenario;
    if (!travel) throw inputError('The scenario has no travel times.');
    const minutes = (station: Station, zone: Scenario['zones'][0]): Cell => {
      const time = travelMinutes(scenario, station, zone);
      return Number.isNaN(time) ? null : time;
    };
    const estimated = travel.kind === 'matrix' ? travel.estimated : undefined;
    if (Object.keys(estimated ?? {}).length === 0)
      return [
        ['zone (minutes)', ...stations.map(({ id }) => id)],
        ...zones.map((zone) => [zone.id, ...stations.map((station) => minutes(station, zone))]),
      ];
    const rows = stations.flatMap((station) => {
      const guessed = new Set(own(estimated, station.id));
      return zones.map((zone) => [station.id, zone.id, minutes(station, zone), guessed.has(zone.id) ? 'yes' : null]);
    });
    return [['station', 'zone', 'minutes', 'estimated'], ...rows];
  },

  current(scenario) {
    const { zones, priorities, units, currentLists } = scenario;
    if (!currentLists) throw inputError('The scenario has no cards in use (currentLists).');
    const rows = zones.flatMap((zone) =>
      priorities.map((priority) => {
        const list = cell(currentLists, zone.id, priority.id) ?? [];
        const places = list.length < eligibleUnits(scenario, priority).length ? [...list, STOP] : list;
        return [zone.id, priority.id, ...places];
      }),
    );
    const depth = rows.reduce((most, row) => Math.max(most, row.length - 2), units.length);
    return [
      ['zone', 'priority', ...range(depth).map((k) => `unit ${k + 1}`)],
      ...rows.map((row) => range(depth + 2).map((k) => row[k] ?? null)),
    ];
  },
};

/** Together they make one small region. */
const TEMPLATE_ROWS: Record<TemplateName, Cell[][]> = {
  stations: [
    ['station', 'name', 'latitude', 'longitude', 'units'],
    ['S1', 'Central', 44.512, -123.201, 'M1, M2'],
    ['S2', 'North', 44.571, -123.188, 'M3'],
  ],
  zones: [
    ['zone', 'name', 'latitude', 'longitude', 'on task minutes', 'high calls per day', 'low calls per day'],
    ['Z1', 'Old Town', 44.508, -123.21, 42, 4.5, 7],
    ['Z2', 'Riverside', 44.54, -123.17, 45, 2, 3.5],
    ['Z3', 'Uplands', 44.59, -123.2, 55, 0.8, 1.2],
  ],
  travel: [
    ['zone (minutes)', 'S1', 'S2'],
    ['Z1', 2.5, 11],
    ['Z2', 6.5, 6],
    ['Z3', 13, 4],
  ],
  current: [
    ['zone', 'priority', 'unit 1', 'unit 2', 'unit 3'],
    ['Z1', 'all', 'M1', 'M2', 'M3'],
    ['Z2', 'high', 'M3', 'M1', 'M2'],
    ['Z2', 'low', 'M2', 'M1', 'M3'],
    ['Z3', 'all', 'M3', 'M2', 'M1'],
  ],
  calls: [
    [
      'incident',
      'priority',
      'zone',
      'latitude',
      'longitude',
      'unit',
      'station',
      'received',
      'dispatched',
      'en route',
      'on scene',
      'clear',
    ],
    ...[
      ['1001', 'high', 'Z1', 44.507, -123.212, 'M1', 'S1', '08:10:05', '08:11:20', '08:12:15', '08:15:40', '08:58:10'],
      ['1001', 'high', 'Z1', 44.507, -123.212, 'M2', 'S1', '08:10:05', '08:16:00', '08:17:05', '08:20:00', '08:41:30'],
      ['1002', 'low', 'Z2', 44.541, -123.172, 'M3', 'S2', '13:42:30', '13:44:10', '13:45:30', '13:52:00', '14:35:45'],
      ['1003', 'high', 'Z3', 44.592, -123.203, 'M3', 'S2', '19:05:50', '19:06:45', '19:07:40', '19:12:05', '20:10:20'],
    ].map((row) => row.map((value, k) => (k < 7 ? value : `2030-03-18 ${value}`))),
  ],
};

export type ExportRequest = { format: TableFormat } & (
  { table: TableName; scenario: Scenario } | { table: TemplateName; scenario?: undefined }
);

/** Without a scenario, the template. */
export async function writeTable(request: ExportRequest): Promise<Uint8Array> {
  const rows = request.scenario ? WRITERS[request.table](request.scenario) : TEMPLATE_ROWS[request.table];
  return request.format === 'csv'
    ? Buffer.from(toCsv(rows))
    : (await import('@main/formats/table/write-workbook')).workbook(rows, request.table);
}
