/** Pages of marks as a PDF. It reads no clock, so the same pages give the same bytes. */
import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import { WATERMARK_OPACITY, type Mark, type Shape } from '@shared/cards/marks';
import { face } from './fonts';
import type { Paper } from './sheet';

const AT_BASELINE = { lineBreak: false, baseline: 'alphabetic' } as const;

/** A page is drawn only when it is wanted, since a book may have thousands. */
export interface Page {
  bookmarks: string[];
  draw(): Mark[];
}

export interface Pages extends Paper {
  title: string;
  date: string;
  pages: Page[];
}

function paintShape(pdf: PDFKit.PDFDocument, { path, fill, stroke, line = 1 }: Shape): void {
  pdf.lineWidth(line).path(path);
  if (fill && stroke) pdf.fillAndStroke(fill, stroke, 'even-odd');
  else if (fill) pdf.fill(fill, 'even-odd');
  else pdf.stroke(stroke);
}

/** As outlines, so that its letters do not fall among the words when the text is searched or copied. */
function paintWatermark(
  pdf: PDFKit.PDFDocument,
  { x, y, text, size, degrees }: Extract<Mark, { kind: 'watermark' }>,
): void {
  const { font } = face(true);
  const { glyphs, positions } = font.layout(text);
  const scale = size / font.unitsPerEm;
  pdf.save().translate(x, y).rotate(degrees).scale(scale, -scale).fillColor('black', WATERMARK_OPACITY);
  glyphs.forEach((glyph, k) => {
    const outline = glyph.path.toSVG();
    if (outline) pdf.path(outline).fill();
    pdf.translate(positions[k].xAdvance, 0);
  });
  pdf.restore();
}

function paint(pdf: PDFKit.PDFDocument, mark: Mark): void {
  if (mark.kind === 'text') {
    pdf.font(mark.bold ? 'bold' : 'regular', mark.size).fillColor(mark.colour ?? (mark.white ? 'white' : 'black'));
    pdf.text(mark.text, mark.x, mark.y, AT_BASELINE);
  } else if (mark.kind === 'watermark') {
    paintWatermark(pdf, mark);
  } else if (mark.kind === 'shade') {
    pdf.rect(mark.x, mark.y, mark.width, mark.height).fill(mark.colour);
  } else if (mark.kind === 'shapes') {
    pdf.save().rect(mark.x, mark.y, mark.width, mark.height).clip().lineJoin('round').lineCap('round');
    for (const shape of mark.shapes) paintShape(pdf, shape);
    pdf.restore();
  } else {
    pdf.lineWidth(mark.line).rect(mark.x, mark.y, mark.width, mark.height);
    if (mark.filled) pdf.fillAndStroke('black', 'black');
    else pdf.stroke();
  }
}

/** `onText` sees every text that is printed. */
export function writePdf(
  { title, date, width, height, pages }: Pages,
  onText?: (text: string) => void,
): Promise<Buffer> {
  const pdf = new PDFDocument({
    autoFirstPage: false,
    info: { Title: title, Creator: 'Runcard', CreationDate: new Date(`${date}T12:00Z`) },
  });
  pdf.registerFont('regular', face(false).bytes).registerFont('bold', face(true).bytes);
  for (const page of pages) {
    pdf.addPage({ size: [width, height], margin: 0 });
    for (const name of page.bookmarks) pdf.outline.addItem(name);
    for (const mark of page.draw()) {
      paint(pdf, mark);
      if (mark.kind === 'text') onText?.(mark.text);
    }
  }
  pdf.end();
  return buffer(pdf);
}
