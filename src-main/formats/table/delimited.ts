/** Delimited text, a piece at a time, so that a file of any size takes little memory. */
import Papa from 'papaparse';
import { inputError } from '@shared/errors';
import { decodeNarrow, utf16 } from '../text';
import { bytesAt, sizeOf, type Grid, type Source, type Visitor } from './source';

const DELIMITERS = [',', ';', '\t', '|'];
const PIECE_BYTES = 1 << 17;
const LONGEST_ROW = 1 << 21;
/** After a bad quote the parser looks ahead for its partner, so it is given little text until rows are sound again. */
const WARY_CHARACTERS = 1 << 11;

/** Text with every line end as \n. No piece ends inside a character or a line end. */
function* pieces(source: Source): Generator<{ text: string; done: number }> {
  const size = sizeOf(source);
  const wide = utf16(bytesAt(source, 0, 4));
  const decoder = wide && new TextDecoder(wide);
  let held = '';
  for (let at = 0; at < size;) {
    const bytes = bytesAt(source, at, PIECE_BYTES);
    if (bytes.length === 0) throw inputError('The file became shorter while it was being read; try again.');
    const whole = decoder || at + bytes.length >= size ? 0 : bytes.findLastIndex((byte) => byte < 0x80) + 1;
    const piece = bytes.subarray(0, whole || bytes.length);
    const marked = at === 0 && piece[0] === 0xef && piece[1] === 0xbb && piece[2] === 0xbf;
    at += piece.length;
    const text =
      held + (decoder ? decoder.decode(piece, { stream: true }) : decodeNarrow(piece.subarray(marked ? 3 : 0)));
    held = at < size ? (/\r{1,2}$/.exec(text.slice(-2))?.[0] ?? '') : '';
    // Ctrl-Z is how old systems end a file.
    const body = text.slice(0, text.length - held.length).replaceAll('\x1a', '');
    yield { text: body.includes('\r') ? body.replace(/\r{1,2}\n|\r/g, '\n') : body, done: at / size };
  }
}

function scan(source: Source, delimiter: string, visit: Visitor, onProgress?: (done: number) => void): void {
  let number = 0;
  let rest = '';
  let reach = Infinity;
  let wanted = true;

  /** Hands on the whole rows at the start of `text`. Says how much they took, and whether a bad quote follows. */
  const parse = (text: string): { used: number; bad: boolean } => {
    const outcome = { used: 0, bad: false };
    const parser = new Papa.Parser({
      delimiter,
      newline: '\n',
      step({ data, errors, meta }: Papa.ParseStepResult<string[][]>) {
        outcome.bad = errors.length > 0;
        if (!outcome.bad) {
          outcome.used = meta.cursor;
          wanted = visit(data[0], ++number, false) !== false;
        }
        if (outcome.bad || !wanted) parser.abort();
      },
    });
    const { errors } = parser.parse(text, 0, true) as Papa.ParseResult<string[]>;
    return { used: outcome.used, bad: outcome.bad || errors.length > 0 };
  };

  for (const { text, done } of pieces(source)) {
    const last = done === 1;
    rest += last && !(rest + text).endsWith('\n') ? `${text}\n` : text;
    while (wanted && rest !== '') {
      const all = reach >= rest.length;
      const { used, bad } = parse(rest.slice(0, rest.lastIndexOf('\n', reach) + 1));
      rest = rest.slice(used);
      if (!wanted || rest === '') break;
      if (bad || (all && (last || rest.length > LONGEST_ROW))) {
        const end = rest.indexOf('\n');
        if (end < 0) throw inputError(`row ${number + 1} is over 2 million characters long, so this is not a table.`);
        wanted = visit(rest.slice(0, end).split(delimiter), ++number, true) !== false;
        rest = rest.slice(end + 1);
        reach = WARY_CHARACTERS;
      } else if (all) break;
      else reach *= 2;
    }
    if (!wanted) return;
    onProgress?.(done);
  }
}

/** The text under each delimiter that it may have. */
export function delimitedGrids(source: Source): Grid[] {
  const [start] = pieces(source);
  if (!start || (start.done === 1 && start.text.trim() === '')) throw inputError('The file is empty.');
  if (start.text.slice(0, 2000).split('\0').length > 20)
    throw inputError('This is not text or a workbook; save the table as CSV or .xlsx.');
  const declared = /^"?sep=([^\n"])/i.exec(start.text)?.[1];
  const present = DELIMITERS.filter((delimiter) => start.text.includes(delimiter));
  const delimiters = new Set([...(declared ? [declared] : []), ...present, ',']);
  return [...delimiters].map((delimiter) => ({
    delimiter,
    scan: (visit, onProgress) => scan(source, delimiter, visit, onProgress),
  }));
}

/** Far quicker than reading the rows. It stops once there are more than `most`. */
export function countLines(source: Source, most: number): number {
  const end = bytesAt(source, 0, PIECE_BYTES).includes(10) ? 10 : 13;
  let lines = 0;
  for (let at = 0; at < sizeOf(source) && lines <= most; at += PIECE_BYTES) {
    const bytes = bytesAt(source, at, PIECE_BYTES);
    for (let found = bytes.indexOf(end); found >= 0; found = bytes.indexOf(end, found + 1)) lines++;
  }
  const [last] = bytesAt(source, sizeOf(source) - 1, 1);
  return lines + Number(last !== end && last !== 0);
}
