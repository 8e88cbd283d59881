import { expect, test } from 'vitest';
import { inputsFingerprint } from '@shared/cards/fingerprint';
import { callsAYear } from '@shared/results/yearly';
import { describeCase } from '@shared/scenario/case-words';
import { applyCase, caseFor, findCase } from '@shared/scenario/cases';
import { valueDigest } from '@shared/scenario/digest';
import { removeIds, renameIds } from '@shared/scenario/ids';
import { answerKey, inputsOf } from '@shared/scenario/inputs';
import { rosterCases, rosterPeriods, unitHoursAWeek, unitsByHour } from '@shared/scenario/roster';
import { savedLists } from '@shared/scenario/saved';
import type { Scenario } from '@shared/scenario/schema';
import { resolveSubject } from '@shared/scenario/subject';
import { validateScenario } from '@shared/scenario/validate';
import { expectNear } from '../support/jobs';
import { readScenario } from '../support/needs';

const valley = () => readScenario('test/fixtures/version-1/by-hand.runcard');

function reversed(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(reversed);
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value).map(([key, item]) => [key, reversed(item)]);
  return Object.fromEntries([...entries.reverse(), ['unset', undefined]]);
}

test('a fingerprint depends on values, and not on the order of keys or on undefined ones', () => {
  const base: Scenario = { ...valley(), settings: { periods: true } };
  expect(valueDigest(reversed(base))).toBe(valueDigest(base));
  const night = { ...reversed(base.cases![1])!, moveUnits: undefined, changes: {} };
  const same = { ...base, cases: base.cases!.with(1, night as never) };
  expect(answerKey(same, null)).toBe(answerKey(base, null));
  const values = [{ a: 1, b: 2 }, { a: 2, b: 1 }, { a: [1, 2] }, { a: [2, 1] }, { a: [] }, {}, { a: '1' }, { a: 1 }];
  expect(new Set(values.map(valueDigest)).size).toBe(values.length);
});

test('two night rosters have two fingerprints', () => {
  const marks = ['007', 'constructor'].map((unit) => {
    const scenario = valley();
    scenario.cases![1].withoutUnits = [unit];
    return inputsFingerprint(resolveSubject({ scenario, periods: true }));
  });
  expect(marks[0]).not.toBe(marks[1]);
});

test('shifts and hospitals bear on the lists only in real life, and a standard never does', () => {
  const changes = (realLife: boolean, edit: (scenario: Scenario) => unknown) => {
    const [before, after] = [valley(), valley()].map((scenario) => ({ ...scenario, settings: { realLife } }));
    edit(after);
    return inputsOf(before, null) !== inputsOf(after, null);
  };
  const edits = [
    (scenario: Scenario) => (scenario.units[1].shifts = [{ from: '08:00', to: '12:00' }]),
    (scenario: Scenario) => (scenario.hospitals = [{ id: 'H', x: 1, y: 1, handoverMinutes: 20 }]),
    (scenario: Scenario) => (scenario.priorities[0].standard = 0.9),
  ];
  expect(edits.map((edit) => [changes(false, edit), changes(true, edit)])).toEqual([
    [false, true],
    [false, true],
    [false, false],
  ]);
});

test('under the paper’s model, the legs of a journey count where they stand in for the time on task', () => {
  const region = (sceneMinutes: number, handoverMinutes: number, onTaskMinutes?: number): Scenario => ({
    ...valley(),
    priorities: valley().priorities.map((item) => ({ ...item, onTaskMinutes, sceneMinutes, transportShare: 0.5 })),
    hospitals: [{ id: 'H', x: 1, y: 1, handoverMinutes }],
  });
  const marks = (onTask?: number) =>
    new Set([region(20, 20, onTask), region(40, 20, onTask), region(20, 40, onTask)].map((one) => inputsOf(one, null)));
  expect([marks().size, marks(45).size]).toEqual([3, 1]);
});

