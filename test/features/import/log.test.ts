import { sum } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { MPDS_MAPPING, priorityOfCode } from '@shared/import/priority-codes';
import { removeIds, renameIds } from '@shared/scenario/ids';
import type { Scenario } from '@shared/scenario/schema';
import { distanceKm } from '@shared/scenario/times';
import { validateScenario } from '@shared/scenario/validate';
import { checkReality } from '@main/features/import/jobs';
import { at, csv, edited, fromLog, fromTables, LOG_HEADER, madeUpLog, SMALL, TRUTH } from '../../support/import';
import { expectNear, useJobs } from '../../support/jobs';

const jobs = useJobs();
const QUARTER = csv(madeUpLog({ days: 84 }));
const dropping = (...names: string[]) => SMALL.map((row) => row.filter((_, k) => !names.includes(LOG_HEADER[k])));
const demand = ({ zones }: Scenario) => sum(zones, (zone) => sum(Object.values(zone.callsPerHour)));

describe('a made-up log gives back what it was drawn from', async () => {
  const { report, scenario, trial } = await fromLog(QUARTER, { timeCases: true });

  test('demand, turnout and time on task', () => {
    expect(validateScenario(scenario).warnings).toEqual([]);
    expectNear(demand(scenario), report.incidents / (84 * 24), 1e-8);
    expectNear(report.callsPerHour.high, 2 * TRUTH.highShare, 0.06);
    expectNear(scenario.turnoutMinutes, TRUTH.turnoutMinutes, 0.02);
    for (const zone of scenario.zones) expectNear(zone.onTaskMinutes, TRUTH.onTaskMinutes, 1.2);
    expectNear(sum(scenario.demandByHour!.filter((_, hour) => hour % 24 >= 7 && hour % 24 < 19)) / 168, 2 / 3, 0.02);
    expect(JSON.stringify(scenario)).not.toMatch(/Larch|70000\d\d"/);
  });

  test('stations, units and travel times', () => {
    expect(scenario.units.map(({ id, station }) => `${id} ${station}`).join()).toBe(
      'E1 East,E2 East,N1 North,N2 North,W1 West,W2 West',
    );
    if (scenario.travel?.kind !== 'matrix') throw new Error('The times should be a matrix.');
    for (const station of scenario.stations) {
      const [east, north] = TRUTH.stations[station.id as 'West'];
      const real = { id: '', x: -100 + east / 78.57, y: 45 + north / 111.195, callsPerHour: {} };
      expect(distanceKm(scenario, station, real)).toBeLessThan(0.4);
      for (const zone of scenario.zones)
        expectNear(
          scenario.travel.minutes[station.id][zone.id],
          TRUTH.fixedMinutes + TRUTH.minutesPerKm * distanceKm(scenario, real, zone),
          2.1,
        );
    }
  });

  test('in a short log, the times of rare trips are fitted, and marked so', async () => {
    const { travel } = (await fromLog(csv(SMALL))).scenario;
    expect(travel).toMatchObject({ estimated: { West: ['B2', 'C1', 'C2'] } });
    expectNear(travel!.minutes!.West.C1, TRUTH.fixedMinutes + 8 * TRUTH.minutesPerKm, 0.5);
  });

  test('day, night and weekend, which add up to the week', () => {
    const rates = scenario.cases!.map(({ callsPerHour }) =>
      sum(Object.values(callsPerHour!).flatMap((row) => Object.values(row))),
    );
    expectNear(rates[0] / rates[1], 2, 0.2);
    expectNear(sum(scenario.periods!, ({ hoursPerWeek }, k) => hoursPerWeek * rates[k]) / 168, demand(scenario), 1e-6);
  });

  test('the model matches the weeks left out, and is doubted when its times are wrong', async () => {
    const reality = await checkReality(trial!, jobs.context);
    expect(reality).toMatchObject({ heldOut: true, from: '2030-03-11', to: '2030-03-31', lists: 'closest' });
    expect(demand(trial!.scenario)).not.toBe(demand(scenario));
    // District B1 lies midway between two stations, and the model gives all of it to one, so units are not compared.
    const figures = reality.figures.filter(({ what }) => !what.startsWith('Unit '));
    expect([figures.length, reality.figures.length]).toEqual([5, 11]);
    for (const { kind, observed, model } of figures)
      expectNear(model, observed, { share: 0.06, minutes: 0.4, units: 0.1 }[kind]);
    const wrong = await checkReality({ ...trial!, scenario: { ...trial!.scenario, turnoutMinutes: 6 } }, jobs.context);
    expect(wrong).toMatchObject({ errorExceedsGain: true, verdict: expect.stringMatching(/more than.*cost/) });
  });
});

describe('every row is accounted for', () => {
  test('by reason and line, and a call with a bad time is still demand', async () => {
    const faults: Record<number, [string, string]> = {
      3: ['Available', '##:##'],
      4: ['Available', '2030-01-01 00:00:00'],
      5: ['Available', 'NULL'],
      11: ['Latitude', '#VALUE!'],
      8: ['Address', '1 High St, Flat 2'],
    };
    const rows = edited((row, k) => {
      if (k + 2 === 6) return row.with(at('District'), 'NA').with(at('Latitude'), '').with(at('Longitude'), '');
      if (k + 2 === 7) return row.with(at('Latitude'), '0').with(at('Longitude'), '0');
      if (k + 2 === 9) return row.map((cell) => cell.replace('2030-', '2003-'));
      if (k + 2 === 10) return row.map((cell) => (/^2030-/.test(cell) ? 'soon' : cell));
      return faults[k + 2] ? row.with(at(faults[k + 2][0]), faults[k + 2][1]) : row;
    });
    const { report } = await fromLog(csv(rows));
    expect(report.skippedLines).toEqual({ noPlace: [6], extraCells: [8], strayDate: [9], noDate: [10] });
    expect(report).toMatchObject({
      rowsRead: SMALL.length - 1,
      rows: SMALL.length - 5,
      incidents: SMALL.length - 5,
      hours: 336,
    });
    for (const warning of [
      /cannot be read.*line 3\)/,
      /impossible duration.*line 4\)/,
      /at 0,0.*line 7\)/,
      /coordinates that cannot be read.*line 11\)/,
      /gain a column.*line 8\)/,
    ])
      expect(report.warnings.join('\n')).toMatch(warning);
  });

  test('gaps are warned of, and can be left out of the hours', async () => {
    const rows = madeUpLog({ callsPerHour: 6 }).filter(
      (row) => !/^2030-01-(1[01]|15 (0[89]|1[0-3]))/.test(row[at('Call Received')]),
    );
    expect((await fromLog(csv(rows))).report.warnings[0]).toMatch(
      /2030-01-10 to 2030-01-11 \(2 days\) is a gap.*2030-01-15 has a gap of 6 hours from 08:00/,
    );
    const { report } = await fromLog(csv(rows), { skipGaps: true });
    expect(report.hours).toBe(11 * 24);
    expectNear(sum(Object.values(report.callsPerHour)), 6, 0.4);
  });

  test('second units are reported, and added to the load on request', async () => {
    const log =
      'Incident,Zone,Unit,Dispatched,On scene,Clear\n1,A,M1,2030-01-07 08:00,08:05,08:45\n1,A,M2,2030-01-07 08:02,08:09,08:22\n';
    const { report, scenario } = await fromLog(log);
    expect(report).toMatchObject({ incidents: 1, rows: 2, secondUnits: { responses: 1, busyHours: 1 / 3 } });
    expect(scenario.zones[0].onTaskMinutes).toBe(40);
    expect((await fromLog(log, { addSecondUnits: true })).scenario.zones[0].onTaskMinutes).toBe(60);
  });

  test('numbers that start again each day, or that a spreadsheet rounded, are not one incident', async () => {
    for (const number of ['1', '2.03E+11']) {
      const days = ['07 08:00', '08 08:00', '09 07:00', ...(number === '1' ? [] : ['09 09:00'])];
      const { report } = await fromLog(
        `Incident,Zone,Received\n${days.map((day) => `${number},A,2030-01-${day}\n`).join('')}`,
      );
      expect(report.incidents).toBe(days.length);
    }
  });
});

