import { closeSync, existsSync, mkdtempSync, openSync, rmSync, statSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { mean, sum } from 'd3-array';
import type { LogReport } from '@shared/import/report';
import { unitsByHour } from '@shared/scenario/roster';
import type { Scenario } from '@shared/scenario/schema';
import { importLog } from '@main/features/import/jobs';
import { parseScenario } from '@main/files/scenario-file';
import { readBytes } from '@main/files/disk';
import { openSource } from '@main/files/sources';
import { eachSimulatedRow, riverside } from '../../support/simulated-log';
import { command, report, seconds, withJobs } from '../harness';

const ROWS = 2_000_000;
const SAN_FRANCISCO = resolve('../shared/agency-files/calls-san-francisco.csv');

/** Riverside five times by five: 1,200 zones, 225 units sent by position, and 82 calls an hour. */
function metropolis(): Scenario {
  const town = riverside();
  const tiled = <T extends { id: string; x?: number; y?: number }>(items: T[]) =>
    Array.from({ length: 25 }, (_, k) =>
      items.map((item) => ({
        ...item,
        id: `${item.id}.${k}`,
        x: item.x! + 16 * (k % 5),
        y: item.y! + 12 * Math.floor(k / 5),
      })),
    ).flat();
  const units = Array.from({ length: 25 }, (_, k) =>
    town.units.map((unit) => ({ ...unit, id: `${unit.id}.${k}`, station: `${unit.station}.${k}` })),
  ).flat();
  return {
    ...town,
    dispatch: 'nearest',
    units,
    stations: tiled(town.stations),
    zones: tiled(town.zones),
    hospitals: tiled(town.hospitals!),
  };
}

function writeLog(file: string, city: Scenario) {
  const callsADay = 24 * sum(city.zones, ({ callsPerHour }) => callsPerHour.high + callsPerHour.low);
  const descriptor = openSync(file, 'w');
  let lines: string[] = [];
  const flush = () => {
    writeSync(descriptor, `${lines.join('\n')}\n`);
    lines = [];
  };
  eachSimulatedRow(city, { days: Math.ceil(ROWS / callsADay) }, (row) => lines.push(row.join()) === 10_000 && flush());
  flush();
  closeSync(descriptor);
}

function cancelTheFit(log: string) {
  return withJobs(async (context) => {
    const controller = new AbortController();
    let [asked, reports] = [NaN, 0];
    const onProgress = ({ stage = '', done = 0 }) => {
      if (!stage.startsWith('Fitting') || controller.signal.aborted || (++reports, done < 0.3)) return;
      asked = performance.now();
      controller.abort();
    };
    const request = { log: await openSource(log), options: { realLife: true }, build: true };
    const ended = await importLog(request, { ...context, signal: controller.signal, onProgress }).catch(() => null);
    const waited = (performance.now() - asked) / 1000;
    report(
      'Cancel that fit',
      'under 1 s',
      `${seconds(waited)}, after ${reports} reports of its progress`,
      !ended && waited < 1,
    );
  });
}

async function largeLog(folder: string) {
  const [log, file, truth] = [join(folder, 'calls.csv'), join(folder, 'city.runcard'), metropolis()];
  writeLog(log, truth);
  const plain = await command<LogReport>(['import-calls', log, '-o', file]);
  const fitted = await command<LogReport>(['import-calls', log, '--real-life', '-o', file]);
  const megabytes = ({ gigabytes }: typeof plain) => `${Math.round(1000 * gigabytes)} MB`;
  report(
    `Import 2 million rows with journeys (${Math.round(statSync(log).size / 1e6)} MB; 1,200 zones, 225 units)`,
    'under 30 s and 500 MB',
    `${seconds(plain.wall)}, ${megabytes(plain)}`,
    plain.wall < 30 && plain.gigabytes < 0.5,
  );
  const more = fitted.wall - plain.wall;
  report('The same with `--real-life`', 'at most 30 s more', `${seconds(more)} more, ${megabytes(fitted)}`, more <= 30);
  const { scenario } = await parseScenario(file, await readBytes(file));
  const [ours, theirs] = [scenario, truth].map((one) => mean(unitsByHour(one))!);
  report(
    'It gives back the units on duty, the scatter and the dispatch',
    `${theirs.toFixed(1)}, ${truth.travelCv}, nearest`,
    `${ours.toFixed(1)}, ${scenario.travelCv}, ${scenario.dispatch ?? 'cards'}`,
    Math.abs(ours / theirs - 1) < 0.02 &&
      Math.abs(scenario.travelCv! - truth.travelCv!) <= 0.05 &&
      scenario.dispatch === 'nearest',
  );
  await cancelTheFit(log);
}

async function sanFrancisco() {
  const days = ['--where', 'Unit Type=MEDIC,PRIVATE', '--from', '2020-04-07', '--to', '2020-04-15'];
  const { output } = await command<LogReport>(['import-calls', SAN_FRANCISCO, ...days, '--real-life']);
  const { 3: urgent, 2: other } = output.baseline!.priorities;
  const rows = [
    ['urgent calls on time', urgent.error!.onTimePoints!, 3, 'points'],
    ['their 90th percentile', urgent.error!.p90Minutes!, 1.5, 'min'],
    ['the other calls’ mean', other.error!.meanMinutes!, 1, 'min'],
  ] as const;
  for (const [what, error, most, unit] of rows)
    report(
      `San Francisco’s error: ${what}`,
      `within ${most} ${unit}`,
      `${error.toFixed(1)} ${unit}`,
      Math.abs(error) <= most,
    );
}

export const BASELINE_GROUPS: Record<string, () => Promise<void>> = {
  async baseline() {
    if (existsSync(SAN_FRANCISCO)) await sanFrancisco();
    const folder = mkdtempSync(join(tmpdir(), 'runcard-bench-'));
    try {
      await largeLog(folder);
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
};
