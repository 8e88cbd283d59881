/** Line charts, two to a row or one across the page. Lines differ in weight and dash, so that a photocopy still tells them apart. */
import { max, range, ticks } from 'd3-array';
import type { Shape } from '@shared/cards/marks';
import type { Flow } from './flow';
import { textWidth } from './fonts';
import { MUTED, type Sheet } from './sheet';
import { oneLine, wrapped } from './text';

type Point = { x: number; y: number };

export interface Chart {
  title: string;
  xAxis: string;
  yAxis: string;
  /** The first is drawn solid, and the second dashed. Both axes start at 0. */
  series: { name: string; values: Point[] }[];
  xMax?: number;
  yMax?: number;
}

const SIZE = { gap: 16, plot: 118, left: 24, key: 16, below: 28, type: 8, dash: 3.5 } as const;
const [INK, ACCENT, GRID] = ['#000000', '#0b63b8', '#d5d9de'];

const at = ({ x, y }: Point): string => `${x.toFixed(2)} ${y.toFixed(2)}`;

function dashed(points: Point[]): string {
  let [path, travelled] = ['', 0];
  points.slice(1).forEach((to, k) => {
    const from = points[k];
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    const along = (distance: number): string =>
      at({ x: from.x + ((to.x - from.x) * distance) / length, y: from.y + ((to.y - from.y) * distance) / length });
    const period = 1.7 * SIZE.dash;
    for (const start of length > 0 ? range(-(travelled % period), length, period) : [])
      if (start + SIZE.dash > 0) path += `M${along(Math.max(0, start))}L${along(Math.min(length, start + SIZE.dash))}`;
    travelled += length;
  });
  return path;
}

function lineOf(points: Point[], index: number): Shape {
  return index === 0
    ? { path: `M${points.map(at).join('L')}`, stroke: INK, line: 1 }
    : { path: dashed(points), stroke: ACCENT, line: 1.5 };
}

function drawChart(
  sheet: Sheet,
  { xAxis, yAxis, series, xMax, yMax }: Chart,
  x: number,
  top: number,
  width: number,
): void {
  const all = series.flatMap(({ values }) => values);
  const most = { x: xMax ?? (max(all, (point) => point.x) || 1), y: yMax ?? 1.1 * (max(all, (point) => point.y) || 1) };
  const plot = { x: x + SIZE.left, y: top + SIZE.key, width: width - SIZE.left - 6, height: SIZE.plot };
  const place = (point: Point): Point => ({
    x: plot.x + (plot.width * point.x) / most.x,
    y: plot.y + plot.height * (1 - point.y / most.y),
  });
  const small = { size: SIZE.type, colour: MUTED };
  const centred = (text: string, middle: number, y: number): number =>
    sheet.text(text, middle - textWidth(text, SIZE.type, false) / 2, y, small);
  const shapes: Shape[] = [];
  for (const y of ticks(0, most.y, 5)) {
    const left = place({ x: 0, y });
    shapes.push({ path: `M${at(left)}L${at(place({ x: most.x, y }))}`, stroke: y === 0 ? MUTED : GRID, line: 0.5 });
    sheet.text(String(y), left.x - 4, left.y + 3, { ...small, right: true });
  }
  for (const tick of ticks(0, most.x, 7)) {
    const foot = place({ x: tick, y: 0 });
    shapes.push({ path: `M${at(foot)}L${at(place({ x: tick, y: most.y }))}`, stroke: GRID, line: 0.5 });
    centred(String(tick), foot.x, foot.y + 11);
  }
  centred(xAxis, plot.x + plot.width / 2, plot.y + plot.height + 22);
  sheet.text(yAxis, x, top + 8, small);
  let right = plot.x + plot.width;
  for (const [index, { name, values }] of [...series.entries()].reverse()) {
    right -= sheet.text(name, right, top + 8, { size: SIZE.type, right: true }) + 4;
    shapes.push(
      lineOf(
        [right - 16, right].map((end) => ({ x: end, y: top + 5 })),
        index,
      ),
    );
    right -= 26;
    if (values.length > 1) shapes.push(lineOf(values.map(place), index));
  }
  sheet.marks.push({ kind: 'shapes', x, y: top, width, height: SIZE.key + SIZE.plot + 2, shapes });
}

export const CHART_HEIGHT = SIZE.key + SIZE.plot + SIZE.below;

export function drawCharts(flow: Flow, charts: Chart[]): void {
  const width = charts.length > 1 ? (flow.width - SIZE.gap) / 2 : flow.width;
  for (let from = 0; from < charts.length; from += 2) {
    const row = charts.slice(from, from + 2);
    const titles = row.map(({ title }) => wrapped(oneLine(title), width, 9, true));
    const head = (max(titles, ({ height }) => height) ?? 0) + 4;
    const { sheet, top } = flow.take(head + CHART_HEIGHT);
    row.forEach((chart, k) => {
      const x = sheet.left + k * (width + SIZE.gap);
      sheet.lines(titles[k], x, top);
      drawChart(sheet, chart, x, top + head, width);
    });
    flow.space(6);
  }
}
