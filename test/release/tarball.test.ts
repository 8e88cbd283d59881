// The package as a user gets it: installed outside the checkout, from a tarball with no network or from a git URL, and run there.
import { exec } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { beforeAll, expect, test } from 'vitest';
import { version } from '../../package.json';
import { runcard, scratch, startApp } from '../support/built';
import { expectNear } from '../support/jobs';
import { LONG } from '../support/long';
import { pbfOf, sketch } from '../support/osm';
import { regionAt } from '../support/roads';
import { twoUnits } from '../support/scenarios';

const files = scratch();
const windows = process.platform === 'win32';
const installed = files.path(`prefix/${windows ? '' : 'lib/'}node_modules/runcard`);
const program = join(installed, 'out/main/runcard.js');
const example = join(installed, 'resources/examples/hanover.runcard');
const shell = async (line: string, cwd?: string) => (await promisify(exec)(line, { cwd, maxBuffer: 1e8 })).stdout;

beforeAll(async () => {
  await shell(`npm pack --ignore-scripts --loglevel=error --pack-destination "${files.folder}"`);
  await shell(`npm install --global --offline --prefix prefix --cache cache ./runcard-${version}.tgz`, files.folder);
}, 300_000);

const command = files.path(`prefix/${windows ? '' : 'bin/'}runcard`);

/** Both units are 9 km along a road from the only zone, and a station beside it is empty. */
async function routeSolveAndDeploy(runcardCommand: string) {
  const region = regionAt({ Far: [0, 0], Near: [8, 0] }, { Town: [9, 0] });
  files.write('town.runcard', { ...region, units: region.units.map((unit) => ({ ...unit, station: 'Far' })) });
  files.write('town.osm.pbf', pbfOf(sketch({ A: [0, 0], B: [9, 0] }, { AB: {} })));
  const run = async (line: string) => JSON.parse(await shell(`"${runcardCommand}" ${line} --json`, files.folder));
  expect(await run('route town.runcard --roads town.osm.pbf --uniform-kmh 60 -o routed.runcard')).toMatchObject({
    routed: 2,
  });
  const { realLife } = await run('solve routed.runcard --real-life');
  expect(realLife.verdict).toBe('no-change');
  expect(realLife.priorities.high.meanResponseMinutes).toBeGreaterThan(8.9);
  const plan = await run('deploy routed.runcard');
  expect([plan.units.map(({ station }: { station: string }) => station), plan.realLife.verdict]).toEqual([
    ['Near', 'Near'],
    'better',
  ]);
}

test('it routes, solves for real life and deploys', () => routeSolveAndDeploy(command));

// npm clones the last commit, installs its tools and builds it, which takes a minute or two and may need the registry.
test.runIf(LONG)('so does an install from a git URL', { timeout: 900_000 }, async () => {
  mkdirSync(files.path('project'));
  files.write('project/package.json', { private: true });
  const commit = (await shell('git rev-parse HEAD')).trim();
  await shell(
    `npm install --prefer-offline --no-audit --no-fund "git+${pathToFileURL('.').href.replace(/\/$/, '')}#${commit}"`,
    files.path('project'),
  );
  await routeSolveAndDeploy(files.path('project/node_modules/.bin/runcard'));
});

test('its command solves', async () => {
  const result = JSON.parse(await shell(`"${command}" solve "${example}" --json`, files.folder));
  expectNear(result.rewardPerHour, 0.268640897, 1e-9);
});

test('HiGHS, the fonts and the workbook reader and writer came with it', async () => {
  files.write('two.runcard', twoUnits());
  for (const line of [
    'solve two.runcard --solver highs',
    'cards two.runcard -o cards.pdf',
    'cards two.runcard -o cards.xlsx',
    'evaluate two.runcard --lists cards.xlsx',
  ])
    expect(await runcard(line.split(' '), { program, cwd: files.folder }), line).toMatchObject({ code: 0 });
});

test('its app serves the page and the examples', async () => {
  const app = await startApp(files.folder, [], program);
  try {
    const [, script] = /src="(.+?\.js)"/.exec(await (await fetch(app.url)).text())!;
    expect((await fetch(new URL(script, app.url))).status).toBe(200);
    const body = JSON.stringify({ id: 'one', name: 'openExample', input: { id: 'hanover' } });
    const reply = await fetch(`${app.url}call`, { method: 'POST', body, headers: { origin: new URL(app.url).origin } });
    expect((await reply.json()).output.scenario.units).toHaveLength(4);
  } finally {
    await app.stop();
  }
});

test('it carries the licences of what is built into it, and no source', () => {
  const notices = (part: string) => readFileSync(join(installed, 'out', part, 'THIRD-PARTY-NOTICES.md'), 'utf8');
  expect(notices('main')).toMatch(/## zod .*\s+MIT License/);
  expect(notices('renderer')).toMatch(/## chart\.js .*\s+The MIT License/);
  expect(['src-main', 'test', 'node_modules/vite'].filter((name) => existsSync(join(installed, name)))).toEqual([]);
});
