import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mean } from 'd3-array';
import { beforeAll, describe, expect, test } from 'vitest';
import { provenanceOf } from '@shared/baseline/provenance';
import { baselineHeadline } from '@shared/baseline/wording';
import { RuncardError } from '@shared/errors';
import { renameIds } from '@shared/scenario/ids';
import { unitsByHour } from '@shared/scenario/roster';
import type { Scenario } from '@shared/scenario/schema';
import { travelMinutes } from '@shared/scenario/times';
import { UNTIMED } from '@main/engine/core/problem';
import { compareWithLog } from '@main/features/baseline/compare';
import { splitDays } from '@main/features/baseline/days';
import { importLog } from '@main/features/import/log/import';
import { csv, fromLog, SMALL } from '../../support/import';
import { expectNear } from '../../support/jobs';
import { exampleFile, SHARED, testWith } from '../../support/needs';
import { readRoutedScenario } from '../../support/roads';
import { riverside, simulatedLog } from '../../support/simulated-log';

const TRUTH = riverside();
const realLife = { realLife: true };
const named = <T extends { id: string }>(items: T[] | undefined, id: string) => items!.find((item) => item.id === id)!;

describe('a log that the simulator made', () => {
  const log = simulatedLog(TRUTH, { days: 84 });
  let found: Awaited<ReturnType<typeof fromLog>>;
  beforeAll(async () => void (found = await fromLog(log, realLife)));

  test('gives back the roster, the stations and the way of dispatching', () => {
    const { units, stations, dispatch, settings } = found.scenario;
    expect(units).toEqual(TRUTH.units.toSorted((a, b) => a.id.localeCompare(b.id)));
    for (const { id, x, y } of TRUTH.stations)
      expect(Math.hypot(named(stations, id).x! - x!, named(stations, id).y! - y!)).toBeLessThan(0.5);
    expect([dispatch, settings]).toEqual([undefined, realLife]);
  });

  test('gives back the times, the hospitals and the scatter', () => {
    const { scenario } = found;
    expectNear(scenario.turnoutMinutes, 1.5, 0.02);
    expectNear(scenario.travelCv, 0.4, 0.05);
    expectNear(scenario.busyCv, 0.45, 0.03);
    for (const { id, sceneMinutes, transportShare, travelFactor = 1 } of TRUTH.priorities) {
      const ours = named(scenario.priorities, id);
      expectNear(ours.sceneMinutes, sceneMinutes!, 0.8);
      expectNear(ours.transportShare, transportShare!, 0.03);
      expectNear(ours.travelFactor ?? 1, travelFactor, 0.07);
    }
    for (const { id, x, y, handoverMinutes } of TRUTH.hospitals!) {
      const ours = named(scenario.hospitals, id);
      expectNear(ours.handoverMinutes, handoverMinutes, 1.2);
      expect(Math.hypot(ours.x! - x!, ours.y! - y!)).toBeLessThan(0.5);
    }
    const minutes = (from: Scenario) =>
      mean(from.stations.flatMap((station) => from.zones.map((zone) => travelMinutes(from, station, zone))))!;
    expectNear(minutes(scenario) / minutes(TRUTH), 1, 0.06);
  });

  test('is checked on weeks that were left out, by the figures of its own rows', () => {
    const { baseline } = found.report;
    expect(baseline).toMatchObject({ heldOut: true, days: 21, matches: true, against: 'closest', journeys: true });
    const minutes = log
      .split('\n')
      .map((line) => line.split(','))
      .filter(
        ([, priority, ...rest]) =>
          priority === 'high' && Math.floor((Date.parse(`${rest[6]}Z`) - Date.UTC(2030, 0, 7)) / 6048e5) % 4 === 3,
      )
      .map((cells) => (Date.parse(`${cells[11]}Z`) - Date.parse(`${cells[9]}Z`)) / 6e4)
      .sort((a, b) => a - b);
    const within = (target: number) => minutes.filter((one) => one <= target).length / minutes.length;
    const { observed } = baseline!.priorities.high;
    expect([observed.calls, observed.onTimeShare]).toEqual([minutes.length, within(9)]);
    expectNear(observed.meanResponseMinutes, mean(minutes)!, 1e-6);
    expectNear(observed.p90ResponseMinutes, minutes[Math.ceil(0.9 * minutes.length) - 1], 1e-4);

    // The saved file gives the same report, and follows a new target and a new id.
    expect(compareWithLog(found.scenario, undefined, UNTIMED)).toEqual(baseline);
    const renamed = renameIds(
      renameIds(found.scenario, 'priorities', new Map([['high', 'P1']])),
      'zones',
      new Map([['Z1', 'X']]),
    );
    expect(provenanceOf(renamed)).toMatchObject({
      changedSince: false,
      error: { P1: baseline!.priorities.high.error },
    });
    renamed.priorities = renamed.priorities.map((item) => (item.id === 'P1' ? { ...item, targetMinutes: 7 } : item));
    expect(compareWithLog(renamed, undefined, UNTIMED).priorities.P1.observed.onTimeShare).toBe(within(7));
  });

  test('is not called wrong by an error that chance could give', () => {
    const slower = structuredClone({ ...found.scenario, turnoutMinutes: 2.6 });
    expect(compareWithLog(slower, undefined, UNTIMED).matches).toBe(false);
    for (const totals of Object.values(slower.callLog!.baseline!.observed.priorities))
      Object.assign(totals, { calls: totals.calls / 30, minutes: totals.minutes / 30 });
    expect(compareWithLog(slower, undefined, UNTIMED).matches).toBeNull();
  });

  test('names a priority that does not match, however close the most urgent one is', () => {
    const scenario = structuredClone(found.scenario);
    named(scenario.priorities, 'low').travelFactor = 2;
    const report = compareWithLog(scenario, undefined, UNTIMED);
    expect([report.matches, report.model.matches, report.priorities.high.matches]).toEqual([false, false, true]);
    expect(baselineHeadline(scenario, report)).toMatch(/^The model matches the log for high.*, but not for low/i);
  });

  test('says where each figure came from, and what the planner has changed since', () => {
    const before = provenanceOf(found.scenario);
    expect(before).toMatchObject({ invented: ['the response targets'], given: [], changedSince: false });
    expect(before.measured).toEqual(expect.arrayContaining(['demand', 'turnout', 'handover times']));
    expect(before.fitted).toEqual(expect.arrayContaining(['the roster', 'travel times', 'where hospitals are']));
    expect(before.sentences[0]).toMatch(/^Against days of the log that were left out of the fit, the model is off by/);
    const after = provenanceOf({ ...found.scenario, turnoutMinutes: 3, units: found.scenario.units.slice(1) });
    expect(after).toMatchObject({ given: ['turnout'], changedSince: true });
    expect(after.fitted).toContain('the roster (since changed)');
    expect(provenanceOf({ ...TRUTH, travelCv: undefined })).toMatchObject({
      error: null,
      measured: [],
      invented: ['the scatter of travel'],
    });
  });

  test('leaves only totals in the file, and the next log keeps the planner’s edits', async () => {
    expect(JSON.stringify(found.scenario)).not.toMatch(/700\d{4}\b|\d\d:\d\d:\d\d/);
    const edited: Scenario = structuredClone(found.scenario);
    edited.travelCv = 0.2;
    named(edited.hospitals, 'Mercy').handoverMinutes = 50;
    named(edited.units, 'W2').shifts = [{ from: '06:00', to: '18:00' }];
    const { scenario } = await fromLog(simulatedLog(TRUTH, { days: 10, seed: 2 }), realLife, edited);
    expect([scenario.travelCv, named(scenario.hospitals, 'Mercy').handoverMinutes, scenario.units]).toEqual([
      0.2,
      50,
      edited.units,
    ]);
    expect(provenanceOf(scenario)).toMatchObject({
      heldOut: false,
      given: ['the scatter of travel', 'handover times'],
    });
  });
});

