/** Lays the report out, and draws its map and bars. Lengths are points. */
import { percent } from '@shared/text/format';
import { labelStations, scaleBar, type Point } from '@shared/map/geometry';
import { oneLine } from '@main/features/cards/wording';
import { Flow } from '@main/formats/pdf/flow';
import { PAPER } from '@main/features/cards/paginate';
import { finishPdf, paint, startPdf } from '@main/features/cards/pdf';
import { MARGIN, Sheet } from '@main/formats/pdf/sheet';
import type { Block, Report } from './content';

const MAP_HEIGHT = 330;
const BAR = { height: 9, label: 150, colours: ['#a9afb6', '#2171b5'] };

/** Colour goes under the page's text. */
interface Artwork {
  page: number;
  draw(pdf: PDFKit.PDFDocument): void;
}

function legend(flow: Flow, entries: { colour: string; label: string }[]): Artwork {
  const { sheet, top, page } = flow.take(18);
  let x = sheet.left;
  const swatches = entries.map(({ colour, label }) => {
    const at = x;
    x +=
      26 +
      sheet.text(oneLine(label), x + 12, top + 9, {
        size: 8,
        room: flow.width / entries.length + 30 * (entries.length - 3),
      });
    return { at, colour };
  });
  return { page, draw: (pdf) => swatches.forEach(({ at, colour }) => pdf.rect(at, top + 2, 8, 8).fill(colour)) };
}

function bars(flow: Flow, block: Extract<Block, { bars: unknown }>): Artwork[] {
  flow.space(6);
  const room = flow.width - BAR.label - 36;
  const rows = block.bars.map(({ label, shares }): Artwork => {
    const { sheet, top, page } = flow.take(2 * BAR.height + 7);
    sheet.text(oneLine(label), sheet.left, top + BAR.height + 3, { size: 9, room: BAR.label - 8 });
    const left = sheet.left + BAR.label;
    shares.forEach((share, k) =>
      sheet.text(percent(share), left + room * share + 4, top + (k + 1) * BAR.height - 2, { size: 7.5, room: 32 }),
    );
    return {
      page,
      draw: (pdf) =>
        shares.forEach((share, k) =>
          pdf.rect(left, top + k * BAR.height, room * share, BAR.height - 1).fill(BAR.colours[k]),
        ),
    };
  });
  return [
    ...rows,
    legend(
      flow,
      block.names.map((label, k) => ({ label, colour: BAR.colours[k] })),
    ),
  ];
}

function map(
  flow: Flow,
  { map: { cells, stations, min, max }, fills, legend: entries }: Extract<Block, { map: unknown }>,
): Artwork[] {
  const { sheet, top, page } = flow.take(MAP_HEIGHT);
  const scale = Math.min((flow.width - 20) / (max[0] - min[0]), (MAP_HEIGHT - 30) / (max[1] - min[1]));
  const [x0, y0] = [
    sheet.left + (flow.width - scale * (min[0] + max[0])) / 2,
    top + (MAP_HEIGHT - scale * (min[1] + max[1])) / 2,
  ];
  const toPage = ([x, y]: Point): Point => [x0 + scale * x, y0 + scale * y];
  for (const { at, label } of labelStations(stations, toPage, 7)) {
    sheet.box(at[0] - 2, at[1] - 2, 4, 4, 0.5, true);
    const width = new Sheet(0).text(oneLine(label), 0, 0, { size: 7, room: 120 });
    sheet.text(oneLine(label), at[0] - width / 2, at[1] - 5, { size: 7, room: 120 });
  }
  const bar = scaleBar(scale, 70);
  sheet.box(sheet.left, top + MAP_HEIGHT - 8, bar.pixels, 0, 1);
  sheet.text(`${bar.km} km`, sheet.left + bar.pixels + 4, top + MAP_HEIGHT - 5, { size: 8, room: 60 });
  const draw: Artwork['draw'] = (pdf) => {
    pdf
      .save()
      .translate(x0, y0)
      .scale(scale)
      .lineWidth(0.4 / scale)
      .lineJoin('round');
    cells.forEach((cell, i) => pdf.path(cell.path).fillAndStroke(fills[i], 'white', 'even-odd'));
    pdf.restore();
  };
  return [{ page, draw }, legend(flow, entries)];
}

export function reportPdf({ title, date, paper: size, blocks }: Report): Promise<Buffer> {
  const paper = PAPER[size];
  const flow = new Flow(paper);
  const artwork: Artwork[] = [];
  flow.paragraph(title, 20, true);
  blocks.forEach((block, index) => {
    if ('heading' in block) {
      // A map stays with its heading and its legend.
      if (blocks.slice(index + 1, index + 3).some((next) => 'map' in next)) flow.keep(MAP_HEIGHT + 90);
      flow.heading(block.heading, 13);
    } else if ('text' in block) flow.paragraph(block.text, block.small ? 8 : block.bold ? 11 : 9.5, block.bold);
    else if ('table' in block) flow.table(block.table.rows, block.table.textColumns);
    else artwork.push(...('map' in block ? map(flow, block) : bars(flow, block)));
  });

  const pdf = startPdf(`${title}: report`, date);
  flow.pages.forEach((marks, page, pages) => {
    pdf.addPage({ size: [paper.width, paper.height], margin: 0 });
    for (const art of artwork) if (art.page === page) art.draw(pdf);
    const frame = new Sheet(paper.width);
    frame.text(page === 0 ? 'Dispatch planning report' : oneLine(title), frame.left, MARGIN + 8, {
      size: 9,
      room: frame.width - 90,
    });
    frame.text(date, frame.right, MARGIN + 8, { size: 9, room: 80, right: true });
    frame.box(frame.left, MARGIN + 14, frame.width, 0, 0.5);
    frame.text('Figures from a model, made with Runcard', frame.left, paper.height - MARGIN, { size: 8, room: 300 });
    frame.text(`page ${page + 1} of ${pages.length}`, frame.right, paper.height - MARGIN, {
      size: 8,
      room: 90,
      right: true,
    });
    for (const mark of [...frame.marks, ...marks]) paint(pdf, mark);
  });
  return finishPdf(pdf);
}