describe('what a log cannot settle is asked', () => {
  test('day or month first', async () => {
    const log = 'Incident,Zone,Received\n1,A,03/04/2030 08:00\n2,A,04/04/2030 09:00\n';
    await expect(fromLog(log)).rejects.toThrow(/"03\/04\/2030" is ambiguous/);
    expect((await fromLog(log, { dateOrder: 'dmy' })).report.hours).toBe(48);
    expect((await fromLog(log, { dateOrder: 'mdy' })).report.from).toBe('2030-03-04');
    await expect(fromLog(`${log}3,A,13/04/2030 09:00\n4,A,04/14/2030 09:00\n`)).rejects.toThrow(
      /Some dates have the day first/,
    );
  });

  test.each([
    ['', /log.csv: The file is empty/],
    [LOG_HEADER.join(), /a header but no rows/],
    [csv(dropping('District', 'Latitude', 'Longitude')), /No column gives a place/],
    ['Incident,Zone\n1,A\n', /No column gives the date/],
    [csv(edited((row, k) => row.with(1, `code ${k}`))), /at most 8 priorities/],
  ])('refusal %#', (text, cause) => expect(fromLog(text)).rejects.toThrow(cause));

  test('a filter’s value that no row has is warned of', async () => {
    const { report } = await fromLog(csv(SMALL), { where: [{ column: 'Station', values: ['west', 'Eest'] }] });
    expect(report.warnings).toContain('The filter names "Eest", which no row has; check the spelling.');
  });

  test('a filter that keeps nothing says what the column has', () =>
    expect(fromLog(csv(SMALL), { where: [{ column: 'station', values: ['South'] }] })).rejects.toThrow(
      /left out by the filter.*"West"/,
    ));
});

