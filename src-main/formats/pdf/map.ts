/** The one map of every paper. Its places are in kilometres, with y pointing down. */
import type { Rectangle, Shape } from '@shared/cards/marks';
import { scaleBar } from '@shared/map/geometry';
import { textWidth } from './fonts';
import type { Sheet } from './sheet';
import { oneLine, wrapped } from './text';

/** x, y, x, y, and so on. */
export type Line = number[];
export type Bounds = [left: number, top: number, right: number, bottom: number];

/** What lies under the zones, for a region with roads. */
export interface Backdrop {
  /** `weight` runs from 0, for a residential street, to 2, for a motorway. */
  streets: { weight: number; line: Line }[];
  water: Line[][];
  rivers: Line[];
  credit: string;
}

export interface PaperMap {
  /** Drawn in order. A `marked` area has a heavy outline. */
  areas: { rings: Line[]; fill: string; marked?: boolean }[];
  /** Those that come first are labelled first. */
  places: { x: number; y: number; label: string }[];
  backdrop?: Backdrop;
  /** For a photocopier: no colour. */
  grey?: boolean;
  /** What must be in view. */
  bounds: Bounds;
}

const LABEL_SIZE = 8;
/** Names may cover this share of a map. */
const MOST_LABELLED = 0.09;
const DOT = 2.4;
const INKS = {
  colour: { border: '#ffffff', street: '#6f7780', water: '#cfe3f1' },
  grey: { border: '#8c8c8c', street: '#6e6e6e', water: '#dcdcdc' },
} as const;
const STREET_LINES = [0.2, 0.45, 0.9];
/** Points of a line that are closer than this cannot be told apart in print. */
const FINEST = 0.35;

export function boundsOf(lines: Line[]): Bounds {
  const bounds: Bounds = [Infinity, Infinity, -Infinity, -Infinity];
  for (const line of lines) {
    for (let i = 0; i < line.length; i++) {
      bounds[i % 2] = Math.min(bounds[i % 2], line[i]);
      bounds[2 + (i % 2)] = Math.max(bounds[2 + (i % 2)], line[i]);
    }
  }
  return bounds;
}

/** A book draws the same lines on every card. */
const knownBounds = new WeakMap<Line, Bounds>();

class View {
  /** Points for each kilometre. */
  readonly scale: number;
  private readonly origin: [number, number];
  private readonly seen: Bounds;

  constructor([left, top, right, bottom]: Bounds, { x, y, width, height }: Rectangle) {
    const scale = Math.min(width / Math.max(right - left, 1e-3), height / Math.max(bottom - top, 1e-3));
    const [x0, y0] = [x + (width - scale * (left + right)) / 2, y + (height - scale * (top + bottom)) / 2];
    this.scale = scale;
    this.origin = [x0, y0];
    this.seen = [(x - x0) / scale, (y - y0) / scale, (x + width - x0) / scale, (y + height - y0) / scale];
  }

  at(x: number, y: number): [number, number] {
    return [this.origin[0] + this.scale * x, this.origin[1] + this.scale * y];
  }

  /** Of the lines that are in view. */
  path(lines: Line[], closed: boolean): string {
    let path = '';
    for (const line of lines) {
      const bounds = knownBounds.get(line) ?? boundsOf([line]);
      knownBounds.set(line, bounds);
      const { seen } = this;
      if (bounds[0] > seen[2] || bounds[2] < seen[0] || bounds[1] > seen[3] || bounds[3] < seen[1]) continue;
      let last = [Infinity, Infinity];
      for (let i = 0; i < line.length; i += 2) {
        const [x, y] = this.at(line[i], line[i + 1]);
        if (i < line.length - 2 && Math.abs(x - last[0]) + Math.abs(y - last[1]) < FINEST) continue;
        path += `${i === 0 ? 'M' : 'L'}${x.toFixed(1)} ${y.toFixed(1)}`;
        last = [x, y];
      }
      if (closed) path += 'Z';
    }
    return path;
  }
}

function shapesOf({ areas, backdrop, grey }: PaperMap, view: View): Shape[] {
  const ink = INKS[grey ? 'grey' : 'colour'];
  const { streets = [], water = [], rivers = [] } = backdrop ?? {};
  const ofWeight = (weight: number): Line[] =>
    streets.flatMap((street) => (street.weight === weight ? [street.line] : []));
  return [
    ...areas.map(({ rings, fill }) => ({ path: view.path(rings, true), fill, stroke: ink.border, line: 0.4 })),
    ...water.map((rings) => ({ path: view.path(rings, true), fill: ink.water })),
    { path: view.path(rivers, false), stroke: ink.water, line: 1.2 },
    ...STREET_LINES.map((line, weight) => ({ path: view.path(ofWeight(weight), false), stroke: ink.street, line })),
    ...areas.flatMap(({ rings, marked }) =>
      marked ? { path: view.path(rings, true), stroke: '#000', line: 1.5 } : [],
    ),
  ].filter((shape) => shape.path !== '');
}

