/** Cards in each format. */
import writeExcelFile from 'write-excel-file/node';
import { buildBook, type CardFormat, type CardOptions, type DrawnPages } from '@shared/cards';
import { toCsv, type Cell } from '@shared/csv';
import { inputError } from '@shared/errors';
import { count } from '@shared/format';
import type { NamedLists, Scenario } from '@shared/scenario/schema';
import { checkLists } from '../planning/named-lists';
import { drawPage } from './draw';
import { missingCharacterWarnings } from './fonts';
import { cardsHtml } from './html';
import { paginate } from './paginate';
import { cardsPdf } from './pdf';
import { longTable, wideTable } from './table';

const SHEET_ROWS = 1_048_576;

/**
 * The library looks strings up in a plain object, so "constructor" or "__proto__" would corrupt the file. A control
 * character in front gets past the look-up, and the library drops it when it writes the XML.
 */
function spelled(text: string): string {
  return text in Object.prototype ? `\x01${text}` : text;
}

function workbook(rows: Cell[][]): Promise<Buffer> {
  if (rows.length > SHEET_ROWS)
    throw inputError(
      `These lists take ${count(rows.length)} rows, and a worksheet holds ${count(SHEET_ROWS)}; use the wide form, or CSV.`,
    );
  // The text format keeps "007" and "=1+1" text even after someone edits the cell.
  const cells = rows.map((row, index) =>
    row.map((value) =>
      typeof value === 'string'
        ? { value: spelled(value), type: String, format: '@', fontWeight: index === 0 ? ('bold' as const) : undefined }
        : value,
    ),
  );
  const columns = rows[0].map((name) => ({
    width: /name/.test(String(name)) ? 26 : Math.max(11, String(name).length + 3),
  }));
  return writeExcelFile(cells, { sheet: 'Lists', stickyRowsCount: 1, columns }).toBuffer();
}

export async function writeCards(
  scenario: Scenario,
  lists: NamedLists,
  options: CardOptions,
  format: CardFormat,
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  checkLists(scenario, lists);
  if (format === 'csv' || format === 'xlsx') {
    const rows = (options.shape === 'long' ? longTable : wideTable)(scenario, lists);
    return { bytes: format === 'csv' ? Buffer.from(toCsv(rows)) : await workbook(rows), warnings: [] };
  }
  const book = buildBook(scenario, lists, options);
  const pagination = paginate(book, options);
  if (format === 'html') return { bytes: Buffer.from(cardsHtml(book, pagination)), warnings: [] };
  return { bytes: await cardsPdf(book, pagination), warnings: missingCharacterWarnings(book) };
}

export function drawCards(
  scenario: Scenario,
  lists: NamedLists,
  options: CardOptions,
  from: number,
  pageCount: number,
): DrawnPages {
  checkLists(scenario, lists);
  const book = buildBook(scenario, lists, options);
  const pagination = paginate(book, options);
  const { width, height, pages, pageOfZone } = pagination;
  return {
    width,
    height,
    pageCount: pages.length,
    pageOfZone,
    pages: [...pages.keys()].slice(from, from + pageCount).map((index) => drawPage(book, pagination, index)),
    warnings: missingCharacterWarnings(book),
  };
}
