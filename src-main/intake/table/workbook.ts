/** The sheets of an .xlsx workbook, as text. */
import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import readExcelFile from 'read-excel-file/node';
import { inputError, RuncardError } from '@shared/errors';
import { INTAKE_LIMITS } from '@shared/intake/options';
import { bytesAt, sizeOf, type Grid, type Source } from './source';

/** Deflate cannot pack more tightly than this. */
const BEST_RATIO = 1032;
const DAY_ZERO = Date.UTC(1899, 11, 30);

function checkUnpacked(bytes: number): void {
  if (bytes > INTAKE_LIMITS.unpackedBytes)
    throw inputError(
      `This workbook unpacks to over ${INTAKE_LIMITS.unpackedBytes / 1e6} MB, which is the most that Runcard opens; save the sheet as CSV.`,
    );
}

/** By the sizes that the archive declares, and then, since those can be wrong, by unpacking it without keeping any. */
function checkArchive(bytes: Uint8Array): void {
  let declared = 0;
  let isWorkbook = false;
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      checkUnpacked((declared += originalSize));
      isWorkbook ||= /workbook\.xml$/i.test(name);
      return false;
    },
  });
  if (!isWorkbook)
    throw inputError('This is a zip archive but not an .xlsx workbook; unpack it, or save the table as .xlsx or CSV.');
  if (bytes.length * BEST_RATIO <= INTAKE_LIMITS.unpackedBytes) return;
  let unpacked = 0;
  const unzip = new Unzip((file) => {
    file.ondata = (_error, data): void => void (unpacked += data?.length ?? 0);
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += 1 << 14) {
    unzip.push(bytes.subarray(at, at + (1 << 14)));
    checkUnpacked(unpacked);
  }
}

/** A time with no date is a moment in the first days of the spreadsheet's calendar. */
function dateText(date: Date): string {
  const seconds = Math.round((date.getTime() - DAY_ZERO) / 1000);
  if (Number.isNaN(seconds)) return '#VALUE!';
  const text = new Date(DAY_ZERO + 1000 * seconds).toISOString();
  if (seconds >= 0 && seconds < 10 * 86400) return `${Math.floor(seconds / 3600)}${text.slice(13, 19)}`;
  return `${text.slice(0, 10)} ${text.slice(11, 19)}`;
}

export async function workbookGrids(source: Source): Promise<Grid[]> {
  checkUnpacked(sizeOf(source));
  const bytes = bytesAt(source, 0, sizeOf(source));
  try {
    checkArchive(bytes);
    const sheets = await readExcelFile(bytes, { trim: false });
    return sheets.map(({ sheet, data }) => ({
      sheet,
      scan(visit, onProgress) {
        for (const [index, row] of data.entries()) {
          const cells = row.map((cell) => (cell instanceof Date ? dateText(cell) : String(cell ?? '')));
          if (visit(cells, index + 1, false) === false) return;
          if (index % 1000 === 0) onProgress?.(index / data.length);
        }
      },
    }));
  } catch (error) {
    if (error instanceof RuncardError) throw error;
    throw inputError(
      'This is not a workbook that can be read; it may be damaged, or protected by a password. Save it again as .xlsx or CSV.',
    );
  }
}
