import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { runcard, runcardJson, scratch } from '../../support/built';
import { expectNear } from '../../support/jobs';
import { readScenario, regionFile, SHARED, testWith } from '../../support/needs';

const test = testWith('shared');
const files = scratch();
const agency = (name: string) => join(SHARED, 'agency-files', `${name}.csv`);
const AMBULANCES = ['import-calls', agency('calls-san-francisco'), '--where', 'Unit Type=MEDIC,PRIVATE'];

async function imported(...args: string[]) {
  const { code, stderr } = await runcard([...args, '-o', files.path('out.runcard')]);
  expect(code, stderr).toBe(0);
  return readScenario(files.path('out.runcard'));
}

test('San Francisco: an incident counts once, every row is accounted for, and its last day is partial', async () => {
  const report = await runcardJson(...AMBULANCES, '--zone-column', 'Station Area');
  expect(report).toMatchObject({ rows: 2838, rowsRead: 7000, incidents: 2670, zones: 44, skipped: { filtered: 4162 } });
  expect(report.warnings).toEqual([
    expect.stringContaining('2020-04-16 has only 47 incidents'),
    expect.stringMatching(/taken to run "3", "2".*The codes suggest the opposite/),
  ]);
});

test('San Francisco, 7 to 15 April: demand and busy times, and nothing of any one call', async () => {
  const out = files.path('sf.runcard');
  const report = await runcardJson(...AMBULANCES, '--from', '2020-04-07', '--to', '2020-04-15', '-o', out);
  expect(report).toMatchObject({ hours: 216, incidents: 2623, callsPerHour: { 3: 1405 / 216, 2: 1218 / 216 } });
  expectNear(report.meanBusyMinutes, 57.66, 0.005);
  expectNear(report.busyCv, 0.57, 0.005);
  expect(readScenario(out).priorities.map(({ id }) => id)).toEqual(['3', '2']);
  expect(readFileSync(out, 'utf8')).not.toMatch(/withheld|\b2004\d{4}\b|Code 2 Transport/);
});

test('the rural log has no place, and can be one zone', async () => {
  const log = agency('calls-rural-no-location');
  const refused = await runcard(['import-calls', log]);
  expect(refused).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(/No column gives a place[^]*--one-zone/),
  });
  const report = await runcardJson('import-calls', log, '--one-zone');
  expect(report).toMatchObject({ rows: 200, incidents: 200, zones: 1, warnings: [] });
  expect(report.offers[0].text).toContain('MPDS');
  expect((await imported('import-calls', log, '--one-zone', '--mpds')).priorities).toHaveLength(3);
});

test('times without dates roll over midnight, and a doubled row counts once', async () => {
  expect(await runcardJson('import-calls', agency('calls-times-only'))).toMatchObject({
    incidents: 4,
    hours: 48,
    from: '2024-03-12',
    meanBusyMinutes: 60,
    skipped: { duplicate: 1 },
    skippedLines: { duplicate: [6] },
  });
});

test('the stations of Auckland and Austin, alone and into their regions', async () => {
  for (const [city, count, first] of [
    ['auckland', 14, { name: 'St John Botany', x: 174.894948, y: -36.945762 }],
    ['austin', 44, { id: 'Demand 01', y: 30.25948737 }],
  ] as const) {
    const alone = await imported('import', '--stations', agency(`stations-${city}`));
    expect(alone).toMatchObject({ coordinates: 'lonlat', stations: { length: count, 0: first } });
    const before = readScenario(regionFile(city));
    const after = await imported('import', '--stations', agency(`stations-${city}`), '--like', regionFile(city));
    const times = ({ units, travel }: typeof before) => units.map(({ id, station }) => [id, travel!.minutes![station]]);
    expect(times(after)).toEqual(times(before));
  }
});

test('times from station to station are refused, and their unit is doubted', async () => {
  const args = ['import', '--like', regionFile('austin'), '--travel', agency('travel-austin-seconds-headed-min')];
  const { code, stderr } = await runcard([...args, '-o', files.path('never.runcard')]);
  expect([code, stderr]).toEqual([2, expect.stringMatching(/names no zones.*look like seconds/)]);
});

test('the tables of Manhattan give its rewards', async () => {
  const tables = ['stations', 'zones', 'travel'].flatMap((table) => [`--${table}`, agency(`manhattan-${table}`)]);
  await imported('import', '--like', regionFile('manhattan'), ...tables);
  const [ours, theirs] = await Promise.all(
    [files.path('out.runcard'), regionFile('manhattan')].map((file) =>
      runcardJson('evaluate', file, '--lists', 'closest'),
    ),
  );
  expectNear(ours.rewardPerHour, theirs.rewardPerHour, 1e-9);
});
