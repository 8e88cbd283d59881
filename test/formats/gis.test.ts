import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { extent, sum } from 'd3-array';
import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { RuncardError } from '@shared/errors';
import { validateDraft, validateScenario } from '@shared/scenario/validate';
import { recognise } from '@main/features/import/recognise';
import { kmBetween } from '@main/formats/gis/coordinates';
import { holds } from '@main/formats/gis/outlines';
import { projectionOf } from '@main/formats/gis/projection';
import { runcard, runcardJson, scratch } from '../support/built';
import { csv, edited, fromLog, fromTables, SMALL } from '../support/import';
import { SHARED, testWith } from '../support/needs';

const RUNS = Number(process.env.RUNCARD_FUZZ_RUNS ?? 150);
const files = scratch();
const shared = (name: string) => readFileSync(join(SHARED, 'gis', name));
const fixture = (name: string) => readFileSync(`test/fixtures/gis/${name}`);

const square = (x: number, y: number, half: number) =>
  [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
    [-1, -1],
  ].map(([dx, dy]) => [x + dx * half, y + dy * half]);
const collection = (features: [object, unknown][], crs?: string) =>
  JSON.stringify({
    type: 'FeatureCollection',
    crs: crs && { type: 'name', properties: { name: crs } },
    features: features.map(([properties, geometry]) => ({ type: 'Feature', properties, geometry })),
  });
/** Web Mercator, by its definition. */
const mercator = (x: number, y: number) => [
  (6378137 * x * Math.PI) / 180,
  6378137 * Math.log(Math.tan(Math.PI / 4 + (y * Math.PI) / 360)),
];

testWith('shared')('Manhattan’s block groups, in state plane feet, start a region from their population', async () => {
  const zones = shared('manhattan-block-groups.zip');
  const { scenario, notes } = await fromTables({ zones }, { demandFrom: 'pop', callsPerYear: 1_529_373 });
  expect([scenario.coordinates, scenario.zones.length, scenario.zones[0].id]).toEqual(['lonlat', 876, '360610002011']);
  expect(notes.join()).toContain('adds up to 1,529,373');
  expect(8760 * scenario.zones[0].callsPerHour.all).toBeCloseTo(1241, 6);
  expect(8760 * sum(scenario.zones, (zone) => zone.callsPerHour.all)).toBeCloseTo(1_529_373, 3);
  const [west, east] = extent(
    scenario.zones.flatMap((zone) => zone.outline!.flat()),
    ([x]) => x,
  );
  // As GDAL has them.
  expect([west, east]).toEqual([expect.closeTo(-74.019343, 5), expect.closeTo(-73.910426, 5)]);
  expect(scenario.zones.filter(({ outline, x, y }) => !holds(outline!, x!, y!))).toEqual([]);
});

testWith('shared')('Auckland’s stations are the same from NZTM and from KMZ', async () => {
  for (const name of ['auckland-stations.zip', 'auckland-stations.kmz']) {
    const { stations } = (await fromTables({ stations: shared(name) })).scenario;
    const botany = { id: 'St John Botany', x: expect.closeTo(174.894948, 6), y: expect.closeTo(-36.945762, 6) };
    expect([stations.length, stations[0], await recognise('file', shared(name))]).toEqual([19, botany, 'stations']);
  }
});

