import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { importLog } from '@main/features/import/jobs';
import { runcard, runcardJson, scratch } from '../../support/built';
import { csv, madeUpLog } from '../../support/import';
import { useJobs } from '../../support/jobs';
import { readScenario } from '../../support/needs';

const files = scratch();
const jobs = useJobs(1);
const rows = madeUpLog();
const log = files.write('calls.csv', csv(rows));

test('the flags of import-calls reach the scenario, which remembers them', async () => {
  const out = files.path('county.runcard');
  const flags = ['--where', 'Station!=north', '--priority', 'red=high', '--priority', 'green=*', '--grid', '4'];
  const report = await runcardJson(
    'import-calls',
    log,
    ...flags,
    '--column',
    'enroute=',
    '--clock-from-call',
    '-o',
    out,
  );
  expect(report).toMatchObject({
    rows: rows.slice(1).filter((row) => row[6] !== 'North').length,
    zoning: 'grid',
    turnoutMinutes: null,
  });
  expect(readScenario(out)).toMatchObject({ callHandlingMinutes: 1, priorities: [{ id: 'red' }, { id: 'green' }] });
  const again = await runcardJson('import-calls', log, '--like', out);
  expect(again).toMatchObject({
    rows: report.rows,
    callsPerHour: report.callsPerHour,
    moved: { zones: [], keptEdits: [] },
  });
});

test('a question names the flag that answers it, and leaves the output as it was', async () => {
  const out = files.write('kept.runcard', 'as it was');
  const args = ['import', '--zones', files.write('zones.csv', 'zone,calls\nA,730\n'), '-o', out];
  expect(await runcard(args)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Per year: add --demand-per year'),
  });
  expect(readFileSync(out, 'utf8')).toBe('as it was');
  expect(await runcardJson(...args, '--demand-per', 'year')).toMatchObject({ zones: 1 });
  expect(24 * readScenario(out).zones[0].callsPerHour.all).toBeCloseTo(2, 9);
});

test.each([
  [['--zone-column', 'Beat'], /no column "Beat"; use "Incident No"/],
  [['--from', '07/01/2030'], /a date such as/],
  [['--from', '2031-01-01'], /outside the dates asked for/],
])('import-calls %j exits 2', async (flags, cause) =>
  expect(await runcard(['import-calls', log, ...flags])).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(cause),
  }),
);

test('a reading reports progress from its worker, and can be cancelled', async () => {
  const request = { log: { name: 'calls.csv', source: readFileSync(log) }, options: {}, build: false };
  const stages: string[] = [];
  await importLog(request, { ...jobs.context, onProgress: ({ stage }) => stages.push(stage) });
  expect(stages).toContain('Reading the log');
  await expect(importLog(request, { ...jobs.context, signal: AbortSignal.abort() })).rejects.toMatchObject({
    kind: 'cancelled',
  });
});
