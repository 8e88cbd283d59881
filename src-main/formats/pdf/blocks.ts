/** A paper as a list of blocks, and how each is drawn. Reports and briefs say what they hold, and leave the rest to this. */
import { percent } from '@shared/text/format';
import { CHART_HEIGHT, drawCharts, type Chart } from './chart';
import { Flow } from './flow';
import { Frame, type FrameWords } from './frame';
import { drawMap, layOutKey, type KeyEntry, type PaperMap } from './map';
import { MUTED, PAPER } from './sheet';
import { fitted, oneLine, wrapped } from './text';
import { writePdf } from './write';

const ACCENT = '#0b63b8';
const TONES = {
  good: { edge: ACCENT, fill: '#e6f0fa' },
  plain: { edge: '#6b7785', fill: '#f0f2f4' },
  bad: { edge: '#a84a00', fill: '#fdf1df' },
} as const;
const BAR = { height: 9, label: 150, colours: ['#a9afb6', '#2171b5'] } as const;
const SIGNATURE = { row: 40, pad: 10 } as const;
const MAP_HEIGHT = 330;
const ASIDE = { width: 175, gap: 6 } as const;

export interface Tile {
  label: string;
  figure: string;
  notes: string[];
}

export type Block =
  | { title: string; subtitle?: string }
  | { heading: string }
  | { text: string; bold?: boolean; small?: boolean; compact?: boolean; marker?: string }
  | { table: { rows: string[][]; textColumns: number } }
  | { callout: string; tone: keyof typeof TONES; detail?: string }
  | { tiles: Tile[] }
  | { charts: Chart[] }
  /** `aside` stands to the right of the map. */
  | { map: PaperMap; key: KeyEntry[]; height?: number; aside?: { name: string; text: string }[] }
  | { bars: { label: string; shares: number[] }[]; names: string[] }
  /** Two to a row. An empty value is left to be written in. */
  | { blanks: [label: string, value: string][] };

type Of<Key extends string> = Extract<Block, Record<Key, unknown>>;

function drawKey(flow: Flow, entries: KeyEntry[]): void {
  const key = layOutKey(entries, flow.width);
  const { sheet, top } = flow.take(key.height + 10);
  key.draw(sheet, sheet.left, top + 4);
}

function drawCallout(flow: Flow, { callout, tone, detail = '' }: Of<'callout'>): void {
  const room = flow.width - 26;
  const [head, body] = [wrapped(oneLine(callout), room, 14, true), wrapped(oneLine(detail), room, 9.5)];
  const height = head.height + (detail ? body.height + 3 : 0) + 16;
  const { sheet, top } = flow.take(height);
  sheet.shade({ x: sheet.left, y: top, width: sheet.width, height }, TONES[tone].fill);
  sheet.shade({ x: sheet.left, y: top, width: 4, height }, TONES[tone].edge);
  sheet.lines(body, sheet.left + 14, sheet.lines(head, sheet.left + 14, top + 8) + 3);
  flow.space(8);
}

function drawTiles(flow: Flow, tiles: Tile[]): void {
  const [across, gap, pad] = [Math.min(4, Math.max(2, tiles.length)), 8, 8];
  const width = (flow.width - gap * (across - 1)) / across;
  for (let from = 0; from < tiles.length; from += across) {
    const row = tiles.slice(from, from + across).map(({ label, figure, notes }) => ({
      label: wrapped(oneLine(label), width - 2 * pad, 9, true),
      rest: [
        fitted(figure, width - 2 * pad, 22, 10, true),
        ...notes.map((note) => wrapped(oneLine(note), width - 2 * pad, 8.5)),
      ],
    }));
    const labelHeight = Math.max(...row.map(({ label }) => label.height));
    const height =
      2 * pad +
      labelHeight +
      Math.max(...row.map(({ rest }) => rest.reduce((sum, lines) => sum + lines.height + 1, 0)));
    const { sheet, top } = flow.take(height);
    row.forEach(({ label, rest }, k) => {
      const x = sheet.left + k * (width + gap);
      sheet.box(x, top, width, height, 0.4);
      sheet.lines(label, x + pad, top + pad - 1);
      rest.reduce((y, lines) => sheet.lines(lines, x + pad, y) + 1, top + pad + labelHeight);
    });
    flow.space(gap);
  }
}

function drawBars(flow: Flow, { bars, names }: Of<'bars'>): void {
  flow.space(6);
  const room = flow.width - BAR.label - 36;
  for (const { label, shares } of bars) {
    const lines = wrapped(oneLine(label), BAR.label - 8, 9);
    const { sheet, top } = flow.take(Math.max(shares.length * BAR.height, lines.height) + 7);
    sheet.lines(lines, sheet.left, top + Math.max(0, BAR.height - lines.height / 2));
    shares.forEach((share, k) => {
      const bar = { x: sheet.left + BAR.label, y: top + k * BAR.height, width: room * share, height: BAR.height - 1 };
      sheet.shade(bar, BAR.colours[k]);
      sheet.text(percent(share), bar.x + bar.width + 4, bar.y + BAR.height - 2, { size: 8 });
    });
  }
  drawKey(
    flow,
    names.map((label, k) => ({ label, colour: BAR.colours[k] })),
  );
}