test('the region’s own stations and travel times stand, and dispatch by position is found', async () => {
  const like: Scenario = {
    ...TRUTH,
    hospitals: undefined,
    units: TRUTH.units.map(({ id, station }) => ({ id, station })),
    priorities: TRUTH.priorities.map(({ id, weight, targetMinutes }) => ({ id, weight, targetMinutes })),
    travel: {
      kind: 'matrix',
      minutes: Object.fromEntries(
        TRUTH.stations.map((s) => [
          s.id,
          Object.fromEntries(TRUTH.zones.map((z) => [z.id, travelMinutes(TRUTH, s, z) / 1.25])),
        ]),
      ),
    },
  };
  const { scenario } = await fromLog(
    simulatedLog({ ...TRUTH, dispatch: 'nearest' }, { days: 56, seed: 3 }),
    realLife,
    like,
  );
  expect(scenario).toMatchObject({ dispatch: 'nearest', stations: TRUTH.stations, units: TRUTH.units });
  expect(scenario.travel!.minutes).toEqual(like.travel!.minutes);
  expectNear(scenario.priorities[0].travelFactor, 1.25, 0.06);
});

test('a region with roads keeps its routed times, and cards and cases still fit it', async () => {
  const county = await readRoutedScenario(exampleFile('alder-county'));
  const slower = {
    ...county,
    priorities: county.priorities.map((item) => ({ ...item, travelFactor: 1.2 * (item.travelFactor ?? 1) })),
  };
  const { scenario, report } = await fromLog(simulatedLog(slower, { days: 70 }), realLife, county);
  const own = compareWithLog({ ...slower, callLog: scenario.callLog }, undefined, UNTIMED);
  // These weeks are 1.6 minutes from the very region that made them, so the fit is held against that region.
  const [fitted, made] = [report.baseline!, own].map(({ priorities }) => priorities.P1.simulated);
  expectNear(fitted.onTimeShare, made.onTimeShare!, 0.015);
  expectNear(fitted.p90ResponseMinutes, made.p90ResponseMinutes!, 0.5);
  expect([scenario.travel, scenario.units, scenario.cases]).toEqual([county.travel, county.units, county.cases]);
  expectNear(scenario.priorities[0].travelFactor, slower.priorities[0].travelFactor, 0.1);
  expect(report.baseline!.matches).not.toBe(false);
});

