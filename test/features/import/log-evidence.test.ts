import { sum } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { isMpds, MPDS_MAPPING, priorityOfCode } from '@shared/import/priority-codes';
import { at, csv, edited, fromLog, LOG_HEADER, madeUpLog, SMALL } from '../../support/import';

const ROWS = SMALL.slice(1);
const [received, dispatched, enroute, arrived, cleared] = [
  'Call Received',
  'Dispatched',
  'En Route',
  'On Scene',
  'Available',
].map((name) => (row: string[]) => row[at(name)]);
const zone = (row: string[]) => row[at('District')];
const later = (stamp: string, minutes: number) =>
  new Date(Date.parse(`${stamp}Z`) + 6e4 * minutes).toISOString().slice(0, 19).replace('T', ' ');
const logOf = (columns: Record<string, (row: string[], k: number) => unknown>, rows = ROWS) =>
  csv([Object.keys(columns), ...rows.map((row, k) => Object.values(columns).map((cell) => cell(row, k)))]);
const clean = (await fromLog(csv(SMALL))).report;
const { incidents, hours, from, incidentsByDay, demandByHour, meanBusyMinutes, turnoutMinutes, onTaskMinutes } = clean;

describe('a call’s times run in order', () => {
  test.each([
    'Call Time,Assigned,Mobile to Scene,Arrival,Clear',
    'Dispatch Notified Date/Time,Unit Notified by Dispatch Date/Time,Unit En Route Date/Time,Unit Arrived on Scene Date/Time,Unit Back in Service Date/Time',
    'eTimes_02,eTimes_03,eTimes_05,eTimes_06,eTimes_13',
    'calltime,dispatchtime,enroutetime,arrivetime,cleartime',
    'Arrival time,Dispatch time,Departure time,Scene time,Free time',
    'Notruf,Alarmierung,Ausgerueckt,Ankunft Einsatzort,Einsatzbereit',
    'Received,Dispatched,On Scene,En Route,Clear',
    'Puhelu,Halytys,Matkalla,Kohteessa,Vapaa',
  ])('%s', async (header) => {
    const times = [received, dispatched, enroute, arrived, cleared];
    const columns = header.split(',').map((name, k) => [name, times[k]] as const);
    const { report } = await fromLog(logOf({ Zone: zone, ...Object.fromEntries(columns.toReversed()) }));
    expect(report).toMatchObject({ incidents, demandByHour, meanBusyMinutes, turnoutMinutes, onTaskMinutes });
    expect(report.warnings.join().includes('order of their times decided')).toBe(header.startsWith('Puhelu'));
  });

  test('a column that its heading suggests gives way when its times do not fit', async () => {
    const { report } = await fromLog(
      logOf({
        Zone: zone,
        Received: received,
        'Call Taking Complete': (row) => later(received(row), 0.5),
        'Scene Photo Taken': (row, k) => later(arrived(row), 300 + 7 * k),
        'Unit Available': (row, k) => (k % 9 === 0 ? cleared(row) : ''),
        Dispatched: dispatched,
        Arrived: arrived,
        Cleared: cleared,
      }),
    );
    expect(report).toMatchObject({ columns: { arrived: 'Arrived', cleared: 'Cleared' }, meanBusyMinutes });
  });

  test('one that is out of order is named, and a rival that fits as well is offered', async () => {
    const columns = { Zone: zone, Dispatched: dispatched, 'En Route': cleared, 'On Scene': arrived };
    const { report } = await fromLog(logOf({ ...columns, 'At Scene 2': (row) => later(arrived(row), 2) }));
    expect(report.warnings.join()).toMatch(/"En Route" is "Unit en route", but its times are out of order/);
    expect(report.offers.at(-1)!.choices[0].options).toEqual({ columns: { arrived: 'At Scene 2' } });
  });
});

