import fc from 'fast-check';
import { expect, test } from 'vitest';
import { byId, own } from '@shared/records';
import { periodsOf } from '@shared/scenario/book';
import { describeCase } from '@shared/scenario/case-words';
import { applyCase, caseFor, findCase, stackedCase } from '@shared/scenario/cases';
import { fitAfterEdit, fitLists } from '@shared/scenario/fit';
import { COLLECTIONS, removeIds, renameIds } from '@shared/scenario/ids';
import { answerKey, inputsOf } from '@shared/scenario/inputs';
import { CASE_FIELDS } from '@shared/scenario/fields';
import type { Case, Scenario } from '@shared/scenario/schema';
import { caseForHours } from '@shared/scenario/roster';
import { validateDraft, validateScenario } from '@shared/scenario/validate';
import { writeEntries } from '@renderer/ui/grid/sheet';
import { prioritySheet } from '@renderer/features/region/priority-sheet';
import { stationSheet, unitSheet, zoneSheet } from '@renderer/features/region/sheets';
import { travelSheet } from '@renderer/features/region/travel-sheet';
import { tinyScenario, twoUnits } from '../support/scenarios';

const withCase = (base: Scenario, change: Omit<Case, 'id'>): Scenario => ({ ...base, cases: [{ id: 'c', ...change }] });
const saved = <T>(value: T): T => JSON.parse(JSON.stringify(value));

test('deleting a case takes its unit out of today’s lists, so that the region can still be solved', () => {
  const book = { Z: { high: ['B', 'C', 'A'] } };
  const before = withCase(
    { ...twoUnits(), currentLists: book },
    { addUnits: [{ id: 'C', station: 'F', busyMinutes: 30 }] },
  );
  const after = fitAfterEdit(validateScenario(before).scenario, removeIds(before, 'cases', ['c']));
  expect(validateScenario(after).scenario.currentLists).toEqual({ Z: { high: ['B', 'A'] } });
});

test('a case replaces cells of demand and then scales them, and changes the fleet', () => {
  const base = withCase(twoUnits(), {
    callsPerHour: { Z: { high: 3 } },
    demandScale: 0.5,
    withoutUnits: ['A'],
    addUnits: [{ id: 'C', station: 'F', busyMinutes: 30 }],
    moveUnits: { B: 'N' },
  });
  const { zones, units } = applyCase(validateScenario(base).scenario, 'c');
  expect(zones[0].callsPerHour).toEqual({ high: 1.5 });
  expect(units.map(({ id, station }) => id + station)).toEqual(['BN', 'CF']);
  expect(describeCase(base, findCase(base, 'c'))).toEqual([
    'Without A',
    'C added at Far',
    'B moved to Near',
    'Other demand in Harbour',
    'Demand at 50%',
  ]);
});

test.each([
  [{ withoutUnits: ['Q'] }, 'withoutUnits names the unit "Q", which does not exist'],
  [{ addUnits: [{ id: 'A', station: 'N' }] }, 'is "A", which another unit has'],
  [{ withoutUnits: ['A', 'B'] }, 'cases[0] "c": units is an empty list'],
  [{ changes: { travel: { minutes: { N: { Z: -1 } } } } }, 'cases[0] "c": travel.minutes.N.Z is -1'],
  [{ changes: { cases: [] } }, 'is not something that a case can change'],
])('a bad case is refused with its place: %j', (change, message) => {
  expect(() => validateScenario(withCase(twoUnits(), change))).toThrow(message);
});

test('a closed bridge is kept as the one time that differs, and follows later edits of the base', () => {
  const base = withCase(twoUnits(), {});
  const edited: Scenario = {
    ...applyCase(base, 'c'),
    travel: { kind: 'matrix', minutes: { N: { Z: 12 }, F: { Z: 9 } } },
  };
  const change = saved(caseFor(base, findCase(base, 'c'), edited));
  expect(change).toEqual({ id: 'c', changes: { travel: { minutes: { N: { Z: 12 } } } } });
  const later: Scenario = {
    ...base,
    cases: [change],
    travel: { kind: 'matrix', minutes: { N: { Z: 4 }, F: { Z: 7 } } },
  };
  expect(applyCase(later, 'c').travel?.minutes).toEqual({ N: { Z: 12 }, F: { Z: 7 } });
});

