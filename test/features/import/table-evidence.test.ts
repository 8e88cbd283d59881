import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import type { TableOptions } from '@shared/import/options';
import { distanceKm } from '@shared/scenario/times';
import type { Unsettled } from '@main/formats/questions';
import { readTable } from '@main/formats/table/table';
import { questionText } from '@main/hosts/cli/import-text';
import { csv, fromTables } from '../../support/import';

const stations =
  'station,name,latitude,longitude,units\n1,Central,44.512,-123.201,M1\n2,North,44.571,-123.188,M2\n3,Mill - Road,44.55,-123.25,M3\n';
const zones =
  'zone,name,latitude,longitude,high calls per day,low calls per day\nZ1,Old Town,44.498,-123.21,2,3\nZ2,Riverside,44.54,-123.17,2,3\nZ3,Uplands,44.59,-123.2,2,3\n';
const like = (await fromTables({ stations, zones })).scenario;
/** What the command line would print for a refusal. */
const asked = (work: Promise<unknown>) =>
  work.then(
    () => 'nothing was asked',
    (error: Unsettled) => questionText(error.question),
  );

describe('travel times', () => {
  const trips = like.stations.flatMap((station, s) =>
    like.zones.map((zone, z) => {
      const km = Number((1.3 * distanceKm(like, station, zone)).toFixed(2));
      return { station, zone, s, z, km, minutes: (km * 60) / 45 };
    }),
  );
  type Trip = (typeof trips)[0];
  const long = (header: string, row: (trip: Trip) => unknown[]) => `${header}\n${csv(trips.map(row))}`;
  const ids = ({ station, zone }: Trip) => [station.id, zone.id];
  const grid = (cell: (trip: Trip) => number) =>
    like.stations.map(({ id }, s) => [id, ...trips.slice(3 * s, 3 * s + 3).map(cell)]);

  test.each([
    [
      'a cost of entry before the time',
      long('from_id,to_id,access_min,duration_min', (t) => [...ids(t), t.s + 0.5, t.minutes]),
    ],
    ['a time of departure', long('origin,destination,time,duration', (t) => [...ids(t), '08:00', t.minutes])],
    ['a cost in metres', long('origin_id,destination_id,exit_cost,total_cost', (t) => [...ids(t), t.z, 1000 * t.km])],
    ['milliseconds', long('source,target,duration_ms', (t) => [...ids(t), 6e4 * t.minutes])],
    [
      'a text beside a value',
      long('origin,destination,duration_text,duration_value', (t) => [
        ...ids(t),
        `${Math.round(t.minutes)} mins`,
        60 * t.minutes,
      ]),
    ],
    [
      'distances with their units',
      long('station,zone,distance', (t) => [...ids(t), t.z ? `${t.km} km` : `${Math.round(1000 * t.km)} m`]),
    ],
    ['feet', long('Station,Zone,Length_ft', (t) => [...ids(t), t.km / 0.0003048])],
    ['miles that only the map shows', long('Station,Zone,Distance', (t) => [...ids(t), t.km / 1.609344])],
    ['hours in the title', `Drive times in hours\n\n${long('Station,Zone,Time', (t) => [...ids(t), t.minutes / 60])}`],
    [
      'trips from the zones',
      long('OriginName,DestinationName,Minutes', (t) => [t.zone.name, t.station.name, t.minutes]),
    ],
    [
      'row numbers for ids',
      long('Name,OriginID,DestinationID,Total_Minutes', (t) => [
        `${t.station.name} - ${t.zone.name}`,
        3 - t.s,
        t.z + 1,
        t.minutes,
      ]),
    ],
    ['headings that are not known', long('Asema,Alue,min', (t) => [...ids(t), t.minutes])],
    ['no corner cell', csv([['Z1', 'Z2', 'Z3'], ...grid((t) => t.minutes)])],
    ['no corner cell, pasted', csv([['Z1', 'Z2', 'Z3', ''], ...grid((t) => t.minutes)], '\t')],
  ])('%s', async (_name, travel) => {
    const { minutes } = (await fromTables({ travel }, {}, like)).scenario.travel!;
    expect(trips.map((t) => minutes![t.station.id][t.zone.id])).toEqual(trips.map((t) => expect.closeTo(t.minutes, 6)));
  });

  test('with the same ids for both, the map shows which way round the table is', async () => {
    const turned = [0, 1, 2].map((z) => [z + 1, ...[0, 1, 2].map((s) => trips[3 * s + z].minutes)]);
    const { scenario } = await fromTables({
      stations,
      zones: zones.replaceAll('Z', ''),
      travel: csv([['', 1, 2, 3], ...turned]),
    });
    expect(scenario.travel!.minutes![1][3]).toBeCloseTo(trips[2].minutes, 6);
  });

  test('of two columns that fit, the other is offered', async () => {
    const travel = long('station,zone,peak minutes,night minutes', (t) => [...ids(t), 2 * t.minutes, t.minutes]);
    const { offers } = await fromTables({ travel }, {}, like);
    const { scenario } = await fromTables({ travel }, offers[0].choices[0].options, like);
    expect(scenario.travel!.minutes![1].Z3).toBeCloseTo(trips[2].minutes, 6);
  });

  test.each(['-1', 'Inf', '1.797e+308', '2147483647'])('%s for no route is asked about', async (mark) => {
    const travel = long('station,zone,minutes', (t) => [...ids(t), t.s + t.z === 4 ? mark : 5 + t.z + t.s]);
    expect(await asked(fromTables({ travel }, {}, like))).toMatch(
      /row 10.*"Z3" cannot be reached from station "3"[^]*--no-route last/,
    );
    expect((await fromTables({ travel }, { noRoute: 'last' }, like)).scenario.travel!.minutes![3].Z3).toBe(16);
  });

  test('a table for one station leaves the others’ times as they were', async () => {
    const typed = (
      await fromTables({ travel: 'station,Z1,Z2,Z3\n1,2,6,13\n2,11,6,\n3,7,,9\n' }, {}, { ...like, travel: undefined })
    ).scenario;
    const { travel } = (await fromTables({ travel: 'station,Z1,Z2,Z3\n2,12,7,3\n' }, {}, typed)).scenario;
    expect(travel).toEqual({
      kind: 'matrix',
      minutes: { ...typed.travel!.minutes, 2: { Z1: 12, Z2: 7, Z3: 3 } },
      estimated: { 3: ['Z2'] },
    });
    const byDistance = (await fromTables({ travel: 'station,Z1\n2,12\n' }, {}, like)).scenario.travel;
    expect(byDistance).toEqual({ ...like.travel, minutes: { 2: { Z1: 12 } } });
  });
});

