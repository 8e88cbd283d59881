/** The sheets of an .xlsx workbook, as text. The libraries load a whole workbook, which a year's log is too large for. */
import { posix } from 'node:path';
import { inputError, RuncardError } from '@shared/errors';
import { Archive, attribute, checkUnpacked, unescaped } from './archive';
import { bytesAt, sizeOf, type Grid, type Source, type Visitor } from './source';

const DAY_ZERO = Date.UTC(1899, 11, 30);
const DAYS_TO_1904 = 1462;
const [MOST_ROWS, MOST_COLUMNS] = [2 ** 20, 2 ** 14];
const [place, style, type, name, id, formatId, formatCode, target, from1904] = [
  'r',
  's',
  't',
  'name',
  '[iI]d',
  'numFmtId',
  'formatCode',
  'Target',
  'date1904',
].map(attribute);

type Format = (value: number) => string;

interface Book {
  archive: Archive;
  strings: string[];
  formats: Format[];
}

function readable<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof RuncardError) throw error;
    throw inputError(
      'This is not a workbook that can be read; it may be damaged, or protected by a password. Save it again as .xlsx or CSV.',
    );
  }
}

function textOf(xml: string): string {
  if (!/[&_]/.test(xml)) return xml;
  return unescaped(xml).replace(/_x([\da-f]{4})_/gi, (_all, code) => String.fromCharCode(parseInt(code, 16)));
}

/** A time with no date is a moment in the first days of the spreadsheet's calendar. */
function dateText(days: number, shift: number): string {
  const seconds = Math.round(86_400 * days);
  if (!(days >= 0 && days < 2e6)) return '#VALUE!';
  const text = new Date(DAY_ZERO + 1000 * seconds + 864e5 * shift).toISOString();
  return days < 10
    ? `${Math.floor(seconds / 3600)}${text.slice(13, 19)}`
    : `${text.slice(0, 10)} ${text.slice(11, 19)}`;
}

/** A spreadsheet shows 15 digits, and stores 0.1 as 0.10000000000000001. */
const plain: Format = (value) => String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));

function formatsOf(archive: Archive, part: string, shift: number): Format[] {
  const codes = new Map<number, string>();
  const formats: Format[] = [];
  let ofCells = false;
  archive.eachTag(part, (tag, attributes) => {
    const number = Number(formatId(attributes));
    if (tag === 'numFmt') codes.set(number, unescaped(formatCode(attributes) ?? '').slice(0, 255));
    if (tag.endsWith('cellXfs')) ofCells = tag === 'cellXfs';
    if (tag !== 'xf' || !ofCells) return;
    const code = codes.get(number)?.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, '');
    const builtIn =
      (number >= 14 && number <= 22) ||
      (number >= 27 && number <= 36) ||
      (number >= 45 && number <= 58 && number !== 48 && number !== 49);
    if (code === undefined ? builtIn : /[dmyhs]/i.test(code)) formats.push((days) => dateText(days, shift));
    else
      formats.push(
        code && /^0+$/.test(code) ? (value) => plain(value).padStart(value < 0 ? 0 : code.length, '0') : plain,
      );
  });
  return formats;
}

function stringsOf(archive: Archive, part: string): string[] {
  const strings: string[] = [];
  let phonetic = false;
  archive.eachTag(part, (tag, attributes, text) => {
    if (tag === 'si') strings.push('');
    else if (tag.endsWith('rPh')) phonetic = tag === 'rPh';
    else if (tag === 't' && !phonetic && !attributes.endsWith('/')) strings[strings.length - 1] += textOf(text);
  });
  return strings;
}

/** "C7" is column 2. */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) column = 26 * column + (reference.charCodeAt(i) & 31);
  return column - 1;
}

function scan(
  { archive, strings, formats }: Book,
  part: string,
  visit: Visitor,
  onProgress?: (done: number) => void,
): void {
  let cells: string[] = [];
  let [number, column, cell] = [0, -1, ''];
  const valueOf = (text: string): string => {
    const kind = type(cell) ?? 'n';
    if (kind === 's') return strings[Number(text)] ?? '';
    if (kind === 'b') return text === '1' ? 'true' : 'false';
    return kind === 'n' && Number.isFinite(Number(text))
      ? (formats[Number(style(cell) ?? 0)] ?? plain)(Number(text))
      : textOf(text);
  };
  archive.eachTag(
    part,
    (tag, attributes, text) => {
      if (tag === 'c') {
        cell = attributes;
        const reference = place(attributes);
        column = reference ? columnOf(reference) : column + 1;
      } else if ((tag === 'v' || tag === 't') && text !== '' && !attributes.endsWith('/')) {
        if (!(column >= 0 && column < MOST_COLUMNS))
          throw inputError(`row ${number}: a cell lies outside the sheet, so the workbook is damaged.`);
        while (cells.length <= column) cells.push('');
        cells[column] = tag === 't' ? cells[column] + textOf(text) : valueOf(text);
      } else if (tag === 'row') {
        const next = Math.min(MOST_ROWS, Number(place(attributes)) || 0);
        while (++number < next) if (visit([], number, false) === false) return false;
        [cells, column] = [[], -1];
        if (attributes.endsWith('/')) return visit(cells, number, false);
      } else if (tag === '/row') return visit(cells, number, false);
      return tag !== '/sheetData';
    },
    onProgress,
  );
}

export function workbookGrids(source: Source): Grid[] {
  checkUnpacked(sizeOf(source));
  return readable(() => {
    const archive = new Archive(bytesAt(source, 0, sizeOf(source)));
    const main = [...archive.sizes.keys()].find((part) => /(^|\/)workbook\d*\.xml$/.test(part));
    if (!main)
      throw inputError(
        'This is a zip archive but not an .xlsx workbook; unpack it, or save the table as .xlsx or CSV.',
      );
    const folder = posix.dirname(main);
    const parts = new Map<string | undefined, string>();
    archive.eachTag(posix.join(folder, '_rels', `${posix.basename(main)}.rels`), (_tag, attributes) =>
      parts.set(id(attributes), posix.resolve('/', folder, unescaped(target(attributes) ?? '')).slice(1)),
    );
    const sheets: { sheet: string; part: string }[] = [];
    let shift = 0;
    archive.eachTag(main, (tag, attributes) => {
      if (tag === 'workbookPr' && /^(1|true)$/.test(from1904(attributes) ?? '')) shift = DAYS_TO_1904;
      if (tag === 'sheet')
        sheets.push({ sheet: textOf(name(attributes) ?? ''), part: parts.get(id(attributes)) ?? '' });
    });
    if (!sheets.some(({ part }) => archive.sizes.has(part.toLowerCase()))) throw new Error('It has no sheets.');
    const partNamed = (pattern: RegExp): string => [...parts.values()].find((part) => pattern.test(part)) ?? '';
    const book = {
      archive,
      strings: stringsOf(archive, partNamed(/sharedStrings/i)),
      formats: formatsOf(archive, partNamed(/styles/i), shift),
    };
    return sheets.map(({ sheet, part }) => ({
      sheet,
      scan: (visit, onProgress) => readable(() => scan(book, part, visit, onProgress)),
    }));
  });
}
