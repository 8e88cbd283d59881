/** Writes CSV that a spreadsheet opens as it was meant. */
import Papa from 'papaparse';

export type Cell = string | number | null;

/** Text that a spreadsheet would run as a formula; and text that looks guarded already, so that the guard can be undone. */
const FORMULA = /^'*[=+\-@\t\r]/;

export function unguard(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}

export function toCsv(rows: Cell[][], delimiter = ','): string {
  const guarded = rows.map((row) =>
    row.map((cell) => (typeof cell === 'string' && FORMULA.test(cell) ? `'${cell}` : cell)),
  );
  const text = `${Papa.unparse(guarded, { delimiter, newline: '\r\n' })}\r\n`;
  // Excel reads UTF-8 only after a byte-order mark, and some dispatch systems choke on one, so it is there when needed.
  return /[^\p{ASCII}]/u.test(text) ? `\uFEFF${text}` : text;
}
