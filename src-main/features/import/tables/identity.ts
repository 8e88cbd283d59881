/** The columns that tell stations or zones apart. A heading suggests one, and the cells must bear it out. */
import { greatest } from 'd3-array';
import { quoted } from '@shared/text/format';
import type { Shape } from '@main/formats/gis/layer';
import { folded, type Matcher } from '@main/formats/table/cells';
import { columnsWith, type Sheet } from './sheet';

export type Kind = 'stations' | 'zones';

export const NOUN_WORDS = {
  stations: '(station|stn|base|post|depot|site|wache|facility)s?',
  zones: '(zone|district|area|beat|box|grid|cell|tract|sector|atom|neighbou?rhood|zip|zipcode|postcode|bezirk|zona)s?',
};

const NUMBER = '(id|no|nr|num|number|code|key)';
/** Where such a column gives two places one id, that is a slip to be reported, and no reason to look for another. */
const SURE = new RegExp(`^(station|zone)? ?${NUMBER}?$`);

export function idWords(kind: Kind): RegExp[] {
  const noun = NOUN_WORDS[kind];
  return [`^${noun} ?${NUMBER}$`, '^(id|geo ?id ?\\d*)$', `^(\\w+ )?${noun}( ${NUMBER})?$`, `^(${NUMBER}|index)$`].map(
    (text) => new RegExp(text),
  );
}

export function nameWords(kind: Kind): RegExp[] {
  return [new RegExp(`^${NOUN_WORDS[kind]} ?name$`), /^name\d*$|^\w+ ?name$/, /^(label|title|description)$/];
}

function distinctIn(sheet: Sheet, column: number): number {
  return new Set(sheet.filled(column).map(folded)).size;
}

function cannotBeId(sheet: Sheet, kind: Kind, column: number): boolean {
  const words = sheet.words[column];
  const cells = sheet.filled(column);
  const measure = /area$/.test(words) ? /^[\d,]*[.,]\d*[1-9]/ : /^[\d,]*\.\d{3,}$/;
  return (
    cells.length === 0 ||
    (kind === 'stations' && /post ?code/.test(words)) ||
    /^(shape|land|total|surface) area$/.test(words) ||
    sheet.share(column, (cell) => measure.test(cell)) > 0.5 ||
    // ArcGIS gives a new layer an Id of 0 in every row.
    ((cells.length > 1 || sheet.names[column] === 'Id') && cells.every((cell) => cell === '0'))
  );
}

/** The rows that have an earlier row's id, but another place or name. The outlines of one id are parts of one zone. */
function clashesIn(sheet: Sheet, column: number, nameColumn: number, shapes: Shape[]): number {
  const first = new Map<string, string>();
  return sheet.rows.filter((row, k) => {
    const { point, outline } = shapes[k] ?? {};
    const [id, what] = [
      folded(sheet.text(row, column)),
      point ? `${point.x} ${point.y}` : folded(sheet.text(row, nameColumn)),
    ];
    if (id === '' || what === '' || outline) return false;
    if (!first.has(id)) first.set(id, what);
    return first.get(id) !== what;
  }).length;
}

/** Each is -1 where the table has none. `find` knows the region's own items. */
export function identityOf(
  sheet: Sheet,
  kind: Kind,
  shapes: Shape[],
  used: number[],
  find: Matcher,
): { idColumn: number; nameColumn: number } {
  const fitting = (patterns: RegExp[], not: number[]): number[] =>
    [...new Set(patterns.flatMap((pattern) => columnsWith(sheet.words, pattern)))].filter(
      (column) => !not.includes(column) && !cannotBeId(sheet, kind, column),
    );
  const others = [...used, ...columnsWith(sheet.words, /^(unit|priority|file)/)];
  const nameAmong = (columns: number[]): number => greatest(columns, (column) => distinctIn(sheet, column)) ?? -1;
  const named = nameAmong(fitting(nameWords(kind), others));
  const candidates = fitting(idWords(kind), used);
  const rows = Math.min(2000, sheet.rows.length);
  const isSound = (column: number): boolean =>
    sheet.filled(column).length >= rows / 2 &&
    clashesIn(sheet, column, named, shapes) <=
      (SURE.test(sheet.words[column]) ? Math.max(1, sheet.rows.length / 4) : 0);
  const sound = candidates.filter(isSound);
  const choice = sound.length > 0 || (named >= 0 && isSound(named)) ? sound : candidates;
  const matched = (column: number): number => sheet.cells(column).filter((cell) => find(cell) !== undefined).length;
  // A running number is an id only where there is nothing better.
  const idColumn = greatest(choice, (column) => (sheet.words[column] === 'index' ? -1 : matched(column))) ?? -1;
  const passed = columnsWith(sheet.words, SURE).find(
    (column) =>
      sheet.words[column] && sheet.share(column, (cell) => /^\d+\.\d+$/.test(cell)) > 0.5 && !used.includes(column),
  );
  if (idColumn < 0 && passed !== undefined)
    sheet.remarks.warnings.push(
      `${quoted(sheet.names[passed])} has numbers such as ${sheet.filled(passed)[0]}, so it was not read as the ids. If a spreadsheet has put in that point, format the column as text.`,
    );
  const noun = new RegExp(`^${NOUN_WORDS[kind]}$`);
  return { idColumn, nameColumn: named >= 0 ? named : nameAmong(fitting([noun], [...others, idColumn])) };
}