describe('demand', () => {
  test.each<[string, string, Record<string, number>]>([
    ['Calls/1000 pop,Calls per sq mile,Annual calls', '85,12,8760', { all: 1 }],
    ['Population count,Poverty rate,Incidents 2029', '5000,12,8760', { all: 1 }],
    ['Calls 2025-2029', '43800', { all: 1 }],
    ['Calls FY 2028-29', '8760', { all: 1 }],
    ['Calls 2028,Calls 2029', '5,8760', { all: 1 }],
    ['Day calls per year,Night calls per year', '6570,2190', { all: 1 }],
    ['Calls in 6 months', '4380', { all: 1 }],
    ['Calls per year (2025-2029)', '8760', { all: 1 }],
    ['High calls per quarter,Low calls last 28 days', '2190,1344', { High: 1, Low: 2 }],
    ['EMS calls per day,High calls per day,Low calls per day', '72,24,48', { High: 1, Low: 2 }],
    ['Priority 1 calls per day,All calls per day', '24,72', { 1: 1, other: 2 }],
    ['High calls per day,Total', '24,72', { High: 1, other: 2 }],
  ])('%s', async (header, row, callsPerHour) => {
    const { scenario } = await fromTables({ zones: `zone,${header}\nA,${row}\nB,${row}\n` });
    expect(scenario.zones[0].callsPerHour).toEqual(callsPerHour);
  });

  test('a row of totals is no priority, and the rest of a total goes to the priority that has no column', async () => {
    const rows = await fromTables({ zones: 'zone,priority,calls per day\nA,high,24\nA,low,48\nA,Total,72\n' });
    const rest = await fromTables({ zones: 'zone,total calls per day,high calls per day\nZ1,72,24\n' }, {}, like);
    for (const { scenario } of [rows, rest]) expect(scenario.zones[0].callsPerHour).toEqual({ high: 1, low: 2 });
  });
});

