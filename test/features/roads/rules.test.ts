// One small network for each of OpenStreetMap's rules. At 60 km/h, a minute is a kilometre.
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import type { Point } from '@shared/roads/layout';
import { Random } from '@main/engine/numeric/random';
import { sized } from '../../support/long';
import { pbfOf, sketch, xmlOf, type Extract, type Tags } from '../../support/osm';
import { regionAt, routeOn } from '../../support/roads';

const near = (minutes: number) => Number(minutes.toFixed(2));

/** The times there and back. */
async function between(extract: Extract | Uint8Array, a: Point, b: Point, more: Parameters<typeof routeOn>[2] = {}) {
  const { minutes } = await routeOn(extract, regionAt({ a, b }, { a, b }), more);
  return [minutes.a.b, minutes.b.a].map(near);
}

/** From A to B is 2 km by M, and 6 km round by C and D. */
const block = (tags: Tags, middle?: Tags) =>
  sketch({ A: [0, 0], M: [1, 0, middle], B: [2, 0], C: [0, 2], D: [2, 2] }, { AMB: tags, ACDB: {} });
const across = (extract: Extract | Uint8Array, more = {}) => between(extract, [0, 0], [2, 0], more);

test.each<[Tags, number, number]>([
  [{}, 2, 2],
  [{ oneway: 'yes' }, 2, 6],
  [{ oneway: 'true' }, 2, 6],
  [{ oneway: '-1' }, 6, 2],
  [{ oneway: 'reversible' }, 6, 6],
  [{ oneway: 'alternating' }, 2, 2],
  [{ oneway: 'yes', 'oneway:bicycle': 'no' }, 2, 6],
  [{ oneway: 'yes', 'oneway:emergency': 'no' }, 2, 2],
  [{ junction: 'roundabout' }, 2, 6],
  [{ junction: 'roundabout', oneway: 'no' }, 2, 2],
  [{ highway: 'motorway' }, 2, 6],
  [{ highway: 'motorway', oneway: 'no' }, 2, 2],
  [{ 'motor_vehicle:backward': 'no' }, 2, 6],
  [{ access: 'no' }, 6, 6],
  [{ access: 'private' }, 6, 6],
  [{ access: 'destination' }, 2, 2],
  [{ motor_vehicle: 'no', access: 'yes' }, 6, 6],
  [{ motorcar: 'yes', vehicle: 'no' }, 2, 2],
  [{ access: 'no', emergency: 'yes' }, 2, 2],
  [{ motor_vehicle: 'no', emergency: 'designated' }, 2, 2],
  [{ motor_vehicle: 'no', emergency: 'fire_hydrant' }, 6, 6],
  [{ emergency: 'no' }, 6, 6],
  [{ highway: 'service', service: 'emergency_access', access: 'no' }, 2, 2],
  [{ highway: 'service', service: 'parking_aisle' }, 6, 6],
  [{ highway: 'footway' }, 6, 6],
  [{ highway: 'footway', access: 'yes' }, 6, 6],
  [{ highway: 'pedestrian', emergency: 'yes' }, 2, 2],
  [{ highway: 'steps', emergency: 'yes' }, 6, 6],
  [{ highway: 'construction' }, 6, 6],
  [{ highway: 'constructor' }, 6, 6],
  [{ route: 'ferry', foot: 'yes' }, 6, 6],
  [{ route: 'ferry', motor_vehicle: 'yes' }, 2, 2],
  [{ route: 'ferry', access: 'yes' }, 2, 2],
  [{ route: 'ferry', access: 'yes', motorcar: 'no' }, 6, 6],
])('a road with %j', async (tags, there, back) => expect(await across(block(tags))).toEqual([there, back]));

