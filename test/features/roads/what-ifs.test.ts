// Cases, journeys, fitted speeds and maps, on roads that can be checked on paper.
import { expect, test } from 'vitest';
import { withoutRoadChange, withRoadChange } from '@shared/roads/changes';
import { drivingOf, pointOf, type Point } from '@shared/roads/layout';
import { withRoutedTimes } from '@shared/roads/routed-times';
import type { Line } from '@shared/roads/shapes';
import { caseSummary } from '@shared/scenario/case-words';
import { applyCase, caseFor, stackedCase } from '@shared/scenario/cases';
import { renameIds } from '@shared/scenario/ids';
import type { RoadChange } from '@shared/scenario/road-fields';
import type { Case, Scenario } from '@shared/scenario/schema';
import { resolveSubject } from '@shared/scenario/subject';
import { validateScenario } from '@shared/scenario/validate';
import { Random } from '@main/engine/numeric/random';
import { Whereabouts } from '@main/engine/simulate/life/whereabouts';
import { buildDeck } from '@main/features/cards/deck';
import { instructionFor } from '@main/features/cards/wording';
import { importTables } from '@main/features/import/tables/import';
import { driveBands } from '@main/features/roads/bands';
import { changedRoads, pickRoad, roadMap, routeBetween } from '@main/features/roads/drawing';
import { findRemotePlaces } from '@main/features/roads/route-region';
import { withRoutedStations } from '@main/features/roads/routing';
import { evaluate } from '@main/features/solve/solve';
import { parseScenario, serialiseScenario } from '@main/files/scenario-file';
import { buildLife } from '@main/planning/life/build-life';
import { findLegs } from '@main/roads/legs';
import { routerFor } from '@main/roads/router';
import { exampleFile } from '../../support/needs';
import { degrees, sketch } from '../../support/osm';
import { HERE, placeAt, readRoutedScenario, regionAt, routeOn } from '../../support/roads';

/** West and East are 4 km apart by the bridge, which has two carriageways, and 10 km round by the ford. */
const RIVER = sketch(
  { W: [0, 0], A: [1, 0], B: [3, 0], E: [4, 0], p: [1, 0.02], q: [3, 0.02], C: [0, 3], D: [4, 3], T: [7, 0] },
  {
    WA: {},
    AB: { name: 'Mill Bridge', oneway: 'yes' },
    Bq: {},
    qp: { name: 'Mill Bridge', oneway: 'yes' },
    pA: {},
    BE: {},
    WCDE: { name: 'Ford Road', ref: 'B 12;B 14' },
    ET: { name: 'Causeway' },
  },
);
const river = async (more = {}) =>
  (await routeOn(RIVER, regionAt({ West: [0, 0], East: [4, 0] }, { west: [0, 0], east: [4, 0], north: [2, 3] }), more))
    .scenario;
const county = () => readRoutedScenario(exampleFile('alder-county'));

const timesOf = ({ travel, zones }: Scenario, station: string) =>
  zones.map(({ id }) => Number(travel!.minutes![station][id].toFixed(2)));
const withCase = (base: Scenario, change: Case): Scenario => ({ ...base, cases: [change] });
/** As the app edits a case. */
function edited(base: Scenario, edit: (shown: Scenario) => Scenario): Scenario {
  const [change = { id: 'what-if' }] = base.cases ?? [];
  return withCase(base, caseFor(base, change, edit(applyCase(withCase(base, change), change.id))));
}
const shownOf = (base: Scenario) => applyCase(validateScenario(base).scenario, 'what-if');
const stored = (base: Scenario) => JSON.parse(JSON.stringify(base.cases![0]));
const moved = (shown: Scenario, id: string, km: Point) => ({
  ...shown,
  stations: shown.stations.map((station) => (station.id === id ? placeAt(id, km) : station)),
});

