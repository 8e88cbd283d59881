import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { applyCase } from '@shared/scenario/cases';
import { RUNCARD, runcard, runcardJson, scratch } from '../../support/built';
import { csv, SMALL } from '../../support/import';
import { readScenario } from '../../support/needs';
import { adopted, APPROVAL, town } from '../../support/revisions';

const { path, write } = scratch();
const posix = test.skipIf(process.platform === 'win32');
const shell = (script: string, ...args: string[]) =>
  spawnSync('bash', ['-c', script, 'bash', process.execPath, RUNCARD, ...args], { encoding: 'utf8' });

/** A command that reads a named pipe waits there, so a test can act while it runs. */
async function pausedAt(name: string, args: (pipe: string) => string[]) {
  spawnSync('mkfifo', [path(name)]);
  const child = spawn(process.execPath, [RUNCARD, ...args(path(name))]);
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  const ended = once(child, 'close').then(([code]) => ({ code, stderr }));
  const pipe = await open(path(name), 'w');
  const resume = async (text: string) => {
    await pipe.writeFile(text);
    await pipe.close();
    return ended;
  };
  return { child, resume };
}

test('writing over another file’s revisions keeps that file, and says so', async () => {
  const county = write('county.runcard', adopted(adopted(town())));
  const before = readFileSync(county);
  const other = write('other.runcard', { ...town(), name: 'Other' });
  const { warnings } = await runcardJson('adopt', other, '--lists', 'closest', ...APPROVAL, '-o', county);
  expect(warnings).toEqual([expect.stringContaining('county.runcard.replaced-1.runcard')]);
  expect(readFileSync(`${county}.replaced-1.runcard`)).toEqual(before);
  const { code, stderr } = await runcard(['import', '--stations', write('s.csv', 'id,units\nA,1\n'), '-o', county]);
  expect([code, stderr]).toEqual([0, expect.stringContaining('county.runcard.replaced-2.runcard')]);
});

test('a table imported into a case of the file itself changes that case alone', async () => {
  const base = {
    ...town(),
    cases: [{ id: 'day' }, { id: 'night', demandScale: 0.5, withoutUnits: ['A2'] }],
    periods: ['day', 'night'].map((id) => ({ case: id, hoursPerWeek: 84 })),
  };
  const file = write('cases.runcard', base);
  const zones = write('zones.csv', 'id,high per hour,low per hour\nN,0.1,0.2\nS,0.3,0.4\n');
  const into = ['import', '--like', file, '--case', 'night', '-o', `${path('.')}/./cases.runcard`];
  expect((await runcard([...into, '--zones', zones])).stdout).toContain('Wrote the case "night"');
  const after = readScenario(file);
  expect({ ...after, cases: after.cases!.slice(0, 1) }).toEqual({ ...base, cases: [{ id: 'day' }] });
  const night = applyCase(after, 'night');
  expect(night.units.map(({ id }) => id)).toEqual(['A1', 'B']);
  expect(night.zones.map((zone) => zone.callsPerHour)).toEqual([
    { high: 0.1, low: 0.2 },
    { high: 0.3, low: 0.4 },
  ]);
  const cards = await runcard([...into, '--current', zones]);
  expect([cards.code, cards.stderr]).toEqual([2, expect.stringContaining('belong to the whole file')]);
});

posix('a revision adopted while a log is read is not lost', async () => {
  const file = write('busy.runcard', town());
  const { resume } = await pausedAt('log.csv', (log) => ['import-calls', log, '--like', file, '-o', file]);
  write('busy.runcard', adopted(town()));
  expect(await resume(csv(SMALL))).toEqual({ code: 2, stderr: expect.stringContaining('changed by something else') });
  expect(readScenario(file).revisions).toHaveLength(1);
});

test('each of two adoptions at once is either kept or refused', async () => {
  const file = write('twice.runcard', town());
  const adopt = (note: string) => runcard(['adopt', file, '--lists', 'closest', ...APPROVAL, '--note', note]);
  const runs = await Promise.all([adopt('0'), adopt('1')]);
  const done = runs.flatMap(({ code }, k) => (code === 0 ? `${k}` : []));
  expect(done).not.toEqual([]);
  expect(
    readScenario(file)
      .revisions!.map(({ note }) => note)
      .sort(),
  ).toEqual(done);
});

posix('a reader that leaves early does not stop the work, and output that is cut short fails', () => {
  const file = write('piped.runcard', town());
  expect(shell('set -o pipefail; "$@" 2>&1 | true', 'adopt', file, ...APPROVAL).status).toBe(0);
  expect(readScenario(file).revisions).toHaveLength(1);
  const cut = shell(`ulimit -f 1; "$@" > '${path('cut.json')}'`, 'solve', file, '--json');
  expect([cut.status, cut.stderr]).toEqual([1, expect.stringContaining('Cannot write the output')]);
});

posix('Ctrl+C leaves the old cards', async () => {
  const [file, cards] = [write('stop.runcard', town()), write('cards.csv', 'old')];
  const { child, resume } = await pausedAt('lists.csv', (lists) => ['cards', file, '--lists', lists, '-o', cards]);
  child.kill('SIGINT');
  await once(child.stderr, 'data');
  const lists = Object.fromEntries(['N', 'S'].map((id) => [id, { high: ['A1', 'A2', 'B'], low: ['A1', 'A2', 'B'] }]));
  expect(await resume(JSON.stringify({ lists }))).toEqual({ code: 1, stderr: expect.stringMatching(/Cancelled/) });
  expect(readFileSync(cards, 'utf8')).toBe('old');
});

test('an archived revision reprints as it did', async () => {
  const file = write('full.runcard', adopted(adopted(adopted(town()))));
  const reprint = (from: string, to: string) => runcard(['cards', from, '--revision', '1', '-o', path(to)]);
  await reprint(file, 'before.html');
  const archive = path('full.revisions-1-to-2.runcard');
  expect(await runcardJson('archive', file, '--keep', '1')).toMatchObject({ archive, moved: [1, 2] });
  await reprint(archive, 'after.html');
  expect(readFileSync(path('after.html'))).toEqual(readFileSync(path('before.html')));
  expect(readScenario(file).revisions!.map(({ number }) => number)).toEqual([3]);
  expect(existsSync(`${file}.replaced-1.runcard`)).toBe(false);
});