test.each<[Tags, number]>([
  [{ barrier: 'bollard' }, 6],
  [{ barrier: 'bollard', emergency: 'yes' }, 2],
  [{ barrier: 'gate' }, 2],
  [{ barrier: 'gate', access: 'no' }, 6],
  [{ barrier: 'toll_booth' }, 2],
])('a node with %j', async (tags, minutes) => expect(await across(block({}, tags))).toEqual([minutes, minutes]));

test('speeds follow the class, the limit in either unit, and a ferry’s timetable', async () => {
  const line = (tags: Tags) => sketch({ A: [0, 0], B: [10, 0], C: [0, 1], D: [10, 1] }, { AB: tags, AC: {}, BD: {} });
  const timed = (tags: Tags) => between(line(tags), [0, 0], [10, 0], { settings: {} });
  const at = (kmh: number) => near(0.5 + 600 / kmh);
  expect(await timed({})).toEqual([at(44), at(44)]);
  expect(await timed({ highway: 'residential' })).toEqual([at(28), at(28)]);
  expect(await timed({ maxspeed: '100' })).toEqual([at(88), at(88)]);
  expect(await timed({ maxspeed: '50 mph', 'maxspeed:backward': '25' })).toEqual([at(44 * 1.609344), at(22)]);
  for (const maxspeed of ['none', 'signals', 'NZ:urban', '0', '-5'])
    expect((await timed({ maxspeed }))[0]).toBe(at(44));
  for (const duration of ['00:30', '30', '0:30:00', 'PT30M'])
    expect(await timed({ route: 'ferry', motorcar: 'yes', duration })).toEqual([30.5, 30.5]);
});