test.each<[RoadChange, number, number]>([
  [{ road: 'Mill Bridge' }, 10, 10],
  [{ at: degrees([2, 0]) }, 10, 10],
  [{ line: [degrees([2, -1]), degrees([2, 1])] }, 10, 10],
  [{ line: [degrees([2, -1]), degrees([2, 0.01])] }, 10, 4.04],
  [{ road: 'Mill Bridge', speedShare: 0.5 }, 6, 6.04],
  [{ road: 'b 14' }, 4, 4.04],
])('a case stores only %j, and gets the times', async (change, there, back) => {
  const base = edited(await river(), (shown) => withRoadChange(shown, change));
  expect(Object.values(stored(base).changes)).toEqual([expect.any(Object)]);
  expect([timesOf(shownOf(base), 'West')[1], timesOf(shownOf(base), 'East')[0]]).toEqual([there, back]);
});

test('stations move and are added, a typed time stays, and the case is saved with none of the routed ones', async () => {
  let base = edited(await river(), (shown) => withRoadChange(shown, { road: 'Mill Bridge' }));
  base = edited(base, (shown) => moved(shown, 'West', [0, 1]));
  base = edited(base, (shown) => ({
    ...shown,
    stations: [...shown.stations, placeAt('New', [5, 0])],
    units: [...shown.units, { id: 'N1', station: 'New' }],
  }));
  expect(stored(base).changes.travel).toBeUndefined();
  base = edited(base, ({ travel, ...shown }) => ({
    ...shown,
    travel: { kind: 'matrix', minutes: { ...travel!.minutes, New: { ...travel!.minutes!.New, east: 2.5 } } },
  }));
  expect(stored(base).changes.travel).toEqual({ minutes: { New: { east: 2.5 } } });
  expect(caseSummary(base, base.cases![0])).toMatch(
    /Station New added; Station West changed; Mill Bridge closed; 1 travel time changed/,
  );

  const bytes = serialiseScenario(base);
  const { scenario: reopened, warnings } = await parseScenario('saved', bytes);
  expect([warnings, reopened.roads!.network, typeof JSON.parse(String(bytes)).roads.network]).toEqual([
    [],
    undefined,
    'string',
  ]);
  expect(timesOf(shownOf(reopened), 'West')).toEqual([1, 9, 4]);
  expect(timesOf(shownOf(reopened), 'New')).toEqual([11, 2.5, 6]);
  const lifted = edited(reopened, (shown) => withoutRoadChange(shown, 'Mill Bridge'));
  expect(timesOf(shownOf(lifted), 'West')).toEqual([1, 5, 4]);
  expect(timesOf(shownOf(renameIds(lifted, 'stations', new Map([['West', '__proto__']]))), '__proto__')).toEqual([
    1, 5, 4,
  ]);
});

test('closures stack, in a case made from another and in one book of periods', async () => {
  const night: Case = { id: 'night', changes: { roadChanges: { works: { road: 'Ford Road', speedShare: 0.5 } } } };
  const step = { changes: { roadChanges: { shut: { road: 'Mill Bridge' } } } };
  const base = { ...(await river()), cases: [{ id: 'day' }, night, { id: 'shut', ...step }] };
  const both = { ...stackedCase(base, night, step), id: 'what-if', madeFrom: undefined };
  expect(Object.keys(both.changes!)).toEqual(['roadChanges']);
  expect(timesOf(shownOf(withCase(base, both)), 'West')).toEqual([0, 20, 10]);
  const periods = [
    { case: 'day', hoursPerWeek: 100 },
    { case: 'night', hoursPerWeek: 68 },
  ];
  const book = resolveSubject({ scenario: { ...base, periods }, caseId: 'shut', periods: true });
  expect(book.periods!.map(({ scenario }) => timesOf(scenario, 'West')[1])).toEqual([10, 20]);
});

