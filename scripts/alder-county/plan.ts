/** The map of Alder County, in kilometres. Each line is a smooth curve through its points. All of it is invented. */
import type { Point } from '@shared/roads/layout';

const line = (text: string): Point[] => text.split(' ').map((pair) => pair.split(',').map(Number) as Point);

/** The land is on its left. */
export const COAST = line('19.6,-2 20.6,0.8 22.4,2.5 25,2.9 28,3 29.7,5.2 29.9,8 30.6,11 32,13');
export const RIVER = line(
  '5.6,24.4 5,21.5 7,18.6 7.4,15.2 9.4,12.3 11.4,12.3 13.5,11.1 16,11 19,9.6 22.4,9.6 26,10.1 30.4,10.2',
);
export const RESERVOIR = line('5.6,24.4 4.6,24.3 3.7,25 4.2,25.8 5.7,25.9 6.3,25.2 5.6,24.4');

/** Each has a grid of streets, turned by its angle. */
export const TOWNS: { centre: Point; km: number; angle: number }[] = [
  { centre: [14.2, 12.2], km: 4.3, angle: 0.2 },
  { centre: [24.8, 6.3], km: 2.3, angle: -0.35 },
  { centre: [5.2, 6.5], km: 1.6, angle: 0.6 },
  { centre: [21.8, 18.2], km: 1.1, angle: 0 },
  { centre: [9.2, 20.5], km: 0.9, angle: 0.4 },
];

/** Two of them meet only at a point that both have. Where one crosses the river, that stretch is its `bridge`. */
export const MAIN_ROADS: { name: string; highway: string; bridge?: string; points: Point[] }[] = [
  {
    name: 'South Road',
    highway: 'primary',
    bridge: 'Old Bridge',
    points: line('15.4,1.9 14.5,4.6 14.1,7 14.4,9.5 14.2,12.2'),
  },
  { name: 'Ridge Road', highway: 'primary', points: line('14.2,12.2 13.1,15.5 11.2,17.4 9.3,20.4 9.8,23.2 9,26') },
  { name: 'Vale Road', highway: 'primary', points: line('14.2,12.2 16.2,13 18.7,15.2 21.6,18.1 24.1,22.1 26,26') },
  { name: 'Harbour Road', highway: 'primary', points: line('14.4,9.5 17.2,8.8 21.2,7.8 24.6,6.5 28.8,6.5') },
  { name: 'Kilnbridge Road', highway: 'primary', points: line('14.4,9.5 11.8,9 8.3,7.7 5.4,6.4 2,6.3 -2,7.4') },
  {
    name: 'Ring Road East',
    highway: 'secondary',
    bridge: 'Gasworks Bridge',
    points: line('14.1,7 16,7.4 17.2,8.8 17.9,10.8 18.3,13 18.7,15.2'),
  },
  { name: 'Ring Road North', highway: 'secondary', points: line('18.7,15.2 15.8,16.3 13.1,15.5 11.2,14.8 9.9,13.4') },
  {
    name: 'Ring Road West',
    highway: 'secondary',
    bridge: 'Infirmary Bridge',
    points: line('9.9,13.4 10.3,11 11.8,9 12.8,7.5 14.1,7'),
  },
  { name: 'Infirmary Road', highway: 'secondary', points: line('14.2,12.2 12.1,13.3 9.9,13.4') },
  {
    name: 'Ferry Road',
    highway: 'secondary',
    bridge: 'Estuary Bridge',
    points: line('25,4 24.6,6.5 24.3,9 24,12 23,15 21.6,18.1'),
  },
  {
    name: 'Moor Road',
    highway: 'secondary',
    bridge: 'Moor Bridge',
    points: line('9.3,20.4 6.2,19.9 3.9,16 3.6,10.6 5.4,6.4 3.9,2.8 4.4,1'),
  },
  { name: 'Top Road', highway: 'secondary', points: line('9.3,20.4 12.8,20.3 18.3,20.3 21.6,18.1 25.4,18.9 31,18') },
  { name: 'Coast Road', highway: 'secondary', points: line('15.4,1.9 18.3,2.4 21,4.4 24.6,6.5') },
];

export const MOTORWAY = line('-2,0.6 4.4,0.3 10,0.5 15.4,1.1 17.6,0.2 18.6,-2');
/** Each runs from a point of the motorway to the end of a main road. */
export const RAMPS = [line('4.4,0.3 4.4,1'), line('15.4,1.1 15.4,1.9')];

export const NAMES = (
  'Acorn Anvil Aspen Badger Baker Barn Beech Bell Birch Bramble Brewery Brook Castle Cedar Chalk Chapel Cherry Clover ' +
  'Cooper Copper Crown Dove Drover Elm Fern Field Finch Flax Forge Fox Garden Granary Hawthorn Hazel Heron Holly Ivy ' +
  'Juniper Kestrel Lark Laurel Lime Linnet Malt Maple Mason Meadow Mill Oak Otter Pear Plough Poplar Quarry Raven ' +
  'Reed Rowan Saddler Sorrel Spring Swan Thistle Walnut Weaver Well Willow Wren Yew'
).split(' ');
