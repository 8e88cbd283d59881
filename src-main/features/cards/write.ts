/** Cards, change packs and exports for a dispatch system, in each format. */
import type { CardFormat, CardOptions, CardSource, DrawnPages, PackFormat, TableFormat } from '@shared/cards/cards';
import { inputError } from '@shared/errors';
import { harmWarnings } from '@shared/results/harm';
import { toCsv, type Cell } from '@shared/text/csv';
import { missingCharacterWarnings } from '@main/formats/pdf/fonts';
import { writePdf } from '@main/formats/pdf/write';
import { workbook } from '@main/formats/table/write-workbook';
import { guardWarnings, systemTable, type Mapped } from '@main/features/dispatch-export/dispatch';
import { layOutPack, packTable, type PackRequest } from '@main/features/revisions/pack';
import { cardsOn, pageOf, type Binder } from './binder';
import { harmOfDeck } from './deck';
import { buildBook, editionOf, type Edition } from './edition';
import { freezeBrief } from './frozen';
import { cardsHtml } from './html';
import { paginate } from './paginate';
import { longTable, postsTable, wideTable } from './table';
import { bookWarnings } from './warnings';
import type { CardBook } from './wording';

export interface Written {
  bytes: Uint8Array;
  warnings: string[];
}

async function tableBytes(rows: Cell[][], format: TableFormat, sheet: string, separator?: string): Promise<Uint8Array> {
  return format === 'csv' ? Buffer.from(toCsv(rows, separator)) : workbook(rows, sheet);
}

function editionFor(source: CardSource, options: CardOptions): Edition & { warnings: string[] } {
  const edition = editionOf(source, options);
  if (options.only && !edition.deck.moveUp) throw inputError('These cards have no move-up table.');
  return { ...edition, warnings: options.only ? [] : harmWarnings(harmOfDeck(edition.deck), options.terms) };
}

function layOutCards(
  source: CardSource,
  options: CardOptions,
  html = false,
): { book: CardBook; binder: Binder; warnings: string[] } {
  const edition = editionFor(source, options);
  const book = buildBook(edition, options);
  return {
    book,
    binder: paginate(book, options),
    warnings: [...edition.warnings, ...bookWarnings(book, options, html)],
  };
}

const CUT_NAMES =
  'This revision prints as it was adopted, in an earlier layout that cuts long names short. Restore it to get them whole.';

export async function writeCards(source: CardSource, options: CardOptions, format: CardFormat): Promise<Written> {
  if (format === 'csv' || format === 'xlsx') {
    const { deck, status, warnings } = editionFor(source, options);
    const rows = (options.only ? postsTable : options.shape === 'long' ? longTable : wideTable)(deck);
    if (status) rows.forEach((row, index) => row.push(index === 0 ? 'status' : status));
    return { bytes: await tableBytes(rows, format, options.only ? 'Posts' : 'Lists'), warnings };
  }
  const { book, binder, warnings } = layOutCards(source, options, format === 'html');
  if (format === 'html') return { bytes: Buffer.from(cardsHtml(book, binder)), warnings };
  let cut = false;
  const pages = { ...binder, title: `${book.title}: run cards`, date: book.date, pages: binder.pages.map(pageOf) };
  const bytes = await writePdf(pages, (text) => (cut ||= book.firstStyle && text.includes('…')));
  return { bytes, warnings: cut ? [...warnings, CUT_NAMES] : warnings };
}

export function drawCards(source: CardSource, options: CardOptions, from: number, count: number): DrawnPages {
  const { book, binder, warnings } = layOutCards(source, options);
  const { width, height, pages } = binder;
  return {
    width,
    height,
    pageCount: pages.length,
    cards: cardsOn(pages),
    pages: pages.slice(from, from + count).map((page) => page.draw()),
    cut: book.cards.some((card) => card.rows.some((row) => row.cut)),
    warnings,
  };
}

export async function writePack(request: PackRequest, options: CardOptions, format: PackFormat): Promise<Written> {
  if (format !== 'pdf') return { bytes: await tableBytes(packTable(request), format, 'Changes'), warnings: [] };
  const [pack, texts] = [layOutPack(request, options), new Set<string>()];
  const bytes = await writePdf(pack, (text) => texts.add(text));
  return { bytes, warnings: [...pack.warnings, ...missingCharacterWarnings(texts)] };
}

export function drawPack(request: PackRequest, options: CardOptions): DrawnPages {
  const { width, height, pages, cards, warnings } = layOutPack(request, options);
  return { width, height, pageCount: pages.length, cards, pages: pages.map((page) => page.draw()), warnings };
}

export function keepBrief(request: PackRequest, options: CardOptions): string {
  return freezeBrief(drawPack(request, options).pages);
}

export async function writeExport(mapped: Mapped, format: TableFormat): Promise<Written> {
  const { rows, warnings } = systemTable(mapped);
  if (format === 'csv') warnings.push(...guardWarnings(rows));
  return { bytes: await tableBytes(rows, format, 'Lists', mapped.mapping.separator), warnings };
}