test('a measured time is kept, moves by the routed difference, and ignores other speeds', async () => {
  const region = regionAt({ West: [0, 0] }, { east: [4, 0], north: [2, 3] });
  region.travel = { kind: 'matrix', minutes: { West: { east: 5.5, north: 99 } }, estimated: { West: ['north'] } };
  const { scenario: base, report } = await routeOn(RIVER, region, { keepMeasured: true });
  expect([timesOf(base, 'West'), report.kept, report.routed]).toEqual([[5.5, 5], 1, 1]);
  expect(timesOf(shownOf(edited(base, (shown) => withRoadChange(shown, { road: 'Mill Bridge' }))), 'West')).toEqual([
    11.5, 5,
  ]);
  expect(timesOf(shownOf(edited(base, (shown) => moved(shown, 'West', [0.5, 0]))), 'West')).toEqual([5, 5.5]);
  expect(timesOf(withRoutedTimes(base, { ...base, roads: { ...base.roads!, uniformKmh: 30 } }), 'West')).toEqual([
    5.5, 10,
  ]);
  expect(
    timesOf((await routeOn(undefined, base, { keepMeasured: true, settings: { uniformKmh: 30 } })).scenario, 'West'),
  ).toEqual([5.5, 10]);
  expect(timesOf((await routeOn(undefined, base)).scenario, 'West')).toEqual([4, 5]);
  expect(timesOf(await withRoutedStations(base, [placeAt('Site', [6, 0])], HERE), 'Site')).toEqual([2, 7]);
});

test('a closure that cuts a place off names it and is no short cut, and one that covers nothing is refused', async () => {
  const spit = sketch(
    { A: [-9, 0], B: [0, 0], C: [5, 0], D: [5, 1], E: [0, 1] },
    { AB: {}, BC: { name: 'Neck' }, CDE: {} },
  );
  const { scenario } = await routeOn(spit, regionAt({ Base: [-1, 0] }, { Tip: [0, 1] }), { settings: {} });
  const closed = withRoutedTimes(scenario, withRoadChange(scenario, { road: 'Neck' }));
  expect(timesOf(closed, 'Base')[0]).toBeGreaterThanOrEqual(timesOf(scenario, 'Base')[0]);
  expect(await findRemotePlaces(closed, HERE)).toMatchObject([{ id: 'Tip', problem: 'cut-off' }]);
  const { warnings } = await evaluate({ scenario: closed, lists: 'closest' }, HERE);
  expect(warnings.join()).toContain('The zone "Tip" cannot be reached by road');
  const base = await river();
  const tried = (change: RoadChange) => () => withRoutedTimes(base, withRoadChange(base, change));
  expect(tried({ road: 'Mill Brige' })).toThrow('No road is named "Mill Brige". Names like it are "Mill Bridge".');
  const slip = withCase(base, { id: 'what-if', changes: { roadChanges: { a: { road: 'Nowhere' } } } });
  expect(() => shownOf(slip)).toThrow('In the case "what-if": No road is named');
  expect(tried({ at: degrees([2, 1.5]) })).toThrow('There is no road at');
  expect(tried({ line: [degrees([2, -1]), degrees([2, 4])] })).not.toThrow();
});

test('imported stations get their times from the roads, and a region elsewhere leaves them behind', async () => {
  const like = await river();
  const table = (header: string, rows: [string, Point][]) => {
    const lines = rows.map(([id, km]) => `${id},${degrees(km)},1`);
    return { name: 'table.csv', source: Buffer.from([header, ...lines].join('\n')), options: {} };
  };
  const stations = (...rows: [string, Point][]) => table('station,longitude,latitude,units', rows);
  const near = await importTables({ like, tables: { stations: stations(['West', [0, 1]], ['Coast', [7, 0]]) } });
  expect([timesOf(near.scenario, 'West'), timesOf(near.scenario, 'Coast')]).toEqual([
    [1, 5, 4],
    [7.04, 3, 8],
  ]);
  const zones = table('zone,longitude,latitude,calls per hour', [
    ['far', [900, 0]],
    ['further', [903, 0]],
  ]);
  const elsewhere = await importTables({ like, tables: { stations: stations(['Other', [901, 1]]), zones } });
  expect([elsewhere.scenario.roads, elsewhere.warnings.join()]).toEqual([
    undefined,
    expect.stringContaining('roads are of another place'),
  ]);
});

test('cards whose times were routed credit the map, though they show none', async () => {
  const scenario = await river();
  const lists = Object.fromEntries(scenario.zones.map(({ id }) => [id, { high: ['West1', 'East1'] }]));
  expect(instructionFor(buildDeck({ scenario, lists }), { layout: 'book' } as never, [])).toContain(
    'Roads: © OpenStreetMap contributors.',
  );
});