describe('projections', () => {
  const PLACES = JSON.parse(`${fixture('projections.json')}`) as {
    code: number;
    at: number[];
    degrees: number[];
    prj: string;
  }[];

  test.each(PLACES)(
    'EPSG:$code, by its code and by its .prj, is within 10 m of GDAL',
    async ({ code, at, degrees, prj }) => {
      for (const text of [`EPSG:${code}`, prj]) {
        const found = (await projectionOf(text)).toDegrees({ x: at[0], y: at[1] });
        expect(kmBetween('lonlat', found, { x: degrees[0], y: degrees[1] }), text).toBeLessThan(0.01);
      }
    },
  );

  test.each(['urn:ogc:def:crs:EPSG::3857', 'EPSG:900913', 'http://www.opengis.net/def/crs/EPSG/0/3857'])(
    'GeoJSON in %s is put in degrees, whatever else is said of it',
    async (crs) => {
      const stations = collection([[{ id: 'A' }, { type: 'Point', coordinates: mercator(10.75, 59.91) }]], crs);
      const { scenario } = await fromTables({ stations }, { coordinates: 'metres', crs: 'EPSG:25833' });
      expect(scenario).toMatchObject({ coordinates: 'lonlat', stations: [{ x: 10.75, y: 59.91 }] });
    },
  );

  test('a projection is held against the coordinates', async () => {
    const place = async (row: string, crs: string) =>
      (await fromTables({ stations: `id,x,y\nA,${row}\n` }, { crs })).scenario.stations[0];
    const botany = { x: expect.closeTo(174.894948, 6), y: expect.closeTo(-36.945762, 6) };
    for (const row of ['1768733.318,5909466.935', '5909466.935,1768733.318', '174.894948,-36.945762'])
      expect(await place(row, '2193')).toMatchObject(botany);
    await expect(place('1768733,5909466', 'EPSG:2263')).rejects.toThrow(/far from where that projection is used/);
    await expect(place('1768733,5909466', 'EPSG:4326')).rejects.toThrow(/is in degrees/);
    await expect(place('1768733,5909466', 'EPSG:99999')).rejects.toThrow(/not one that Runcard knows/);
    await expect(place('1768733,5909466', 'state plane')).rejects.toThrow(/does not name a projection/);
  });

  test('a log in a projection gives the region that it gives in degrees, and is remembered so', async () => {
    const rows = edited((row) => {
      const [x, y] = mercator(Number(row[4]), Number(row[3]));
      return row.with(3, y.toFixed(1)).with(4, x.toFixed(1));
    });
    const log = csv(rows).replace('Latitude,Longitude', 'Y,X');
    await expect(fromLog(log)).rejects.toMatchObject({ question: { typed: 'crs' } });
    const { scenario } = await fromLog(log, { crs: 'EPSG:3857' });
    expect(scenario.zones).toEqual((await fromLog(csv(SMALL))).scenario.zones);
    expect((await fromLog(log, {}, scenario)).scenario.zones).toEqual(scenario.zones);
  });
});

const ring = { type: 'Polygon', coordinates: [square(-100, 45, 0.2), square(-100, 45, 0.1)] };
const core = { type: 'Polygon', coordinates: [square(-100, 45, 0.1)] };
const GEOJSON = collection([
  [{ zone: 'Ring', people: 3000 }, ring],
  [
    { zone: 'Core', people: 1000 },
    { type: 'GeometryCollection', geometries: [{ type: 'LineString', coordinates: square(0, 0, 1) }, core] },
  ],
  [{ zone: 'Nowhere', people: 0 }, null],
  [
    { zone: 'Empty', people: 0 },
    { type: 'MultiPolygon', coordinates: [] },
  ],
]);
const boundary = (side: string, half: number) =>
  `<${side}BoundaryIs><LinearRing><coordinates>${square(-100, 45, half)
    .map((at) => `${at.join(', ')},0`)
    .join('\n')}</coordinates></LinearRing></${side}BoundaryIs>`;
const KML = `<?xml version="1.0" encoding="ISO-8859-1"?><kml:kml xmlns:kml="k"><Document><name>County</name><Folder><name>All</name>
  <Placemark><name>Ring</name><ExtendedData><Data name="people"><value>3000</value></Data></ExtendedData>
    <MultiGeometry><Point><coordinates>-100,45</coordinates></Point><Polygon>${boundary('outer', 0.2)}${boundary('inner', 0.1)}</Polygon></MultiGeometry></Placemark>
  <Placemark><name>Core</name><description><![CDATA[<table><tr><td>people</td><td>1000</td></tr></table>]]></description><Polygon>${boundary('outer', 0.1)}</Polygon></Placemark>
  <Placemark><name>Café &amp; Co</name><Point><coordinates>-100.05,45.02,12</coordinates></Point></Placemark>
  <Placemark><name>Main Street</name><LineString><coordinates>-100,45 -100.1,45</coordinates></LineString></Placemark>
  </Folder></Document></kml:kml>`;
