/** The colours of what lies under and over the zones. A canvas cannot read the page's variables as they change. */
import { sum } from 'd3-array';
import { asArray, asString } from 'ol/color';

const LIGHT = {
  /** Of the zones' colours. Streets must show through them. */
  opacity: { plain: 0.85, underStreets: 0.55 },
  border: '#ffffff',
  bareBorder: '#c9d0d8',
  water: '#cfe3f1',
  river: '#9cc4e2',
  minor: 'rgb(70 80 92 / 0.42)',
  major: 'rgb(52 62 74 / 0.62)',
  highway: 'rgb(36 44 54 / 0.82)',
  text: '#28323d',
  halo: '#ffffff',
  route: '#a3129b',
  picked: '#0b63b8',
  drawn: '#18212b',
  closed: '#c1121f',
  slowed: '#b85c00',
};

export type Palette = typeof LIGHT;

const DARK: Palette = {
  opacity: { plain: 0.8, underStreets: 0.4 },
  border: '#1a2129',
  bareBorder: '#3a4653',
  water: '#14293b',
  river: '#2d587c',
  minor: 'rgb(214 222 232 / 0.5)',
  major: 'rgb(220 228 238 / 0.75)',
  highway: 'rgb(236 241 247 / 0.92)',
  text: '#e5eaf0',
  halo: '#11161c',
  route: '#ffe08a',
  picked: '#6db3f5',
  drawn: '#e5eaf0',
  closed: '#ff6b6b',
  slowed: '#f2ab62',
};

/** All are out of 255. */
const ON_DARK = {
  /** What white becomes. */
  grey: 85,
  /** The mean channel of the deepest colour of a scale, and the least channel of what that becomes. */
  deepest: 85,
  white: 70,
  /** A colour whose channels differ by less is a grey. */
  greySpread: 16,
};

/**
 * A step of a scale that runs from white to a deep colour. On a dark map the deepest would be the hardest to see, so
 * there the same scale runs from grey to a bright colour.
 */
export function forDarkMap(colour: string): string {
  const channels = asArray(colour).slice(0, 3);
  const [least, most] = [Math.min(...channels), Math.max(...channels)];
  // A deep grey marks a zone with no figure, which should fade.
  if (most - least < ON_DARK.greySpread) return asString(channels.map(() => Math.round((ON_DARK.grey * least) / 255)));
  const strength = Math.min(1, (255 - sum(channels) / 3) / (255 - ON_DARK.deepest));
  const bright = (channel: number): number =>
    ON_DARK.white + ((255 - ON_DARK.white) * (channel - least)) / (most - least);
  return asString(channels.map((channel) => Math.round(ON_DARK.grey + strength * (bright(channel) - ON_DARK.grey))));
}

export const paletteFor = (dark: boolean): Palette => (dark ? DARK : LIGHT);
