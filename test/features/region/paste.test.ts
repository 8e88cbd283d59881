import { describe, expect, test } from 'vitest';
import { applyCase, caseFor, newUnitAt } from '@shared/scenario/cases';
import { removeIds } from '@shared/scenario/ids';
import type { Scenario } from '@shared/scenario/schema';
import { namedBy } from '@shared/scenario/used-ids';
import { validateScenario } from '@shared/scenario/validate';
import { groupSheet } from '@renderer/features/region/group-sheet';
import { hospitalSheet } from '@renderer/features/region/hospital-sheet';
import { movedBack, movedBetween, withNewEstimates, withoutOldTimes } from '@renderer/features/region/moves';
import { prioritySheet } from '@renderer/features/region/priority-sheet';
import { doubtsAbout } from '@renderer/features/region/problems';
import { stationSheet, unitSheet, zoneSheet } from '@renderer/features/region/sheets';
import { travelSheet } from '@renderer/features/region/travel-sheet';
import { pastedValues } from '@renderer/ui/grid/paste-values';
import { adopted } from '../../support/revisions';
import { paste, planPaste, type Make } from '../../support/sheets';

const groups: Make = (scenario) => groupSheet(scenario, null);
const village = (): Scenario => ({
  format: 'runcard',
  version: 1,
  coordinates: 'planar',
  priorities: [{ id: 'high', weight: 1, targetMinutes: 8, onTaskMinutes: 40 }],
  stations: [
    { id: 'S1', name: 'North', x: 0, y: 6 },
    { id: 'S2', name: 'South', x: 0, y: 0 },
  ],
  units: [
    { id: 'U1', station: 'S1' },
    { id: 'U2', station: 'S2' },
  ],
  zones: [
    { id: 'Z1', name: 'Ash', x: 1, y: 5, group: 'town', callsPerHour: { high: 1 } },
    { id: 'Z2', name: 'Elm', x: 1, y: 1, group: 'farms', callsPerHour: { high: 0.5 } },
  ],
  travel: { kind: 'matrix', minutes: { S1: { Z1: 4, Z2: 11 }, S2: { Z1: 10, Z2: 5 } } },
});