describe('dates and times over several columns', () => {
  const part = (start: number, end: number) => (row: string[]) => Number(received(row).slice(start, end));
  const [year, month, day, hour, minute] = [part(0, 4), part(5, 7), part(8, 10), part(11, 13), part(14, 16)];
  const [date, clock] = [(row: string[]) => received(row).slice(0, 10), (row: string[]) => received(row).slice(11)];
  const twelve = (row: string[]) => `${hour(row) % 12 || 12}${clock(row).slice(2)}`;

  test.each<[string, Parameters<typeof logOf>[0]]>([
    ['numbers', { year, month, day, hour, minute }],
    [
      'with a stem, and a weekday',
      { 'Day of Week': () => 3, CALL_YR: year, CALL_MO: month, CALL_DAY: day, CALL_TIME: clock },
    ],
    ['in German', { Tag: day, Monat: () => 'Januar', Jahr: (row) => year(row) - 2000, Uhrzeit: clock }],
    ['a month with its year', { 'Year-Month': (row) => date(row).slice(0, 7), Day: day, Time: clock }],
    ['the hour alone', { Date: date, 'Hour of Day': hour }],
    ['AM and PM apart', { Date: date, Time: twelve, 'AM/PM': (row) => (hour(row) < 12 ? 'AM' : 'PM') }],
    ['times on 1 January 2000', { 'Call Date': date, 'Call Time': (row) => `2000-01-01T${clock(row)}` }],
    ['times on 1 January 1970', { 'Call Date': date, 'Call Time': (row) => `1970-01-01 ${clock(row)}` }],
    ['a date of export beside real ones', { 'Report Date': () => '2031-05-05', 'Call Time': received }],
  ])('%s', async (_name, columns) => {
    const { report } = await fromLog(logOf({ Incident: (row) => row[0], Zone: zone, ...columns }));
    expect(report).toMatchObject({ incidents, hours, from, incidentsByDay, demandByHour });
  });

  test('hours that are lost are said to be', async () => {
    const spoiled = { Zone: zone, Received: (row: string[]) => `${clock(row).slice(3)}.0` };
    await expect(fromLog(logOf(spoiled))).rejects.toThrow(/No column gives the date.*only minutes and seconds/);
    expect((await fromLog(logOf({ Date: date, ...spoiled }))).report).toMatchObject({ hours, demandByHour: null });
    const { report } = await fromLog(logOf({ Zone: zone, Date: date, Time: twelve }));
    expect(report.warnings.join()).toContain('lost their AM and PM');
  });

  test('a few hours are not a day, wherever in it they lie', async () => {
    const rows = madeUpLog({ days: 2, callsPerHour: 12 }).filter((row) => /07 2[23]|08 00/.test(received(row)));
    const log = csv([LOG_HEADER, ...rows]);
    const { report } = await fromLog(log);
    expect(report.warnings[0]).toMatch(/covers only 3 hours of the 48/);
    const cut = (await fromLog(log, report.offers[0].choices[0].options)).report;
    expect([cut.hours, sum(Object.values(cut.callsPerHour))]).toEqual([3, expect.closeTo(rows.length / 3, 9)]);
  });
});

describe('names, counts and codes', () => {
  test('a number that recurs all day is no incident number, and a count is no unit', async () => {
    const rows = madeUpLog({ days: 14 }).slice(1);
    const columns = {
      'Call No': (_row: string[], k: number) => 10 + ((k * 7) % 13) + 20 * (k % 9),
      Units: (_row: string[], k: number) => 1 + (k % 2),
    };
    const busy = madeUpLog({ days: 3, callsPerHour: 12 }).slice(1);
    const { report } = await fromLog(
      logOf({ ...columns, Zone: zone, Received: received }, [...busy, ...rows.slice(200)]),
    );
    expect(report.columns).toEqual({ received: 'Received', zone: 'Zone' });
  });

  test('a column that is often blank, or always the same, gives way to one that is not', async () => {
    const { report } = await fromLog(
      logOf({
        Received: received,
        Zone: (row, k) => (k % 2 ? zone(row) : ''),
        Beat: zone,
        Priority: () => 1,
        Acuity: (row) => row[1],
        Latitude: () => 0,
        Longitude: () => 0,
        Y: (row) => row[3],
        X: (row) => row[4],
      }),
    );
    expect(report.columns).toMatchObject({ zone: 'Beat', priority: 'Acuity', latitude: 'Y', longitude: 'X' });
  });

  test('a blank zone is found from the coordinates, unless they are far from every zone', async () => {
    const rows = edited((row, k) => (k % 20 ? row : row.with(2, '').with(3, k === 0 ? '45.5' : row[3])));
    const { report } = await fromLog(csv(rows));
    expect(report).toMatchObject({ incidents: incidents - 1, skippedLines: { noPlace: [2] } });
    expect(report.warnings.join()).toMatch(/incidents with no zone went to the zone whose other calls lie nearest/);
  });

  test('rows of one incident that disagree are reported, and their order changes nothing', async () => {
    const rows = [
      '1,North,high,M1,2030-01-07 08:00,08:45',
      '1,South,low,M2,2030-01-07 08:03,08:20',
      '2,South,low,M1,2030-01-07 10:00,10:30',
      '2,South,low,M1,2030-01-07 10:00,11:00',
      '3,North,low,M2,2030-01-07 12:00,12:30',
      '3,South,high,M1,2030-01-07 12:00,12:40',
    ];
    const [one, other] = await Promise.all(
      [rows, rows.toReversed()].map((own) =>
        fromLog(['Incident,Zone,Priority,Unit,Dispatched,Clear', ...own].join('\n')),
      ),
    );
    expect(other.scenario).toEqual(one.scenario);
    expect(
      one.scenario.zones.map(({ callsPerHour }) => Object.values(callsPerHour).map((rate) => Math.round(24 * rate))),
    ).toEqual([
      [1, 0],
      [1, 1],
    ]);
    expect([one.report.skipped, other.report.skipped]).toEqual([{ conflicting: 1 }, { conflicting: 1 }]);
    expect(one.report.warnings.join()).toMatch(/4 rows that disagree.*lines 2–3, 6–7/);
  });
});

