import { expect, test } from 'vitest';
import { byDemand, byGroup } from '@shared/map/colouring';
import { editableGeometry } from '@shared/map/geometry';
import type { Scenario, Zone } from '@shared/scenario/schema';
import { blankRegion } from '@renderer/features/region/blank';
import { timeChanges } from '@renderer/features/roads/drive-change';
import { areaOf } from '@renderer/ui/map/plane';
import { twoUnits } from '../../support/scenarios';

const box = (x: number, y: number, width: number, height = width): [number, number][] => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
];

test('areas that touch never share a colour, even when it takes more colours than the palette has', () => {
  const zones = Array.from({ length: 900 }, (_, k): Zone => {
    const [x, y] = [k % 30, Math.floor(k / 30)];
    return { id: `Z${k}`, x: x + (y % 2) / 2, y, group: `G${(x * y + k * k) % 23}`, callsPerHour: {} };
  });
  const scenario = { ...blankRegion(), zones };
  const geometry = editableGeometry(scenario)!;
  const { fills } = byGroup(scenario, geometry);
  const clashes = geometry.cells.filter(({ neighbours }, i) =>
    neighbours.some((k) => zones[k].group !== zones[i].group && fills[k] === fills[i]),
  );
  expect(clashes).toEqual([]);
  expect(new Set(fills).size).toBeGreaterThan(9);
});

test('outlines that share a corner are neighbours, though other centres lie between theirs', () => {
  const between = [-4, -2, 0, 2, 4].map((y): Zone => ({ id: `B${y}`, x: 10, y: 0.5 + y / 4, callsPerHour: {} }));
  const ends = [0, 10].map((x): Zone => ({
    id: `E${x}`,
    x: x + 5,
    y: 0.5,
    outline: [box(x, 0, 10, 1)],
    callsPerHour: {},
  }));
  expect(editableGeometry({ ...blankRegion(), zones: [...ends, ...between] })!.cells[0].neighbours).toContain(1);
});

test('an outline is filled by the even-odd rule, whatever the order of its rings', () => {
  const area = areaOf([box(2, 2, 6), box(20, 0, 3), box(0, 0, 10), box(4, 4, 2)]);
  expect([1, 3, 5, 15].map((at) => area.intersectsCoordinate([at, at]))).toEqual([true, false, true, false]);
  expect(area.intersectsCoordinate([21, 1])).toBe(true);
});

test('a what-if says how many travel times it changes, and by how much', () => {
  const slower: Scenario = { ...twoUnits(), travel: { kind: 'matrix', minutes: { N: { Z: 6.5 }, F: { Z: 9.01 } } } };
  expect(timeChanges(twoUnits(), slower)).toEqual(['1 of 2 travel times is longer, by 2.5 min on average.']);
});

test('the map of a part of the week counts calls a year over its own hours', () => {
  const zone = { id: 'Z', x: 0, y: 0, callsPerHour: { high: 1 } };
  const night: Scenario = { ...twoUnits(), coordinates: 'planar', zones: [zone], hoursPerWeek: 42 };
  expect(byDemand(night, editableGeometry(night)!).describe(zone)).toBe('2,190 calls a year');
});
