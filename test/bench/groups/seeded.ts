import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { report, seconds } from '../harness';

/** The tests that have a long form, with all their seeds and regions. */
async function seeded() {
  const files = readdirSync('test', { recursive: true, encoding: 'utf8' })
    .map((name) => join('test', name))
    .filter((file) => file.endsWith('.test.ts') && readFileSync(file, 'utf8').includes("/support/long'"));
  const started = performance.now();
  const { status } = spawnSync(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...files], {
    env: { ...process.env, RUNCARD_LONG: '1', RUNCARD_REQUIRE_ALL: '1' },
    stdio: ['ignore', 2, 2],
  });
  const time = seconds((performance.now() - started) / 1000);
  report(
    `The long form of ${files.length} test files`,
    'all pass',
    `${status ? 'failed' : 'passed'} in ${time}`,
    status === 0,
  );
}

export const SEEDED_GROUPS = { seeded };
