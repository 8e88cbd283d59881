/** Cards in each format. */
import type { CardFormat, CardOptions, CardSource, DrawnPages } from '@shared/cards';
import { toCsv } from '@shared/csv';
import { drawPages } from './draw';
import { buildBook, editionOf } from './edition';
import { missingCharacterWarnings } from './fonts';
import { cardsHtml } from './html';
import { paginate } from './paginate';
import { cardsPdf } from './pdf';
import { longTable, wideTable } from './table';
import { workbook } from './workbook';

export interface Written {
  bytes: Uint8Array;
  warnings: string[];
}

export async function writeCards(source: CardSource, options: CardOptions, format: CardFormat): Promise<Written> {
  const edition = editionOf(source);
  if (format === 'csv' || format === 'xlsx') {
    const rows = (options.shape === 'long' ? longTable : wideTable)(edition.deck);
    if (edition.watermark) rows.forEach((row, index) => row.push(index === 0 ? 'status' : edition.watermark));
    return { bytes: format === 'csv' ? Buffer.from(toCsv(rows)) : await workbook(rows, 'Lists'), warnings: [] };
  }
  const book = buildBook(edition, options);
  const pagination = paginate(book, options);
  if (format === 'html') return { bytes: Buffer.from(cardsHtml(book, pagination)), warnings: [] };
  return { bytes: await cardsPdf(book, pagination, 'run cards'), warnings: missingCharacterWarnings(book) };
}

export function drawCards(source: CardSource, options: CardOptions, from: number, pageCount: number): DrawnPages {
  const book = buildBook(editionOf(source), options);
  return { ...drawPages(book, paginate(book, options), from, pageCount), warnings: missingCharacterWarnings(book) };
}
