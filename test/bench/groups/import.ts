import { closeSync, mkdtempSync, openAsBlob, openSync, rmSync, statSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { PIECE_BYTES } from '@shared/import/options';
import type { LogReport } from '@shared/import/report';
import type { Host } from '@main/features/call-table';
import { IMPORT_CALLS } from '@main/features/import/calls';
import { LOG_HEADER, madeUpCalls } from '../../support/import';
import { command, report, seconds, withJobs } from '../harness';

const ROWS = 2_000_000;

/** Two years of calls, each its own incident, which is the most work that so many rows can make. */
function writeLog(file: string) {
  const descriptor = openSync(file, 'w');
  let [lines, rows] = [[LOG_HEADER.join()], 0];
  for (const row of madeUpCalls({ days: 800, callsPerHour: 114 })) {
    if (lines.push(row.join()) === 10_000 || rows === ROWS - 1) {
      writeSync(descriptor, `${lines.join('\n')}\n`);
      lines = [];
    }
    if (++rows === ROWS) break;
  }
  closeSync(descriptor);
}

/** As the window does it: the file crosses in pieces, and a worker reads it. The second reading is cancelled. */
function inTheApp(path: string) {
  return withJobs(async (context) => {
    const host = {} as Host;
    const blob = await openAsBlob(path);
    const started = performance.now();
    const file = await IMPORT_CALLS.beginFile.handle({ name: 'calls.csv', size: blob.size }, context, host);
    for (let at = 0; at < blob.size; at += PIECE_BYTES) {
      const base64 = Buffer.from(await blob.slice(at, at + PIECE_BYTES).arrayBuffer()).toString('base64');
      await IMPORT_CALLS.appendFile.handle(JSON.parse(JSON.stringify({ file, base64 })), context, host);
    }
    const delay = monitorEventLoopDelay();
    delay.enable();
    let reports = 0;
    await IMPORT_CALLS.importLog.handle({ file, options: {} }, { ...context, onProgress: () => reports++ }, host);
    delay.disable();
    const wall = (performance.now() - started) / 1000;
    report(
      'The same in the app, with the copy in pieces',
      'under 30 s',
      `${seconds(wall)}, ${reports} reports of progress`,
      wall < 30 && reports > 10,
    );
    report('Longest pause of the main thread while it reads', 'under 0.1 s', seconds(delay.max / 1e9), delay.max < 1e8);

    const controller = new AbortController();
    let asked = NaN;
    const onProgress = ({ done = 0 }) => {
      if (done < 0.2 || controller.signal.aborted) return;
      asked = performance.now();
      controller.abort();
    };
    const cancelled = await IMPORT_CALLS.importLog
      .handle({ file, options: {} }, { ...context, signal: controller.signal, onProgress }, host)
      .then(
        () => false,
        () => true,
      );
    const waited = (performance.now() - asked) / 1000;
    report('Cancel that reading', 'under 1 s', seconds(waited), cancelled && waited < 1);
    await IMPORT_CALLS.dropFile.handle({ file }, context, host);
  });
}

export const IMPORT_GROUPS: Record<string, () => Promise<void>> = {
  async intake() {
    const folder = mkdtempSync(join(tmpdir(), 'runcard-bench-'));
    try {
      const log = join(folder, 'calls.csv');
      writeLog(log);
      const { output, wall, gigabytes } = await command<LogReport>([
        'import-calls',
        log,
        '-o',
        join(folder, 'out.runcard'),
      ]);
      report(
        `Import a log of 2 million rows (${Math.round(statSync(log).size / 1e6)} MB) to a scenario`,
        'under 30 s and 500 MB',
        `${seconds(wall)}, ${Math.round(1000 * gigabytes)} MB`,
        wall < 30 && gigabytes < 0.5 && output.incidents === ROWS,
      );
      await inTheApp(log);
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
};
