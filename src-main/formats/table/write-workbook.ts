/** Rows as an .xlsx file. The same rows give the same bytes. */
import { unzipSync, zipSync } from 'fflate';
import writeExcelFile from 'write-excel-file/node';
import type { Cell } from '@shared/text/csv';
import { inputError } from '@shared/errors';
import { count } from '@shared/text/format';

const SHEET_ROWS = 1_048_576;

/** In a workbook `_x0041_` stands for "A". So an underscore that starts such a run is escaped too, like what XML cannot hold. */
function escaped(text: string): string {
  return text.replace(
    /_(?=x[\da-f]{4})|(?![\t\n])[\p{Cc}\uFFFD-\uFFFF]/giu,
    (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}

/**
 * The library looks strings up in a plain object, so "constructor" or "__proto__" would corrupt the file. A control
 * character in front gets past the look-up, and the library drops it when it writes the XML.
 */
function spelled(text: string): string {
  return text in Object.prototype ? `\x01${text}` : escaped(text);
}

export async function workbook(rows: Cell[][], sheet: string): Promise<Uint8Array> {
  if (rows.length > SHEET_ROWS)
    throw inputError(
      `This takes ${count(rows.length)} rows, and a worksheet holds ${count(SHEET_ROWS)}; save it as CSV, or lists in the wide form.`,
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
  const zipped = await writeExcelFile(cells, { sheet, stickyRowsCount: 1, columns }).toBuffer();
  // The library stamps each part with the clock. A zip keeps local time, so this date is local too.
  const parts = Object.entries(unzipSync(zipped)).sort(([a], [b]) => (a < b ? -1 : 1));
  return zipSync(Object.fromEntries(parts), { mtime: new Date(2000, 0, 1, 12) });
}