test('columns that a log can do without are no reason to refuse it', async () => {
  const { scenario, report } = await fromLog(
    logOf({
      Received: received,
      Zone: zone,
      xcoor: (_row, k) => 262_500 + 10 * k,
      ycoor: (_row, k) => 6_649_500 + 10 * k,
      Problem: (_row, k) => `${6 + (k % 20)}${'ABCD'[k % 4]} - Some complaint`,
    }),
  );
  expect([report.incidents, scenario.priorities.map(({ id }) => id)]).toEqual([incidents, ['high', 'medium', 'low']]);
  expect(report.warnings.join()).toMatch(/coordinates were not used.*20 MPDS codes, which were grouped/);
  expect(report.offers[0].typed).toBe('crs');
});

describe('the order of priorities', () => {
  /** Each code with the minutes in which it is usually reached; NaN for none. */
  async function orderOf(minutes: [string, number][], options = {}) {
    const of = (k: number) => minutes[k % minutes.length];
    const { scenario, report } = await fromLog(
      logOf({
        Incident: (row) => row[0],
        Zone: zone,
        Priority: (_row, k) => `"${of(k)[0]}"`,
        Dispatched: dispatched,
        Arrived: (row, k) => (of(k)[1] >= 0 ? later(dispatched(row), of(k)[1] * (0.7 + (k % 7) / 10)) : ''),
      }),
      options,
    );
    const warning = report.warnings.find((text) => text.includes('check that order')) ?? '';
    return { order: scenario.priorities.map(({ id }) => id).join(), warning, last: scenario.priorities.at(-1)! };
  }

  test.each<[string, [string, number][], RegExp]>([
    [
      '1,2,3',
      [
        ['1', 6],
        ['2', 9],
        ['3', 14],
      ],
      /^$/,
    ],
    [
      'E,3,2',
      [
        ['2', 11],
        ['3', 7],
        ['E', 5],
      ],
      /suggest the opposite.*"E" in 4.\d minutes/,
    ],
    [
      '1,2',
      [
        ['1', 8],
        ['2', 8],
      ],
      /a guess.*do not clearly differ/,
    ],
    [
      'P1,P2',
      [
        ['P1', NaN],
        ['P2', NaN],
      ],
      /a guess.*too few response times/,
    ],
    [
      'D,C,B,A',
      [
        ['A', 15],
        ['B', 11],
        ['C', 8],
        ['D', 6],
      ],
      /^$/,
    ],
    [
      'A,B,C,D,E',
      [
        ['A', 5],
        ['B', 8],
        ['C', 11],
        ['D', 15],
        ['E', 20],
      ],
      /suggest the opposite/,
    ],
    [
      'high,low',
      [
        ['high', 14],
        ['low', 6],
      ],
      /The times disagree/,
    ],
    [
      'Zebra,Aardvark',
      [
        ['Aardvark', 14],
        ['Zebra', 6],
      ],
      /the times decided/,
    ],
    [
      'Emergency,Unknown,Routine',
      [
        ['Emergency', 6],
        ['Routine', 15],
        ['Unknown', 9],
      ],
      /placed by response time: "Unknown"/,
    ],
    [
      '2305001,2305003,2305005',
      [
        ['2305005', NaN],
        ['2305003', NaN],
        ['2305001', NaN],
      ],
      /^$/,
    ],
    [
      '2223001,2223007,2223005',
      [
        ['2223005', NaN],
        ['2223007', NaN],
        ['2223001', NaN],
      ],
      /^$/,
    ],
    [
      '9.00E+01,10D,26A01 - Sick Person',
      [
        ['26A01 - Sick Person', NaN],
        ['10D', NaN],
        ['9.00E+01', NaN],
      ],
      /^$/,
    ],
  ])('%s', async (order, minutes, warning) =>
    expect(await orderOf(minutes)).toMatchObject({ order, warning: expect.stringMatching(warning) }),
  );

  test('a code that is not known is said to be, and does not go to mutual aid', async () => {
    const { last, warning } = await orderOf([
      ['high', NaN],
      ['low', NaN],
      ['XQ', NaN],
    ]);
    expect([last.id, last.mayDivert, warning]).toEqual(['XQ', undefined, expect.stringContaining('put last')]);
  });

  test('an order that was given stands, with a warning if the times deny it', async () => {
    const priorities = ['2', '3'].map((id) => ({ id, codes: [id] }));
    expect(
      await orderOf(
        [
          ['2', 12],
          ['3', 6],
        ],
        { priorities },
      ),
    ).toMatchObject({ order: '2,3', warning: expect.stringContaining('disagree') });
  });

  test('MPDS codes in their usual spellings', () => {
    const high = [
      '10D',
      '10-D',
      '10D01 - Chest Pain',
      'Chest Pain (10D1)',
      '10 Delta 1',
      '09E01',
      '9.00E+01',
      '90',
      '1.10E+02',
      'D - Delta',
      '29-D-02p: Crash',
    ];
    expect(high.map((code) => priorityOfCode(MPDS_MAPPING, code))).toEqual(high.map(() => 'high'));
    expect(['1A', '12 E 5th St', '90', 'Apartment 77B', 'A1'].filter(isMpds)).toEqual([]);
  });
});
