import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runcard, runcardJson, scratch } from '../../support/built';
import { expectNear } from '../../support/jobs';
import { valley } from '../../support/valley';

const files = scratch();
const file = files.write('valley.runcard', valley({ settings: { realLife: true } }));

test('deploy keeps its plan as a case, whose saved lists score what it said', async () => {
  const out = files.path('plan.runcard');
  const plan = await runcardJson(
    'deploy',
    file,
    '--moves',
    '1',
    '--pin',
    'A',
    '--pin',
    'C',
    '--capacity',
    'East=0,West=3',
    '-o',
    out,
  );
  expect(plan).toMatchObject({
    steps: [{ unit: 'B', to: 'Middle' }],
    realLife: { against: 'closest', verdict: 'better' },
  });
  expect(JSON.parse(readFileSync(out, 'utf8'))).toMatchObject({
    units: valley().units,
    cases: [{ id: 'plan', moveUnits: { B: 'Middle' } }],
  });
  const scored = await runcardJson('evaluate', out, '--case', 'plan', '--lists', 'saved', '--real-life');
  expect(scored.lists).toEqual(plan.lists);
  expectNear(scored.rewardPerHour, plan.realLife.rewardPerHour, 2 * plan.realLife.rewardHalfWidth);
});

test('move-up writes its card', async () => {
  const { code, stdout } = await runcard(['move-up', file, '--time-limit', '0.01', '-o', files.path('posts.csv')]);
  expect([code, stdout]).toEqual([0, expect.stringMatching(/1 unit +East[^]*better than sending each unit home/)]);
  expect(readFileSync(files.path('posts.csv'), 'utf8')).toMatch(/\n1,East/);
});

test.each([
  [['--standard', 'high=99'], 3, 'The ceiling is 95.'],
  [['--standard', 'high=0.9'], 2, 'a percentage above 1'],
  [['--standard', 'urgent=90'], 2, 'the priorities are "high"'],
  [['--hours', '8'], 2, 'describe added units'],
  [['--pin', 'Z'], 2, '--pin names "Z"'],
])('deploy %j exits %i', async (flags, code, cause) => {
  expect(await runcard(['deploy', file, ...flags])).toMatchObject({ code, stderr: expect.stringContaining(cause) });
});