describe('ids and units', () => {
  const placed = (header: string, ...rows: string[]) =>
    csv([[`${header},lat,lon`], ...rows.map((row, k) => [`${row},44.5${k},-123.2`])]);

  test.each([
    ['stations', placed('Post Code,Name', 'AB1,Elm', 'AB2,Oak', 'AB3,Ash')],
    ['stations', placed('Base,County Name,Site Name', 'East,Linn,Elm', 'East,Linn,Oak', 'West,Linn,Ash')],
    ['stations', placed('Id,Name', '0,Elm', '0,Oak', '0,Ash')],
    ['stations', placed('Station,Name', 'Elm,', ',Oak', 'Ash,')],
    ['zones', placed('Area,Name', '12.5,Elm', '3.25,Oak', '8,Ash')],
    ['zones', placed('Council District,Name', '1,Elm', '1,Oak', '2,Ash')],
  ] as const)('%s %#', async (kind, table) =>
    expect((await fromTables({ [kind]: table })).scenario[kind].map(({ id }) => id)).toEqual(['Elm', 'Oak', 'Ash']),
  );

  test.each([
    ['Medic', '1,1,2', 'A,B,C-1,C-2'],
    ['Ambulance', 'yes,no,X', 'A,C'],
    ['Medic', '31,32,35', '31,32,35'],
    ['Medic Units', '1,1,2', 'A,B,C-1,C-2'],
    ['Unit No', '3,1,2', '3,1,2'],
  ])('%s with %s', async (header, cells, units) => {
    const { scenario } = await fromTables({
      stations: csv([['station', header], ...cells.split(',').map((cell, k) => ['ABC'[k], cell])]),
    });
    expect(scenario.units.map(({ id }) => id).join()).toBe(units);
  });

  test('numbers of units under a heading for counts are asked about', async () => {
    const tables = { stations: 'station,units\nA,11\nB,21\n' };
    expect(await asked(fromTables(tables))).toContain('--units-are names');
    expect((await fromTables(tables, { unitsAre: 'names' })).scenario.units).toHaveLength(2);
  });
});

describe('today’s cards', () => {
  const cards = (current: string, options: TableOptions = {}, region = like) =>
    fromTables({ current }, options, region);

  test.each([
    'zone,high 1,high 2,low 1,low 2\nZ1,M3,M2,M2,M3\n',
    'Box,1st due (High),2nd due (High),1st due (Low),2nd due (Low)\nZ1,M3,M2,M2,M3\n',
    'zone,priority,unit,rank\nZ1,high,M3,1.00E+00\nZ1,high,M2,2E+00\nZ1,low,M2,1.0\nZ1,low,M3,02\n',
    'zone,High,Low\nZ1,"M3, M2",M2 > M3\n',
    'zone,priority,M1,M2,M3\nZ1,high,3,2,1\nZ1,low,,1st,2nd\n',
    'zone,call type,Central,North,Mill - Road\nZ1,high,3,2,1\nZ1,low,3,1,2\n',
    'zone,call type,unit,priority\nZ1,high,M2,2\nZ1,high,M3,1\nZ1,low,M3,2\nZ1,low,M2,1\n',
    'zone,priority,unit,Reihenfolge\nZ1,high,M2,2\nZ1,high,M3,1\nZ1,low,M3,2\nZ1,low,M2,1\n',
    'zone,priority,station,run order\nZ1,high,1,M3 M2\nZ1,low,1,M2 M3\n',
    'rank,priority,Z1,Z2\n1,high,M3,M1\n2,high,M2,M2\n1,low,M2,M1\n2,low,M3,M2\n',
    'unit,priority,Z1,Z2\nM2,high,2,1\nM3,high,1,2\nM2,low,1,1\nM3,low,2,2\n',
    ',priority,1st,2nd\nZ1,high,M3,M2\nZ1,low,M2,M3\n',
    'zone,priority,1st,2nd\nZ1,high,M-3,Medic 02\nZ1,low,m 2,Unit 3\n',
  ])('%j', async (current) =>
    expect((await cards(current)).scenario.currentLists!.Z1).toEqual({
      high: ['M3', 'M2', 'M1'],
      low: ['M2', 'M3', 'M1'],
    }),
  );

  test.each([
    'zone,unit,priority\nZ1,M2,2\nZ1,M3,1\n',
    'zone,Priority 1,Priority 2\nZ1,M3,M2\n',
    'unit 1,unit 2\nZ1,M3,M2\n',
  ])('one list for every priority: %j', async (current) =>
    expect((await cards(current)).scenario.currentLists!.Z1.low).toEqual(['M3', 'M2', 'M1']),
  );

  test('where priorities are numbered too, a column headed Priority is asked about', async () => {
    const numbered = (await fromTables({ stations, zones: zones.replace('high', '1').replace('low', '2') })).scenario;
    const current = 'zone,unit,priority\nZ1,M2,2\nZ1,M3,1\n';
    expect(await asked(cards(current, {}, numbered))).toContain('--priority-is rank');
    expect((await cards(current, { priorityIs: 'priority' }, numbered)).scenario.currentLists!.Z1[2][0]).toBe('M2');
  });

  test('another spelling is matched with its row, and a near miss is asked about even at the end', async () => {
    expect((await cards('zone,1st,2nd\nZ2,M1\nZ1,M3,Medic 2\n')).warnings.join()).toContain(
      '"Medic 2" as "M2" (row 3)',
    );
    const current = 'zone,1st,2nd\nZ1,M3,N2\n';
    expect(await asked(cards(current))).toMatch(/row 2: "N2" is not a unit[^]*--same N2=M2[^]*--neighbour N2/);
    expect((await cards(current, { same: [{ text: 'n2', id: 'M2' }] })).scenario.currentLists!.Z1.high).toEqual([
      'M3',
      'M2',
      'M1',
    ]);
    expect((await cards(current, { neighbour: ['N2'] })).scenario.currentLists!.Z1.high).toEqual(['M3', 'M1', 'M2']);
  });

  test('real neighbours are offered for mutual aid', async () => {
    const current = 'zone,1st,2nd,3rd\nZ1,M3,County Medic 1,Metro 2\nZ2,M1,Mutual aid\n';
    const { scenario, offers } = await cards(current);
    expect([scenario.mutualAid, scenario.currentLists!.Z1.high]).toEqual([undefined, ['M3', 'M1', 'M2']]);
    expect((await cards(current, offers[0].choices[0].options)).scenario.mutualAid).toEqual([
      { id: 'County Medic 1' },
      { id: 'Metro 2' },
    ]);
  });
});

