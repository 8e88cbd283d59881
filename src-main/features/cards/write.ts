/** Cards, change packs and exports for a dispatch system, in each format. */
import type { CardFormat, CardOptions, CardSource, DrawnPages, PackFormat, TableFormat } from '@shared/cards/cards';
import { harmWarnings } from '@shared/results/harm';
import { toCsv, type Cell } from '@shared/text/csv';
import type { CardBook } from './wording';
import { guardWarnings, systemTable, type Mapped } from '@main/features/dispatch-export/dispatch';
import { harmOfDeck } from './deck';
import { drawPages } from './draw';
import { buildBook, editionOf } from './edition';
import { missingCharacterWarnings } from '@main/formats/pdf/fonts';
import { cardsHtml } from './html';
import { layOutPack, packTable, type PackRequest } from '@main/features/revisions/pack';
import { paginate, type Pagination } from './paginate';
import { cardsPdf } from './pdf';
import { longTable, wideTable } from './table';
import { workbook } from '@main/formats/table/write-workbook';

export interface Written {
  bytes: Uint8Array;
  warnings: string[];
}

async function tableBytes(rows: Cell[][], format: TableFormat, sheet: string, separator?: string): Promise<Uint8Array> {
  return format === 'csv' ? Buffer.from(toCsv(rows, separator)) : workbook(rows, sheet);
}

export async function writeCards(source: CardSource, options: CardOptions, format: CardFormat): Promise<Written> {
  const edition = editionOf(source);
  const warnings = harmWarnings(harmOfDeck(edition.deck));
  if (format === 'csv' || format === 'xlsx') {
    const rows = (options.shape === 'long' ? longTable : wideTable)(edition.deck);
    if (edition.watermark) rows.forEach((row, index) => row.push(index === 0 ? 'status' : edition.watermark));
    return { bytes: await tableBytes(rows, format, 'Lists'), warnings };
  }
  const book = buildBook(edition, options);
  const pagination = paginate(book, options);
  if (format === 'html') return { bytes: Buffer.from(cardsHtml(book, pagination)), warnings };
  warnings.push(...missingCharacterWarnings(book));
  return { bytes: await cardsPdf(book, pagination, 'run cards'), warnings };
}

export function drawCards(source: CardSource, options: CardOptions, from: number, pageCount: number): DrawnPages {
  const edition = editionOf(source);
  const book = buildBook(edition, options);
  const warnings = [...harmWarnings(harmOfDeck(edition.deck)), ...missingCharacterWarnings(book)];
  return { ...drawPages(book, paginate(book, options), from, pageCount), warnings };
}

function packWarnings(book: CardBook, { pages }: Pagination): string[] {
  const marks = pages.flatMap((page) => ('marks' in page ? page.marks : []));
  return missingCharacterWarnings(
    book,
    marks.flatMap((mark) => (mark.kind === 'text' ? mark.text : [])),
  );
}

export async function writePack(request: PackRequest, options: CardOptions, format: PackFormat): Promise<Written> {
  if (format !== 'pdf') return { bytes: await tableBytes(packTable(request), format, 'Changes'), warnings: [] };
  const { book, pagination } = layOutPack(request, options);
  return { bytes: await cardsPdf(book, pagination, 'change pack'), warnings: packWarnings(book, pagination) };
}

export function drawPack(request: PackRequest, options: CardOptions): DrawnPages {
  const { book, pagination } = layOutPack(request, options);
  return { ...drawPages(book, pagination, 0, Infinity), warnings: packWarnings(book, pagination) };
}

export async function writeExport(mapped: Mapped, format: TableFormat): Promise<Written> {
  const { rows, warnings } = systemTable(mapped);
  if (format === 'csv') warnings.push(...guardWarnings(rows));
  return { bytes: await tableBytes(rows, format, 'Lists', mapped.mapping.separator), warnings };
}
