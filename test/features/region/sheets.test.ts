import { expect, test } from 'vitest';
import { editableGeometry } from '@shared/map/geometry';
import type { Scenario } from '@shared/scenario/schema';
import { travelMinutes } from '@shared/scenario/times';
import { asTable, estimatedCells, TravelEstimator, withEstimatedTimes } from '@shared/scenario/travel-estimate';
import { flawsOf, validateScenario } from '@shared/scenario/validate';
import { adjusted, blockText } from '@renderer/ui/grid/block';
import { blankRegion } from '@renderer/features/region/blank';
import { groupSheet } from '@renderer/features/region/group-sheet';
import { numberIn, readNumber, readShifts, shiftsText } from '@renderer/ui/grid/parse';
import { doubtsAbout, problemOf } from '@renderer/features/region/problems';
import { complaintAbout, writeEntries } from '@renderer/ui/grid/sheet';
import { stationSheet, unitSheet, zoneSheet } from '@renderer/features/region/sheets';
import { travelSheet } from '@renderer/features/region/travel-sheet';
import { awkwardScenario } from '../../support/awkward';
import { expectNear } from '../../support/jobs';
import { readScenario, regionFile, testWith } from '../../support/needs';
import { tinyScenario, twoUnits } from '../../support/scenarios';
import { paste, type Make } from '../../support/sheets';

const groups: Make = (scenario) => groupSheet(scenario, null);

test.each([
  ['1,5', 1.5, 1.5],
  ['0,125', 0.125, 0.125],
  ['1,234', 1234, 1.234],
  ['1,234,567.5', 1234567.5, 1234567.5],
  ['1.234,5', 1234.5, 1234.5],
  ['12 000', 12000, 12000],
  ['−3e2', -300, -300],
  ['1 2', NaN, NaN],
  ['0x10', NaN, NaN],
  ['Infinity', NaN, NaN],
])('%s is %d, or %d where the decimal mark is a comma', (text, point, comma) => {
  expect([readNumber(text, false), readNumber(text, true)]).toEqual([point, comma]);
});

test('minutes and shifts are read as planners write them', () => {
  expect(numberIn({ minutes: true })('8:30')).toBe(8.5);
  expect(readShifts('Fri - Mon 19:00–7:00; 09:00-17:00')).toEqual([
    { days: ['fri', 'sat', 'sun', 'mon'], from: '19:00', to: '7:00' },
    { from: '09:00', to: '17:00' },
  ]);
  expect(shiftsText(readShifts('fri sat sun mon wed 19:00-23:00'))).toBe('fri-mon wed 19:00–23:00');
  expect(() => readShifts('nights')).toThrow('"nights" is not a shift');
});

test('three pasted blocks make a region from nothing', () => {
  let region = blankRegion();
  expect(flawsOf(region).map((flaw) => problemOf(region, flaw).text)).toEqual([
    'Add at least one station.',
    'Add at least one unit.',
    'Add at least one zone.',
  ]);
  region = paste(stationSheet, region, 'N\tNorth\t0\t5\r\n007\t"Bay\t2"\t-1,5\t0\r\n');
  region = paste(unitSheet, region, 'Station\tId\nnorth\tM1\n007\tM2');
  region = paste(zoneSheet, region, 'Harbour\t8,760\t\t1\t1\n\nRidge\t876\t438', 0, 'name');
  expect(flawsOf(region).map((flaw) => problemOf(region, flaw))[0]).toEqual({
    tab: 'zones',
    row: 'Z2',
    column: 'x',
    text: 'Zone "Ridge": east or longitude is missing; travel by distance needs both coordinates.',
  });
  const { stations, units, zones } = validateScenario(paste(zoneSheet, region, '3\t4', 1, 'x')).scenario;
  expect(stations[1]).toEqual({ id: '007', name: 'Bay\t2', x: -1.5, y: 0 });
  expect(units).toEqual([
    { id: 'M1', station: 'N' },
    { id: 'M2', station: '007' },
  ]);
  expect(zones.map((zone) => zone.callsPerHour)).toEqual([{ urgent: 1 }, { urgent: 0.1, routine: 0.05 }]);
});

test('degrees pasted into a region in kilometres are pointed out', () => {
  const doubts = (text: string) => doubtsAbout(paste(stationSheet, blankRegion(), text, 0, 'x')).map(({ tab }) => tab);
  expect([doubts('-97.74\t30.27\n-97.61\t30.45'), doubts('2\t6\n3\t5'), doubts('40\t30\n52\t31')]).toEqual([
    ['general'],
    [],
    [],
  ]);
});

