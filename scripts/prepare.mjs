// Installs and builds whatever is missing or out of date, so that any npm script works first in a fresh clone.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

function filesUnder(path) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

/** Runs the step unless its inputs are as they were when it last succeeded. */
function step(name, inputs, stamp, run, force = false) {
  const hash = createHash('sha256');
  for (const file of inputs.flatMap(filesUnder)) hash.update(file).update(readFileSync(file));
  const digest = hash.digest('hex');
  if (!force && existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  console.error(`${name}…`);
  // Standard output is kept for what the user asked for.
  const { status } = run({ stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(stamp, digest);
}

const BUILDER = 'node_modules/electron-vite/bin/electron-vite.js';
// The outer command's flags reach this one through the environment, so those that would spoil it are turned off.
const INSTALL = 'npm ci --include=dev --ignore-scripts --no-global --no-dry-run --no-audit --no-fund --loglevel=error';
// npm runs this script at the end of its own install, as it does for a git URL.
const justInstalled = ['install', 'ci'].includes(process.env.npm_command) && existsSync(BUILDER);

step('Installing the dependencies', ['package-lock.json'], 'node_modules/.runcard-installed', (options) =>
  justInstalled ? { status: 0 } : spawnSync(INSTALL, { ...options, shell: true }),
);
step(
  'Building',
  [
    'src-main',
    'src-renderer',
    'src-shared',
    'scripts',
    'resources',
    'docs',
    'electron.vite.config.ts',
    'package.json',
    'package-lock.json',
  ],
  'out/.runcard-built',
  (options) => spawnSync(process.execPath, [BUILDER, 'build', '--logLevel', 'warn'], options),
  process.argv.includes('--force'),
);