const overlap = (a: Rectangle, b: Rectangle): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
const within = (a: Rectangle, b: Rectangle): boolean =>
  a.x >= b.x && a.y >= b.y && a.x + a.width <= b.x + b.width && a.y + a.height <= b.y + b.height;

/** A name is shown whole or not at all. */
function drawPlaces(sheet: Sheet, map: PaperMap, view: View, area: Rectangle, taken: Rectangle[]): void {
  const dots = map.places.flatMap(({ label, ...place }) => {
    const [x, y] = view.at(place.x, place.y);
    const dot = { x: x - DOT, y: y - DOT, width: 2 * DOT, height: 2 * DOT };
    return within(dot, area) ? { dot, x, y, label: oneLine(label) } : [];
  });
  taken.push(...dots.map(({ dot }) => dot));
  let room = MOST_LABELLED * area.width * area.height;
  for (const { dot, x, y, label } of dots) {
    sheet.shade({ x: dot.x - 0.7, y: dot.y - 0.7, width: dot.width + 1.4, height: dot.height + 1.4 }, '#fff');
    sheet.shade(dot, '#000');
    const [width, height, gap] = [textWidth(label, LABEL_SIZE, false) + 2, LABEL_SIZE + 1, DOT + 1];
    const centred = Math.max(area.x + 1, Math.min(x - width / 2, area.x + area.width - width - 1));
    const spot = [
      { x: centred, y: y - gap - height },
      { x: centred, y: y + gap },
      { x: x + gap, y: y - height / 2 },
      { x: x - gap - width, y: y - height / 2 },
    ]
      .map((corner) => ({ ...corner, width, height }))
      .find((box) => within(box, area) && !taken.some((other) => overlap(box, other)));
    if (!spot || label === '' || room < width * height) continue;
    room -= width * height;
    taken.push(spot);
    sheet.shade(spot, '#fff');
    sheet.text(label, spot.x + 1, spot.y + 0.9 * LABEL_SIZE, { size: LABEL_SIZE });
  }
}

/** With its scale. The caller prints the key and the backdrop's credit beside it. */
export function drawMap(sheet: Sheet, map: PaperMap, area: Rectangle): void {
  const view = new View(map.bounds, area);
  sheet.marks.push({ kind: 'shapes', ...area, shapes: shapesOf(map, view) });
  const bar = scaleBar(view.scale, Math.min(70, area.width / 4));
  const label = `${bar.km} km`;
  const width = bar.pixels + textWidth(label, LABEL_SIZE, false) + 10;
  const corner = { x: area.x, y: area.y + area.height - 11, width, height: 11 };
  sheet.shade(corner, '#fff');
  sheet.box(corner.x + 3, corner.y + 5.5, bar.pixels, 0, 1.2);
  sheet.text(label, corner.x + bar.pixels + 7, corner.y + 8.3, { size: LABEL_SIZE });
  drawPlaces(sheet, map, view, area, [corner]);
  sheet.box(area.x, area.y, area.width, area.height, 0.5);
}

/** Without a colour it is only words. `dot` is the mark of a place. */
export interface KeyEntry {
  colour: string;
  label: string;
  dot?: boolean;
}

/** Entries side by side, on as many lines as they need. */
export function layOutKey(
  entries: KeyEntry[],
  room: number,
): { height: number; draw(sheet: Sheet, left: number, top: number): void } {
  let [x, y, bottom] = [0, 0, 0];
  const placed = entries.map((entry) => {
    const indent = entry.colour ? 11 : 0;
    const lines = wrapped(oneLine(entry.label), room - indent, LABEL_SIZE);
    if (x > 0 && x + indent + lines.width > room) [x, y] = [0, bottom];
    const at = { ...entry, lines, indent, x, y };
    x += indent + lines.width + 10;
    bottom = Math.max(bottom, y + lines.height + 1);
    return at;
  });
  return {
    height: bottom,
    draw(sheet, left, top) {
      for (const { colour, dot, lines, indent, ...at } of placed) {
        const side = dot ? 2 * DOT : 8;
        const swatch = { x: left + at.x + 4 - side / 2, y: top + at.y + 4.6 - side / 2, width: side, height: side };
        if (colour) sheet.shade(swatch, colour);
        if (colour) sheet.box(swatch.x, swatch.y, side, side, 0.3);
        sheet.lines(lines, left + at.x + indent, top + at.y);
      }
    },
  };
}