describe('turn restrictions', () => {
  /** From S, the left turn at X to W takes 2 km. Without it the way is on to N and round by Q, which takes 4. */
  const junction = (turns: [string, Tags][]) =>
    sketch(
      { S: [0, -1], X: [0, 0], K: [0, 0.2], N: [0, 1], Q: [-1, 1], W: [-1, 0], E: [9, 0] },
      { SX: {}, XK: {}, KN: { name: 'North' }, NQW: {}, WX: {}, XE: {} },
      turns,
    );
  const turning = (...turns: [string, Tags][]) => between(junction(turns), [0, -1], [-1, 0]);

  test.each<[string, Tags, number]>([
    ['SX X WX', { restriction: 'no_left_turn' }, 4],
    ['SX X XK', { restriction: 'only_straight_on' }, 4],
    ['SX X WX', { restriction: 'only_left_turn' }, 2],
    ['SX X XE', { restriction: 'no_right_turn' }, 2],
    ['SX X WX', { 'restriction:motorcar': 'no_left_turn' }, 4],
    ['SX X WX', { restriction: 'no_left_turn', except: 'psv;emergency' }, 2],
    ['SX X WX', { restriction: 'no_left_turn', except: 'bicycle' }, 4],
    ['SX X WX', { 'restriction:hgv': 'no_left_turn' }, 2],
    ['SX X WX', { 'restriction:conditional': 'no_left_turn @ (07:00-09:00)' }, 2],
    ['SX N WX', { restriction: 'no_left_turn' }, 2],
    ['SX X gone', { restriction: 'only_straight_on' }, 2],
  ])('%s, %j', async (turn, tags, minutes) => expect(await turning([turn, tags])).toEqual([minutes, 2]));

  test('one with a via way binds only those who drive all of it', async () => {
    const divided = sketch(
      { A: [0, 0], B: [1, 0], C: [1, 1], D: [0, 1], E: [1.5, 0], F: [1.5, 1] },
      { AB: { oneway: 'yes' }, BC: {}, CD: { oneway: 'yes' }, BEFC: { oneway: 'yes' }, DA: { oneway: 'yes' } },
      [['AB BC CD', { restriction: 'no_u_turn' }]],
    );
    const { minutes } = await routeOn(
      divided,
      regionAt({ A: [0, 0], B: [1, 0] }, { C: [1, 1], D: [0, 1], on: [0.5, 1] }),
    );
    expect([minutes.A.C, minutes.A.D, minutes.A.on, minutes.B.D].map(near)).toEqual([2, 4, 3.5, 2]);
  });

  test('on random grids, the times are those of a search that remembers its last two roads', async () => {
    for (let seed = 0; seed < sized(12, 150); seed++) {
      const random = new Random(seed, 0, 0);
      const pick = <T>(items: T[]) => items[Math.floor(random.uniform() * items.length)];
      const letters = [...'ABCDEFGHIJKLMNOP'];
      const nodes = Object.fromEntries(
        letters.map((letter, k): [string, Point] => [
          letter,
          [(k % 4) + random.uniform() / 2, (k >> 2) + random.uniform() / 2],
        ]),
      );
      const words = letters.flatMap((a, k) =>
        [k % 4 < 3 && a + letters[k + 1], k < 12 && a + letters[k + 4]].filter((word) => word !== false),
      );
      const onward = (letter: string) =>
        words.filter((word) => word.includes(letter)).map((word) => word.replace(letter, ''));
      const way = (a: string, b: string) => [a, b].sort().join('');
      const bans = Array.from({ length: 14 }, (_, k) => {
        let run = pick(letters);
        while (run.length < 3 + (k % 2)) run += pick(onward(run.at(-1)!).filter((letter) => !run.includes(letter)));
        return run;
      });
      const turns = bans.map(([a, b, c, d]): [string, Tags] => [
        d ? `${way(a, b)} ${way(b, c)} ${way(c, d)}` : `${way(a, b)} ${b} ${way(b, c)}`,
        { restriction: 'no_left_turn' },
      ]);
      const { minutes } = await routeOn(
        sketch(nodes, Object.fromEntries(words.map((word) => [word, {}])), turns),
        regionAt(nodes, nodes),
      );
      for (const start of letters) {
        const best = new Map([[start, 0]]);
        for (const open = [start]; open.length > 0;) {
          const run = open.shift()!;
          const here = run.at(-1)!;
          for (const next of onward(here)) {
            const isMidRoad =
              onward(here).length === 2 && !bans.some((ban) => ban.length === 3 && ban.startsWith(next + here));
            if (bans.some((ban) => (run + next).endsWith(ban)) || (next === run.at(-2) && isMidRoad)) continue;
            const km = best.get(run)! + Math.hypot(nodes[next][0] - nodes[here][0], nodes[next][1] - nodes[here][1]);
            const state = (run + next).slice(-3);
            if (km >= (best.get(state) ?? Infinity)) continue;
            best.set(state, km);
            open.push(state);
          }
        }
        for (const end of letters) {
          const least = Math.min(...[...best].flatMap(([run, km]) => (run.endsWith(end) ? km : [])));
          expect(minutes[start][end], `seed ${seed}, ${start} to ${end}`).toBeCloseTo(least, 2);
        }
      }
    }
  });
});

test('a place joins its road at the nearest point, by a straight line', async () => {
  expect(await between(block({}), [0.5, -0.3], [1.5, 0.1])).toEqual([1.4, 1.4]);
  expect(await between(block({ oneway: 'yes' }), [0.5, -0.3], [1.5, 0.1])).toEqual([1.4, 7.4]);
});

test('a place joins no motorway, no scrap of road and no road without a way out', async () => {
  const nodes = { A: [0, 0], B: [4, 0], M: [0, 1], N: [4, 1] } satisfies Record<string, Point>;
  for (const ways of [{ AMNB: { highway: 'motorway', oneway: 'no' } }, { MN: {} }, { AMN: { oneway: 'yes' } }])
    expect(await between(sketch({ ...nodes, Z: [-2, 0] }, { ZAB: {}, ...ways }), [0, 0], [3, 0.9])).toEqual([3.9, 3.9]);
});