describe('zones', () => {
  const square = (name: string, west: number, east: number) => ({
    type: 'Feature',
    properties: { name },
    geometry: {
      type: 'Polygon',
      coordinates: [
        [
          [west, 44],
          [east, 44],
          [east, 46],
          [west, 46],
          [west, 44],
        ],
      ],
    },
  });

  test('from outlines, with the calls outside them counted', async () => {
    const outlines = JSON.stringify({
      type: 'FeatureCollection',
      features: [square('Left', -100.1, -100 + 4 / 78.57), square('Middle', -100 + 4 / 78.57, -100 + 8 / 78.57)],
    });
    const { report, scenario } = await fromLog(csv(SMALL), {}, undefined, outlines);
    const calls = (letter: string) => SMALL.slice(1).filter((row) => row[2][0] === letter).length;
    expect(scenario.zones.map((zone) => Math.round(336 * sum(Object.values(zone.callsPerHour))))).toEqual([
      calls('A'),
      calls('B'),
    ]);
    expect(report.skipped).toEqual({ outsideZones: calls('C') });
  });

  test('from a grid, which the next log falls in too', async () => {
    const { scenario } = await fromLog(csv(dropping('District')), { gridKm: 3 });
    expectNear(demand(scenario), (SMALL.length - 1) / 336, 1e-8);
    const next = (await fromLog(csv(madeUpLog({ seed: 5 })), {}, scenario)).scenario;
    const cells = ({ zones }: Scenario) => zones.map(({ id, outline }) => [id, outline]);
    expect(cells(next).slice(0, scenario.zones.length)).toEqual(cells(scenario));
  });

  test('007 and 7 in one log are two zones, with a warning', async () => {
    const { scenario, report } = await fromLog(csv(SMALL).replaceAll(',A1,', ',7,').replaceAll(',B1,', ',007,'));
    expect(scenario.zones.map(({ id }) => id)).toEqual(expect.arrayContaining(['7', '007']));
    expect(report.warnings.join()).toContain('differ only in leading zeros');
  });

  test('a number that starts again at midnight is another incident in another zone', async () => {
    const log = (zone: string) =>
      `Call No,Dispatched,Zone\n1,2024-03-18 23:50,North\n1,2024-03-19 00:05,${zone}\n2,2024-03-19 09:00,South`;
    const [same, other] = await Promise.all(['North', 'South'].map((zone) => fromLog(log(zone))));
    expect([same.report.incidents, other.report.incidents]).toEqual([2, 3]);
  });

  test('ids such as __proto__ and 007 are ordinary', async () => {
    const { scenario } = await fromLog(
      csv(SMALL)
        .replaceAll(',A1,', ',__proto__,')
        .replaceAll(',B1,', ',007,')
        .replaceAll('high', 'constructor')
        .replaceAll('West', '__proto__'),
    );
    expect(scenario.zones.map(({ id }) => id)).toEqual(expect.arrayContaining(['__proto__', '007']));
    expectNear(demand(validateScenario(scenario).scenario), (SMALL.length - 1) / 336, 1e-8);
  });
});