describe('workbooks', () => {
  const relationships = (...items: string[][]) =>
    `<Relationships>${items.map(([type, target], k) => `<Relationship Id="r${k}" Type="http://x/${type}" Target="${target}"/>`).join('')}</Relationships>`;
  const sheet = (...cells: string[]) =>
    `<worksheet><sheetData>${cells.map((cell) => `<row>${cell}</row>`).join('')}</sheetData></worksheet>`;
  const text = (inner: string) => `<c t="inlineStr"><is>${inner}</is></c>`;
  const parts = {
    '_rels/.rels': relationships(['officeDocument', 'book/main.xml']),
    'book/main.xml':
      '<workbook><sheets><sheet name="Old" state="veryHidden" r:id="r0"/><sheet name="a > b" r:id="r1"/></sheets></workbook>',
    'book/_rels/main.xml.rels': relationships(
      ['worksheet', 'styles.xml'],
      ['worksheet', '../new.xml'],
      ['sharedStrings', 'words.xml'],
    ),
    'book/words.xml': '<sst><si><t>id</t></si></sst>',
    'book/styles.xml': sheet(text('<t>id</t>'), text('<t>old</t>')),
    'new.xml': sheet(
      '<c t="s"><v>0</v></c>',
      `<!-- <c><v>9</v></c> -->${text('<t>東京</t><rPh><t>トウキョウ</t></rPh>')}`,
      text('<t>_x005F_x0041_ _x0041_ _X0041_</t>'),
    ),
  };
  const zipped = (own = parts) =>
    zipSync(Object.fromEntries(Object.entries(own).map(([name, xml]) => [name, strToU8(xml)])), { level: 0 });
  const read = async (bytes: Uint8Array, name?: string) =>
    (await readTable(bytes, (header) => header.includes('id'), 'id', { sheet: name })).rows.map(({ cells }) =>
      cells.join(),
    );

  test('parts are found by their relationships, the visible sheet is read, and text is what the cell shows', async () => {
    expect(await read(zipped())).toEqual(['東京', '_x0041_ A _X0041_']);
    expect(await read(zipped(), 'old')).toEqual(['old']);
  });

  test('damage is named', async () => {
    const changed = Buffer.from(zipped());
    changed.write('B', changed.indexOf('_X0041_'));
    for (const bytes of [
      zipped().subarray(0, -30),
      changed,
      zipped({ ...parts, 'new.xml': parts['new.xml'].slice(0, -40) }),
    ])
      await expect(read(bytes)).rejects.toThrow(/cut short or damaged/);
  });
});

test('a repeated header is no place in any letter case, and a number keeps its zone when its thousands are marked', async () => {
  const zones = (...ids: string[]) => `zone;name\n${ids.map((id, k) => `${id};Place ${k}`).join('\n')}\nZone;NAME\n`;
  const { scenario } = await fromTables({ zones: zones('97330', '97331') });
  const marked = await fromTables({ zones: zones('97,331', '97 330') }, {}, scenario);
  expect([scenario, marked.scenario].map((one) => one.zones.map(({ id }) => id).join())).toEqual([
    '97330,97331',
    '97331,97330',
  ]);
  const pointed = await fromTables({ zones: zones('97.330', '97.331') });
  expect(pointed.warnings.join()).toContain('"zone" has numbers such as 97.330, so it was not read as the ids');
});
