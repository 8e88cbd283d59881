import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runcard, runcardJson, scratch } from '../../support/built';
import { expectNear } from '../../support/jobs';
import { exampleFile } from '../../support/needs';
import { twoUnits } from '../../support/scenarios';

const files = scratch();
const PAPER = exampleFile('paper-r5-c2');
const small = files.write('two.runcard', twoUnits());

test('solve --json has the fields of the contract, and nothing else is on standard output', async () => {
  const result = await runcardJson('solve', PAPER);
  expect(result).toMatchObject({
    model: 'full',
    status: 'optimal',
    lists: { 1: { H: ['1', '3', '2', '4'] } },
    busyShare: { 4: expect.any(Number) },
    priorities: { L: { onTimeShare: null, meanResponseMinutes: expect.any(Number), lostShare: expect.any(Number) } },
    seconds: expect.any(Number),
  });
  expectNear(result.rewardPerHour, 3.549480514, 1e-9);
  expectNear(result.upperBoundPerHour, 3.549480514, 5e-9);
  expectNear(result.closestRewardPerHour, 3.417872603, 1e-9);
  expectNear(result.unrestrictedRewardPerHour, 3.551314284, 1e-9);
});

test('without --json a gain comes with its cost', async () => {
  const { stdout } = await runcard(['solve', PAPER]);
  expect(stdout).toContain('Proven best');
  expect(stdout).toMatch(/\+3\.85% against closest-first\. The cost: L-priority calls wait 0\.5 minutes longer/);
  expect(stdout).toMatch(/L: sent to mutual aid +8\.6% +8\.5%/);
});

test.each(['json', 'csv', 'xlsx'])('evaluate reproduces a solve from its %s', async (format) => {
  const solved = await runcardJson('solve', PAPER, '--divert');
  const json = files.write('lists.json', solved);
  if (format !== 'json') await runcard(['cards', PAPER, '--lists', json, '-o', files.path(`lists.${format}`)]);
  const result = await runcardJson('evaluate', PAPER, '--lists', files.path(`lists.${format}`));
  expect(result).toMatchObject({ status: 'evaluated', lists: solved.lists });
  expectNear(result.rewardPerHour, solved.rewardPerHour, 1e-10);
  expect(result.upperBoundPerHour).toBeGreaterThanOrEqual(result.rewardPerHour);
});

test('simulate --json has the fields of the contract', async () => {
  const swapped = files.write('swapped.json', { lists: { Z: { high: ['B', 'A'] } } });
  const simulation = await runcardJson(
    'simulate',
    small,
    '--lists',
    'closest',
    '--against',
    swapped,
    '--calls',
    '200000',
  );
  expect(simulation).toMatchObject({
    waitShare: 0,
    busyShare: { A: expect.any(Number) },
    priorities: { high: { lostShare: expect.any(Number) } },
  });
  expectNear(simulation.rewardPerHour, 0.575, 2 * simulation.rewardHalfWidth);
  expectNear(simulation.gainPercent, 100 * (0.575 / 0.425 - 1), 2 * simulation.gainHalfWidth);
});

test.each([['help'], ['app'], ['solve'], ['evaluate'], ['simulate'], ['cards'], ['export-model'], ['study']])(
  '%s --help has examples',
  async (...command) => {
    expect(await runcard([...command, '--help'])).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/Examples:\n {2}runcard /),
    });
  },
);

describe('bad input exits 2, with the cause and no stack trace', () => {
  test.each([
    [['solve', 'absent.runcard'], 'there is no such file'],
    [['solve', files.folder], 'it is a folder'],
    [['solve', files.write('bad.runcard', '{')], 'bad.runcard: line 1'],
    [['solve', small, '--case', 'night'], 'There is no case "night". Known cases: none'],
    [['solve', small, '--gap', 'wide'], 'It must be a number from 0 to 1'],
    [['solve', small, '--model', 'best'], 'Allowed choices are auto, full'],
    [['solve', small, '--nonsense'], 'unknown option'],
    [['solve', PAPER, '--model', 'constant'], 'needs one busy time for each unit'],
    [['evaluate', small], '--lists'],
    [['evaluate', small, '--lists', 'current'], 'has no currentLists'],
    [['simulate', small, '--lists', 'closest', '--calls', '-5'], 'It must be a whole number'],
    [['cards', small, '-o', 'cards.doc'], 'must end in .pdf, .html, .csv, .xlsx'],
    [['cards', small, '-o', files.path('absent/cards.pdf')], 'its folder does not exist'],
    [['app', 'absent.runcard'], 'there is no such file'],
    [['frobnicate'], 'unknown command'],
  ])('%j', async (args, message) => {
    const { code, stdout, stderr } = await runcard(args);
    expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

test('a failed export leaves the old file as it was, and nothing beside it', async () => {
  const target = files.write('kept.csv', 'old');
  expect(
    (await runcard(['cards', small, '--lists', files.write('wrong.json', { lists: {} }), '-o', target])).code,
  ).toBe(2);
  expect(readFileSync(target, 'utf8')).toBe('old');
  expect(readdirSync(files.folder).filter((name) => name.endsWith('.tmp'))).toEqual([]);
});

test('a name cannot steer the terminal', async () => {
  const { stdout } = await runcard(['solve', files.write('escape.runcard', { ...twoUnits(), name: 'a\x1b[2Jb' })]);
  expect(stdout).toContain('a\uFFFD[2Jb');
});

test("the manual's commands run", async () => {
  const text = [
    'README.md',
    ...readdirSync('docs')
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ].map((name) => readFileSync(name, 'utf8'));
  const commands = text.flatMap((page) => [...page.matchAll(/^npx runcard (?!app)(.+)$/gm)].map((match) => match[1]));
  expect(commands.length).toBeGreaterThan(8);
  for (const command of commands) {
    const [line, redirect] = command.split(' > ');
    const args = line
      .split(' ')
      .map((word) => word.replace(/^resources\/examples\/(.*)\.runcard$/, (_all, name) => exampleFile(name)));
    const { code, stdout, stderr } = await runcard(args, { cwd: files.folder });
    expect(code, `${command}\n${stderr}`).toBe(0);
    if (redirect) files.write(redirect, stdout);
    if (args.includes('-o')) expect(existsSync(files.path(args[args.indexOf('-o') + 1]))).toBe(true);
  }
});

test("the manual's scenario is valid", async () => {
  const [, json] = /```json\n([^`]+)```/.exec(readFileSync('docs/scenario-file.md', 'utf8'))!;
  expect(await runcardJson('solve', files.write('manual.runcard', json))).toMatchObject({ status: 'optimal' });
});