/** What a solve sees, whatever the order of keys and items, and to twelve figures. */
function meaning(scenario: Scenario) {
  const zones = scenario.zones.map((zone) => ({
    ...zone,
    callsPerHour: byId(scenario.priorities, ({ id }) => (own(zone.callsPerHour, id) ?? 0).toPrecision(12)),
  }));
  const fields = CASE_FIELDS.map((field) => {
    const value = { ...scenario, zones }[field];
    return [
      field,
      COLLECTIONS.some((name) => name === field) ? byId<{ id: string }, object>(value as [], (item) => item) : value,
    ];
  });
  return JSON.parse(
    JSON.stringify(Object.fromEntries(fields), (key, value) =>
      typeof value === 'object' && key !== '' && JSON.stringify(value) === '{}' ? undefined : value,
    ),
  );
}

test('any run of edits in a case is kept exactly, through a save, and leaves the base alone', () => {
  const step = fc.record({
    sheet: fc.nat(4),
    row: fc.nat(4),
    column: fc.nat(12),
    text: fc.constantFrom('', '2', '0.5', '7', 'S0', 'S1', 'yes', 'constructor'),
    remove: fc.nat(5),
  });
  let applied = 0;
  fc.assert(
    fc.property(fc.nat(50), fc.array(step, { minLength: 1, maxLength: 8 }), (seed, steps) => {
      const original = {
        ...tinyScenario(seed, 'plain', 4, 3),
        locks: [{ zone: 'Z1', priority: 'high', first: ['U1', 'U2'] }],
      };
      let base = withCase(original, seed % 2 ? { demandScale: 1.3 } : {});
      for (const { sheet: s, row, column, text, remove } of steps) {
        const shown = applyCase(base, 'c');
        const sheet = [stationSheet, unitSheet, zoneSheet, prioritySheet, travelSheet][s](shown, {
          base,
          inCase: true,
        });
        let edited: Scenario;
        try {
          const entry = {
            row: sheet.rows[row] ?? 0,
            column: sheet.columns[column % sheet.columns.length],
            content: text,
          };
          edited =
            remove === 0 && sheet.remove
              ? sheet.remove(shown, sheet.rows.slice(row, row + 1))
              : writeEntries(sheet, shown, [entry]);
        } catch {
          continue;
        }
        base = saved({ ...base, cases: [caseFor(base, findCase(base, 'c'), edited)] });
        validateDraft(base);
        expect(meaning(applyCase(base, 'c'))).toEqual(meaning(edited));
        applied++;
      }
      expect({ ...base, cases: undefined }).toEqual(original);
    }),
    { seed: 5, numRuns: 1000 },
  );
  expect(applied).toBeGreaterThan(2000);
});

test('one case on top of another does both', () => {
  const base = withCase(tinyScenario(1), { withoutUnits: ['U0'], demandScale: 0.5 });
  const parent = findCase(base, 'c');
  expect(saved(stackedCase(base, parent, { withoutUnits: ['U2'] }))).toEqual({
    id: 'c',
    madeFrom: 'c',
    withoutUnits: ['U0', 'U2'],
    demandScale: 0.5,
  });
  expect(saved(stackedCase(base, parent, { demandScale: 2 }))).toEqual({
    id: 'c',
    madeFrom: 'c',
    withoutUnits: ['U0'],
  });
});

test('a case for the night takes its demand from the profile, and its fleet from the shifts', () => {
  const [a, b] = twoUnits().units;
  const demandByHour = Array.from({ length: 24 }, (_, hour) => (hour < 6 ? 1 : 5));
  const region = {
    ...twoUnits(),
    demandByHour,
    units: [
      { ...a, shifts: [{ from: '22:00', to: '03:00' }] },
      { ...b, shifts: [{ from: '04:00', to: '23:30' }] },
    ],
  };
  // One hour at 5 and six at 1, against a mean of 4. B works two and a half of the seven.
  expect(caseForHours(region, { from: '23:00', to: '06:00' })).toEqual({
    hoursPerWeek: 49,
    demandScale: 0.3929,
    withoutUnits: ['B'],
  });
});