test('journeys drive on the roads: to hospital, home, and to a call from on the way', async () => {
  const base = await river({ roadChanges: { shut: { road: 'Mill Bridge' } } });
  const scenario: Scenario = {
    ...base,
    priorities: [{ ...base.priorities[0], sceneMinutes: 10, transportShare: 1 }],
    hospitals: [{ ...placeAt('H', [7, 0]), handoverMinutes: 10 }],
  };
  const [part] = buildLife({ scenario, periods: null }).parts;
  const { toHospital, toStation } = part.region.journeys!;
  expect([...toHospital, ...toStation.subarray(6)].map((minutes) => Number(minutes.toFixed(2)))).toEqual([
    13, 3, 8, 13, 3, 0, 10, 10, 0,
  ]);
  const clock = { now: 0 };
  const fleet = new Whereabouts(part, { lists: 'closest' }, clock);
  fleet.willClearAt(0, 3);
  fleet.setOff(0);
  const northAt = (now: number) => {
    clock.now = now;
    return Number(fleet.travelMinutes(0, 2).toFixed(2));
  };
  // After 3 minutes it is at East, from which the north is 5 km, and not the 3.6 of the straight line.
  expect([0, 1.5, 3, 13].map(northAt)).toEqual([8, 6.5, 5, 5]);
});

test('in Alder County every way back ends at its station, and zones without a search of their own are close', async () => {
  const scenario = await county();
  const router = routerFor(drivingOf(scenario)!);
  const random = new Random(3, 0, 0);
  const [stations, hospitals] = [scenario.stations, scenario.hospitals!].map((items) =>
    items.map((item) => pointOf(item)!),
  );
  const zones = Array.from({ length: 300 }, (): Point => [10 + 9 * random.uniform(), 8 + 8 * random.uniform()]);
  const [exact, scaled] = [undefined, 1].map((work) => findLegs(router, { zones, hospitals, stations }, work));
  stations.forEach((_, s) => {
    const [row, end] = [s * exact.points, zones.length + hospitals.length + s];
    for (let place = 0; place < zones.length; place++)
      for (let point = place, steps = 0; point !== end; point = exact.next[row + point])
        if (++steps > 200 || exact.minutesLeft[row + exact.next[row + point]] > exact.minutesLeft[row + point] + 1e-4)
          throw new Error(`The way from ${place} to station ${s} does not lead there.`);
  });
  const errors = exact.toZone.map((minutes, k) => Math.abs(scaled.toZone[k] / minutes - 1)).sort();
  expect(errors[errors.length >> 1]).toBeLessThan(0.05);
});

test('the fit finds the speeds that made a log’s noisy times, and gives its error on pairs left out', async () => {
  const base = await county();
  const truth = { primary: 60, secondary: 64, tertiary: 40, residential: 26 };
  const real = await routeOn(
    undefined,
    { ...base, roads: { ...base.roads!, speedsKmh: truth, startMinutes: 1.2 } },
    { settings: {} },
  );
  const random = new Random(1, 0, 0);
  const noisy = (minutes: number) => (random.uniform() < 0.05 ? 3 * minutes : minutes + random.uniform() - 0.5);
  const trips = Object.entries(real.minutes).map(([id, row]) => [
    id,
    Object.fromEntries(Object.entries(row).map(([zone, minutes]) => [zone, [9, noisy(minutes)]])),
  ]);
  const logged = { ...base, callLog: { trips: Object.fromEntries(trips) } } as Scenario;
  const { roads } = (await routeOn(undefined, logged, { settings: {}, fit: 'if-logged' })).scenario;
  for (const [kind, kmh] of Object.entries(truth))
    expect(Math.abs(roads!.speedsKmh![kind as 'primary']! / kmh - 1), kind).toBeLessThan(0.1);
  expect(roads!.startMinutes).toBeCloseTo(1.2, 0);
  expect(roads!.fit).toMatchObject({ to: 'log', pairs: 480 });
  // The noise alone has a median size of a quarter of a minute.
  expect(roads!.fit!.errorMinutes).toBeLessThan(0.35);
  expect(roads!.fit!.errorBeforeMinutes).toBeGreaterThan(3);
  await expect(routeOn(undefined, base, { settings: {}, fit: true })).rejects.toThrow('The region has 0.');
});

