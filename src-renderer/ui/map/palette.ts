/** The colours of what lies under and over the zones. A canvas cannot read the page's variables as they change. */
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

export const paletteFor = (dark: boolean): Palette => (dark ? DARK : LIGHT);