test('in one book, a what-if made from a period replaces that period, and any other applies to all', () => {
  const night = { id: 'night', withoutUnits: ['U0'], demandScale: 0.5 };
  const region = {
    ...tinyScenario(1),
    cases: [{ id: 'day' }, night],
    periods: ['day', 'night'].map((id) => ({ case: id, hoursPerWeek: 84 })),
  };
  const fleets = (parent?: Case) => {
    const base = {
      ...region,
      cases: [...region.cases, { ...stackedCase(region, parent, { withoutUnits: ['U1'] }), id: 'less' }],
    };
    return periodsOf(validateScenario(base).scenario, 'less').map(({ scenario }) => [
      scenario.units.map(({ id }) => id).join(),
      scenario.zones[0].callsPerHour.high / region.zones[0].callsPerHour.high,
    ]);
  };
  expect(fleets(night)).toEqual([
    ['U0,U1,U2', 1],
    ['U2', 0.5],
  ]);
  expect(fleets()).toEqual([
    ['U0,U2', 1],
    ['U2', 0.5],
  ]);
});

const referring = (): Scenario => ({
  ...twoUnits(),
  currentLists: { Z: { high: ['B', 'A'] } },
  locks: [{ zone: 'Z', priority: 'high', first: ['B'] }],
  limits: { minOnTimeShare: { high: 0.1 } },
  budgets: [{ capacity: 1, weights: [{ zone: 'Z', priority: 'high', unit: 'B', rank: 1, weight: 1 }] }],
  cases: [
    {
      id: 'c',
      callsPerHour: { Z: { high: 2 } },
      moveUnits: { B: 'N' },
      changes: { travel: { minutes: { F: { Z: 20 } } } },
    },
    { id: 'd', withoutUnits: ['B'], addUnits: [{ id: 'C', station: 'F', busyMinutes: 9, priorities: ['high'] }] },
  ],
});

test.each([
  ['units', 'B'],
  ['stations', 'F'],
  ['zones', 'Z'],
  ['priorities', 'high'],
] as const)('renaming one of the %s reaches every mention of it', (kind, id) => {
  const renamed = validateScenario(renameIds(referring(), kind, new Map([[id, '__proto__']]))).scenario;
  expect(JSON.stringify(renamed)).toBe(JSON.stringify(referring()).replaceAll(`"${id}"`, '"__proto__"'));
});

test('deleting a station takes its unit out of lists, rules and cases', () => {
  const rest = removeIds(referring(), 'stations', ['F']);
  expect(JSON.stringify(validateScenario(rest).scenario)).not.toMatch(/"[BFC]"/);
  expect(rest.currentLists).toEqual({ Z: { high: ['A'] } });
});

test("a new unit enters today's lists by its distance, and follows its station until they are reordered", () => {
  const before: Scenario = { ...twoUnits(), currentLists: { Z: { high: ['A', 'B'] } } };
  const at = (scenario: Scenario, station: string) =>
    fitAfterEdit(scenario, { ...scenario, units: [...before.units, { id: 'C', station }] });
  expect(at(before, 'N').currentLists).toEqual({ Z: { high: ['A', 'C', 'B'] } });
  expect(at(at(before, 'N'), 'F').currentLists).toEqual({ Z: { high: ['A', 'B', 'C'] } });
  const reordered = { ...at(before, 'N'), currentLists: { Z: { high: ['C', 'A', 'B'] } } };
  expect(at(reordered, 'F').currentLists).toEqual(reordered.currentLists);
  expect(fitLists(twoUnits(), { Z: { high: ['gone', 'B'] } })).toEqual({ Z: { high: ['A', 'B'] } });
});

test('an answer is out of date when what it depends on changes, and only then', () => {
  const base = twoUnits();
  const same = (changed: Partial<Scenario>) =>
    [inputsOf, answerKey].map((mark) => mark({ ...base, ...changed }, null) === mark(base, null));
  expect(same({ name: 'Other', notes: 'x', locks: [], limits: {}, busyCv: 0.3 })).toEqual([true, true]);
  // Warnings and the reports on rules name zones.
  expect(same({ zones: [{ ...base.zones[0], name: 'Quay' }] })).toEqual([true, false]);
  expect(same({ currentLists: { Z: { high: ['B', 'A'] } } })).toEqual([true, false]);
  expect(same({ byHand: { Z: { high: ['B', 'A'] } } })).toEqual([true, false]);
  expect(same({ turnoutMinutes: 1 })).toEqual([false, false]);
  expect(same({ settings: { maxChanges: 3 } })).toEqual([false, false]);
  expect(inputsOf(saved(referring()), 'c')).toBe(inputsOf(referring(), 'c'));
});