function drawBlanks(flow: Flow, { blanks }: Of<'blanks'>): void {
  const inner = flow.width - 2 * SIGNATURE.pad;
  const widthOf = (k: number): number => (k % 2 === 0 ? 0.62 : 0.33) * inner;
  const values = blanks.map(([, value], k) => fitted(oneLine(value), widthOf(k), 12, 9));
  const row = SIGNATURE.row + Math.max(0, ...values.map(({ height }) => height - 18));
  const height = row * Math.ceil(blanks.length / 2) + SIGNATURE.pad;
  const { sheet, top } = flow.take(height);
  sheet.box(sheet.left, top, sheet.width, height, 0.8);
  blanks.forEach(([label], k) => {
    const x = k % 2 === 0 ? sheet.left + SIGNATURE.pad : sheet.right - SIGNATURE.pad - widthOf(k);
    const y = top + row * (1 + Math.floor(k / 2)) - 9;
    sheet.lines(values[k], x, y - values[k].height - 1);
    sheet.box(x, y, widthOf(k), 0, 0.5);
    sheet.text(label, x, y + 10, { size: 8, colour: MUTED });
  });
  flow.space(8);
}

function drawMapBlock(flow: Flow, { map, key, height: least = MAP_HEIGHT, aside = [] }: Of<'map'>): void {
  const entries = [...key, ...(map.backdrop?.credit ? [{ colour: '', label: `Roads: ${map.backdrop.credit}` }] : [])];
  const notes = aside.map(({ name, text }) => [
    wrapped(oneLine(name), ASIDE.width, 9, true),
    wrapped(oneLine(text), ASIDE.width, 8.5),
  ]);
  const height = Math.max(
    least,
    notes.reduce((sum, [name, text]) => sum + name.height + text.height + ASIDE.gap, 0),
  );
  flow.keep(height + layOutKey(entries, flow.width).height + 10);
  const { sheet, top } = flow.take(height);
  const [left, above, right, below] = map.bounds;
  const room = sheet.width - (notes.length > 0 ? ASIDE.width + 12 : 0);
  // The frame has the region's own shape, since the roads and the sea are not known much beyond it.
  const width = Math.min(room, Math.max(room / 2, (height * (right - left)) / (below - above) || 0));
  drawMap(sheet, map, { x: sheet.left, y: top, width, height });
  const x = sheet.left + width + 12;
  notes.reduce((y, [name, text]) => sheet.lines(text, x, sheet.lines(name, x, y)) + ASIDE.gap, top);
  drawKey(flow, entries);
}

export function drawBlocks(flow: Flow, blocks: Block[]): void {
  blocks.forEach((block, index) => {
    if ('title' in block) {
      flow.paragraph(block.title, { size: block.title.length > 90 ? 14 : 20, bold: true });
      flow.space(-5);
      flow.paragraph(block.subtitle ?? '', { size: 11, colour: MUTED });
      flow.space(4);
    } else if ('heading' in block) {
      if ('charts' in (blocks[index + 1] ?? {})) flow.keep(CHART_HEIGHT + 70);
      // A map stays with its heading, and with the sentence between them.
      const map = blocks.slice(index + 1, index + 3).find((next) => 'map' in next);
      flow.heading(block.heading, 12, map ? (map.height ?? MAP_HEIGHT) + 55 : undefined);
    } else if ('text' in block) {
      const { text, small, compact, bold, marker } = block;
      flow.paragraph(text, {
        size: small ? 8 : compact ? 8.5 : bold ? 10.5 : 9.5,
        bold,
        marker,
        colour: small ? MUTED : undefined,
      });
    } else if ('table' in block) flow.table(block.table.rows, block.table.textColumns);
    else if ('callout' in block) drawCallout(flow, block);
    else if ('charts' in block) drawCharts(flow, block.charts);
    else if ('tiles' in block) drawTiles(flow, block.tiles);
    else if ('map' in block) drawMapBlock(flow, block);
    else if ('bars' in block) drawBars(flow, block);
    else drawBlanks(flow, block);
  });
}

export interface Report {
  /** The PDF's own title. */
  name: string;
  frame: FrameWords;
  paper: keyof typeof PAPER;
  date: string;
  blocks: Block[];
}

export function reportPdf({ name, frame: words, paper, date, blocks }: Report): Promise<Buffer> {
  const frame = new Frame(PAPER[paper], words);
  const flow = new Flow(frame);
  drawBlocks(flow, blocks);
  const pages = flow.pages.map((body, k, all) => ({
    bookmarks: [],
    draw: () => frame.around(body, `page ${k + 1} of ${all.length}`),
  }));
  return writePdf({ title: name, date, ...frame.paper, pages });
}
