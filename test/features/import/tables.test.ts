import { describe, expect, test } from 'vitest';
import { TABLE_FORMATS, TABLES, TEMPLATES } from '@shared/import/options';
import { renameIds } from '@shared/scenario/ids';
import { validateScenario } from '@shared/scenario/validate';
import { recognise } from '@main/features/import/recognise';
import { writeTable } from '@main/features/import/tables/export';
import { fromTables } from '../../support/import';

const stations = 'station,latitude,longitude,units\nS1,44.512,-123.201,"M1, M2"\nS2,44.571,-123.188,M3\n';
const zones =
  'zone,name,latitude,longitude,high calls per day,low calls per day\nZ1,Café,44.508,-123.21,4.8,7.2\nZ2,,44.54,-123.17,2.4,3.6\nZ3,,44.59,-123.2,1.2,0\n';
const travel = 'station,Z1,Z2,Z3\nS1,2.5,6.5,13\nS2,11,6,4\n';
const like = (await fromTables({ stations, zones, travel })).scenario;

test('three tables make a region that can be solved', () => {
  expect(validateScenario(like).scenario).toMatchObject({
    coordinates: 'lonlat',
    units: [
      { id: 'M1', station: 'S1' },
      { id: 'M2', station: 'S1' },
      { id: 'M3', station: 'S2' },
    ],
    zones: { 0: { id: 'Z1', name: 'Café', x: -123.21, y: 44.508, callsPerHour: { high: 0.2, low: 0.3 } } },
    travel: { kind: 'matrix', minutes: { S1: { Z1: 2.5, Z2: 6.5, Z3: 13 }, S2: { Z1: 11, Z2: 6, Z3: 4 } } },
  });
});

test.each<[string, Parameters<typeof fromTables>[0], Parameters<typeof fromTables>[1]?]>([
  ['stations across the top', { travel: 'zone,s2,S1\nz3,4,13\n Café ,11,2.5\nZ2,6,6.5\nTotal,21,22\n' }],
  [
    'long, in seconds',
    {
      travel:
        'From,To,Seconds,km\nS1,Z1,150,1\nS1,Z2,390,1\nS1,Z3,780,1\nS2,Z1,660,1\nS2,Z2,360,1\nS2,Z3,240,1\nS2,Z3,240,2\n',
    },
  ],
  ['seconds that the map gives away', { travel: ',Z1,Z2,Z3\nS1,150,390,780\nS2,660,360,240\n' }],
  ['times as clocks', { travel: 'Drive times\n\n;Z1;Z2;Z3\nS1;0:02:30;6:30;13 min\nS2;11:00;6:00;4:00\n' }],
  [
    'Windows-1252, with decimal commas',
    { zones: Buffer.from(zones.replaceAll(',', ';').replaceAll('.', ','), 'latin1') },
  ],
  [
    'demand a year, with thousands',
    {
      zones:
        'Zone,High (calls/year),Annual low calls,Total calls,Population\nZ1,"1,752.0","2,628",9,5\nZ2,876,"1,314",9,5\nZ3,438,-,9,5\n',
    },
  ],
  [
    'thousands that the column gives away',
    { zones: 'zone,high a year,low a day\nZ1,"1,752",7.2\nZ2,876,3.6\nZ3,438,0\n' },
  ],
  ['demand in 24 hours', { zones: zones.replaceAll('per day', 'per 24 hours') }],
  ['a count for each kind of unit', { stations: 'station,ALS units,BLS units\nS1,1,1\nS2,,1\n' }],
  [
    'a row for each priority',
    { zones: 'zone,priority,calls\nZ1,HIGH,4.8\nZ1,low,7.2\nZ2,high,2.4\nZ2,low,3.6\nZ3,high,1.2\nZ3,Low,0\n' },
    { demandPer: 'day' },
  ],
  [
    'a row of units, and a fence',
    {
      travel: '```\nstation,zone,time\n,,(s)\nS1,Z1,150\nS1,Z2,390\nS1,Z3,780\nS2,Z1,660\nS2,Z2,360\nS2,Z3,240\n```\n',
    },
  ],
  ['negatives in brackets', { stations: stations.replace(/-([\d.]+)/g, '($1)') }],
  ['full-width digits', { stations: stations.replace('44.512', '４４．５１２') }],
  ['swapped coordinates', { stations: stations.replace('latitude,longitude', 'longitude,latitude') }],
  [
    'a count of units, and degrees with letters',
    {
      stations:
        'Station ID\tLat\tLong\tNo. of ambulances\nS1\t44.512 N\t123.201 W\t2\nS2\t44°34\'15.6"N\t-123.188\t1\n',
    },
  ],
  ['a row for each unit', { stations: 'unit,station\nM3,s2\nM1,S1\nm2,S1\n' }],
  [
    'GeoJSON',
    {
      stations: JSON.stringify({
        features: like.stations.map(({ id, x, y }) => ({
          properties: { id },
          geometry: { type: 'Point', coordinates: [x, y] },
        })),
      }),
    },
  ],
])('%s', async (_name, tables, options) => {
  const { scenario } = await fromTables(tables, options, like);
  expect({ ...scenario, stations: scenario.stations.toSorted((a, b) => a.id.localeCompare(b.id)) }).toEqual(like);
});