test('in real life, a case that becomes part of the week is solved again, since it loses the hourly profile', () => {
  const marks = (realLife: boolean) =>
    [undefined, 60, 70].map((hoursPerWeek) =>
      inputsOf({ ...valley(), periods: [], cases: [{ id: 'c', hoursPerWeek }], settings: { realLife } }, 'c'),
    );
  expect([true, false].map((realLife) => new Set(marks(realLife)).size)).toEqual([2, 1]);
});

test('a verdict in real life is out of date when the export is cut to another depth', () => {
  const base: Scenario = { ...valley(), settings: { realLife: true } };
  const cut = { ...base, exportMapping: { ...base.exportMapping!, depth: 2 } };
  expect([inputsOf, answerKey].map((mark) => mark(cut, null) === mark(base, null))).toEqual([true, false]);
});

test('lists that release 1 saved still fit, until the region changes', () => {
  const saved = readScenario('test/fixtures/version-1/saved-in-app.runcard');
  expect(savedLists(saved, null).town.high).toEqual(['M1', '007', 'constructor']);
  expect(savedLists(saved, 'night').town.high).toEqual(['M1', 'constructor']);
  expect(() => savedLists({ ...saved, turnoutMinutes: 2 }, null)).toThrow('out of date');
});

test('periods without any hours are refused in words', () => {
  const scenario = { ...valley(), periods: [{ case: 'day', hoursPerWeek: 0 }] };
  expect(() => resolveSubject({ scenario, periods: true })).toThrow('Every period has 0 hours');
});

test('a night case counts its calls over its own hours', () => {
  expectNear(callsAYear(applyCase(valley(), 'night'), 'high'), 0.8 * 0.7 * 70 * (8760 / 168), 1e-9);
  expectNear(callsAYear(applyCase(valley(), 'growth'), 'high'), 0.8 * 8760, 1e-9);
});

test('a case changes a hospital, and a rename or a removal reaches what names it', () => {
  const base: Scenario = { ...valley(), hospitals: [{ id: 'H', name: 'General', x: 1, y: 1, handoverMinutes: 20 }] };
  base.zones[0].hospitalShares = { H: 1 };
  const slower = { ...applyCase(base, 'growth'), hospitals: [{ ...base.hospitals![0], handoverMinutes: 40 }] };
  const change = caseFor(base, findCase(base, 'growth'), slower);
  expect(change.changes).toEqual({ hospitals: { H: { handoverMinutes: 40 } } });
  expect(describeCase(base, change)).toContain('Hospital General changed');
  const renamed = renameIds({ ...base, periods: undefined, cases: [change] }, 'hospitals', new Map([['H', 'G']]));
  expect(applyCase(validateScenario(renamed).scenario, 'growth').hospitals![0]).toMatchObject({
    id: 'G',
    handoverMinutes: 40,
  });
  expect(removeIds(base, 'hospitals', ['H']).zones[0].hospitalShares).toEqual({});
  expect(() => validateScenario({ ...base, hospitals: [] })).toThrow('names the hospital "H", which does not exist');
});

test('the periods follow from the roster', () => {
  const scenario = valley();
  scenario.units[1].shifts = [{ from: '20:00', to: '08:00' }];
  scenario.units[2].shifts = [{ days: ['mon', 'tue', 'wed', 'thu', 'fri'], from: '10:00', to: '14:00' }];
  expect(unitHoursAWeek(scenario.units)).toBe(168 + 84 + 20);
  expect(unitsByHour(scenario).slice(7, 11)).toEqual([2, 1, 1, 2]);
  const periods = rosterPeriods(scenario);
  expect(periods.map((period) => [period.name, period.hoursPerWeek, period.scenario.units.length])).toEqual([
    ['20:00–08:00', 84, 2],
    ['About 08:00–10:00, 14:00–20:00', 64, 1],
    ['Mon–Fri 10:00–14:00', 20, 2],
  ]);
  const mean = rosterCases(scenario, 2).reduce(
    (sum, { hoursPerWeek, demandScale }) => sum + hoursPerWeek * demandScale!,
    0,
  );
  expectNear(mean / 168, 1, 1e-4);
});
