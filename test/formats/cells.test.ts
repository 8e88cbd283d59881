import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RuncardError } from '@shared/errors';
import { TABLES } from '@shared/import/options';
import { validateDraft } from '@shared/scenario/validate';
import { recognise } from '@main/features/import/recognise';
import { stampReader } from '@main/formats/table/dates';
import { readCoordinate, readMinutes, readNumber, readPair } from '@main/formats/table/numbers';
import { writeTable } from '@main/features/import/tables/export';
import { csv, fromLog, fromTables, madeUpLog } from '../support/import';

const RUNS = Number(process.env.RUNCARD_FUZZ_RUNS ?? 150);

function moment(text: string, order: 'dmy' | 'mdy' = 'dmy') {
  const stamp = stampReader(order)(text);
  return stamp && new Date(864e5 * stamp.day + 1000 * (stamp.seconds || 0)).toISOString().slice(0, 19);
}

test.each([
  '2024-03-05 20:10',
  '2024-03-05T20:10:00.123+01:00',
  '2024/3/5 8:10 PM',
  '05/03/2024 20:10:00',
  '5.3.24 20.10',
  '05-MAR-24 08.10.00.000000 PM',
  '05MAR2024:20:10:00',
  'Tuesday, March 5th, 2024 at 8:10\u202fp.m.',
  'Tue Mar 05 20:10:00 EST 2024',
  '5 März 2024 20h10',
  '2024 Mar 05 08:10:00 PM',
  '20:10 05/03/2024',
  '20240305201000',
  '05/03/2024 2010',
  '45356.840277778',
  '45356,840277778',
  '1709669400000',
])('%s is 5 March 2024, 20:10', (text) => expect(moment(text)).toBe('2024-03-05T20:10:00'));

test.each(['31/02/2024', '2024-03-05 20:61', '2024-03-05 13:00 AM', 'tomorrow', '12345678', '5/3'])(
  '%s is no date',
  (text) => expect(moment(text)).toBeUndefined(),
);

test.each([
  ['1,234.5', 1234.5],
  ['1.234,5', 1234.5],
  ['1 234,5', 1234.5],
  ["1'234.5", 1234.5],
  ['0,125', 0.125],
  ['−1,5E2', -150],
  ['NULL', undefined],
  ['0x10', NaN],
  ['1,23,4', NaN],
])('the number %s', (text, value) => expect(readNumber(text, 'point')).toBe(value));

test.each([
  ['(37.7, -122.4)', [37.7, -122.4]],
  ['48,1; 11,5', [48.1, 11.5]],
  ['POINT (-93 45)', [-93, 45]],
  ['SRID=4326;Point(-93.25 45)', [-93.25, 45]],
  ['[-93,45]', [-93, 45]],
  ['45, -93.25', [45, -93.25]],
  ['(45.5,-93)', [45.5, -93]],
  ['12,5', undefined],
  ['(12,5)', undefined],
  ['1,234.5', undefined],
  ['12, 14', undefined],
])('the place %s', (text, pair) => expect(readPair(text)).toEqual(pair));

test('any moment is read back from any order of its date', () => {
  const dates = fc.date({ min: new Date('1980-01-01'), max: new Date('2060-01-01'), noInvalidDate: true });
  fc.assert(
    fc.property(dates, fc.constantFrom('/', '-', '.'), (date, mark) => {
      const iso = date.toISOString().slice(0, 19);
      const [year, month, day, time] = iso.split(/[-T]/);
      expect(moment(`${[day, month, year].join(mark)} ${time}`)).toBe(iso);
      expect(moment(`${[+month, +day, year.slice(2)].join(mark)} ${time}`, 'mdy')).toBe(iso);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

const PIECES = [
  ...'0123456789,.;:/-"\n\t =TZ',
  '00',
  '13',
  '2030',
  '1e308',
  '99999999999',
  'PM',
  'Mar',
  'NULL',
  '__proto__',
  'Total',
  '°',
  '\0',
  '\ud800',
];
const scrap = fc.array(fc.constantFrom(...PIECES), { maxLength: 10 }).map((pieces) => pieces.join(''));

test('no cell makes a reader throw, or gives a moment outside the calendar', () => {
  const read = stampReader('mdy');
  fc.assert(
    fc.property(scrap, (text) => {
      const { day = NaN, seconds = NaN } = read(text) ?? {};
      expect(day < 365 || day > 48_000 || seconds < 0 || seconds > 3 * 86_400).toBe(false);
      expect([readNumber(text, 'comma'), readMinutes(text, 'point', 'hours'), readCoordinate(text)]).not.toContain(
        Infinity,
      );
    }),
    { seed: 2, numRuns: 30 * RUNS },
  );
});

/** The text with a few stretches, or whole cells, replaced. */
function damaged(text: string) {
  return fc
    .array(fc.tuple(fc.nat(text.length), fc.nat(12), scrap, fc.boolean()), { minLength: 1, maxLength: 4 })
    .map((cuts) =>
      cuts.reduce((now, [at, length, put, whole]) => {
        const [before, after] = [now.slice(0, at), now.slice(at)];
        return whole
          ? before.replace(/[^,\n]*$/, '') + put + after.replace(/^[^,\n]*/, '')
          : before + put + after.slice(length);
      }, text),
    );
}

async function resultOrCleanError(work: Promise<{ scenario: unknown } | string>) {
  const outcome = await work.catch((error: Error) => error);
  if (outcome instanceof Error && !(outcome instanceof RuncardError)) throw outcome;
  if (outcome instanceof RuncardError)
    expect(`${outcome.kind}: ${outcome.message}`).toMatch(/^input: \w+\.csv:(?!.*(undefined|NaN))/);
  else if (typeof outcome !== 'string') expect(validateDraft(outcome.scenario).warnings).toEqual([]);
}

test('a damaged log gives a result or a clean error', () =>
  fc.assert(
    fc.asyncProperty(
      damaged(csv(madeUpLog({ days: 1, callsPerHour: 0.3 }))),
      fc.constantFrom(undefined, 'grid' as const),
      async (text, zoning) => {
        await resultOrCleanError(fromLog(text, { zoning, timeCases: true }));
        await resultOrCleanError(recognise('file.csv', Buffer.from(text)));
      },
    ),
    { seed: 3, numRuns: RUNS },
  ));

test.each(TABLES)('a damaged table of %s gives a result or a clean error', async (table) => {
  const texts = Object.fromEntries(
    await Promise.all(
      TABLES.map(async (name) => [name, (await writeTable({ table: name, format: 'csv' })).toString()]),
    ),
  );
  await fc.assert(
    fc.asyncProperty(damaged(texts[table]), (text) => resultOrCleanError(fromTables({ ...texts, [table]: text }))),
    { seed: 4, numRuns: RUNS },
  );
});

test('a damaged workbook gives a result or a clean error', async () => {
  const bytes = await writeTable({ table: 'stations', format: 'xlsx' });
  await fc.assert(
    fc.asyncProperty(fc.nat(bytes.length - 1), fc.nat(255), fc.boolean(), (at, byte, cut) =>
      resultOrCleanError(fromTables({ stations: cut ? bytes.subarray(0, at) : bytes.with(at, byte) })),
    ),
    { seed: 5, numRuns: RUNS },
  );
});
