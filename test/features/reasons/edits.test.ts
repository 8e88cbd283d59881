/** What the Rules view does to a scenario, and how it reads what is typed. */
import { expect, test } from 'vitest';
import { validateScenario } from '@shared/scenario/validate';
import { readWeights, writeWeights } from '@renderer/features/rules/budget-rows';
import { withFloor, withLock, withTier } from '@renderer/features/rules/edits';
import { ANY_NUMBER, numberIn } from '@renderer/ui/grid/parse';
import { awkwardScenario } from '../../support/awkward';
import { harbour } from '../../support/harbour';

test.each([
  ['harbour', harbour],
  ['awkward ids', awkwardScenario],
])('a rule that is set and cleared leaves the file as it was: %s', (_, make) => {
  const before = make();
  const [zone, unit, priority] = [before.zones[0].id, before.units[0].id, before.priorities[0].id];
  let scenario = withTier(before, new Set([unit]), priority, 'lastResort');
  scenario = withFloor(withLock(scenario, zone, priority, [unit]), priority, 0.5);
  expect(validateScenario(scenario).scenario).toMatchObject({
    locks: [{ zone, priority, first: [unit] }],
    limits: { minOnTimeShare: { [priority]: 0.5 } },
  });
  scenario = withFloor(
    withLock(withTier(scenario, new Set([unit]), priority, 'regular'), zone, priority, []),
    priority,
    undefined,
  );
  expect(JSON.stringify(scenario)).toBe(JSON.stringify(before));
});

test('a lock replaces the list’s other locks and its hand edit, and no other', () => {
  const list = ['M9', 'M3', 'M7'];
  const locks = [['M3'], ['M3', 'M7']].map((first) => ({ zone: 'T', priority: 'urgent', first }));
  const locked = withLock({ ...harbour(), locks, byHand: { T: { urgent: list, routine: list } } }, 'T', 'urgent', [
    'M9',
  ]);
  expect([locked.locks, locked.byHand]).toEqual([[{ ...locks[0], first: ['M9'] }], { T: { routine: list } }]);
});

test('numbers are read as people type them, or refused with what is allowed', () => {
  expect(['2,5', '1,500', '0,125', ' −3 ', '.5', '1e3'].map((text) => numberIn(ANY_NUMBER)(text.trim()))).toEqual([
    2.5, 1500, 0.125, -3, 0.5, 1000,
  ]);
  for (const text of ['', 'many', '0x10', '1e999', '-1', '101'])
    expect(() => numberIn({ most: 100, required: true })(text)).toThrow(/empty|not a number|0 or more|100 or less/);
  expect(() => numberIn({ least: 1, whole: true })('1.5')).toThrow('It is 1.5; it must be a whole number.');
});

test('a budget’s weights are read back as written, or as a spreadsheet has them', () => {
  const awkward = awkwardScenario();
  const weights = awkward.zones.flatMap((zone) =>
    awkward.units.map((unit) => ({
      zone: zone.id,
      priority: awkward.priorities[0].id,
      unit: unit.id,
      rank: 2,
      weight: -0.5,
    })),
  );
  expect(readWeights(awkward, writeWeights(weights))).toEqual({ weights, problems: [] });
  const row = { zone: 'T', priority: 'urgent', unit: 'M7', rank: 1, weight: 2.5 };
  for (const text of [
    'T, urgent, M7, 1, 2.5',
    '\uFEFFZone;Priority;Unit;Rank;Weight\r\nTown;Urgent;M7;1;2,5\r\n;;;;\r\n',
  ])
    expect(readWeights(harbour(), text)).toEqual({ weights: [row], problems: [] });
  expect(readWeights(harbour(), 'T,urgent,M7\n\nT,urgent,M7,0,1').problems).toEqual([
    'Line 1: it needs 5 values: zone, priority, unit, rank, weight.',
    'Line 3: the rank is wrong. It is 0; it must be 1 or more.',
  ]);
});