function inside(rings: Line[], [x, y]: Point) {
  let crossings = 0;
  for (const ring of rings)
    for (let k = 0, before = ring.length - 2; k < ring.length; before = k, k += 2) {
      const [x1, y1, x2, y2] = [ring[before], ring[before + 1], ring[k], ring[k + 1]];
      if (y1 > y !== y2 > y && x < x1 + ((y - y1) * (x2 - x1)) / (y2 - y1)) crossings++;
    }
  return crossings % 2 === 1;
}

test('Alder County’s table, routes and bands all give the same times', async () => {
  const scenario = await county();
  const driving = drivingOf(scenario)!;
  const { minutes, report } = await routeOn(undefined, scenario, { settings: {} });
  expect([minutes, report.warnings]).toEqual([scenario.travel!.minutes, []]);
  const from = pointOf(scenario.stations[0])!;
  const bands = driveBands({ driving, from, minutes: [5, 10] });
  for (const zone of scenario.zones) {
    const [to, time] = [pointOf(zone)!, minutes.S1[zone.id]];
    const { line, km, minutes: routed } = routeBetween({ driving, from, to });
    const drawn = line.reduce(
      (sum, _, k) => sum + (k % 2 || k === 0 ? 0 : Math.hypot(line[k] - line[k - 2], line[k + 1] - line[k - 1])),
      0,
    );
    expect([routed, line.slice(0, 2), line.slice(-2)]).toEqual([time, from, to]);
    expect(drawn).toBeCloseTo(km, 1);
    for (const band of bands.filter((each) => Math.abs(each.minutes - time) > 0.5))
      expect(inside(band.polygons.flat(), to), zone.name).toBe(time < band.minutes);
  }
});

test('a map gets streets, water and the road at a click, and loses minor roads first', async () => {
  const { roads } = await county();
  const network = roads!.id;
  const map = roadMap({ network });
  const isWet = (point: Point) => map.water.some((rings) => inside(rings, point));
  expect([isWet([28, 0]), isWet([5, 25]), isWet([14, 12]), map.rivers.length, map.complete]).toEqual([
    true,
    true,
    false,
    1,
    true,
  ]);
  const few = roadMap({ network, most: 60 });
  expect([
    few.complete,
    few.streets.some((street) => street.class === 'residential'),
    few.streets.at(-1)!.name,
  ]).toEqual([false, false, 'M9']);
  const picked = pickRoad({ network, at: [14.3, 11.15], withinKm: 0.2 })!;
  expect(changedRoads({ roads: roads!, changes: [{ at: picked.at }] })).toEqual([
    { names: ['Old Bridge'], lines: picked.stretch },
  ]);
  expect(pickRoad({ network, at: [28, 0], withinKm: 0.2 })).toBeNull();
});

test('a lake of several ways is filled around its island', async () => {
  const extract = sketch(
    { A: [0, 0], B: [5, 0], a: [1, 1], b: [4, 1], c: [4, 4], d: [1, 4], i: [2, 2], j: [3, 2], k: [3, 3] },
    { AB: {}, abc: {}, adc: {}, ijki: {} },
  );
  for (const way of extract.ways.slice(1)) way.tags = {};
  extract.relations.push({
    members: [
      ['way', 2, 'outer'],
      ['way', 3, 'outer'],
      ['way', 4, 'inner'],
    ],
    tags: { type: 'multipolygon', natural: 'water' },
  });
  const { scenario } = await routeOn(extract, regionAt({ S: [0, 0] }, { Z: [5, 0] }));
  const [lake] = roadMap({ network: scenario.roads!.id }).water;
  expect([
    inside(lake, degrees([1.5, 3])),
    inside(lake, degrees([2.8, 2.2])),
    inside(lake, degrees([3.5, 1.5])),
  ]).toEqual([true, false, true]);
});
