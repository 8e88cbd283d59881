/** Pages of marks as a PDF, with a bookmark for each zone. It reads no clock, so the same pages give the same bytes. */
import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import { WATERMARK_OPACITY, type Mark } from '@shared/cards/cards';
import type { CardBook } from './wording';
import { drawPage } from './draw';
import { face } from '@main/formats/pdf/fonts';
import type { Pagination } from './paginate';

const AT_BASELINE = { lineBreak: false, baseline: 'alphabetic' } as const;

export function paint(pdf: PDFKit.PDFDocument, mark: Mark): void {
  if (mark.kind === 'text') {
    pdf.font(mark.bold ? 'bold' : 'regular', mark.size).fillColor(mark.white ? 'white' : 'black');
    pdf.text(mark.text, mark.x, mark.y, AT_BASELINE);
  } else if (mark.kind === 'watermark') {
    pdf.save().rotate(mark.degrees, { origin: [mark.x, mark.y] });
    pdf.font('bold', mark.size).fillColor('black', WATERMARK_OPACITY);
    pdf.text(mark.text, mark.x, mark.y, AT_BASELINE).restore();
  } else {
    pdf.lineWidth(mark.line).rect(mark.x, mark.y, mark.width, mark.height);
    if (mark.filled) pdf.fillAndStroke('black', 'black');
    else pdf.stroke();
  }
}

/** With no page yet, and the fonts `regular` and `bold`. */
export function startPdf(title: string, date: string): PDFKit.PDFDocument {
  const pdf = new PDFDocument({
    autoFirstPage: false,
    info: { Title: title, Creator: 'Runcard', CreationDate: new Date(`${date}T12:00Z`) },
  });
  return pdf.registerFont('regular', face(false).bytes).registerFont('bold', face(true).bytes);
}

export function finishPdf(pdf: PDFKit.PDFDocument): Promise<Buffer> {
  pdf.end();
  return buffer(pdf);
}

export function cardsPdf(book: CardBook, pagination: Pagination, subject: string): Promise<Buffer> {
  const pdf = startPdf(`${book.title}: ${subject}`, book.date);
  pagination.pages.forEach((page, index) => {
    pdf.addPage({ size: [pagination.width, pagination.height], margin: 0 });
    for (const card of 'cards' in page ? page.cards : []) pdf.outline.addItem(card.zone);
    for (const mark of drawPage(book, pagination, index)) paint(pdf, mark);
  });
  return finishPdf(pdf);
}
