// The limits of a scenario file. Every run has a cap on its heap, and the test's own timeout ends one that hangs.
import { truncateSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { Scenario } from '@shared/scenario/schema';
import { LIMITS } from '@shared/scenario/size-limits';
import { validateScenario } from '@shared/scenario/validate';
import { runcard, scratch } from '../support/built';
import { twoUnits } from '../support/scenarios';
import { syntheticCity } from '../support/synthetic-city';

const files = scratch();
const many = <T>(length: number, make: (id: string, i: number) => T) =>
  Array.from({ length }, (_, i) => make(`${i}`, i));
const capped = (megabytes: number, ...args: string[]) =>
  runcard(args, { env: { NODE_OPTIONS: `--max-old-space-size=${megabytes}` } });
const solve = (contents: unknown, megabytes = 256, ...flags: string[]) =>
  capped(megabytes, 'solve', files.write('limit.runcard', contents), '--time-limit', '1', '--json', ...flags);
const withField = (json: string) => `${JSON.stringify(twoUnits()).slice(0, -1)},${json}}`;
const nested = (depth: number) => withField(`"extra":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}`);
const padded = (bytes: number) => withField(`"notes":"${'x'.repeat(bytes - withField('"notes":""').length)}"`);

const small = syntheticCity(3, 3);
const SIZED: Record<string, (count: number) => Scenario> = {
  units: (count) => syntheticCity(count, 4, 1),
  stations: (count) => ({ ...small, stations: many(count, (_, i) => ({ id: `S${i + 1}`, x: i, y: 0 })) }),
  zones: (count) => syntheticCity(3, count, 1),
  priorities: (count) => ({
    ...twoUnits(),
    priorities: many(count, (id, i) => ({ id, weight: 1 / (i + 1), targetMinutes: 8 + i })),
    zones: [{ id: 'Z', callsPerHour: Object.fromEntries(many(count, (id) => [id, 0.1])) }],
  }),
  cases: (count) => ({ ...twoUnits(), cases: many(count, (id, i) => ({ id, demandScale: 1 + i / 100 })) }),
};

describe.each(Object.entries({ units: 300, stations: 300, zones: 5000, priorities: 8, cases: 100 }))(
  '%s',
  (field, most) => {
    test(`${most} are solved`, async () => {
      const scenario = SIZED[field](most);
      const { code, stdout, stderr } = await solve(scenario, 256, ...(field === 'cases' ? ['--case', '99'] : []));
      expect(code, stderr).toBe(0);
      const { lists, rewardPerHour, closestRewardPerHour } = JSON.parse(stdout);
      expect(Object.keys(lists)).toHaveLength(scenario.zones.length);
      expect(Math.min(rewardPerHour, closestRewardPerHour)).toBeGreaterThan(0);
    });

    test('one more is refused', async () => {
      const cause = `${field} is a list of ${most + 1}; it must have at most ${most.toLocaleString('en')}.`;
      expect(await solve(SIZED[field](most + 1), 64)).toMatchObject({
        code: 2,
        stderr: expect.stringContaining(cause),
      });
    });
  },
);

test('a case cannot go past a limit either', () => {
  const addUnits = [{ id: 'one more', station: 'S1' }];
  expect(() => validateScenario({ ...SIZED.units(300), cases: [{ id: 'more', addUnits }] })).toThrow(
    'cases[0] "more": units is a list of 301; it must have at most 300',
  );
});

test('a file of 100 MB is solved, and a larger one is refused unread', async () => {
  expect((await solve(padded(100e6), 512)).code).toBe(0);
  truncateSync(files.path('limit.runcard'), 100e6 + 1);
  expect(await capped(64, 'solve', files.path('limit.runcard'))).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('is over 100 MB'),
  });
});

test('nesting is read to 32 and refused at 33', async () => {
  expect((await solve(nested(32))).code).toBe(0);
  expect(await solve(nested(33))).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('nested more than 32 deep'),
  });
});

test.each([
  ['a million faults', withField(`"locks":[${'{},'.repeat(1e6)}{}]`), '…and many more.'],
  ['more objects than fit in memory', withField(`"extra":[${'{},'.repeat(LIMITS.containers)}{}]`), 'lists and objects'],
])('%s are refused in little memory', async (_name, text, cause) => {
  expect(await solve(text)).toMatchObject({ code: 2, stderr: expect.stringContaining(cause) });
});

test('what a case shares with its base is checked once, and what it changes is checked again', () => {
  const base = twoUnits();
  base.stations.push({ id: 'Empty' });
  const withCase = (change: object) => () => validateScenario({ ...base, cases: [{ id: 'c', ...change }] });
  expect(withCase({ moveUnits: { A: 'Empty' } })).toThrow('travel.minutes.Empty has no time to "Z"');
  expect(withCase({ changes: { zones: { New: { callsPerHour: {} } } } })).toThrow(
    'travel.minutes.N has no time to "New"',
  );
  expect(withCase({ changes: { travel: { minutes: { N: { Z: null } } } } })).toThrow(
    'travel.minutes.N has no time to "Z"',
  );
  expect(withCase({ changes: { travel: { minutes: { N: { Y: 3 } } } } })).toThrow('names the zone "Y"');
});
