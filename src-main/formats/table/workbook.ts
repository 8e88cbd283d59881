/** The sheets of an .xlsx workbook, as text. The libraries load a whole workbook, which a year's log is too large for. */
import { posix } from 'node:path';
import { inputError } from '@shared/errors';
import { listed } from '@shared/text/format';
import { attribute, readXml, type Attributes, type XmlVisitor } from '../xml';
import { Archive } from '../zip';
import type { Grid, Source, Visitor } from './source';

const DAY_ZERO = Date.UTC(1899, 11, 30);
const DAYS_TO_1904 = 1462;
const [MOST_ROWS, MOST_COLUMNS] = [2 ** 20, 2 ** 14];

type Format = (value: number) => string;

interface Book {
  archive: Archive;
  strings: string[];
  formats: Format[];
}

/** A workbook writes a character that XML cannot hold as _x000A_, and an underscore that would be taken for one as _x005F_. */
function unescaped(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\da-fA-F]{4})_/g, (_all, code) => String.fromCharCode(parseInt(code, 16)));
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

function formatOf(number: number, given: string | undefined, shift: number): Format {
  const code = given?.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, '');
  const builtIn =
    (number >= 14 && number <= 22) ||
    (number >= 27 && number <= 36) ||
    (number >= 45 && number <= 58 && number !== 48 && number !== 49);
  if (code === undefined ? builtIn : /[dmyhs]/i.test(code)) return (days) => dateText(days, shift);
  return code && /^0+$/.test(code) ? (value) => plain(value).padStart(value < 0 ? 0 : code.length, '0') : plain;
}

function formatsOf(archive: Archive, part: string, shift: number): Format[] {
  const codes = new Map<number, string>();
  const formats: Format[] = [];
  let ofCells = false;
  readXml(archive.pieces(part), {
    open(name, { numFmtId, formatCode = '' }) {
      const number = Number(numFmtId);
      if (name === 'numFmt') codes.set(number, formatCode.slice(0, 255));
      else if (name === 'cellXfs') ofCells = true;
      else if (name === 'xf' && ofCells) formats.push(formatOf(number, codes.get(number), shift));
    },
    close: (name) => void (ofCells &&= name !== 'cellXfs'),
  });
  return formats;
}

/** Runs of text make one string. An `rPh` holds how it is pronounced, which is no part of it. */
function stringsOf(archive: Archive, part: string): string[] {
  const strings: string[] = [];
  let [string, phonetic] = ['', false];
  readXml(archive.pieces(part), {
    open: (name) => void (phonetic ||= name === 'rPh'),
    close(name, text) {
      if (name === 't' && !phonetic) string += unescaped(text);
      else if (name === 'rPh') phonetic = false;
      else if (name === 'si') {
        strings.push(string);
        string = '';
      }
    },
  });
  return strings;
}

/** "C7" is column 2. */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) column = 26 * column + (reference.charCodeAt(i) & 31);
  return column - 1;
}

function* watched(archive: Archive, part: string, onProgress?: (done: number) => void): Generator<Uint8Array> {
  let read = 0;
  for (const piece of archive.pieces(part)) {
    yield piece;
    onProgress?.((read += piece.length) / (archive.sizeOf(part) ?? read));
  }
}

