import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runcard, runcardJson, scratch } from '../../support/built';
import { withDayAndNight } from '../../support/city-rules';
import { expectNear } from '../../support/jobs';
import { tinyScenario, twoUnits } from '../../support/scenarios';

const { write, path } = scratch();
const periods = write('periods.runcard', {
  ...withDayAndNight(tinyScenario(11, 'plain', 3, 2)),
  limits: { maxBusyShare: 0.95 },
});

test('solve --periods shows the rules, their costs and each period, and evaluate reproduces it', async () => {
  const flags = ['--periods', '--max-changes', '2', '--change-depth', '2'];
  const { stdout } = await runcard(['solve', periods, ...flags, '--rule-costs']);
  for (const text of ['Proven best', 'Without: At most 2 changed lists', 'night, 70 h a week', 'separate book'])
    expect(stdout).toContain(text);
  const solved = await runcardJson('solve', periods, ...flags);
  const again = await runcardJson('evaluate', periods, '--periods', '--lists', write('book.json', solved));
  expectNear(again.rewardPerHour, solved.rewardPerHour, 1e-12);
});

test("evaluate --case skips the base's units that the case removes, and says so", async () => {
  const book = await runcardJson('solve', periods, '--periods');
  const { code, stdout, stderr } = await runcard([
    'evaluate',
    periods,
    '--case',
    'night',
    '--lists',
    write('all.json', book),
    '--json',
  ]);
  expect(code).toBe(0);
  expect(stderr).toMatch(/Warning: .*"U2".*skipped/);
  expectNear(JSON.parse(stdout).rewardPerHour, book.periods[1].rewardPerHour, 1e-12);
});

test('rules that admit no lists exit 3, and bad use exits 2', async () => {
  const tight = write('tight.runcard', { ...twoUnits(), limits: { maxBusyShare: 0.45 } });
  expect(await runcard(['solve', tight, '--json'])).toMatchObject({
    code: 3,
    stdout: '',
    stderr: expect.stringMatching(/Proven impossible[^]*limits\.maxBusyShare/),
  });
  for (const flags of [['--periods'], ['--max-changes', '-1'], ['--policy', 'closest', '--rule-costs']])
    expect((await runcard(['solve', tight, ...flags])).code).toBe(2);
});

test('an exported model has a row for each rule, unless it is the unrestricted policy', async () => {
  const weights = [{ zone: 'Z', priority: 'high', unit: 'A', rank: 1, weight: 2 }];
  const limits = { maxBusyShare: 0.6, minOnTimeShare: { high: 0.2 } };
  const file = write('rows.runcard', { ...twoUnits(), limits, budgets: [{ capacity: 1, weights }] });
  await runcard(['export-model', file, '--max-changes', '1', '-o', path('lists.lp')]);
  await runcard(['export-model', file, '--policy', 'unrestricted', '-o', path('free.lp')]);
  for (const row of ['max_busy(A)', 'min_on_time(', 'budget(1)', 'max_changes']) {
    expect(readFileSync(path('lists.lp'), 'utf8')).toContain(row);
    expect(readFileSync(path('free.lp'), 'utf8')).not.toContain(row);
  }
});

test.each(['long', 'wide'])('%s CSV cards that leave out a barred unit are read back', async (shape) => {
  const scenario = tinyScenario(4, 'plain', 3, 2);
  scenario.units[1].priorities = ['low'];
  const [file, cards] = [write('barred.runcard', scenario), path(`${shape}.csv`)];
  const solved = await runcardJson('solve', file);
  await runcard(['cards', file, '--lists', write('barred.json', solved), '--shape', shape, '-o', cards]);
  expect((await runcardJson('evaluate', file, '--lists', cards)).lists).toEqual(solved.lists);
});
