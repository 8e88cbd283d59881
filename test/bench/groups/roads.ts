import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { withRoadChange } from '@shared/roads/changes';
import type { Point } from '@shared/roads/layout';
import { layoutChange, withRoutedTimes } from '@shared/roads/routed-times';
import { count } from '@shared/text/format';
import { Random } from '@main/engine/numeric/random';
import { routeRegion } from '@main/features/roads/route-region';
import { reroute } from '@main/features/roads/routing';
import { openSource } from '@main/files/sources';
import { readScenario, regionFile, SHARED } from '../../support/needs';
import { degrees, pbfBlock, pbfHeader, type OsmNode, type OsmWay } from '../../support/osm';
import { regionAt } from '../../support/roads';
import { command, median, report, scenarioFile, seconds, withJobs } from '../harness';

const BLOCK_KM = 0.12;

const NODES_A_JUNCTION = 20;
const WAY_BLOCKS = 4;

/**
 * A square grid of crooked streets, with a main road every tenth and one in five one-way. Each junction has 20 nodes: itself,
 * five on each of its two stretches, and nine for a building.
 */
function writeGrid(file: string, side: number) {
  const random = new Random(side, 0, 0);
  const idOf = (column: number, row: number, k: number) => 1 + (row * side + column) * NODES_A_JUNCTION + k;
  const columns = [...Array(side).keys()];
  writeFileSync(file, pbfHeader());
  for (let row = 0; row < side; row++) {
    const nodes = columns.flatMap((column) =>
      Array.from({ length: NODES_A_JUNCTION }, (_, k): OsmNode => {
        const [x, y] = k <= 5 ? [k / 6, 0] : k <= 10 ? [0, (k - 5) / 6] : [0.5, 0.5];
        const shaken = (value: number) => BLOCK_KM * (value + 0.03 * random.uniform());
        return { id: idOf(column, row, k), at: degrees([shaken(column + x), shaken(row + y)]) };
      }),
    );
    appendFileSync(file, pbfBlock({ nodes }));
  }
  let id = 0;
  for (let line = 0; line < side; line++) {
    const ways: OsmWay[] = columns.map((column) => ({
      id: ++id,
      nodes: [11, 12, 13, 14, 15, 16, 17, 18, 19, 11].map((k) => idOf(column, line, k)),
      tags: { building: 'yes' },
    }));
    for (const across of [true, false])
      for (let start = 0; start < side - 1; start += WAY_BLOCKS) {
        const end = Math.min(side - 1, start + WAY_BLOCKS);
        const node = (step: number, k: number) => (across ? idOf(step, line, k) : idOf(line, step, k && k + 5));
        const nodes = columns.slice(start, end).flatMap((step) => [0, 1, 2, 3, 4, 5].map((k) => node(step, k)));
        const oneway = line % 5 === 2 ? (line % 2 ? 'yes' : '-1') : 'no';
        const tags = {
          highway: line % 10 ? 'residential' : 'primary',
          name: `${across ? 'Street' : 'Avenue'} ${line}`,
          oneway,
        };
        ways.push({ id: ++id, nodes: [...nodes, node(end, 0)], tags });
      }
    appendFileSync(file, pbfBlock({ ways }));
  }
}

function gridRegion(side: number, stations: number, zones: number) {
  const random = new Random(1, 0, 0);
  const places = (stem: string, length: number) =>
    Object.fromEntries(
      Array.from({ length }, (_, k) => [stem + k, [0, 1].map(() => BLOCK_KM * (side - 1) * random.uniform()) as Point]),
    );
  return scenarioFile(regionAt(places('S', stations), places('Z', zones)));
}

async function auckland(output: string) {
  const extract = join(SHARED, 'roads/auckland.osm.pbf');
  const whole = await median(
    3,
    async () => (await command(['route', regionFile('auckland'), '--roads', extract, '-o', output])).wall,
  );
  report('Auckland, from extract to matrix', '2 s', seconds(whole), whole <= 2);
  await withJobs(async (context) => {
    const scenario = readScenario(regionFile('auckland'));
    const { roads, travel } = await routeRegion(
      { scenario, extract: await openSource(extract), keepMeasured: false, fit: false },
      context,
    );
    const base = { ...scenario, roads, travel };
    const closed = withRoadChange(base, { road: 'Auckland Harbour Bridge' });
    const started = performance.now();
    await reroute(...layoutChange(base, closed)!, context);
    withRoutedTimes(base, closed);
    const again = (performance.now() - started) / 1000;
    report('Auckland, again after a closure in the app', '0.3 s', seconds(again), again <= 0.3);
  });
}

async function grids(folder: string, output: string) {
  const extract = join(folder, 'grid.osm.pbf');
  const timed = async (side: number) => {
    writeGrid(extract, side);
    const read = await command(['route', gridRegion(side, 20, 200), '--roads', extract, '-o', output]);
    const routed = await command(['route', gridRegion(side, 300, 5000), '--roads', extract, '-o', output]);
    return { read, again: routed, matrix: await command(['route', output, '-o', output]) };
  };
  const [small, large] = [await timed(224), await timed(708)];
  const { read, again, matrix } = large;
  const nodes = count(708 ** 2 * NODES_A_JUNCTION);
  report(
    `An extract of ${nodes} nodes`,
    '60 s, 1.5 GB',
    `${seconds(read.wall)}, ${read.gigabytes.toFixed(2)} GB`,
    read.wall <= 60 && read.gigabytes <= 1.5,
  );
  report(
    '300 stations by 5,000 zones on a million stretches',
    '30 s',
    `${seconds(matrix.wall)}; ${seconds(again.wall)} from the extract`,
    matrix.wall <= 30,
  );
  const ratios = (['read', 'matrix'] as const).map((work) => large[work].wall / small[work].wall);
  report(
    'Ten times the roads: reading, and the matrix',
    '12 times the time',
    ratios.map((ratio) => ratio.toFixed(1)).join(' and '),
    Math.max(...ratios) <= 12,
  );
}

export const ROAD_GROUPS: Record<string, () => Promise<void>> = {
  async roads() {
    const folder = mkdtempSync(join(tmpdir(), 'runcard-roads-'));
    try {
      await auckland(join(folder, 'routed.runcard'));
      await grids(folder, join(folder, 'routed.runcard'));
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
};
