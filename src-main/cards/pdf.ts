/** Cards as a PDF, with a bookmark for each zone. */
import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import type { CardBook } from '@shared/cards';
import { drawPage } from './draw';
import { face } from './fonts';
import type { Pagination } from './paginate';

export function cardsPdf(book: CardBook, pagination: Pagination): Promise<Buffer> {
  const pdf = new PDFDocument({
    autoFirstPage: false,
    info: { Title: `${book.title}: run cards`, Creator: 'Runcard' },
  });
  pdf.registerFont('regular', face(false).bytes).registerFont('bold', face(true).bytes);
  pagination.pages.forEach((page, index) => {
    pdf.addPage({ size: [pagination.width, pagination.height], margin: 0 });
    for (const card of 'cards' in page ? page.cards : []) pdf.outline.addItem(card.zone);
    for (const mark of drawPage(book, pagination, index)) {
      if (mark.kind === 'text') {
        pdf.font(mark.bold ? 'bold' : 'regular', mark.size).fillColor(mark.white ? 'white' : 'black');
        pdf.text(mark.text, mark.x, mark.y, { lineBreak: false, baseline: 'alphabetic' });
      } else {
        pdf.lineWidth(mark.line).rect(mark.x, mark.y, mark.width, mark.height);
        if (mark.filled) pdf.fillAndStroke('black', 'black');
        else pdf.stroke();
      }
    }
  });
  pdf.end();
  return buffer(pdf);
}