const SOURCES = {
  GeoJSON: Buffer.from(GEOJSON),
  KML: Buffer.from(KML, 'latin1'),
  KMZ: zipSync({ 'files/icon.png': strToU8('x'), 'doc.kml': Buffer.from(KML, 'latin1') }),
  shapefile: fixture('county.zip'),
};

describe.each(Object.entries(SOURCES))('%s', (format, source) => {
  test('a ring’s point is on the ring, calls go by population, and a log’s calls by outline', async () => {
    const { scenario, warnings } = await fromTables({ zones: source }, { demandFrom: 'people', callsPerYear: 35_040 });
    const [outer, inner] = scenario.zones;
    expect([outer, inner]).toMatchObject([
      { id: 'Ring', callsPerHour: { all: 3 }, outline: { length: 2 } },
      { id: 'Core', callsPerHour: { all: 1 }, x: expect.closeTo(-100, 4), y: expect.closeTo(45, 4) },
    ]);
    expect(Math.max(Math.abs(outer.x! + 100), Math.abs(outer.y! - 45))).toBeCloseTo(0.15, 2);
    expect(warnings[0]).toMatch(
      format.startsWith('KM') ? /2 features left out, with points or lines/ : /2 features with empty geometry/,
    );
    const log =
      'Received,Lat,Lon\n2030-01-07 08:00,45.01,-100.01\n2030-01-07 09:00,45.15,-100\n2030-01-07 10:00,45,-99.85\n';
    const calls = (await fromLog(log, {}, undefined, source)).scenario.zones.slice(0, 2);
    expect(calls.map((zone) => Math.round(24 * zone.callsPerHour.all))).toEqual([2, 1]);
  });

  if (format !== 'GeoJSON')
    test('the same file gives its stations', async () =>
      expect((await fromTables({ stations: source })).scenario.stations).toEqual([
        { id: 'Café & Co', x: expect.closeTo(-100.05, 6), y: expect.closeTo(45.02, 6) },
      ]));

  test('damage gives a sound region or a clean error', async () => {
    const parts = source[0] === 0x50 ? unzipSync(source) : { whole: source };
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.constantFrom(0, 1, 5, 34, 45, 57, 60, 91, 127, 255, -1)), {
      minLength: 1,
      maxLength: 3,
    });
    const check = fc.asyncProperty(edits, fc.boolean(), async (changes, outside) => {
      const damaged: Record<string, Uint8Array> = outside ? { whole: source } : { ...parts };
      for (const [part, at, byte] of changes) {
        const name = Object.keys(damaged)[part % Object.keys(damaged).length];
        const bytes = Uint8Array.from(damaged[name]);
        damaged[name] =
          byte < 0 || bytes.length === 0
            ? bytes.subarray(0, at % (bytes.length + 1))
            : bytes.with(at % bytes.length, byte);
      }
      const outcome = await fromTables({ zones: damaged.whole ?? zipSync(damaged, { level: 0 }) }).catch(
        (error) => error,
      );
      if (outcome instanceof Error)
        expect(outcome instanceof RuncardError && outcome.kind, outcome.stack).toBe('input');
      else expect(validateDraft(outcome.scenario).scenario.zones.length).toBeGreaterThan(0);
    });
    await fc.assert(check, { seed: 18, numRuns: RUNS });
  });
});

test('empty features with no calls do not keep a region from being solved', async () => {
  const { scenario, warnings } = await fromTables(
    { stations: SOURCES.KML, zones: GEOJSON },
    { demandFrom: 'people', callsPerYear: 100 },
  );
  expect(validateScenario(scenario).scenario.zones.map(({ id }) => id)).toEqual(['Ring', 'Core']);
  expect(warnings.join()).toContain('neither a place nor calls: "Nowhere", "Empty"');
});

