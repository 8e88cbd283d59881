import { describe, expect, test } from 'vitest';
import type { Scenario } from '@shared/scenario/schema';
import { parseScenario, serialiseScenario } from '@main/files/scenario-file';
import { buildProblem } from '@main/planning/build-problem';
import { expectNear } from '../support/jobs';
import { tinyScenario, twoUnits } from '../support/scenarios';

const open = (text: string | Uint8Array) => parseScenario('town.runcard', Buffer.from(text));

/** The two-unit scenario with one value set, or removed. */
function edited(path: string, value: unknown, scenario: Scenario = twoUnits()) {
  const keys = path.split('.');
  const last = keys.pop()!;
  Reflect.set(
    keys.reduce<object>((part, key) => Reflect.get(part, key), scenario),
    last,
    value,
  );
  return JSON.stringify(scenario);
}

describe('bad input is told its place, its cause and its remedy', () => {
  test.each([
    ['zones.0.callsPerHour.high', -3, 'zones[0] "Harbour": callsPerHour.high is -3; it must be 0 or more.'],
    ['zones.0.callsPerHour.high', '1,5', 'callsPerHour.high is the text "1,5"; it must be a number'],
    [
      'zones.0.callsPerHour.hihg',
      1,
      'names the priority "hihg", which does not exist; add it to priorities, or use one of "high"',
    ],
    ['units.1.station', 'X', 'units[1] "B": station names the station "X", which does not exist'],
    ['units.1.id', 'A', 'id is "A", as in units[0]; give each unit its own id'],
    ['units.0.id', 7, 'units[0]: id is 7; it must be text in double quotes'],
    ['units.0.busyMinutes', 0, 'busyMinutes is 0; it must be more than 0'],
    [
      'units.0.busyMinutes',
      undefined,
      'priorities[0] "high": onTaskMinutes is missing, so a call from station "N" to zone "Z" has no busy time',
    ],
    [
      'units.0.shifts',
      [{ from: '7am', to: '19:00' }],
      'shifts[0].from is the text "7am"; it must be a time of day such as "07:30"',
    ],
    ['units', [], 'units is an empty list; it must have at least 1'],
    [
      'units',
      Array.from({ length: 301 }, (_, j) => ({ id: `${j}`, station: 'N' })),
      'units is a list of 301; it must have at most 300',
    ],
    ['priorities.0.targetMinutes', undefined, 'has no score; give targetMinutes, reward or rewardTable'],
    [
      'priorities.0.reward',
      [
        [5, 1],
        [5, 0],
      ],
      'the minutes must rise',
    ],
    ['travel.minutes.F', {}, 'travel.minutes.F has no time to "Z"'],
    ['travel.kind', 'road', 'travel.kind is the text "road"; it must be "matrix" or "distance"'],
    [
      'travel',
      { kind: 'distance', speedKmh: 50 },
      'stations[0] "Near": x is missing; travel by distance needs x and y',
    ],
    ['travel', undefined, 'travel is missing'],
    ['demandByHour', [1, 2], 'it must have 24 (a day) or 168'],
    ['currentLists', { Z: { high: ['A'] } }, 'currentLists: The list for zone "Z", priority "high" leaves out "B"'],
    ['version', 2, 'Open it with a newer Runcard'],
    ['format', 'other', 'not a Runcard scenario'],
  ])('%s = %j', async (path, value, message) => {
    await expect(open(edited(path, value))).rejects.toMatchObject({
      kind: 'input',
      message: expect.stringContaining(message),
    });
  });

  test.each([
    ['', 'The file is empty'],
    ['{\n "a": 1\n "b": 2}', 'line 3, column 2: this is not valid JSON at "\\"b\\""; a comma is missing'],
    ['{"a": 1,}', 'Is there a comma too many'],
    ['{"a": [1, 2', 'Was the file cut short?'],
    ['{"a": 1, "a": 2}', '"a" appears twice'],
    ['['.repeat(100_000), 'nested more than 32 deep'],
    [JSON.stringify(twoUnits()).replace('"high":1}', '"high":1e999}'), 'callsPerHour.high is Infinity'],
  ])('%#', async (text, message) => {
    await expect(open(text)).rejects.toThrow(message);
  });

  test('latitude and longitude the wrong way round', async () => {
    const scenario = { ...tinyScenario(1), coordinates: 'lonlat' as const };
    await expect(open(edited('zones.0.y', 174.7, scenario))).rejects.toThrow('Are x and y swapped?');
  });
});

test('a misspelt field is warned of, and unknown fields survive a save', async () => {
  const text = edited('priorities.0.maxExtraMinute', 2);
  const { scenario, warnings } = await open(text);
  expect(warnings).toEqual([expect.stringContaining('priorities[0] "high": maxExtraMinute is not a field')]);
  expect((await open(serialiseScenario(scenario))).scenario).toEqual(JSON.parse(text));
});

test('a file opens however it was encoded', async () => {
  const text = edited('name', 'Côte d’Azur');
  const windows = Buffer.from(text.replace('’', '\x92'), 'latin1');
  const wide = Buffer.from(`\uFEFF${text}`, 'utf16le');
  for (const bytes of [Buffer.from(`\uFEFF${text}`), wide, Buffer.from(wide).swap16(), wide.subarray(2), windows])
    expect((await open(bytes)).scenario.name).toBe('Côte d’Azur');
});

describe('the formulas of the format', () => {
  test('response, busy time and reward take the first source that exists', () => {
    const scenario = twoUnits();
    delete scenario.units[1].busyMinutes;
    scenario.turnoutMinutes = 1;
    scenario.priorities[0] = { id: 'high', weight: 2, targetMinutes: 20, travelFactor: 2, onTaskMinutes: 30 };
    const numbers = () => {
      const { responseMinutes, busyMinutes, reward } = buildProblem(scenario, false);
      return [responseMinutes[1], busyMinutes[0], busyMinutes[1], Number(reward[1].toFixed(9))];
    };
    expect(numbers()).toEqual([19, 60, 49, 1.2]);
    scenario.zones[0] = { ...scenario.zones[0], onTaskMinutes: 10, targetMinutes: { high: 16 } };
    expect(numbers()).toEqual([19, 60, 29, 0.25]);
    scenario.busyMinutes = { N: { Z: 7 }, F: { Z: 8 } };
    scenario.priorities[0].reward = [
      [1, 1],
      [10, 0.4],
    ];
    expect(numbers()).toEqual([19, 60, 8, 0.8]);
    scenario.priorities[0].rewardTable = { F: { Z: 0.05 } };
    expect(numbers()).toEqual([19, 60, 8, 0.1]);
  });

  test('a degree of the equator is 111.195 km', () => {
    const scenario: Scenario = { ...tinyScenario(1, 'one unit', 1, 1), coordinates: 'lonlat', turnoutMinutes: 0 };
    scenario.travel = { kind: 'distance', speedKmh: 60, detour: 2 };
    Object.assign(scenario.stations[0], { x: 179.5, y: 0 });
    Object.assign(scenario.zones[0], { x: -179.5, y: 0 });
    expectNear(buildProblem(scenario, false).responseMinutes[0], 2 * 111.19508, 1e-5);
  });

  test('units within 1e-9 minutes keep their order in the file', () => {
    const order = (far: number) => [...buildProblem(JSON.parse(edited('travel.minutes.F.Z', far)), false).closest];
    expect(order(4 - 1e-10)).toEqual([0, 1]);
    expect(order(4 - 1e-8)).toEqual([1, 0]);
  });
});