test.each([
  ['10D1', 'high'],
  ['09-E-01', 'high'],
  ['29b2p', 'medium'],
  ['26O4', 'low'],
  ['ALARM', undefined],
])('the MPDS code %s is %s', (code, priority) => expect(priorityOfCode(MPDS_MAPPING, code)).toBe(priority));

describe('next quarter', async () => {
  const priorities = [
    { id: 'urgent', codes: ['HIGH'] },
    { id: 'other', codes: ['*'] },
  ];
  const first = (
    await fromLog(QUARTER, { priorities, timeCases: true, where: [{ column: 'Unit', values: ['N2'], exclude: true }] })
  ).scenario;
  const like = structuredClone(
    renameIds(renameIds(first, 'zones', new Map([['A1', 'Harbour']])), 'priorities', new Map([['urgent', 'red']])),
  );
  Object.assign(like, {
    agencyNote: 'ours',
    locks: [{ zone: 'Harbour', priority: 'red', first: ['W2'] }],
    turnoutMinutes: 2,
  });
  like.zones[1].onTaskMinutes = 55;
  like.priorities[0].targetMinutes = 7;
  like.travel!.minutes!.West.Harbour = 1.11;
  like.cases![1].withoutUnits = ['E2'];
  const summer = csv(madeUpLog({ days: 84, firstDay: 91, callsPerHour: 3, onTaskMinutes: 20, seed: 9 }));
  const { scenario, report } = await fromLog(summer, {}, like);

  test('demand and times follow the log, by the remembered mapping', () => {
    expect(scenario.zones.map(({ id }) => id)).toEqual(like.zones.map(({ id }) => id));
    expect(Object.keys(report.callsPerHour)).toEqual(['red', 'other']);
    expect(report.skipped.filtered).toBeGreaterThan(0);
    expectNear(demand(scenario) / demand(like), 1.5, 0.1);
    expectNear(scenario.zones[0].onTaskMinutes, 20, 1);
    expect(scenario.cases![1].callsPerHour).not.toEqual(like.cases![1].callsPerHour);
    expect(report.moved!.zones[0].beyondChance).toBe(true);
  });

  test('edits, rules and unknown fields stay, through a third log too', async () => {
    for (const next of [scenario, (await fromLog(QUARTER, {}, scenario)).scenario])
      expect(next).toMatchObject({
        agencyNote: 'ours',
        locks: like.locks,
        turnoutMinutes: 2,
        units: like.units,
        zones: { 1: { onTaskMinutes: 55 } },
        priorities: { 0: { id: 'red', targetMinutes: 7 } },
        travel: { minutes: { West: { Harbour: 1.11 } } },
        cases: { length: 3, 1: { withoutUnits: ['E2'] } },
      });
    expect(report.moved!.keptEdits.map(({ before }) => before)).toEqual([2, 1.11, 55]);
  });

  test('a region that travels by distance gets the log’s speed, until the planner sets one', async () => {
    const start: Scenario = {
      ...first,
      callLog: undefined,
      cases: undefined,
      periods: undefined,
      travel: { kind: 'distance', speedKmh: 90 },
      assumed: { speedKmh: 90 },
    };
    const fitted = (await fromLog(QUARTER, { priorities }, start)).scenario;
    // The usual trip is about 2.2 km.
    expect(fitted.travel).toMatchObject({
      speedKmh: expect.closeTo(60 / (TRUTH.minutesPerKm + TRUTH.fixedMinutes / 2.2), -1),
    });
    const set = { ...fitted, travel: { ...fitted.travel!, speedKmh: 50 } };
    expect((await fromLog(summer, {}, set)).scenario.travel).toMatchObject({ kind: 'distance', speedKmh: 50 });
  });

  test('edits give way on request', async () =>
    expect((await fromLog(summer, { replaceEdits: true }, like)).scenario.turnoutMinutes).toBe(1.5));
});

