import { expect, test } from 'vitest';
import { packLists, unpackLists } from '@shared/scenario/packed-lists';
import { byId } from '@shared/records';
import { awkwardScenario } from '../support/awkward';

const scenario = awkwardScenario();
const ids = scenario.units.map((unit) => unit.id);
const lists = byId(scenario.zones, (_zone, z) => byId(scenario.priorities, (_, p) => ids.slice(z + p).reverse()));
const text = packLists(scenario, lists);

test('packed lists come back as they were, short and empty ones too', () => {
  expect(JSON.stringify(unpackLists(scenario, text))).toBe(JSON.stringify(lists));
});

test.each([
  ['not base 64', scenario, '%%%'],
  ['cut short', scenario, text.slice(0, 12)],
  ['empty', scenario, ''],
  ['for more zones', { ...scenario, zones: scenario.zones.slice(0, 1) }, text],
  ['for fewer zones', { ...scenario, zones: [...scenario.zones, { id: 'new', callsPerHour: {} }] }, text],
  ['for more units', { ...scenario, units: scenario.units.slice(1) }, text],
])('a text that is %s is refused', (_name, region, packed) => {
  expect(() => unpackLists(region, packed)).toThrow('damaged');
});
