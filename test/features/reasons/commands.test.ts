/** `explain` and `curve`, as they are typed. */
import { expect, test, vi } from 'vitest';
import { withExtraMinutes, type Curve } from '@shared/results/curves';
import type { Measures } from '@shared/results/result';
import { drawCurve } from '@main/features/tradeoffs/curve';
import { runcard, runcardJson, scratch } from '../../support/built';
import { harbour } from '../../support/harbour';
import { expectNear, useJobs } from '../../support/jobs';
import { exampleFile } from '../../support/needs';

// A curve solves several limits at once only where there are many cores.
vi.mock('@main/workers/pool', async (original) => ({ ...(await original<object>()), defaultThreads: () => 16 }));

const files = scratch();
const jobs = useJobs();
const FILE = files.write('harbour.runcard', harbour());

test('explain solves first, gives the greatest gain first, and can keep to one list', async () => {
  const { stdout } = await runcard(['explain', FILE, '--top', '1']);
  expect(stdout).toMatch(
    /lists differ from closest-first; this one gains most\.[^]*exact[^]*\nTown, Routine\n {2}M7 is/,
  );
  const lists = files.write('lists.json', await runcardJson('solve', FILE));
  const one = await runcardJson('explain', FILE, '--lists', lists, '--zone', 'T', '--priority', 'routine');
  expect(one).toMatchObject({ method: 'exact', reasons: [{ zone: 'T', priority: 'routine', passed: 'M7' }] });
  expect((await runcard(['explain', FILE, '--lists', lists, '--against', lists])).stdout).toContain('No list');
});

test.each([
  [['explain', FILE, '--zone', 'Quay'], 'There is no zone "Quay"; use "T", "H", "R".'],
  [['explain', FILE, '--against', 'current'], 'no currentLists'],
  [['explain', FILE, '--periods'], 'no periods'],
  [['curve', FILE, '--at', '1,,2'], 'such as 20,50,100'],
  [['curve', FILE, '--at', '1.5'], 'use whole numbers'],
  [['curve', FILE, '--max-changes', '2'], 'give the numbers to try with --at'],
  [['curve', FILE, '--vary', 'extra-minutes', '--priority', 'P9'], 'There is no priority "P9"'],
  [['curve', exampleFile('hanover'), '--vary', 'extra-minutes'], 'no travel times'],
])('bad input %# is refused with its cause', async (args, cause) => {
  expect(await runcard(args)).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining(cause) });
});

test('each point of the trade is the solve under that limit, with its cost', async () => {
  const curve: Curve = await runcardJson('curve', FILE, '--vary', 'extra-minutes', '--at', '2,0');
  expect(curve).toMatchObject({ complete: true, from: 'closest', refused: [] });
  expect(curve.points.map(({ limit }) => limit)).toEqual([0, 2, null]);
  expect(curve.points[0]).toMatchObject({ changedLists: 0, gainPercent: 0, extraResponseMinutes: 0 });
  for (const point of curve.points.slice(1)) {
    const result = await jobs.solve(withExtraMinutes(harbour(), point.limit));
    const gained = result.priorities.urgent.onTimeShare! - result.closest.priorities.urgent.onTimeShare!;
    expectNear(point.rewardPerHour, result.rewardPerHour, 1e-9);
    expectNear(point.onTimeCallsPerYear.urgent, gained * 0.5 * 8760, 1e-3);
    // Both priorities have as many calls, and every list is full, so as many of each are answered.
    const mean = ({ priorities: { urgent, routine } }: Measures) =>
      (urgent.meanResponseMinutes! + routine.meanResponseMinutes!) / 2;
    expectNear(point.extraResponseMinutes, mean(result) - mean(result.closest), 1e-6);
  }
  const { stdout } = await runcard(['curve', FILE, '--vary', 'extra-minutes']);
  expect(stdout).toMatch(/Mean response[^]*No limit .*100%[^]*Each point is proven best/);
});

test('the curve of changes has the best lists for each number, from those that the rules force', async () => {
  const scenario = { ...harbour(), locks: [{ zone: 'R', priority: 'routine', first: ['M3'] }] };
  const { points, refused, complete } = await drawCurve({ scenario, options: {}, vary: 'changes' }, jobs.context);
  expect({ refused, complete }).toMatchObject({ refused: [{ limit: 0 }], complete: true });
  expect(points.length).toBeGreaterThan(3);
  for (const [k, point] of points.entries()) {
    expect(point).toMatchObject({
      limit: k + 1 < points.length ? k + 1 : null,
      changedLists: k + 1,
      status: 'optimal',
    });
    expectNear(point.rewardPerHour, (await jobs.solve(scenario, { maxChanges: k + 1 })).rewardPerHour, 1e-9);
  }
  expect(points.at(-1)!.shareOfGain).toBe(1);
});

test('a limit that is still being solved when a lower one is refused gives one point', async () => {
  const scenario = { ...harbour(), locks: [{ zone: 'R', priority: 'routine', first: ['M3'] }] };
  let release;
  const refusal = new Promise((resolve) => (release = resolve));
  const run = async (name, input, options) => {
    if (name === 'solveExact' && input.book.changes?.most === 1) await refusal;
    return jobs.context.runner.run(name, input, options);
  };
  const { points, complete } = await drawCurve(
    { scenario, options: {}, vary: 'changes' },
    { ...jobs.context, runner: { run, threads: 4 }, onProgress: ({ curve }) => curve.refused.length > 0 && release() },
  );
  expect(points.filter(({ limit }) => limit === 1)).toHaveLength(1);
  expect(complete).toBe(true);
});

test('a curve with no point exits 3, and names the rule', async () => {
  const file = files.write('capped.runcard', { ...harbour(), limits: { maxBusyShare: 0.01 } });
  expect(await runcard(['curve', file])).toMatchObject({ code: 3, stderr: expect.stringContaining('maxBusyShare') });
});

test('a cancelled curve keeps the points that were finished', async () => {
  const cancel = new AbortController();
  const curve = await drawCurve(
    { scenario: harbour(), options: {}, vary: 'extra-minutes' },
    { ...jobs.context, signal: cancel.signal, onProgress: ({ done }) => done && cancel.abort() },
  );
  expect(curve).toMatchObject({ complete: false, points: [{ limit: null }] });
});
