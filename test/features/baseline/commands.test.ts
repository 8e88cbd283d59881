import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import type { Scenario } from '@shared/scenario/schema';
import { replayLog } from '@main/features/baseline/replay';
import { listsOf } from '@main/features/revisions/compare';
import { runcard, runcardJson, scratch } from '../../support/built';
import { csv } from '../../support/import';
import { expectNear } from '../../support/jobs';
import { readScenario, testWith } from '../../support/needs';
import { pdfPages, town } from '../../support/revisions';
import { riverside, simulatedLog } from '../../support/simulated-log';

const { path, write } = scratch();
const [file, log] = [path('riverside.runcard'), path('log.csv')];
let imported: { baseline: { model: { sentences: string[] } } };

beforeAll(async () => {
  write('log.csv', simulatedLog(riverside(), { days: 21 }));
  imported = await runcardJson('import-calls', log, '--real-life', '-o', file);
});

testWith('poppler')('baseline gives the import’s own check again, as JSON and on paper', async () => {
  const report = await runcardJson('baseline', file, '-o', path('baseline.pdf'));
  expect(report).toEqual(imported.baseline);
  const figures = Object.fromEntries(
    ['onTimeShare', 'meanResponseMinutes', 'p90ResponseMinutes'].map((name) => [name, expect.any(Number)]),
  );
  expect(report).toMatchObject({ heldOut: true, priorities: { high: { observed: figures, simulated: figures } } });
  const [first, ...rest] = pdfPages(readFileSync(path('baseline.pdf'))).map((page) => page.replace(/\s+/g, ' '));
  expect(first).toContain(`${(100 * report.priorities.high.observed.onTimeShare).toFixed(1)}%`);
  expect(first).toContain('DRAFT');
  expect(first).toContain('Invented The response targets');
  expect(rest.join()).toContain('reached within so many minutes');
});

test('a verdict states the error and the sources, and a new check replaces them when it is kept', async () => {
  const edited = write('edited.runcard', { ...readScenario(file), turnoutMinutes: 4 });
  const verdict = () => runcard(['evaluate', edited, '--lists', 'closest', '--real-life']);
  const before = (await verdict()).stdout.replace(/\s+/g, ' ');
  expect(before).toContain(`${imported.baseline.model.sentences[0]} The region has been edited since that check.`);
  expect(before).toContain('Given by the agency: turnout.');
  expect((await runcard(['baseline', edited, '--save'])).stdout).toMatch(/^The model does not match the log/);
  expect(readScenario(edited).callLog!.baseline!.check!.priorities.high.onTimePoints).toBeLessThan(-5);
});

test('replay reads the log as the last one was, and leaves the file alone', async () => {
  const before = readFileSync(file);
  const { calls, priorities, gain } = await runcardJson('replay', file, log, '--lists', 'nearest');
  expect(calls).toBe(readScenario(file).callLog!.incidents);
  expectNear(priorities.high.today.onTimeShare, priorities.high.observed.onTimeShare, 0.05);
  expect([gain.verdict, readFileSync(file).equals(before)]).toEqual(['better', true]);
});

test('a replay can be followed by hand: the log’s own calls, in order, meet the lists', async () => {
  // With no scatter, A1 takes the first call and is busy for 44 minutes. The rows are out of order.
  const scenario: Scenario = { ...town(), busyCv: 0, travelCv: 0 };
  const rows = ['08:20', '08:00', '08:10', '08:30'].map((time, k) => [k + 1, `2030-01-07 ${time}:01`, 'N', 'high']);
  const source = Buffer.from(csv([['Incident', 'Received', 'Zone', 'Priority'], ...rows]));
  const lists = listsOf(scenario, 'closest');
  lists.N.high = ['B', 'A1', 'A2'];
  const request = { scenario, log: { name: 'four.csv', source }, options: {}, lists };
  const { priorities } = await replayLog(request, () => undefined);
  // The fourth call waits until 08:44 under closest-first, and until B clears at 08:50 under the other lists.
  expect(priorities.high.today).toMatchObject({
    calls: 4,
    onTimeShare: 0.5,
    meanResponseMinutes: (4 + 4 + 10 + 18) / 4,
  });
  expect(priorities.high.lists).toMatchObject({ onTimeShare: 0.5, meanResponseMinutes: (10 + 4 + 4 + 30) / 4 });
  const elsewhere = {
    ...request,
    log: { name: 'far.csv', source: Buffer.from(source.toString().replaceAll(',N,', ',Q,')) },
  };
  await expect(replayLog(elsewhere, () => undefined)).rejects.toThrow('far.csv: no call has');
});
