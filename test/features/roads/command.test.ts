// `route` on real extracts, against distances from a separate implementation.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { drivingOf } from '@shared/roads/layout';
import type { Scenario } from '@shared/scenario/schema';
import { pickRoad } from '@main/features/roads/drawing';
import { Library } from '@main/files/library';
import { Gateway } from '@main/hosts/gateway/gateway';
import { Services } from '@main/workers/threads';
import { BUILT, runcard, runcardJson, scratch } from '../../support/built';
import { exampleFile, readScenario, regionFile, SHARED, testWith } from '../../support/needs';
import { pbfOf, sketch } from '../../support/osm';
import { readRoutedScenario, regionAt, routeOn } from '../../support/roads';

const files = scratch();
const roadFile = (name: string) => join(SHARED, 'roads', name);

function expectDistances({ travel }: Scenario, city: string) {
  const [[, ...zones], ...rows] = readFileSync(roadFile(`${city}-km.csv`), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const pairs = rows.flatMap(([station, ...cells]) =>
    cells.map((cell, z) => ({ km: Number(cell), off: Math.abs(travel!.minutes![station][zones[z]] - Number(cell)) })),
  );
  expect(pairs.map(({ km, off }) => off / km).sort((a, b) => a - b)[pairs.length >> 1]).toBeLessThan(0.01);
  expect(pairs.filter(({ km, off }) => off <= Math.max(0.5, 0.05 * km)).length / pairs.length).toBeGreaterThanOrEqual(
    0.95,
  );
}

testWith('shared')('Auckland is routed, and its bridge is then closed without the extract', async () => {
  const [open, closed] = [files.path('open.runcard'), files.path('closed.runcard')];
  const uniform = ['--uniform-kmh', '60'];
  const report = await runcardJson(
    'route',
    regionFile('auckland'),
    '--roads',
    roadFile('auckland.osm.pbf'),
    ...uniform,
    '-o',
    open,
  );
  expect(report).toMatchObject({ routed: 3094, roads: { credit: '© OpenStreetMap contributors' } });
  expect(report.warnings.join()).toContain('The zone "Z062" is 1.5 km from the nearest road');
  const before = await readRoutedScenario(open);
  expectDistances(before, 'auckland');

  await runcardJson('route', open, '--close', 'Auckland Harbour Bridge', ...uniform, '-o', closed);
  const after = readScenario(closed).travel!.minutes!;
  const extra = Object.entries(before.travel!.minutes!).flatMap(([id, row]) =>
    Object.entries(row).map(([zone, km]) => after[id][zone] - km),
  );
  const longer = extra.filter((km) => km > 0.5);
  expect([
    longer.length,
    (longer.reduce((sum, km) => sum + km) / longer.length).toFixed(1),
    Math.min(...extra),
  ]).toEqual([1050, '14.9', 0]);

  const { name, at } = pickRoad({ network: before.roads!.id, at: [174.7449, -36.8297], withinKm: 0.3 })!;
  expect(name).toBe('Auckland Harbour Bridge');
  expect((await routeOn(undefined, before, { roadChanges: { clicked: { at } } })).minutes).toEqual(after);
});

testWith('shared')('Manhattan’s one-way streets give the reference distances', async () => {
  const { scenario } = await routeOn(readFileSync(roadFile('manhattan.osm.gz')), readScenario(regionFile('manhattan')));
  expectDistances(scenario, 'manhattan');
});

test('a closure goes into a case as one line, and commands that apply the case get its times', async () => {
  const file = files.write('county.runcard', {
    ...readScenario(exampleFile('alder-county')),
    cases: [{ id: 'works' }],
  });
  const flat = files.path('flat.runcard');
  await runcardJson('route', file, '--case', 'works', '--close', 'Old Bridge', '-o', file);
  expect(readScenario(file).cases).toEqual([
    { id: 'works', changes: { roadChanges: { 'Old Bridge': { road: 'Old Bridge' } } } },
  ]);
  await runcardJson('route', file, '--case', 'works', '-o', flat);
  const score = async (...args: string[]) =>
    (await runcardJson('simulate', ...args, '--lists', 'closest', '--calls', '20000')).rewardPerHour;
  const [base, inCase, flattened] = await Promise.all([score(file), score(file, '--case', 'works'), score(flat)]);
  expect(inCase).toBe(flattened);
  expect(inCase).toBeLessThan(base);

  const unwritten = files.path('unwritten.runcard');
  const slip = await runcard(['route', file, '--close', 'Old Brigde', '-o', unwritten]);
  expect([slip.code, existsSync(unwritten)]).toEqual([2, false]);
  expect(slip.stderr).toMatch(/No road is named "Old Brigde"\. Names like it are .*"Old Bridge"/);
});

test('the window imports, routes and saves roads without ever holding the network', async () => {
  const services = new Services(BUILT, 2);
  const gateway = new Gateway(services, new Library(files.path('settings'), files.folder));
  const call = async (name: string, input: object) => {
    const reply = JSON.stringify(
      await gateway.call(JSON.parse(JSON.stringify({ id: name, name, input })), () => undefined),
    );
    expect(reply).not.toMatch(/"failure"|"network"/);
    return JSON.parse(reply).output;
  };
  try {
    const bytes = pbfOf(sketch({ A: [0, 0], B: [2, 0], C: [0, 2], D: [2, 2] }, { AB: { name: 'Short' }, ACDB: {} }));
    const file = await call('beginFile', { name: 'town.osm.pbf', size: bytes.length });
    await call('appendFile', { file, base64: bytes.toString('base64') });
    const region = regionAt({ S: [0, 0] }, { Z: [2, 0] });
    const { roads, travel } = await call('importRoads', { file, draft: region, keepMeasured: true });
    const draft = {
      ...region,
      roads,
      travel,
      cases: [{ id: 'shut', changes: { roadChanges: { a: { road: 'Short' } } } }],
    };
    const saved = await call('saveAs', { draft, name: 'town', replace: false });
    expect((await call('openFile', { id: saved.file.id })).scenario).toEqual(draft);
    const [{ x, y }] = region.stations;
    expect(await call('driveBands', { driving: drivingOf(draft), from: [x, y], minutes: [2] })).toMatchObject([
      { minutes: 2 },
    ]);
    const { solved } = await call('answer', { draft, caseId: 'shut' });
    expect(solved.priorities.high.meanResponseMinutes).toBeCloseTo(0.5 + (6 * 60) / 44, 2);
  } finally {
    services.close();
  }
});
