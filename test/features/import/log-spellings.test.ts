import { describe, expect, test } from 'vitest';
import { workbook } from '@main/formats/table/write-workbook';
import { writeTable } from '@main/features/import/tables/export';
import { at, csv, edited, fromLog, LOG_HEADER, SMALL } from '../../support/import';

describe('files as people save them', async () => {
  const essence = ({ report, scenario }: Awaited<ReturnType<typeof fromLog>>) => [
    report.incidents,
    report.hours,
    report.meanBusyMinutes,
    scenario.zones,
    scenario.travel,
  ];
  const clean = essence(await fromLog(csv(SMALL)));
  const stamps = (spell: (date: Date, text: string) => string) =>
    edited((row) => row.map((cell) => (/^2030-/.test(cell) ? spell(new Date(`${cell}Z`), cell) : cell)));
  const american = (date: Date) => date.toLocaleString('en-US', { timeZone: 'UTC' }).replace(',', '');
  const clock = (past24: boolean, colon = ':') =>
    SMALL.map((row, k) => {
      const day = row[at('Call Received')].slice(0, 10);
      const time = (cell: string) =>
        past24 && !cell.startsWith(day) ? `${24 + Number(cell.slice(11, 13))}${cell.slice(13)}` : cell.slice(11);
      return k === 0
        ? ['Date', ...row]
        : [day, ...row.map((cell) => (/^2030-/.test(cell) ? time(cell).replaceAll(':', colon) : cell))];
    });

  test.each<[string, () => string | Uint8Array | Promise<Uint8Array>]>([
    ['semicolons and decimal commas', () => csv(SMALL, ';').replace(/(\d)\.(\d)/g, '$1,$2')],
    ['tabs in UTF-16', () => Buffer.from(`\ufeff${csv(SMALL, '\t').replaceAll('\n', '\r\n')}`, 'utf16le')],
    [
      'a title, blank rows and a total',
      () => `sep=,\nCalls received by district\n\n${csv(SMALL).replace('\n', '\n\n')}Total,99\n`,
    ],
    [
      'another case, and padding',
      () =>
        csv([
          LOG_HEADER.map((name) => ` ${name.toUpperCase()}`),
          ...edited((row, k) => (k > 60 ? row.map((cell) => ` ${cell.toLowerCase()} `) : row)).slice(1),
        ]),
    ],
    ['month first, with AM and PM', () => csv(stamps(american))],
    ['day first, with dots', () => csv(stamps((_date, text) => text.replace(/(\d+)-(\d+)-(\d+)/, '$3.$2.$1')))],
    ['names of months', () => csv(stamps((date) => date.toUTCString().slice(5, 25)))],
    ['ISO with an offset', () => csv(stamps((_date, text) => `${text.replace(' ', 'T')}.000-06:00`))],
    ['serial dates', () => csv(stamps((date) => (date.getTime() / 864e5 + 25569).toFixed(7)))],
    ['a date, and times that roll over midnight', () => csv(clock(false))],
    ['times past hour 24', () => csv(clock(true))],
    ['times without colons', () => csv(clock(false, ''))],
    ['a workbook', () => workbook(SMALL, 'Calls')],
    [
      'a column gained, and rows doubled',
      () =>
        csv(
          SMALL.flatMap((row, k) =>
            k === 0 ? [[...row, 'Crew']] : ['a', 'b'].slice(k % 2).map((crew) => [...row, crew]),
          ),
        ),
    ],
    [
      'two exports joined, the second with a column gained',
      () =>
        csv(SMALL.slice(0, 90)) + csv([LOG_HEADER, ...SMALL.slice(80)].map((row, k) => [k ? 'x' : 'Shift', ...row])),
    ],
  ])('%s', async (_name, make) => expect(essence(await fromLog(await make()))).toEqual(clean));

  test.each([
    [
      'CAD_EVENT_ID,SEVERITY_LEVEL,BEAT,YCOORD_LAT,XCOORD_LON,RADIO_NAME,HOME_STATION,CREATE_DTTM,FIRST_ASSIGNMENT_DATETIME,ENRT_TIME,ARRIVE_TIME,IN_SERVICE_TIME,LOCATION',
    ],
    ['Job Ref,Category,Sector,Lat,Long,Call Sign,Base,Time of Call,Allocated,Mobile,At Scene,Clear,Street'],
    [
      'IncidentNumber,FinalPriority,ResponseArea,GPSLatitude,GPSLongitude,UnitName,StationID,PSAPCallDateTime,UnitNotifiedByDispatch,UnitEnRoute,UnitArrivedOnScene,UnitBackInService,Addr',
    ],
    ['Einsatznummer,Priorität,Bezirk,Breite,Länge,Fahrzeug,Wache,Eingang,Alarmiert,Ausgerückt,Eintreffen,Frei,Straße'],
  ])('the headers %s', async (header) =>
    expect(essence(await fromLog(csv([header.split(','), ...SMALL.slice(1)])))).toEqual(clean),
  );
});

test('a header’s words do not make a duration a moment, a kind of call its number, or a numbered area a time', async () => {
  const rows = SMALL.slice(1).map((row, k) => [
    ['Fall', 'Stroke', 'Crash'][k % 3],
    101 + (k % 4),
    row[at('Call Received')],
    `00:0${k % 10}:30`,
  ]);
  const { report } = await fromLog(
    csv([['Event', 'Response Area', 'Call Date and Time', 'Response Time'], ...rows.slice(0, 20)]),
  );
  expect(report.columns).toEqual({ received: 'Call Date and Time', zone: 'Response Area' });
  expect(report).toMatchObject({ incidents: 20, zones: 4 });
});

test.each([1001, 45_356, 2_030_000_123, '30-01-00'])(
  'incident numbers from %s are not taken for dates or times',
  async (first) => {
    const rows = SMALL.slice(1, 9).map((row, k) => [
      typeof first === 'number' ? first + k : `${first}1${k}`,
      row[2],
      row[at('Dispatched')],
    ]);
    const { report } = await fromLog(csv([['Incident', 'Zone', 'Dispatched'], ...rows]));
    expect(report.columns).toEqual({ incident: 'Incident', zone: 'Zone', dispatched: 'Dispatched' });
  },
);

test('every column of the template is read', async () => {
  const { report } = await fromLog(await writeTable({ table: 'calls', format: 'xlsx' }));
  expect([Object.keys(report.columns).length, report.incidents]).toEqual([12, 3]);
});
