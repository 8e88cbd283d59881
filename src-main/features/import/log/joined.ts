/** Dates and times that a log splits over several columns. Each is joined into one more column, after the log's own. */
import { isBlank, loosely } from '@main/formats/table/cells';
import { monthOf } from '@main/formats/table/dates';
import type { TableStream } from '@main/formats/table/table';
import { headingWords } from './headings';
import { mostly } from './profiles';

const between = (least: number, most: number) => (cell: string) =>
  /^\d+$/.test(cell) && Number(cell) >= least && Number(cell) <= most;

/** In the order in which a heading is tried: "hour of day" is no day, and "day of month" no month. */
const PARTS = {
  hour: { words: /\b(hour( of( the)? day)?|hr|hh|stunde)\b/, holds: between(0, 24) },
  minute: { words: /\b(minute|min|mi)\b/, holds: between(0, 59) },
  second: { words: /\b(second|sec|ss|sekunde)\b/, holds: between(0, 59) },
  day: { words: /\b(day( of( the)? month)?|dd|date|dom|tag|jour|dia|dag)\b/, holds: between(1, 31) },
  month: {
    words: /\b(month|mon|mo|mm|monat|mois|mes|maand|maned)\b/,
    holds: (cell: string) => between(1, 12)(cell) || (/^\p{L}+\.?$/u.test(cell) && monthOf(cell) > 0),
  },
  year: {
    words: /\b(year|yr|yy(yy)?|jahr|annee|ano|anno|jaar|ar)\b/,
    holds: (cell: string) => between(1971, 2099)(cell) || between(0, 99)(cell),
  },
};
type Part = keyof typeof PARTS;

interface Piece {
  part: Part;
  column: number;
  /** The rest of its heading, such as "dispatch". */
  stem: string;
}

interface Join {
  columns: number[];
  words: string;
  spell(cells: string[]): string;
}

const two = (text: string | undefined): string => String(parseInt(text ?? '0')).padStart(2, '0');

function piecesOf(words: string[], cellsIn: (column: number) => string[]): Piece[] {
  return words.flatMap((text, column) => {
    if (/week|fiscal|\bfy\b|birth|\bage\b|duration|total/.test(text)) return [];
    const part = (Object.keys(PARTS) as Part[]).find((name) => PARTS[name].words.test(text));
    const cells = part ? cellsIn(column) : [];
    if (!part || cells.length === 0 || !mostly(cells, PARTS[part].holds, 0.9)) return [];
    const stem = text.replace(PARTS[part].words, '').replace(/\b(of|the|name|no|num|number|time|date)\b/g, '');
    return { part, column, stem: stem.trim().replace(/ +/g, ' ') };
  });
}

function joinsOf(words: string[], sample: readonly string[][]): Join[] {
  const cellsIn = (column: number): string[] =>
    sample.flatMap((row) => (isBlank(row[column]) ? [] : loosely(row[column])));
  const pieces = piecesOf(words, cellsIn);
  const all = (part: Part): Piece[] => pieces.filter((piece) => piece.part === part);
  const beside = (piece: Piece, part: Part, loose: boolean): number[] => {
    const found = all(part).find(({ stem }) => stem === piece.stem) ?? (loose ? all(part)[0] : undefined);
    return found ? [found.column] : [];
  };
  const dates = all('day').flatMap((day): Join[] => {
    const columns = [day.column, ...beside(day, 'month', true), ...beside(day, 'year', true)];
    const spell = ([date, month, year]: string[]): string =>
      `${two(year).padStart(4, '20')}-${two(/^\d/.test(month) ? month : `${monthOf(month)}`)}-${two(date)}`;
    // A day that never passes 7, month after month, is the day of the week.
    const weekday = new Set(cellsIn(columns[1] ?? -1)).size > 1 && cellsIn(day.column).every(between(1, 7));
    return columns.length === 3 && !weekday ? [{ columns, words: `${day.stem} date`.trim(), spell }] : [];
  });
  const month = words.findIndex(
    (text, column) =>
      /month|period/.test(text) &&
      cellsIn(column).length > 0 &&
      mostly(cellsIn(column), (cell) => /^(19|20)\d\d[-/][01]?\d$/.test(cell)),
  );
  for (const day of dates.length === 0 && month >= 0 ? all('day').slice(0, 1) : [])
    dates.push({
      columns: [day.column, month],
      words: 'date',
      spell: ([date, rest]) => `${rest.replace('/', '-')}-${two(date)}`,
    });
  // An hour alone is coarse, and serves only where the log has no time of day.
  const clocked =
    words.some((text) => /\b(time|tm)\b/.test(text) && !/date|hour/.test(text)) ||
    sample.some((row) => row.some((cell) => /\d:(?!00(:00)?\b)\d\d/.test(cell)));
  const times = all('hour').flatMap((hour): Join[] => {
    const minute = beside(hour, 'minute', false);
    const columns = [hour.column, ...minute, ...(minute.length > 0 ? beside(hour, 'second', false) : [])];
    const spell = (cells: string[]): string => [0, 1, 2].map((k) => two(cells[k])).join(':');
    return minute.length > 0 || !clocked ? [{ columns, words: `${hour.stem} time`.trim(), spell }] : [];
  });
  const plain = words.map((text, column): Join => ({ columns: [column], words: text, spell: ([cell]) => cell }));
  const halves = words.flatMap((_text, column): Join[] => {
    const cells = column > 0 ? cellsIn(column) : [];
    if (cells.length === 0 || !cells.every((cell) => /^[ap]\.?m\.?$/i.test(cell))) return [];
    const k = times.findIndex(({ columns }) => columns.includes(column - 1));
    if (k < 0 && !mostly(cellsIn(column - 1), (cell) => /\d:\d\d$/.test(cell))) return [];
    const [time] = k < 0 ? [plain[column - 1]] : times.splice(k, 1);
    const spell = (own: string[]): string => `${time.spell(own.slice(0, -1))} ${own.at(-1)}`;
    return [{ columns: [...time.columns, column], words: time.words, spell }];
  });
  return [...dates, ...times, ...halves];
}

export interface Joined {
  table: TableStream;
  sample: string[][];
  /** The words of each heading; '' for a column that is a part of another. */
  words: string[];
}

export function joined(table: TableStream, sample: string[][]): Joined {
  const own = table.names.map(headingWords);
  const joins = joinsOf(own.slice(0, 1000), sample);
  if (joins.length === 0) return { table, sample, words: own };
  const width = table.names.length;
  const widened = (cells: string[]): string[] => {
    const row = cells.slice(0, width);
    while (row.length < width) row.push('');
    for (const { columns, spell } of joins) {
      const parts = columns.map((column) => (/^\d*$/.test(row[column]) ? row[column] : loosely(row[column])));
      row.push(parts.includes('') ? '' : spell(parts));
    }
    return row;
  };
  const nameOf = ({ columns }: Join): string =>
    `${columns.map((column) => table.names[column]).join(' + ')}${columns.length > 1 ? '' : ' as a time'}`.slice(
      0,
      500,
    );
  const parts = new Set(joins.flatMap(({ columns }) => columns));
  return {
    table: {
      ...table,
      names: [...table.names, ...joins.map(nameOf)],
      each: (visit, onProgress) => table.each((row) => visit({ ...row, cells: widened(row.cells) }), onProgress),
    },
    sample: sample.map(widened),
    words: [...own.map((text, column) => (parts.has(column) ? '' : text)), ...joins.map((join) => join.words)],
  };
}