function scan({ strings, formats }: Book, pieces: Iterable<Uint8Array>, visit: Visitor): void {
  let cells: string[] = [];
  let cell: Attributes = {};
  let [number, column, phonetic] = [0, -1, false];
  const valueOf = (text: string): string => {
    const kind = cell.t ?? 'n';
    if (kind === 's') return strings[Number(text)] ?? '';
    if (kind === 'b') return text === '1' ? 'true' : 'false';
    return kind === 'n' && Number.isFinite(Number(text))
      ? (formats[Number(cell.s ?? 0)] ?? plain)(Number(text))
      : unescaped(text);
  };
  const visitor: XmlVisitor = {
    finished: false,
    open(name, attributes) {
      if (name === 'c') {
        cell = attributes;
        column = cell.r ? columnOf(cell.r) : column + 1;
      } else if (name === 'row') {
        const next = Math.min(MOST_ROWS, Number(attributes.r) || 0);
        while (++number < next && !visitor.finished) visitor.finished = visit([], number, false) === false;
        [cells, column] = [[], -1];
      } else if (name === 'rPh') phonetic = true;
    },
    close(name, text) {
      if (text !== '' && (name === 'v' || (name === 't' && !phonetic))) {
        if (!(column >= 0 && column < MOST_COLUMNS))
          throw inputError(`row ${number}: a cell lies outside the sheet, so the workbook is damaged.`);
        while (cells.length <= column) cells.push('');
        cells[column] = name === 't' ? cells[column] + unescaped(text) : valueOf(text);
      } else if (name === 'row') visitor.finished = visit(cells, number, false) === false;
      else if (name === 'rPh') phonetic = false;
    },
  };
  readXml(pieces, visitor);
}

interface Relationship {
  id: string;
  /** The last word of its type, such as worksheet; or, where it has none, its target. */
  kind: string;
  part: string;
}

/** What a part refers to. The package itself is the part ''. */
function relationshipsOf(archive: Archive, part: string): Relationship[] {
  const folder = posix.dirname(part);
  const found: Relationship[] = [];
  readXml(archive.pieces(posix.join(folder, '_rels', `${posix.basename(part)}.rels`)), {
    open(name, { Id: id, Target: target = '', Type: type = target }) {
      if (name !== 'Relationship') return;
      const path = posix.resolve('/', folder, target.replaceAll('\\', '/')).slice(1);
      const spelled = archive.sizeOf(path) === undefined ? path.replaceAll('%20', ' ') : path;
      found.push({ id, kind: posix.basename(type), part: spelled });
    },
  });
  return found;
}

function notAWorkbook({ names }: Archive): Error {
  if (names.includes('content.xml'))
    return inputError('This is an OpenDocument file, which Runcard does not read; save it as .xlsx or CSV.');
  if (names.some((name) => /workbook\.bin$/.test(name)))
    return inputError('This is a binary .xlsb workbook, which Runcard does not read; save it as .xlsx or CSV.');
  return inputError(
    `This is a zip archive but not an .xlsx workbook: it holds ${listed(names, 3) || 'nothing'}. Unpack it, or save the table as .xlsx or CSV.`,
  );
}

export function workbookGrids(source: Source): Grid[] {
  const archive = new Archive(source);
  const main =
    relationshipsOf(archive, '').find(({ kind }) => kind === 'officeDocument')?.part ??
    archive.names.find((part) => /(^|\/)workbook\d*\.xml$/i.test(part));
  if (!main || main.endsWith('.bin')) throw notAWorkbook(archive);
  const related = relationshipsOf(archive, main);
  const sheets: { sheet: string; hidden: boolean; part: string }[] = [];
  let shift = 0;
  readXml(archive.pieces(main), {
    open(name, attributes) {
      if (name === 'workbookPr' && /^(1|true)$/.test(attributes.date1904)) shift = DAYS_TO_1904;
      if (name !== 'sheet') return;
      const part = related.find(({ id }) => id === attribute(attributes, 'id'))?.part ?? '';
      if (archive.sizeOf(part) === undefined) return;
      sheets.push({ sheet: unescaped(attributes.name ?? ''), hidden: /hidden/i.test(attributes.state), part });
    },
  });
  if (sheets.length === 0)
    throw inputError('This is not a workbook that can be read: it has no sheets. Save the table as .xlsx or CSV.');
  const partFor = (kind: RegExp): string => related.find((item) => kind.test(item.kind))?.part ?? '';
  const book = {
    archive,
    strings: stringsOf(archive, partFor(/^sharedStrings/i)),
    formats: formatsOf(archive, partFor(/^styles(\.xml)?$/i), shift),
  };
  return sheets.map(({ sheet, hidden, part }) => ({
    sheet,
    hidden,
    scan: (visit, onProgress) => scan(book, watched(archive, part, onProgress), visit),
  }));
}