describe('a block that names its rows goes to those rows', () => {
  test.each([
    ['Zone\tSouth\nElm\t3', 'id'],
    ['Zone\tSouth\nElm\t3', 'minutes.S1'],
    ['\tS2\r\nZ2\t3\r\n', 'id'],
    ['\uFEFFFrom \\ to\tsouth \rELM\t00:03:00\r', 'id'],
    ['Minutes by road\n\nzone_id\tSouth\t\nZ2\t3\t\n\nTotal\t3', 'id'],
    ['South\tZone\n3\tElm', 'id'],
    ['Zone;South\nElm;3,0', 'id'],
    ['Station\tElm\nSouth\t3', 'id'],
    ['Elm\t3', 'minutes.S2'],
    ['Elm\t11\t3\nAsh\t4\t10', 'id'],
  ])('%j pasted at %s', (text, key) => {
    expect(paste(travelSheet, village(), text, 0, key).travel?.minutes).toEqual({
      S1: { Z1: 4, Z2: 11 },
      S2: { Z1: 10, Z2: 3 },
    });
  });

  test.each([
    ['Zone\tSouth\nOak\t3', 'There is no zone "Oak".'],
    ['Zone\tSouth\nElm\t3\nZ2\t4', 'names "Z2" twice'],
    ['Zone\tSouth\tS2\nElm\t3\t4', 'two columns for "South"'],
    ['Station\tZone\tMinutes\nSouth\tElm\t3', 'No heading of the block is a column that can be edited'],
    ['Zone\tSouth', 'only a row of headings'],
  ])('%j is refused', (text, complaint) => {
    expect(() => paste(travelSheet, village(), text)).toThrow(complaint);
  });

  test('where stations and zones are numbered, times are not taken for their names', () => {
    const numbered = planPaste(zoneSheet, planPaste(stationSheet, village(), '1\n2').renamed(), '1\n2').renamed();
    const times = (text: string, key: string) => paste(travelSheet, numbered, text, 0, key).travel?.minutes;
    expect(times('2\t1\n1\t2', 'minutes.1')).toEqual({ 1: { 1: 2, 2: 1 }, 2: { 1: 1, 2: 2 } });
    expect(times('Zone\t2\n2\t3', 'id')).toEqual({ 1: { 1: 4, 2: 11 }, 2: { 1: 10, 2: 3 } });
    expect(() => times('\t1\t2\n1\t7\t8\n2\t9\t6', 'id')).toThrow('either way round');
  });

  test.each([
    [stationSheet, 'S2\nS1', 'id'],
    [stationSheet, 'S2\tSouth\t0\t0\nS1\tNorth\t0\t6', 'id'],
    [stationSheet, 'South\t0\t0\nNorth\t0\t6', 'name'],
    [zoneSheet, 'z2\tElm\t4380\nz1\tAsh\t8760', 'id'],
    [zoneSheet, 'Name\thigh calls a year\nElm\t4380\nAsh\t8760', 'id'],
    [unitSheet, 'U2\t\tSouth\nU1\t\tNorth', 'id'],
    [groups, 'farms\ntown', 'id'],
  ])('the same rows in another order change nothing: %#', (make, text, key) => {
    const plan = planPaste(make, village(), text, 0, key);
    expect([plan.written(), plan.renaming]).toEqual([village(), undefined]);
  });

  test('new ids are new rows, and rename the rows under them only if the planner says so', () => {
    const plan = planPaste(stationSheet, village(), 'S1\tNorth\nBay\tThe Bay');
    expect(plan.renaming?.pairs).toEqual([['S2', 'Bay']]);
    expect(plan.written().stations.map(({ id }) => id)).toEqual(['S1', 'S2', 'Bay']);
    expect(plan.renamed().travel?.minutes).toEqual({ S1: { Z1: 4, Z2: 11 }, Bay: { Z1: 10, Z2: 5 } });
    expect(planPaste(stationSheet, village(), 'Bay\tThe Bay\nS1\tNorth').renaming).toBeUndefined();
    expect(planPaste(stationSheet, village(), 'Bay\tThe Bay', 0, 'id', true).renaming).toBeUndefined();
  });

  test.each(['Unit\nU3', 'Unit\tName\tStation\nU3\t\tNorth', 'UNIT ID,Base\nU3,S1', 'Unit\tRadio\nU3\t7\nUnit\tRadio'])(
    'a heading is no ambulance: %j',
    (text) => expect(paste(unitSheet, village(), text, 2).units.slice(2)).toEqual([{ id: 'U3', station: 'S1' }]),
  );

  test('what is left out is said, and an open quote swallows nothing', () => {
    expect(planPaste(unitSheet, village(), 'Unit\tRadio\nU1\t7').notes).toEqual([
      'Left out, as the table has no such column: "Radio".',
    ]);
    for (const text of ['Unit', 'Unit\tName\n']) expect(() => paste(unitSheet, village(), text, 2)).toThrow('headings');
    const names = paste(zoneSheet, village(), '"Big" Ash\nOld Elm', 0, 'name').zones.map(({ name }) => name);
    expect(names).toEqual(['"Big" Ash', 'Old Elm']);
  });

  test('a list of values takes ids, names and headings in the same way', () => {
    const list = { rows: village().zones, noun: 'Zone', heading: 'Minutes' };
    const read = (text: string) => Object.fromEntries(pastedValues(text, list, list.rows).values);
    for (const text of ['7\n9', 'Minutes\r\n7\r\n9\r\n', 'Zone\tCode\nelm\t9\t\nZ1\t"7"\t', 'Elm\tZ2\t9\nAsh\tZ1\t7'])
      expect(read(text)).toEqual({ Z1: '7', Z2: '9' });
    expect(read('Minutes\tZone\tNote\n9\tElm\tok')).toEqual({ Z2: '9' });
    expect(() => read('Elm\t9\tok')).toThrow('2 columns that could be the values');
    expect(() => read('CAD code\n7\n9')).toThrow('If "CAD code" is a heading, leave it out.');
    expect(pastedValues('Oak\t3', list, list.rows).left).toEqual(['Oak']);
  });
});