test('a fleet whose names come and go gets a roster by the hour, at the stations where its trips start', async () => {
  const nameOf = (id: string, minute: number) => `${id}-${1 + (Math.floor((minute + 1020) / 1440) % 3)}`;
  const { scenario } = await fromLog(
    simulatedLog(TRUTH, { days: 56, without: ['Station', 'Hospital'], nameOf }),
    realLife,
  );
  expect(scenario.stations).toHaveLength(TRUTH.stations.length);
  const [ours, theirs] = [scenario, TRUTH].map(unitsByHour);
  expectNear(ours[15], theirs[15], 1);
  // Waits at the ends of a shift go unseen, so a fleet as quiet as this is undercounted.
  expectNear(mean(ours)! / mean(theirs)!, 0.9, 0.1);
  expect(provenanceOf(scenario).invented).toContain('where hospitals are');
});

test('a speed that is not plausible is not fitted, and that is said', async () => {
  const crawling: Scenario = {
    ...TRUTH,
    travel: { kind: 'distance', speedKmh: 7 },
    zones: TRUTH.zones.filter((_, z) => z % 3 === 0),
  };
  const { report } = await fromLog(simulatedLog(crawling, { days: 10 }), realLife);
  expect(report.notes.join()).toContain('15 km/h in a straight line');
  expect(report.warnings.join()).toMatch(/No plausible speed.*The model does not match the log/);
});

test('a log with no arrivals or places still imports, and a plain import keeps totals for the baseline', async () => {
  const only = (...names: string[]) => csv(SMALL.map((row) => row.filter((_, c) => names.includes(SMALL[0][c]))));
  const unplaced = await fromLog(only('Call Received', 'District'), realLife);
  expect([unplaced.report.baseline, unplaced.scenario.zones.length]).toEqual([undefined, 6]);
  const untimed = await fromLog(only('Call Received', 'District', 'Latitude', 'Longitude'), realLife);
  expect(untimed.report.baseline).toMatchObject({ matches: null, check: null });
  expect(untimed.report.warnings.join()).toContain('Travel was not fitted');
  const { scenario } = await fromLog(csv(SMALL));
  expect([scenario.settings, scenario.hospitals, provenanceOf(scenario).error]).toEqual([undefined, undefined, null]);
  expect(compareWithLog(scenario, undefined, UNTIMED)).toMatchObject({ heldOut: false, days: 14 });
  expect(() => compareWithLog(TRUTH, undefined, UNTIMED)).toThrow('import-calls --real-life');
});

test('the fit reports its progress, and can be cancelled', async () => {
  const request = { log: { name: 'log.csv', source: Buffer.from(csv(SMALL)) }, options: realLife, build: true };
  const watch = (stage: string, done = 0) => {
    if (stage === 'Fitting travel to the log' && done > 0.1) throw new RuncardError('cancelled', 'Cancelled.');
  };
  await expect(importLog(request, watch)).rejects.toThrow('Cancelled.');
});

test.each([
  [13, 13, false],
  [14, 7, true],
  [34, 7, true],
  [35, 14, true],
  [365, 91, true],
])('of %i days, %i are checked', (days, checked, heldOut) => {
  const heads = Int32Array.from({ length: days }, (_, day) => day);
  const calls = { heads, rows: { start: heads.map((day) => 86_400 * (day + 1)) } } as never;
  const split = splitDays({ calls, period: { first: 1, last: days, left: new Set() } });
  expect([split.check.calls.heads.length, split.heldOut]).toEqual([checked, heldOut]);
  expect(split.fit.calls.heads.length).toBe(heldOut ? days - checked : days);
});

testWith('shared')('San Francisco’s model matches its log', async () => {
  const { report, scenario } = await fromLog(readFileSync(join(SHARED, 'agency-files/calls-san-francisco.csv')), {
    ...realLife,
    where: [{ column: 'Unit Type', values: ['MEDIC', 'PRIVATE'] }],
    from: '2020-04-07',
    to: '2020-04-15',
  });
  const { 3: urgent, 2: other } = report.baseline!.priorities;
  expectNear(urgent.observed.onTimeShare, 0.831, 0.0005);
  expectNear(urgent.observed.p90ResponseMinutes, 11.3, 0.05);
  expectNear(other.observed.meanResponseMinutes, 11.08, 0.005);
  expectNear(urgent.simulated.onTimeShare, 0.831, 0.03);
  expectNear(urgent.simulated.p90ResponseMinutes, 11.3, 1.5);
  expectNear(other.simulated.meanResponseMinutes, 11.08, 1);
  expectNear(scenario.hospitals![0].handoverMinutes, 38.2, 0.1);
  const [dawn, noon] = [5, 12].map((hour) => unitsByHour(scenario)[hour]);
  expect([scenario.dispatch, dawn < noon / 2]).toEqual(['nearest', true]);
});
