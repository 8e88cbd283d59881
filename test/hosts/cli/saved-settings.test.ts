import { expect, test } from 'vitest';
import { runcard, scratch } from '../../support/built';
import { harbour } from '../../support/harbour';
import { adopted, town } from '../../support/revisions';

const files = scratch();
const periods = {
  cases: [{ id: 'day' }, { id: 'night', changes: { locks: [{ zone: 'T', priority: 'urgent', first: ['M9'] }] } }],
  periods: [
    { case: 'day', hoursPerWeek: 112 },
    { case: 'night', hoursPerWeek: 56 },
  ],
};

test('a command warns of each saved setting that it does not use, until its flag is given', async () => {
  const file = files.write('set.runcard', { ...harbour(), settings: { maxChanges: 1, divert: true, realLife: true } });
  const [solved, printed, given, compared] = await Promise.all([
    runcard(['solve', file, '--json']),
    runcard(['cards', file, '--divert', '-o', files.path('cards.csv')]),
    runcard(['simulate', file, '--lists', 'closest', '--calls', '20000', '--json']),
    runcard(['compare', file, '--no-real-life']),
  ]);
  expect(JSON.parse(solved.stdout).warnings.slice(0, 3)).toEqual([
    'The file is set to real life, which this command does not use. Add --real-life to use it.',
    'The file is set to mutual aid, which this command does not use. Add --divert to use it.',
    'The file is set to at most 1 changed list, which this command does not use. Add --max-changes 1 to use it.',
  ]);
  expect(printed.stderr).toContain('--max-changes 1');
  expect(printed.stderr).not.toContain('Add --divert');
  expect(given.stderr.match(/--[\w-]+/g)).toEqual(['--real-life']);
  expect(JSON.parse(given.stdout).warnings).toEqual([expect.stringContaining('--real-life')]);
  // It follows the file's settings.
  expect(compared).toMatchObject({ code: 0, stderr: expect.not.stringContaining('does not use') });
});

test('so does one that weighs a revision', async () => {
  const file = files.write('adopted.runcard', { ...adopted(town()), settings: { realLife: true, divert: true } });
  expect((await runcard(['changes', file, '--to', '1'])).stderr.match(/--[\w-]+/g)).toEqual(['--real-life']);
});

test('periods that cannot share a book are refused for printing and adopting, as for solving', async () => {
  const file = files.write('locked.runcard', { ...harbour(), ...periods });
  const given = [file, '--periods', '--lists', 'closest'];
  const runs = await Promise.all([
    runcard(['cards', ...given, '-o', files.path('book.csv')]),
    runcard(['adopt', ...given, '--approver', 'Medical director', '--effective', '2031-04-01']),
  ]);
  for (const run of runs) expect(run).toMatchObject({ code: 2, stderr: expect.stringContaining('has its own locks') });
});
