import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import type { Result } from '@shared/results/result';
import type { Scenario } from '@shared/scenario/schema';
import type { JobContext } from '@main/workers/context';
import { Services } from '@main/workers/threads';
import { solve } from '@main/features/solve/solve';

const BUILT = resolve('out/main');
const folder = mkdtempSync(join(tmpdir(), 'runcard-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
const PROBE = join(folder, 'peak.cjs');
writeFileSync(
  PROBE,
  "if (require('node:worker_threads').isMainThread) process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS));",
);

export function report(work: string, target: string, measured: string, met: boolean) {
  console.log(`| ${work} | ${target} | ${measured} | ${met ? 'met' : 'MISSED'} |`);
}

export const seconds = (value: number) => `${value.toPrecision(value < 10 ? 2 : 3)} s`;

export async function median(runs: number, measure: () => Promise<number>) {
  const values = [];
  for (let run = 0; run < runs; run++) values.push(await measure());
  return values.sort((a, b) => a - b)[runs >> 1];
}

/** The built command in a process of its own, on two threads: its wall time with start-up, and its peak memory. */
export async function command<Output>(args: string[], built = BUILT) {
  const started = performance.now();
  const env = { ...process.env, RUNCARD_THREADS: '2' };
  const child = spawn(process.execPath, ['--require', PROBE, join(built, 'runcard.js'), ...args, '--json'], { env });
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'exit')]);
  const wall = (performance.now() - started) / 1000;
  if (code !== 0) throw new Error(stderr);
  return {
    output: JSON.parse(stdout) as Output,
    wall,
    gigabytes: (1024 * Number(/peak (\d+)/.exec(stderr)![1])) / 1e9,
  };
}

export function scenarioFile(scenario: Scenario) {
  const file = join(folder, 'scenario.runcard');
  writeFileSync(file, JSON.stringify(scenario));
  return file;
}

export const solveCommand = (scenario: Scenario, ...flags: string[]) =>
  command<Result>(['solve', scenarioFile(scenario), ...flags]);

/** Jobs as the app runs them, on two new threads. */
export async function withJobs<T>(use: (context: JobContext) => Promise<T>) {
  const services = new Services(BUILT, 2);
  try {
    return await use({ runner: services.runner, highs: services.highs, signal: new AbortController().signal });
  } finally {
    services.close();
  }
}

/** From asking, with no thread started yet, to the first lists with their figures. */
export function firstAnswer(scenario: Scenario) {
  return withJobs(
    (context) =>
      new Promise<number>((done) => {
        // Closing the threads ends the solve with an error, which is of no interest here.
        solve(
          { scenario, options: {} },
          { ...context, onProgress: ({ result }) => result && done(result.seconds) },
        ).catch(() => done(NaN));
      }),
  );
}