test('a bad cell refuses the whole paste, and is named', () => {
  expect(() => paste(unitSheet, twoUnits(), 'Far\t\t30\nMoon\t\t-2', 0, 'station')).toThrow(
    '"B", Station: There is no station "Moon"; use "Near", "Far".\n"B", Busy a call, min: It is -2; it must be more than 0.',
  );
  expect(() => paste(unitSheet, twoUnits(), 'X\nX')).toThrow('The block names "X" twice');
  expect(() => paste(travelSheet, twoUnits(), '1\t2\t3', 0, 'minutes.N')).toThrow('3 columns wide');
  expect(() => paste(travelSheet, twoUnits(), '1\n2', 0, 'minutes.N')).toThrow('Rows cannot be added here');
  const sheet = unitSheet(twoUnits(), { base: twoUnits(), inCase: false });
  expect(complaintAbout(sheet, { row: 'A', column: sheet.columns[0], content: 'B' })).toBe(
    'Another unit is called "B".',
  );
});

test.each([stationSheet, unitSheet, zoneSheet, travelSheet])(
  'a table that is copied and pasted back is unchanged, and holds no formula',
  (make) => {
    const scenario = awkwardScenario();
    const text = blockText(make(scenario, { base: scenario, inCase: false }));
    expect(text).not.toMatch(/(^|\t)"?=/m);
    expect(paste(make, scenario, text)).toEqual(scenario);
  },
);

test("a zone takes its group's target, and gives it up on leaving", () => {
  const targets = ({ zones }: Scenario) => zones.map((zone) => zone.targetMinutes?.high);
  let region = paste(zoneSheet, tinyScenario(1, 'plain', 3, 3), 'rural\nrural', 0, 'group');
  region = paste(groups, region, '15', 0, 'target.high');
  expect(targets(region)).toEqual([15, 15, undefined]);
  region = paste(zoneSheet, region, 'rural', 2, 'group');
  expect(targets(region)).toEqual([15, 15, 15]);
  expect(targets(paste(zoneSheet, region, ' ', 0, 'group'))).toEqual([undefined, 15, 15]);
  const floor = { ...region, limits: { minGroupOnTimeShare: { rural: { high: 0.5 } } } };
  expect(paste(groups, floor, 'country').limits).toEqual({ minGroupOnTimeShare: { country: { high: 0.5 } } });
});

test('a detour adds to times from distance, and a table of them is marked as estimates', () => {
  const region = tinyScenario(2);
  const sheet = travelSheet(region);
  const closed = writeEntries(
    sheet,
    region,
    adjusted({ rows: ['Z1'], columns: sheet.columns.slice(0, 2) }, (minutes) => minutes + 5),
  );
  const times = (scenario: Scenario) =>
    scenario.zones.map((zone) => travelMinutes(scenario, scenario.stations[0], zone));
  expect(times(closed)[0]).toBe(times(region)[0]);
  expectNear(times(closed)[1], times(region)[1] + 5, 1e-9);
  const table = asTable(closed);
  expect([times(table), estimatedCells(table)]).toEqual([times(closed), 5]);
  expect(estimatedCells(paste(travelSheet, table, '3', 0, 'minutes.S0'))).toBe(4);
});

testWith('shared')('estimated times beat a straight line, and a station that hardly moves keeps its own', () => {
  const region = readScenario(regionFile('auckland'));
  const estimator = new TravelEstimator(region);
  const [station] = region.stations;
  const nudged = estimator.from({ ...station, x: station.x! + 0.0005 });
  for (const zone of region.zones) expectNear(nudged(zone), travelMinutes(region, station, zone), 0.2);
  const added = withEstimatedTimes({ ...region, stations: [...region.stations, { ...station, id: 'new' }] });
  expect(estimatedCells(added)).toBe(region.zones.length);

  const bare = new TravelEstimator({ ...region, travel: { kind: 'matrix', minutes: {} } });
  const errors = region.stations.flatMap((from) =>
    region.zones.map((zone) => Math.abs(bare.from(from)(zone)! - travelMinutes(region, from, zone))),
  );
  expect(estimator.usualErrorMinutes()).toBeLessThan(errors.sort((a, b) => a - b)[errors.length >> 1]);
});

test('a click on the map gives back the place that was drawn there, across 180° too', () => {
  const stations = [
    { id: 'W', x: 179.9, y: -16.8 },
    { id: 'E', x: -179.95, y: -16.7 },
  ];
  const geometry = editableGeometry({ ...blankRegion(), coordinates: 'lonlat', stations })!;
  expect(geometry.stations.map(({ station, at }) => ({ id: station.id, ...geometry.unproject(at) }))).toEqual(stations);
});