test('a station or zone that moves does not keep the times of its old place', () => {
  const before = village();
  const after = paste(stationSheet, before, '0\t5', 1, 'x');
  const moved = movedBetween(before, after);
  expect(withoutOldTimes(after, moved).travel?.minutes).toEqual({ S1: { Z1: 4, Z2: 11 } });
  const { travel } = withNewEstimates(before, after, moved);
  expect(travel).toMatchObject({ estimated: { S2: ['Z1', 'Z2'] } });
  expect(travel?.minutes?.S2.Z1).toBeLessThan(5);
  expect(movedBack(after, moved)).toEqual(before);

  const shifted = paste(zoneSheet, before, '9', 0, 'x');
  expect(withoutOldTimes(shifted, movedBetween(before, shifted)).travel?.minutes).toEqual({
    S1: { Z2: 11 },
    S2: { Z2: 5 },
  });
  expect(movedBetween(before, paste(stationSheet, before, '0.001', 0, 'x'))).toEqual({ stations: [], zones: [] });
});

test('a new item never takes the id of a deleted one that a revision or the dispatch system knows', () => {
  const signed = adopted(village());
  const mapped: Scenario = {
    ...village(),
    exportMapping: { shape: 'long', columns: [], units: { U2: '702', New: '9' } },
  };
  for (const region of [signed, mapped])
    expect(paste(unitSheet, removeIds(region, 'units', ['U2']), 'Spare', 1, 'name').units[1].id).toBe('U3');
  expect(paste(zoneSheet, removeIds(signed, 'zones', ['Z2']), 'Oak', 1, 'name').zones[1].id).toBe('Z3');
  expect(paste(stationSheet, removeIds(signed, 'stations', ['S2']), 'Bay', 1, 'name').stations[1].id).toBe('S3');
  expect(newUnitAt(mapped, mapped, 'S1').id).toBe('New-2');
  expect(namedBy(signed.revisions![0], 'zones').map(({ name }) => name)).toEqual(['Ash', 'Elm']);
});

test('hospitals, journeys and standards are typed as a planner has them, in the base or in a case', () => {
  const doubt = (scenario: Scenario) => doubtsAbout(scenario)[0]?.column;
  let region = paste(
    hospitalSheet,
    village(),
    'Hospital\tName\tx\ty\tHandover\nG\tGeneral\t2\t2\t25\nM\tMercy\t5\t5\t17:30',
  );
  expect(doubt(region)).toBe('sceneMinutes');
  region = paste(prioritySheet, region, '18', 0, 'sceneMinutes');
  expect(doubt(region)).toBe('transportShare');
  region = paste(prioritySheet, region, 'Priority\tTaken to hospital, %\tStandard\nhigh\t57\t90%');
  region = paste(zoneSheet, region, 'Zone\tMercy\tGeneral\nElm\t70\t30');
  region = paste(groups, region, '80', 1, 'standard.high');
  expect(() => paste(prioritySheet, region, '0.9', 0, 'standard')).toThrow('Give a percentage: 90, or 0.9%');
  expect(doubt(region)).toBeUndefined();
  expect(validateScenario(region).scenario).toMatchObject({
    hospitals: [{ handoverMinutes: 25 }, { handoverMinutes: 17.5 }],
    priorities: [{ sceneMinutes: 18, transportShare: 0.57, standard: 0.9 }],
    zones: [{}, { hospitalShares: { M: 0.7, G: 0.3 } }],
    groupStandards: { farms: { high: 0.8 } },
  });
  expect(paste(hospitalSheet, region, 'City').zones[1].hospitalShares).toEqual({ M: 0.7, City: 0.3 });

  const slower = caseFor(region, { id: 'slow' }, paste(hospitalSheet, region, '45', 0, 'handoverMinutes'));
  expect(slower.changes).toEqual({ hospitals: { G: { handoverMinutes: 45 } } });
  expect(applyCase({ ...region, cases: [slower] }, 'slow').hospitals?.[0].handoverMinutes).toBe(45);
});
