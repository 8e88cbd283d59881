import { deflateSync, gzipSync, inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { toFailure } from '@shared/errors';
import { drivingOf } from '@shared/roads/layout';
import { Random } from '@main/engine/numeric/random';
import { roadMap } from '@main/features/roads/drawing';
import { NodeTable } from '@main/features/roads/extract/nodes';
import { routeRegion } from '@main/features/roads/route-region';
import { parseScenario, serialiseScenario } from '@main/files/scenario-file';
import { heldNetwork } from '@main/roads/held';
import { keepNetwork } from '@main/roads/keeping';
import { routerFor } from '@main/roads/router';
import { sized } from '../../support/long';
import { degrees, pbfHeader, pbfOf, sketch, xmlOf } from '../../support/osm';
import { HERE, regionAt, routeOn } from '../../support/roads';

const TOWN = sketch(
  { A: [0, 0], M: [1, 0], B: [2, 0], C: [0, 2], D: [2, 2], P: [1, -1, { barrier: 'gate' }], s: [-1, -2], t: [3, -2] },
  {
    AM: { name: 'High Street', maxspeed: '30 mph' },
    MB: { oneway: 'yes' },
    ACDB: {},
    APB: { route: 'ferry', motorcar: 'yes', duration: '0:10' },
    ts: { natural: 'coastline' },
  },
  [
    ['AM M MB', { restriction: 'only_straight_on' }],
    ['AM MB ACDB', { restriction: 'no_u_turn' }],
  ],
);
const REGION = regionAt({ S: [0, 0] }, { Y: [2, 1], Z: [0.5, 0.1] });
const [XML, PBF] = [xmlOf(TOWN), pbfOf(TOWN)];
const text = (value: string) => Buffer.from(value);
const shifted = (km: number) =>
  xmlOf({
    ...TOWN,
    nodes: TOWN.nodes.map((node) => ({ ...node, at: [node.at[0] + degrees([km, 0])[0] - 10, node.at[1]] })),
  });

test.each<[string, Uint8Array, RegExp]>([
  ['an empty file', text(''), /The file is empty/],
  ['a table', text('station,zone\nA,B\n'), /not an OpenStreetMap extract/],
  ['other XML', text('<?xml version="1.0"?><kml></kml>'), /not an OpenStreetMap extract/],
  ['a zipped table', gzipSync('a,b\n1,2\n'), /not an OpenStreetMap extract/],
  ['a zip archive', text('PK\x03\x04rest'), /zip archive/],
  ['bzip2', text('BZh91AY&SY'), /bzip2/],
  ['a file of changes', text('<osmChange version="0.6"/>'), /file of changes/],
  ['a history', pbfHeader(['OsmSchema-V0.6', 'HistoricalInformation']), /whole history/],
  ['cut-off XML', XML.subarray(0, -40), /cut short/],
  ['cut-off gzip', gzipSync(XML).subarray(0, -30), /cut short/],
  ['a cut-off PBF', PBF.subarray(0, -30), /cut short/],
  ['a damaged PBF', Buffer.concat([PBF.subarray(0, -30), Buffer.alloc(30, 7)]), /block at byte \d+ is damaged/],
  ['a wrong latitude', text(String(XML).replace('lat="0.0000000"', 'lat="91"')), /line 3: the lat of a node is "91"/],
  ['an entity that expands', text('<!DOCTYPE osm [<!ENTITY a "aaaa">]><osm><node id="&a;"/></osm>'), /not valid XML/],
  ['one endless element', gzipSync(`<osm><!--${'x'.repeat(21e6)}`), /not an OpenStreetMap extract/],
  ['endless nesting', text(`<osm>${'<a>'.repeat(1000)}`), /not an OpenStreetMap extract/],
  ['no nodes', xmlOf({ ...TOWN, nodes: [] }), /has no points/],
  ['no roads', xmlOf({ ...TOWN, ways: [] }), /no road that an ambulance can drive/],
  [
    'only a motorway',
    xmlOf(sketch({ A: [0, 0], B: [2, 0] }, { AB: { highway: 'motorway' } })),
    /both reached and left/,
  ],
  [
    'another country',
    shifted(3000),
    /another place: it lies near 0\.0° N, 37\.0° E, and the region near 0\.0° N, 10\.0° E/,
  ],
  ['the next county', shifted(15), /another place: most of the region is over 5 km/],
])('%s is refused, with the cause', async (_name, bytes, cause) => {
  await expect(routeOn(bytes, REGION)).rejects.toMatchObject({ kind: 'input', message: expect.stringMatching(cause) });
});

test('limits are met before any reading or memory, and a region needs degrees', async () => {
  // A descriptor that is not open shows that nothing was read.
  const extract = { name: 'planet.osm.pbf', source: { descriptor: -1, size: 5.1e9 } };
  await expect(routeOn(undefined, REGION, { extract })).rejects.toThrow('planet.osm.pbf: It is over 5 GB');
  const nodes = new NodeTable(2);
  expect(() => [1, 2, 3].forEach((id) => nodes.add(id, 0, 0))).toThrow('over 2 points within 20 km');
  await expect(routeOn(XML, { ...REGION, coordinates: 'planar' })).rejects.toThrow('kilometres on a flat grid');
});

test('reading reports its progress, and ends when it is cancelled', async () => {
  const controller = new AbortController();
  const stages: string[] = [];
  const long = text(String(XML).replace('<way', `${'<node id="1" lat="50" lon="50"/>'.repeat(30_000)}<way`));
  const onProgress = ({ stage }: { stage: string }) => stages.push(stage) === 2 && controller.abort();
  const request = { scenario: REGION, extract: { name: 'map', source: long }, keepMeasured: false, fit: false };
  await expect(routeRegion(request, { ...HERE, signal: controller.signal, onProgress })).rejects.toMatchObject({
    kind: 'cancelled',
  });
  expect(stages).toEqual(['Reading the roads', 'Reading the roads']);
});

test('a file whose network was altered or left out says so', async () => {
  const saved = String(serialiseScenario((await routeOn(XML, REGION)).scenario));
  for (const altered of [saved.replace('"network":"', '"network":"AAAA'), saved.replace(/,"network":"[^"]*"/, '')])
    await expect(parseScenario('town.runcard', text(altered))).rejects.toThrow(
      'town.runcard: roads.network is damaged',
    );
});

function mutated(bytes: Uint8Array, random: Random): Buffer {
  const below = (most: number) => Math.floor(random.uniform() * most);
  let result = Buffer.from(bytes);
  for (let left = 1 + below(3); left > 0; left--) {
    const [at, other, kind] = [below(result.length), below(result.length), below(8)];
    if (kind === 0) result = Buffer.concat([result.subarray(0, at), result.subarray(at + 1 + below(20))]);
    else if (kind === 1)
      result = Buffer.concat([result.subarray(0, at), result.subarray(other, other + below(60)), result.subarray(at)]);
    else if (kind === 2) result.fill(0xff, at, Math.min(result.length, at + below(9)));
    else result[at] = kind < 6 ? result[other] : below(256);
  }
  return result;
}

/** It either gives finite times, or is refused as bad input. */
async function survives(seed: number, work: () => Promise<number[]> | number[]): Promise<boolean> {
  let times: number[];
  try {
    times = await work();
  } catch (error) {
    expect(toFailure(error), `seed ${seed}: ${(error as Error).stack}`).toMatchObject({ kind: 'input' });
    return false;
  }
  expect(
    times.filter((minutes) => !(minutes >= 0 && minutes < Infinity)),
    `seed ${seed}`,
  ).toEqual([]);
  return true;
}

// The PBF is not compressed, or a checksum would stop nearly every change before the reader met it.
test.each([
  ['XML', XML],
  ['gzipped XML', gzipSync(XML)],
  ['PBF', pbfOf(TOWN, false)],
])('%s with random damage', async (_name, bytes) => {
  let read = 0;
  for (let seed = 0; seed < sized(250, 4000); seed++) {
    const damaged = mutated(bytes, new Random(seed, 0, 0));
    read += Number(
      await survives(seed, async () => Object.values((await routeOn(damaged, REGION, { settings: {} })).minutes.S)),
    );
  }
  expect(read).toBeGreaterThan(0);
});

test('a packed network with random damage and a matching checksum', async () => {
  const driving = drivingOf((await routeOn(XML, REGION, { settings: {} })).scenario)!;
  const plain = inflateSync(heldNetwork(driving.roads.id));
  let read = 0;
  for (let seed = 0; seed < sized(500, 8000); seed++) {
    const id = keepNetwork(deflateSync(mutated(plain, new Random(seed, 0, 0))));
    const route = () => {
      roadMap({ network: id });
      return [...routerFor({ ...driving, roads: { id } }).matrix([degrees([0, 0])], [degrees([2, 1])])[0]];
    };
    read += Number(await survives(seed, route));
  }
  expect(read).toBeGreaterThan(0);
});