describe('a log loses none of the planner’s work', async () => {
  const log = csv(SMALL);
  const first = (await fromLog(log)).scenario;

  test('a first log keeps typed travel times and turnout until told otherwise, and replaces what was assumed', async () => {
    const typed: Scenario = {
      ...first,
      callLog: undefined,
      turnoutMinutes: 1,
      travel: { kind: 'matrix', minutes: { West: { A1: 9.5, A2: 30 } }, estimated: { West: ['A2'] } },
    };
    const { scenario, report } = await fromLog(log, {}, typed);
    for (const kept of [scenario, (await fromLog(log, {}, scenario)).scenario])
      expect(kept).toMatchObject({
        turnoutMinutes: 1,
        travel: { minutes: { West: { A1: 9.5, A2: first.travel!.minutes!.West.A2 } } },
      });
    expect(report.moved!.keptEdits.map(({ before }) => before)).toEqual([1, 9.5]);
    expect(report.warnings.join()).toContain('--replace-edits');
    expect((await fromLog(log, { replaceEdits: true }, typed)).scenario).toMatchObject({
      turnoutMinutes: 1.5,
      travel: first.travel,
    });
    const assumed = (await fromTables({ stations: 'station,lat,lon\nWest,45.02,-99.97\n' })).scenario;
    expect([assumed.turnoutMinutes, (await fromLog(log, {}, assumed)).scenario.turnoutMinutes]).toEqual([1, 1.5]);
  });

  test.each([{}, { gridKm: 4 }])(
    'a deleted zone stays deleted through later logs, until it is asked for: %j',
    async (options) => {
      const start = (await fromLog(log, options)).scenario;
      const [gone, ...rest] = start.zones.map(({ id }) => id);
      const next = await fromLog(
        log,
        {},
        removeIds({ ...start, callLog: { ...start.callLog!, zonesSeen: undefined } }, 'zones', [gone]),
      );
      const third = await fromLog(log, {}, next.scenario);
      expect([next, third].map(({ scenario }) => scenario.zones.map(({ id }) => id))).toEqual([rest, rest]);
      expect(third.report.skipped.deletedZone).toBe(SMALL.length - 1 - third.report.incidents);
      expect(third.report.warnings.join()).toContain(`that you deleted after an earlier log: "${gone}"`);
      expect((await fromLog(log, { restoreZones: true }, third.scenario)).scenario.zones.at(-1)!.id).toBe(gone);
    },
  );
});