test.each<[string, Parameters<typeof fromTables>[0], RegExp]>([
  ['an empty file', { zones: ' \n' }, /^zones.csv: The file is empty/],
  ['only a header', { stations: 'station,x,y\n' }, /a header but no rows/],
  ['a far station', { stations: stations.replace('44.571', '48.571') }, /"S2" is 443 km from the nearest zone/],
  ['a lost minus', { stations: stations.replace('-123.188', '123.188') }, /minus sign/],
  ['a lost decimal point', { stations: `${stations}S3,44551,-123.2,M4\n` }, /row 4: its coordinates are no place/],
  ['0,0', { stations: stations.replace('44.571,-123.188', '0,0') }, /row 3: its coordinates are 0,0/],
  [
    '480 minutes',
    { travel: 'station,zone,minutes\nS1,Z1,480\nS1,Z2,390\nS2,Z1,660\n' },
    /about 480, which looks like seconds/,
  ],
  ['metres as distances', { travel: 'station,zone,km\nS1,Z1,1200\nS2,Z1,7100\n' }, /metres in a column of kilometres/],
  ['demand with no period', { zones: 'zone,high calls\nZ1,4\n' }, /per hour, day, week, month or year/],
  ['1,234', { zones: 'zone;high calls per year\nZ1;1,234\n' }, /may be 1234 or 1.234/],
  ['a word for a number', { zones: zones.replace('2.4', 'lots') }, /row 3: "high calls per day" is "lots"/],
  ['a zone given two ways', { zones: `${zones}Z2,,44.54,-123.17,9,3.6\n` }, /row 5: .*the same as in row 3/],
  ['a slip in a card', { current: 'zone,1st,2nd\nZ1,M9,M1\n' }, /row 2: "M9" is not a unit or a station/],
  [
    '301 stations',
    { stations: `station\n${Array.from({ length: 301 }, (_, k) => `S${k}`).join('\n')}` },
    /301 stations, and 300 is the most/,
  ],
  ['a billion units', { stations: 'station,units\nS1,999999999\n' }, /999,999,999 units, and 300 is the most/],
  [
    '5,001 zones',
    { zones: `zone\n${Array.from({ length: 5001 }, (_, k) => `Z${k}`).join('\n')}` },
    /5,001 zones, and 5,000 is the most/,
  ],
])('%s is refused with its cause', (_name, tables, cause) =>
  expect(fromTables(tables, {}, like)).rejects.toThrow(cause),
);

test('metres in a column of kilometres are asked about, and then converted', async () => {
  const tables = {
    zones: 'zone,x km,y km,calls per day\nA,1200,800,3\nB,9400,5100,2\n',
    stations: 'station,x km,y km\nS,2,1\n',
  };
  await expect(fromTables(tables)).rejects.toThrow(/says kilometres.*look like metres/);
  const { scenario } = await fromTables(tables, { coordinates: 'metres' });
  expect(scenario).toMatchObject({
    coordinates: 'planar',
    zones: [{ x: 1.2 }, { y: 5.1 }],
    stations: [{ x: 2 }],
    travel: { kind: 'distance' },
  });
});

test('x and y that could be degrees near the equator are asked about', () =>
  expect(fromTables({ stations: 'id,x,y\nA,7.4951,9.0579\nB,7.3986,9.0765\n' })).rejects.toThrow(
    /degrees or kilometres/,
  ));

test('with the same ids for stations and zones, the orientation is asked', async () => {
  const tables = { stations: 'id\n1\n2\n', zones: 'id,calls per day\n1,1\n2,1\n', travel: ',1,2\n1,1,2\n2,9,1\n' };
  await expect(fromTables(tables)).rejects.toThrow(/either way round/);
  expect((await fromTables(tables, { stationsIn: 'columns' })).scenario.travel!.minutes![1]).toEqual({ 1: 1, 2: 9 });
});