test('places that are far from a road, cut off or unplaced are named, and an island keeps its own roads', async () => {
  const extract = sketch({ A: [0, 0], B: [9, 0], I: [2, 3], J: [2, 6] }, { AB: {}, IJ: {} });
  const region = regionAt({ Main: [0, 0], Isle: [2, 3] }, { Farm: [5, -2], Point: [2, 6], Town: [9, 0.2] });
  region.zones.push({ id: 'Lost', callsPerHour: {} });
  region.travel = { kind: 'matrix', minutes: { Main: { Lost: 7, Town: 1 } } };
  const { minutes, report } = await routeOn(extract, region);
  expect(report.remote.map(({ id, problem }) => `${id} ${problem}`)).toEqual([
    'Lost unplaced',
    'Point cut-off',
    'Isle cut-off',
    'Farm far',
  ]);
  expect(report.warnings[3]).toMatch(/zone "Farm" is 2\.0 km from the nearest road/);
  expect([minutes.Isle.Point, minutes.Main.Point, minutes.Main.Town, minutes.Main.Lost].map(near)).toEqual([
    3, 8, 9.2, 7,
  ]);
});

test('a way is cut where its nodes are missing, and never bridged', async () => {
  const { ways, ...rest } = block({});
  const renumbered = (nodes: number[]) => ({ ...rest, ways: [{ ...ways[0], nodes }, ways[1]] });
  expect(await across(renumbered([1, 65, 77, 66, 2, 3]))).toEqual([2, 2]);
  expect(await across(renumbered([65, 77, 1, 66]))).toEqual([6, 6]);
});

test('every form of one extract gives the same network', async () => {
  const extract = sketch(
    { A: [0, 0], M: [1, 0], B: [2, 0], C: [0, 2], D: [2, 2], P: [1, -1, { barrier: 'bollard' }] },
    { AM: { name: 'Māngere & "Co"' }, MB: {}, ACDB: {}, APB: {} },
    [['AM M MB', { restriction: 'no_straight_on' }]],
  );
  const xml = xmlOf(extract);
  const forms = [
    xml,
    gzipSync(xml),
    xmlOf(extract, true),
    pbfOf(extract),
    pbfOf(extract, false),
    Buffer.from(`\ufeff\r\n${String(xml).replace(/\n/g, '\r\n')}`),
    Buffer.from(`\ufeff${xml}`, 'utf16le'),
    Buffer.from(
      String(xml).replace(
        '</osm>',
        '<way id="-1" action="delete"><nd ref="65"/><nd ref="66"/><tag k="highway" v="primary"/></way></osm>',
      ),
    ),
  ];
  for (const form of forms) {
    expect(await across(form)).toEqual([6, 2]);
    expect(await across(form, { roadChanges: { shut: { road: 'māngere  & "co"' } } })).toEqual([6, 6]);
  }
});

test('names are read in the encoding that the XML declares', async () => {
  const extract = sketch({ A: [0, 0], B: [2, 0], C: [0, 2], D: [2, 2] }, { AB: { name: 'Côte' }, ACDB: {} });
  const text = String(xmlOf(extract)).replace(/^(<\?xml.*?\?>)?/, '<?xml version="1.0" encoding="ISO-8859-1"?>');
  expect(await across(Buffer.from(text, 'latin1'), { roadChanges: { shut: { road: 'Côte' } } })).toEqual([6, 6]);
});

test('a region that straddles 180° is routed across it', async () => {
  const turned = (x: number) => ((x + 169.995 + 180) % 360) - 180;
  const extract = block({ oneway: 'yes' });
  const region = regionAt({ a: [0, 0], b: [2, 0] }, { a: [0, 0], b: [2, 0] });
  for (const node of extract.nodes) node.at[0] = turned(node.at[0]);
  for (const place of [...region.stations, ...region.zones]) place.x = turned(place.x!);
  const { minutes } = await routeOn(extract, region);
  expect([minutes.a.b, minutes.b.a].map(near)).toEqual([2, 6]);
});
