import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { differenceWords } from '@shared/results/compare/figures';
import { leadingPoint, sweepTable } from '@shared/results/compare/tables';
import { packLists } from '@shared/scenario/packed-lists';
import { applyCase } from '@shared/scenario/cases';
import { savedLists } from '@shared/scenario/saved';
import type { Scenario } from '@shared/scenario/schema';
import { Answers } from '@main/features/solve/answers';
import { answerSide, contrastOf } from '@main/features/compare/contrast';
import { sweepCase } from '@main/features/compare/sweep';
import { awkwardScenario } from '../../support/awkward';
import { runcard, runcardJson, scratch } from '../../support/built';
import { expectNear, useJobs } from '../../support/jobs';
import { PLAIN_COUNTY, readScenario, testWith } from '../../support/needs';
import { tinyScenario, twoUnits } from '../../support/scenarios';
import { pdfPages } from '../../support/revisions';
import { valley } from '../../support/valley';

const files = scratch();
const { context, solve, evaluate } = useJobs();
const answer = (base: Scenario, caseId: string | null = null) => new Answers().answer({ base, caseId }, context);
const alone = (): Scenario => ({
  ...twoUnits(),
  cases: [
    { id: 'far', name: 'Far alone', withoutUnits: ['A'] },
    { id: 'near', withoutUnits: ['B'] },
  ],
});