test('a new station gets estimated times, marked as such, and new ones when it moves', async () => {
  const { scenario, warnings } = await fromTables({ stations: `${stations}S3,44.59,-123.2,M4\n` }, {}, like);
  expect(scenario.travel).toMatchObject({ estimated: { S3: ['Z1', 'Z2', 'Z3'] }, minutes: like.travel!.minutes });
  expect(scenario.travel!.minutes!.S3.Z1).toBeGreaterThan(11);
  expect(warnings.join()).toContain('3 travel times missing');
  const moved = (await fromTables({ stations: `${stations}S3,44.508,-123.21,M4\n` }, {}, scenario)).scenario;
  expect(moved.travel).toMatchObject({ estimated: { S3: ['Z1', 'Z2', 'Z3'] }, minutes: like.travel!.minutes });
  expect(moved.travel!.minutes!.S3.Z1).toBeLessThan(3);
});

describe('today’s cards', () => {
  test.each([
    ['wide, by unit', 'Zone,1st Due,2nd Due\nZ1,m3,County EMS\nZ3,M2,\n'],
    ['long', 'zone,priority,rank,unit\nZ1,high,2,Metro\nZ1,high,1,M3\n,low,1,M3\nZ3,all,1,M2\n'],
    ['in one cell', 'box,run order\nZ1,M3 > M1\nZ3,"M2, M3"\n'],
  ])('%s are completed closest-first', async (_name, current) => {
    const { scenario, warnings } = await fromTables({ current }, {}, like);
    const both = (list: string) => ({ high: list.split(' '), low: list.split(' ') });
    expect(scenario.currentLists).toEqual({ Z1: both('M3 M1 M2'), Z2: both('M3 M1 M2'), Z3: both('M2 M3 M1') });
    expect(warnings.join('\n')).toMatch(/4 lists .* completed closest-first[^]*no card for 2 lists/);
  });

  test.each([
    'zone,Primary,Secondary\nZ1,M3,M2\n',
    'zone,Primary unit,1st alternate\nZ1,M3,M2\n',
    'zone,First,Second backup,Back-up\nZ1,M3,M1,M2\n',
    'zone,run order\nZ1,M3-M2\n',
    'zone,run order\nZ1,M3 M2\n',
    'zone,run order\nZ1,M3 -> M2\n',
  ])('the second place is read from %j', async (current) => {
    const { scenario } = await fromTables({ current }, {}, like);
    expect(scenario.currentLists!.Z1.high).toEqual(['M3', 'M2', 'M1']);
  });

  test('a column of units that has no place is not passed over in silence', async () => {
    const { warnings } = await fromTables({ current: 'zone,first,then,notes\nZ1,M3,M2,gate\n' }, {}, like);
    expect(warnings.join('\n')).toMatch(/Not read.*: "then"\./);
  });

  test('a station stands for all its units', async () => {
    const { scenario } = await fromTables({ current: 'zone,station 1,station 2\nZ3,S1,S2\n' }, {}, like);
    expect(scenario.currentLists!.Z3.high).toEqual(['M1', 'M2', 'M3']);
  });
});

test.each(TABLE_FORMATS)('every table comes back from %s as it was, awkward ids and all', async (format) => {
  let scenario = (
    await fromTables({ current: 'zone,priority,1,2\nZ1,low,M3,(stop)\n', travel: travel.replace(',13', ',') }, {}, like)
  ).scenario;
  expect(scenario.currentLists!.Z1.low).toEqual(['M3']);
  scenario = renameIds(
    scenario,
    'zones',
    new Map([
      ['Z1', '__proto__'],
      ['Z2', '007'],
      ['Z3', '=1+1'],
    ]),
  );
  scenario = renameIds(
    renameIds(scenario, 'units', new Map([['M1', 'A, "B"']])),
    'stations',
    new Map([['S2', 'Total']]),
  );
  const tables = await Promise.all(TABLES.map(async (table) => [table, await writeTable({ table, format, scenario })]));
  const back = (await fromTables(Object.fromEntries(tables), {}, scenario)).scenario;
  expect(JSON.parse(JSON.stringify(back))).toEqual(JSON.parse(JSON.stringify(scenario)));
});

test('the templates make a region, and each is recognised', async () => {
  const templates = await Promise.all(TEMPLATES.map((table) => writeTable({ table, format: 'csv' })));
  expect(await Promise.all(templates.map((bytes) => recognise('file.csv', bytes)))).toEqual(TEMPLATES);
  const { scenario, warnings } = await fromTables(Object.fromEntries(TABLES.map((table, k) => [table, templates[k]])));
  expect([validateScenario(scenario).scenario.currentLists!.Z2.low, warnings]).toEqual([['M2', 'M1', 'M3'], []]);
});