describe('bad input names its cause', () => {
  const county = unzipSync(fixture('county.zip'));
  const layer = (change: Record<string, Uint8Array | undefined>) =>
    zipSync(
      Object.fromEntries(Object.entries({ ...county, ...change }).filter(([, bytes]) => bytes)) as Record<
        string,
        Uint8Array
      >,
    );

  test.each<[string, string | Uint8Array, RegExp]>([
    ['a cut archive', fixture('county.zip').subarray(0, 900), /cut short or damaged/],
    [
      'a cut .shp',
      layer({ 'zones.shp': county['zones.shp'].subarray(0, 200) }),
      /\.shp is cut short or damaged, at feature 1/,
    ],
    ['another layer’s .dbf', layer({ 'zones.dbf': county['stations.dbf'] }), /4 shapes in its \.shp and 1 rows/],
    ['no .prj', layer({ 'zones.prj': undefined }), /look like metres, or feet/],
    [
      'an unknown .prj',
      layer({ 'zones.prj': strToU8('PROJCS["Ours",PROJECTION["Potato"]]') }),
      /"Ours" is not one that Runcard knows/,
    ],
    ['no .shp', layer({ 'zones.shp': undefined, 'stations.shp': undefined }), /no \.shp/],
    ['two layers of zones', layer({ 'old.shp': county['zones.shp'] }), /holds 3 layers/],
    ['a bare .shp', county['zones.shp'], /zip it with its \.dbf and \.prj/],
    ['photographs', zipSync({ 'a.jpg': strToU8('x') }), /it holds "a.jpg"/],
    ['a cut KML', KML.slice(0, 700), /cut short or damaged/],
    ['other XML', '<?xml version="1.0"?><osm/>', /XML but not KML/],
    ['a link', '<kml><NetworkLink><Link/></NetworkLink></kml>', /only a link/],
    ['roads', collection([[{}, { type: 'LineString', coordinates: square(0, 0, 1) }]]), /only lines/],
    ['nothing', collection([]), /no features/],
    [
      'words for coordinates',
      collection([[{}, { type: 'Point', coordinates: ['a', 'b'] }]]),
      /feature 1: its geometry/,
    ],
  ])('%s', (_name, zones, cause) => expect(fromTables({ zones })).rejects.toThrow(cause));

  test('a missing projection can be named, and another place is doubted', async () => {
    const { scenario } = await fromTables({ zones: layer({ 'zones.prj': undefined }) }, { crs: 'EPSG:32614' });
    expect(scenario.zones[1].x).toBeCloseTo(-100, 4);
    const elsewhere = collection([[{ id: 'A' }, { type: 'Point', coordinates: [174.9, -36.9] }]]);
    await expect(fromTables({ stations: elsewhere }, {}, scenario)).rejects.toThrow(/km from the nearest zone/);
  });
});

testWith('gdal')('results by zone are GeoJSON that GDAL reads as valid, with the figures of the result', async () => {
  const [region, out] = [files.path('county.runcard'), files.path('by-zone.geojson')];
  const zones = files.write(
    'zones.geojson',
    collection([
      [{ zone: 'Ring', people: 3 }, ring],
      [{ zone: 'Core', people: 1 }, core],
    ]),
  );
  const spread = ['--demand-from', 'people', '--calls-per-year', '4000'];
  await runcard(['import', '--stations', 'test/fixtures/gis/county.zip', '--zones', zones, ...spread, '-o', region]);
  const result = await runcardJson('evaluate', region, '--lists', 'closest', '--geojson', out);
  const sql =
    'SELECT zone, all_calls_per_year, all_mean_response_minutes, all_first_unit, ST_IsValid(geometry), ST_Area(geometry) FROM "by-zone"';
  const table = execFileSync('ogr2ogr', ['-f', 'CSV', '/vsistdout/', out, '-dialect', 'sqlite', '-sql', sql]);
  const rows = `${table}`
    .trim()
    .split('\n')
    .slice(1)
    .map((line) =>
      line
        .replaceAll('"', '')
        .split(',')
        .map((cell) => Number(cell) || cell),
    );
  const row = (zone: string, calls: number, area: number) => [
    zone,
    expect.closeTo(calls, 6),
    expect.closeTo(result.zones[zone].all.meanResponseMinutes, 9),
    'Café & Co',
    1,
    expect.closeTo(area, 9),
  ];
  expect(rows).toEqual([row('Ring', 3000, 0.12), row('Core', 1000, 0.04)]);
  const [[[a, b, c]]] = JSON.parse(readFileSync(out, 'utf8')).features[0].geometry.coordinates;
  expect(
    (b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0]),
    'outer edges run anticlockwise',
  ).toBeGreaterThan(0);
});