test('compare gives the differences that can be worked out on paper', async () => {
  // Only the near unit is on time, and it takes half the calls. Two units lose 1/5 of the calls, and one loses 1/2.
  const file = files.write('alone.runcard', alone());
  const { cases } = await runcardJson('compare', file);
  expect(cases.map(({ id, status }: Record<string, unknown>) => [id, status])).toEqual([
    [null, 'optimal'],
    ['far', 'optimal'],
    ['near', 'optimal'],
  ]);
  expectNear(cases[1].againstBase.onTimeCallsPerYear.high, -8760 / 2, 1e-4);
  expectNear(cases[1].againstBase.mutualAidCallsPerYear, 8760 * (1 / 2 - 1 / 5), 1e-4);
  expectNear(cases[2].rewardPerHour, (await runcardJson('solve', file, '--case', 'near')).rewardPerHour, 1e-9);
  const { stdout } = await runcard(['compare', file, '--case', 'far']);
  expect(stdout).toContain('About 4,400 fewer high-priority calls a year are reached on time.');
  expect(stdout).toContain('about 2,600 more calls a year go to mutual aid');
  expect(await runcard(['compare', file, '--case', 'x'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('"far", "near"'),
  });
});

test('a case whose rules cannot be kept does not cost the others their figures', async () => {
  const file = files.write('capped.runcard', {
    ...twoUnits(),
    limits: { maxBusyShare: 0.6 },
    cases: [
      { id: 'flood', demandScale: 9 },
      { id: 'calm', demandScale: 0.5 },
    ],
  });
  const { code, stdout } = await runcard(['compare', file, '--json']);
  expect(code).toBe(3);
  expect(
    JSON.parse(stdout).cases.map(
      (item: { status?: string; failure?: { kind: string } }) => item.status ?? item.failure?.kind,
    ),
  ).toEqual(['optimal', 'rules', 'optimal']);
});

test("a period's calls are counted over its own hours, and another standard is pointed out", async () => {
  const base: Scenario = {
    ...twoUnits(),
    cases: [
      { id: 'night', withoutUnits: ['A'] },
      { id: 'day' },
      { id: 'lax', changes: { priorities: { high: { targetMinutes: 10 } } } },
    ],
    periods: [
      { case: 'night', hoursPerWeek: 42 },
      { case: 'day', hoursPerWeek: 126 },
    ],
  };
  const [from, night, lax] = await Promise.all(
    [null, 'night', 'lax'].map((id) => answerSide(base, { case: id, policy: 'best' }, new Answers(), context)),
  );
  expect(differenceWords(from, night).join(' ')).toMatch(/^About 1,100 fewer .* over its 42 hours a week/);
  expect(differenceWords(from, lax).join(' ')).toMatch(/^About 2,600 more .* not held to the same standard/);
  expect(contrastOf(from, night, 3)).toMatchObject({
    changedCards: 1,
    reorderedCards: 0,
    lists: [{ before: ['A', 'B'], after: ['B'] }],
  });
  expectNear(contrastOf(from, night, 3).points.high[0], -50, 1e-6);
});

test('losing a unit at night is set against the night, and counted over its hours', async () => {
  const cases = [
    { id: 'night', name: 'Night', hoursPerWeek: 42 },
    { id: 'less', madeFrom: 'night', hoursPerWeek: 42, withoutUnits: ['A'] },
  ];
  const { stdout } = await runcard([
    'compare',
    files.write('night.runcard', { ...twoUnits(), cases }),
    '--case',
    'less',
  ]);
  expect(stdout).toContain('Against Night (Runcard’s lists): About 1,100 fewer high-priority calls');
});

test.each(['demand', 'outage', 'extra'] as const)(
  'every point of the %s sweep equals a solve of its own',
  async (kind) => {
    const region = tinyScenario(3, 'plain', 4, 3);
    const currentLists = (await solve(region, { policy: 'closest' })).lists!;
    currentLists.Z0.high.reverse();
    const base = { ...region, currentLists, cases: [{ id: 'c', withoutUnits: ['U3'], demandScale: 1.2 }] };
    const { points, reference, finished } = await sweepCase({ base, caseId: 'c', kind }, new Answers(), context);
    expect([finished, points.length]).toEqual([true, { demand: 7, outage: 3, extra: 4 }[kind]]);
    for (const { change, figures } of points) {
      const there = applyCase({ ...applyCase(base, 'c'), cases: [{ id: 'p', ...change }] }, 'p');
      expectNear(figures.made?.rewardPerHour, (await solve(there)).rewardPerHour, 1e-8);
      expect(figures.made!.rewardPerHour).toBeGreaterThanOrEqual(figures.kept!.rewardPerHour - 1e-8);
      if (kind !== 'extra')
        expectNear(figures.current?.rewardPerHour, (await evaluate(there, 'current')).rewardPerHour, 1e-8);
    }
    const rewards = points.map(({ figures }) => figures.made!.rewardPerHour);
    expect(rewards).toEqual(rewards.toSorted((a, b) => (kind === 'extra' ? b - a : a - b)));
    expectNear(reference.figures.made?.rewardPerHour, (await solve(applyCase(base, 'c'))).rewardPerHour, 1e-8);
  },
);

test('a service that dispatches by position is swept and compared by that', async () => {
  const cases = [{ id: 'less', withoutUnits: ['A'] }];
  // Nearly every call is on time, so a short simulation is precise enough.
  const zones = [{ id: 'Farms', x: 0, y: 1, callsPerHour: { high: 0.1 } }];
  const base = valley({
    zones,
    units: valley().units.slice(0, 2),
    dispatch: 'nearest',
    settings: { realLife: true },
    cases,
  });
  const options = { timeLimitSeconds: 0.2 };
  const sweep = await sweepCase({ base, caseId: null, kind: 'outage', options }, new Answers(), context);
  const { from, to, point } = leadingPoint(sweep)!;
  expect([from.figures, to.figures]).toEqual([sweep.reference.figures.nearest, point.figures.nearest]);
  expect(from.figures.rewardPerHour).toBe(sweep.reference.realLife!.baseline.rewardPerHour);
  expect(sweepTable(sweep).note).toContain('with the nearest unit sent');
  const { stdout } = await runcard(['compare', files.write('position.runcard', base), '--time-limit', '0.2']);
  expect(stdout).toContain('Against Base case (The nearest unit)');
});

test('a sweep that is cancelled keeps what it has, and a station without times is named', async () => {
  const base = { ...twoUnits(), stations: [...twoUnits().stations, { id: 'X', name: 'Unmeasured' }] };
  const controller = new AbortController();
  const onProgress = ({ stage }: { stage: string }) => stage.startsWith('Making') && controller.abort();
  const { points, finished } = await sweepCase({ base, caseId: null, kind: 'extra' }, new Answers(), {
    ...context,
    signal: controller.signal,
    onProgress,
  });
  expect(finished).toBe(false);
  expect(points.map(({ name, figures }) => [name, figures.kept !== null, figures.made])).toEqual([
    ['Near', true, null],
    ['Far', true, null],
    ['Unmeasured', false, null],
  ]);
  expect(points[2].failure?.message).toContain('has no time to "Z"');
});

test('saved lists come back as they were, with what the search knew of them', async () => {
  for (const region of [tinyScenario(4), readScenario(PLAIN_COUNTY)]) {
    const first = await answer(region);
    const base = JSON.parse(JSON.stringify({ ...region, results: [first.saved] }));
    const { solved } = await answer(base);
    expect(solved).toMatchObject({
      lists: first.solved.lists,
      status: first.solved.status,
      check: first.solved.check,
      seconds: first.solved.seconds,
    });
    expectNear(solved.rewardPerHour, first.solved.rewardPerHour, 1e-6);
    expect(savedLists(base, null)).toEqual(first.solved.lists);
    const places = region.zones.length * region.priorities.length * region.units.length;
    expect(first.saved.lists.length).toBeLessThan(32 + places);
    expect(() => savedLists({ ...base, turnoutMinutes: 3 }, null)).toThrow('out of date');
  }
});

test('saved lists that were tampered with are never called proven, and damaged ones are found again', async () => {
  const { saved } = await answer(twoUnits());
  const worse = await answer({
    ...twoUnits(),
    results: [{ ...saved, lists: packLists(twoUnits(), { Z: { high: ['B', 'A'] } }) }],
  });
  expect(worse.solved).toMatchObject({ status: 'evaluated', lists: { Z: { high: ['B', 'A'] } } });
  const damaged = await answer({ ...twoUnits(), results: [{ ...saved, lists: 'nonsense' }] });
  expect(damaged.solved).toMatchObject({ status: 'optimal', warnings: [expect.stringContaining('damaged')] });
  const edited = await answer({ ...twoUnits(), byHand: { Z: { high: ['B', 'A'] } } });
  expect([edited.solved.status, edited.edited?.status, edited.edited?.rewardPerHour]).toEqual([
    'optimal',
    'evaluated',
    worse.solved.rewardPerHour,
  ]);
});

testWith('poppler')(
  'the report has the question, the comparison, the map, the assumptions and the limits',
  async () => {
    const textOf = async (scenario: Scenario, ...flags: string[]) => {
      const { code } = await runcard([
        'compare',
        files.write('r.runcard', scenario),
        '-o',
        files.path('r.pdf'),
        ...flags,
      ]);
      expect(code).toBe(0);
      return pdfPages(readFileSync(files.path('r.pdf')))
        .join(' ')
        .replace(/\s+/g, ' ');
    };
    const region = { ...tinyScenario(5, 'plain', 3, 4), cases: [{ id: 'less', withoutUnits: ['U0'] }] };
    expect(await textOf(region, '--case', 'less', '--question', 'Can we spare U0?')).toMatch(
      /Can we spare U0\?.*Without U0.*About [\d,]+ fewer .*Proven best.*Who gains and who loses.* km .*5\+ points worse.*The assumptions.*2 units at 3 stations.*The limits of the model.*clinical approval.*page (\d) of \1/,
    );
    expect(await textOf(awkwardScenario())).toContain('<script>');
    await runcard(['sweep', files.write('a.runcard', alone()), 'outage', '-o', files.path('sweep.csv')]);
    expect(readFileSync(files.path('sweep.csv'), 'utf8')).toMatch(
      /^Case,Lists,Priority,[^]*\nA,Made for it,high,8760,0,9,0\.5/,
    );
  },
);
