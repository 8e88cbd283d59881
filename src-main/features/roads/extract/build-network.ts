/** From an extract to a network: ways are cut at their junctions, and what lies between becomes one stretch. */
import { ROAD_LIMITS } from '@shared/roads/report';
import type { Line } from '@shared/roads/shapes';
import { readExtract } from '@main/formats/osm/extract';
import type { Source } from '@main/formats/table/source';
import { kmApart, scaleOf, STRETCH_COLUMNS, type Frame, type Network, type Stretches } from '@main/roads/network';
import { simplified } from '@main/roads/simplify';
import type { Watch } from '@main/workers/watch';
import { bansOf } from './bans';
import { Collector, tooManyRoads } from './collector';
import { Column } from './column';
import { buildWater } from './water';

/** A stretch's length is measured before its line is thinned to this. */
const THINNING_KM = 0.001;
const GRID_BITS = 12;
const [JUNCTION, BARRIER] = [2, 3];

/** Pieces along a Z-order curve, so that roads near each other are near in memory, and pack smaller. */
function inMapOrder({ pieces, path, nodes, reach }: Collector): Float64Array {
  const [ends, steps, x, y] = [pieces.end, path, nodes.x, nodes.y].map((column) => column.view());
  const cells = (2 ** GRID_BITS - 1) / Math.max(1, reach[2] - reach[0], reach[3] - reach[1]);
  const keys = Float64Array.from(ends, (end, piece) => {
    const [column, row] = [(x[steps[end - 1]] - reach[0]) * cells, (y[steps[end - 1]] - reach[1]) * cells];
    let key = 0;
    for (let bit = 0; bit < GRID_BITS; bit++) key |= (((column >> bit) & 1) | (((row >> bit) & 1) << 1)) << (2 * bit);
    return key * ends.length + piece;
  });
  return keys.sort().map((key) => key % ends.length);
}

/** By node: 1 in the middle of one road, or `JUNCTION`, or `BARRIER`. */
function nodeKinds({ nodes, path, pieces, barriers }: Collector): Uint8Array {
  const kinds = new Uint8Array(nodes.x.length);
  const steps = path.view();
  for (const node of steps) kinds[node] = Math.min(JUNCTION, kinds[node] + 1);
  let start = 0;
  for (const end of pieces.end.view()) {
    kinds[steps[start]] = kinds[steps[end - 1]] = JUNCTION;
    start = end;
  }
  for (const id of barriers) kinds[nodes.find(id)] = BARRIER;
  return kinds;
}

function networkOf(collected: Collector, watch: Watch): Network {
  const { frame, nodes, pieces, restrictions } = collected;
  if (pieces.end.length === 0) throw collected.nothingFound();
  const [ends, steps, x, y] = [pieces.end, collected.path, nodes.x, nodes.y].map((column) => column.view());
  const ways = collected.pieceWays.view();
  const kinds = nodeKinds(collected);
  const scale = scaleOf(frame);
  const columns = Object.fromEntries(STRETCH_COLUMNS.map((name) => [name, new Column(Int32Array)]));
  const copied = (['classes', 'directions', 'forwardLimit', 'backwardLimit', 'labels'] as const).map(
    (name) => [pieces[name].view(), columns[name]] as const,
  );
  const points = new Column(Int32Array);
  const stretchesOf = new Map(
    restrictions
      .flatMap(({ from, viaWays, to }) => [...from, ...viaWays, ...to])
      .map((way): [number, number[]] => [way, []]),
  );

  const junctionAt = new Int32Array(x.length).fill(-1);
  let junctions = 0;
  // Each road that meets a barrier ends there at a junction of its own, so none leads through it.
  const junctionFor = (node: number): number =>
    junctionAt[node] < 0 || kinds[node] === BARRIER ? (junctionAt[node] = junctions++) : junctionAt[node];

  inMapOrder(collected).forEach((piece, done) => {
    if (done % 20_000 === 0) watch('Joining the roads', done / ends.length);
    const start = piece === 0 ? 0 : ends[piece - 1];
    let first = steps[start];
    let line: Line = [x[first], y[first]];
    let km = 0;
    for (let k = start + 1; k < ends[piece]; k++) {
      const node = steps[k];
      km += kmApart(frame, line[line.length - 2], line[line.length - 1], x[node], y[node]);
      line.push(x[node], y[node]);
      if (kinds[node] < JUNCTION) continue;
      const thinned = simplified(line, scale, THINNING_KM);
      stretchesOf.get(ways[piece])?.push(columns.from.length);
      columns.from.push(junctionFor(first));
      columns.to.push(junctionFor(node));
      columns.centimetres.push(Math.min(2e9, Math.round(1e5 * km)));
      columns.pointCounts.push(thinned.length / 2);
      for (const [values, column] of copied) column.push(values[piece]);
      for (const value of thinned) points.push(value);
      [first, line, km] = [node, [x[node], y[node]], 0];
    }
    if (columns.from.length > ROAD_LIMITS.stretches) throw tooManyRoads();
  });

  const stretches = Object.fromEntries(STRETCH_COLUMNS.map((name) => [name, columns[name].view()])) as Stretches;
  return {
    ...frame,
    ...stretches,
    junctions,
    points: points.view(),
    names: [...collected.names.keys()],
    bans: bansOf(stretches, restrictions, { stretchesOf, junctionOf: (id) => junctionAt[nodes.find(id)] ?? -1 }),
    ...buildWater(frame, collected.waterWays(), collected.reach),
  };
}

export async function readNetwork(source: Source, frame: Frame, watch: Watch): Promise<Network> {
  const collector = new Collector(frame);
  await readExtract(source, collector, (done) => watch('Reading the roads', done));
  if (collector.stage === 'nodes') {
    collector.startWaysAgain();
    await readExtract(source, collector, (done) => watch('Placing the roads', done));
  }
  return networkOf(collector, watch);
}
