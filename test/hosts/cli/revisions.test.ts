import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { inputsOf } from '@shared/scenario/inputs';
import { toSavedResult } from '@shared/scenario/saved';
import { runcard, runcardJson, scratch } from '../../support/built';
import { readScenario, testWith } from '../../support/needs';
import { adopted, APPROVAL, listsWith, pdfPages, town } from '../../support/revisions';

const files = scratch();
const text = (name: string) => readFileSync(files.path(name), 'utf8');
async function run(...args: string[]) {
  const { code, stdout, stderr } = await runcard(args, { cwd: files.folder });
  expect(code, stderr).toBe(0);
  return stdout;
}

testWith('poppler')('the whole cycle, keeping fields that Runcard does not know', async () => {
  const file = files.write('town.runcard', { ...town(), ours: { kept: [1] } });
  expect(await run('adopt', file, '--lists', 'closest', '--paper', 'letter', ...APPROVAL)).toContain(
    'Adopted revision 1',
  );
  await run('cards', file, '--lists', 'current', '-o', 'first.pdf');
  await run('export-lists', file, '--shape', 'wide', '--separator', 'tab', '--save', '-o', 'plans.txt');
  expect(text('plans.txt')).toMatch(/^zone\tpriority\tunit_1/);
  expect(await runcardJson('check-export', file, files.path('plans.txt'))).toMatchObject({ matches: true });

  const busier = readScenario(file);
  busier.zones[0].callsPerHour.high = 3;
  files.write('town.runcard', busier);
  const review = await runcardJson('changes', file, '--divert', '-o', files.path('pack.pdf'));
  expect(review).toMatchObject({ from: 1, to: null, verdict: { outcome: 'gain' } });
  expect(review.changes[0].lists[0].reason).toMatch(/a year/);
  expect(pdfPages(readFileSync(files.path('pack.pdf')))).toHaveLength(3 + review.changes.length);
  expect(await runcardJson('adopt', file, '--divert', ...APPROVAL)).toMatchObject({
    number: 2,
    changedCards: review.changes.length,
  });
  expect(await run('changes', file, '--divert')).toContain('No change is worthwhile');
  expect(await run('check-export', file, 'plans.txt')).toContain('The file differs from revision 2');
  expect((await runcardJson('evaluate', file, '--lists', 'revision:1')).lists).toEqual(listsWith(town()));

  await run('adopt', file, '--restore', '1', ...APPROVAL);
  expect(await run('revisions', file)).toMatch(/\n3 .*Restores revision 1/);
  expect(readScenario(file)).toMatchObject({ ours: { kept: [1] }, currentLists: listsWith(town()) });
  files.write('town.runcard', { ...readScenario(file), units: [], currentLists: undefined });
  await run('cards', file, '--revision', '1', '-o', 'again.pdf');
  expect(readFileSync(files.path('again.pdf')).equals(readFileSync(files.path('first.pdf')))).toBe(true);
});

test('--lists saved takes the lists that the app saved, with hand edits, unless they are out of date', async () => {
  const scenario = { ...town(), byHand: { S: { high: ['A2', 'A1', 'B'] } } };
  const solved = await runcardJson('solve', files.write('saved.runcard', scenario));
  const saved = { ...scenario, results: [toSavedResult(scenario, inputsOf(scenario, null), solved)] };
  const file = files.write('saved.runcard', saved);
  await run('cards', file, '--lists', 'saved', '--shape', 'wide', '-o', 'saved.csv');
  expect(text('saved.csv')).toContain('S,high,A2,A1,B');
  expect((await runcardJson('evaluate', file, '--lists', 'saved')).lists.N).toEqual(solved.lists.N);
  const stale = await runcard([
    'simulate',
    files.write('stale.runcard', { ...saved, turnoutMinutes: 2 }),
    '--lists',
    'saved',
  ]);
  expect(stale).toMatchObject({ code: 2, stderr: expect.stringContaining('out of date') });
});

test('one book is solved, adopted, printed and exported', async () => {
  const file = files.write('book.runcard', {
    ...town(),
    cases: [
      { id: 'Day', addUnits: [{ id: 'D', station: 'B' }] },
      { id: 'Night', withoutUnits: ['A2'] },
    ],
    periods: [
      { case: 'Day', hoursPerWeek: 112 },
      { case: 'Night', hoursPerWeek: 56 },
    ],
  });
  await run('cards', file, '--periods', '-o', 'book.csv');
  expect(text('book.csv')).toMatch(/N,high,\d,D,B,10,North,,Day only/);
  await run('adopt', file, '--periods', '--lists', 'book.csv', ...APPROVAL);
  expect(await runcardJson('changes', file, '--periods')).toMatchObject({ changes: [], verdict: { outcome: 'same' } });
  expect(await run('cards', file, '--lists', 'current', '-o', 'book.html')).toContain('Wrote revision 1');
  await run('export-lists', file, '-o', 'plans.csv');
  expect(text('plans.csv').match(/,D\r/g)).toHaveLength(4);
});

describe('bad input exits 2, and leaves the scenario as it was', () => {
  const file = files.write('kept.runcard', adopted(town()));
  const bare = files.write('bare.runcard', town());
  const out = ['-o', files.path('out.csv')];
  test.each([
    [['adopt', file, '--approver', 'Chief', '--effective', '2030-02-30'], 'It must be a date'],
    [['adopt', file, '--approver', ' ', '--effective', '2030-02-03'], 'approver is empty'],
    [['adopt', file, '--restore', '7', ...APPROVAL], 'There is no revision 7; the scenario has 1'],
    [['cards', file, '--revision', '1', '--case', 'night', ...out], 'no case "night"'],
    [['changes', file, '--to', '2'], 'There is no revision 2'],
    [['export-lists', bare, ...out], 'no revision yet'],
    [['export-lists', file, '--columns', 'zone,priority', '--save', ...out], 'There must be one column'],
    [
      ['export-lists', file, '--mapping', files.write('m.json', { shape: 'tall', columns: [] }), ...out],
      'm.json: shape is the text "tall"',
    ],
  ])('%j', async (args, message) => {
    const before = text('kept.runcard');
    expect(await runcard(args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
    expect(text('kept.runcard')).toBe(before);
  });
});
