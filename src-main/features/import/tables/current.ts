/** Today's cards from a table: long or wide, by unit or by station, to any depth. */
import { inputError } from '@shared/errors';
import { listed, plural, quoted } from '@shared/text/format';
import type { TableOptions } from '@shared/import/options';
import { priorityOfCode } from '@shared/import/priority-codes';
import type { Remarks } from '@shared/import/report';
import { byId } from '@shared/records';
import { eligibleUnits } from '@shared/scenario/eligibility';
import type { Scenario } from '@shared/scenario/schema';
import { baseStations, closestOrder, responsesTo } from '@shared/scenario/times';
import { Unsettled } from '@main/formats/questions';
import { readTable, type Row } from '@main/formats/table/table';
import { folded, matcher, wordsOf } from '@main/formats/table/cells';
import type { Source } from '@main/formats/table/source';
import { NOUN_WORDS } from './places';
import { columnsWith, Sheet } from './sheet';

/** Ends a list where it stands, so that it is not completed. */
export const STOP = '(stop)';

const ZONE_WORDS = new RegExp(`^(\\w+ )?${NOUN_WORDS.zones}( id| no| name| number| code)?$`);
const PRIORITY_WORDS = /^(call )?(priority|type|category|level|acuity)( id| code)?$/;
const RANK_WORDS =
  /^(rank|order|sequence|seq|position|choice|due|preference|(dispatch|response|due) order)( no| number)?$/;
const UNIT_WORDS = /^(unit|ambulance|vehicle|resource|medic|call ?sign)s?( id| name)?$/;
const STATION_WORDS = new RegExp(`^${NOUN_WORDS.stations}( id| name| no)?$`);
const LIST_WORDS = /^(list|run order|order|units|stations|response order|station order|unit order|run card)$/;
const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth', 'sixth', 'seventh', 'eighth', 'ninth', 'tenth'];
const TIERS = ['primary', 'secondary', 'tertiary', 'quaternary'];
const BACKUP = /\b(back ?up|alternate|alternative|alt|reserve)\b/;
const PLACE_WORDS = /\b(unit|station|stn|choice|due|rank|ambulance|resource|in|out|order|option|no)\b/g;
const NEIGHBOUR = /mutual|\baid\b|\bm ?a\b|county|neighbo|\bems\b|service|private|outside/;

/** The place in the list that a wide table's header stands for. */
function rankOf(words: string): number | undefined {
  const rest = words
    .replace(/(\p{L})(\d)/gu, '$1 $2')
    .replace(PLACE_WORDS, '')
    .trim();
  const backup = BACKUP.test(rest);
  const word = rest.replace(BACKUP, '').trim() || (backup ? '1' : '');
  const rank =
    TIERS.indexOf(word) + 1 || ORDINALS.indexOf(word) + 1 || Number(/^(\d{1,3}) ?(st|nd|rd|th)?$/.exec(word)?.[1]);
  return rank > 0 ? rank + Number(backup) : undefined;
}

/** A whole list in one cell. Names may hold a dash, a slash or a space, so those part it only into known names. */
function partsOf(text: string, known: (name: string) => boolean): string[] {
  const split = (mark: RegExp): string[] => text.split(mark).map((part) => part.trim());
  const parts = split(/->|[,;>|→]/);
  if (parts.length > 1 || known(text)) return parts;
  return [/\//, / [-–] /, /[-–]/, / /].map(split).find((names) => names.every(known)) ?? parts;
}

export function isCardsHeader(_header: string[], names: string[]): number {
  const words = names.map(wordsOf);
  const has = (pattern: RegExp): boolean => words.some((text) => pattern.test(text));
  return Number(
    has(ZONE_WORDS) &&
      (has(UNIT_WORDS) || has(STATION_WORDS) || has(LIST_WORDS) || words.some((text) => rankOf(text) === 1)),
  );
}

interface Place {
  rank: number;
  text: string;
  row: Row;
}

/** Each row's places, and the words of the header that they stand under. */
function placesReader(sheet: Sheet, region: Scenario): { read(row: Row, k: number): Place[]; words: string } {
  const finders = [matcher(region.units), matcher(region.stations)];
  const known = (name: string): boolean => finders.some((find) => find(name) !== undefined);
  const wide = sheet.words.flatMap((words, column) =>
    rankOf(words) === undefined ? [] : { column, rank: rankOf(words) ?? 0 },
  );
  const byUnit = wide.filter(({ column }) => !/station|stn/.test(sheet.words[column]));
  const columns = byUnit.length > 0 ? byUnit : wide;
  const last = columns.at(-1)?.column ?? Infinity;
  const unread = sheet.names.filter(
    (_name, column) =>
      column > last &&
      rankOf(sheet.words[column]) === undefined &&
      ![ZONE_WORDS, PRIORITY_WORDS].some((pattern) => pattern.test(sheet.words[column])) &&
      sheet.cells(column).some(known),
  );
  if (unread.length > 0)
    sheet.remarks.warnings.push(
      `Not read, since the header gives no place in the list: ${listed(unread)}. Head such a column unit 2, unit 3 and so on.`,
    );
  if (columns.length > 0)
    return {
      words: sheet.words[columns[0].column],
      read: (row) => columns.map(({ column, rank }) => ({ rank, text: sheet.text(row, column), row })),
    };
  const column = sheet.find([UNIT_WORDS, STATION_WORDS, LIST_WORDS]);
  if (column < 0) throw inputError('The column of units or stations is empty.');
  const rankColumn = sheet.find([RANK_WORDS], [column]);
  const read = (row: Row, k: number): Place[] => {
    const text = sheet.text(row, column);
    if (rankColumn < 0) return partsOf(text, known).map((part, i) => ({ rank: 1000 * k + i, text: part, row }));
    const rank = rankOf(wordsOf(folded(sheet.text(row, rankColumn))));
    if (rank === undefined) sheet.complain(row, rankColumn, 'a whole number from 1');
    return rank === undefined ? [] : [{ rank, text, row }];
  };
  return { read, words: sheet.words[column] };
}

/** The units that a cell stands for. */
function unitFinder(
  region: Scenario,
  texts: string[],
  words: string,
  options: TableOptions,
): (text: string) => string[] | undefined {
  const [unit, station] = [matcher(region.units), matcher(region.stations)];
  const asUnit = (text: string): string[] | undefined =>
    [unit(text)].filter((id) => id !== undefined).map((id) => [id])[0];
  const asStation = (text: string): string[] | undefined => {
    const id = station(text) ?? station(text.replace(/^(station|stn|sta)\.?\s*/i, ''));
    return id === undefined ? undefined : region.units.filter((item) => item.station === id).map((item) => item.id);
  };
  const [units, stations] = [asUnit, asStation].map((find) => texts.filter((text) => find(text)).length);
  const named = /station|stn|base|post/.test(words)
    ? 'station'
    : /unit|ambulance|vehicle|medic|sign/.test(words)
      ? 'unit'
      : undefined;
  const by = options.cardsBy ?? (units === stations ? named : units > stations ? 'unit' : 'station');
  const twoWays = texts.find(
    (text) => asUnit(text) && asStation(text) && String(asUnit(text)) !== String(asStation(text)),
  );
  if (!by && twoWays !== undefined)
    throw new Unsettled(
      `${quoted(twoWays)} is both a unit and a station. Which do the cards list?`,
      ['Units', { cardsBy: 'unit' }],
      ['Stations', { cardsBy: 'station' }],
    );
  return by === 'station' ? (text) => asStation(text) ?? asUnit(text) : (text) => asUnit(text) ?? asStation(text);
}

/** By zone, then priority. The priority '' stands for all that have no list of their own. */
function readCards(
  sheet: Sheet,
  region: Scenario,
  read: (row: Row, k: number) => Place[],
): Map<string, Map<string, Map<number, Place>>> {
  const [findZone, findPriority] = [matcher(region.zones), matcher(region.priorities)];
  const zoneColumns = columnsWith(sheet.words, ZONE_WORDS);
  const zoneColumn =
    zoneColumns.find((column) => sheet.cells(column).some((cell) => findZone(cell) !== undefined)) ?? zoneColumns[0];
  const priorityColumn = sheet.find([/^priority/, PRIORITY_WORDS]);
  const cards = new Map<string, Map<string, Map<number, Place>>>();
  const doubles = new Set<Row>();
  let zoneText = '';
  for (const [k, row] of sheet.rows.entries()) {
    // Merged cells give a zone only in the first of its rows.
    zoneText = sheet.text(row, zoneColumn) === '' ? zoneText : row.cells[zoneColumn];
    const zone = findZone(zoneText);
    const code = sheet.text(row, priorityColumn);
    const priority =
      findPriority(code) ??
      findPriority(priorityOfCode(region.callLog?.mapping.priorities ?? [], code) ?? '') ??
      (/^(all|any|\*|)$/i.test(code) ? '' : undefined);
    if (zone === undefined)
      sheet.complain(
        row,
        zoneColumn,
        `a zone of the scenario: ${listed(
          region.zones.map(({ id }) => id),
          4,
        )}`,
      );
    else if (priority === undefined)
      sheet.complain(
        row,
        priorityColumn,
        `a priority of the scenario: ${listed(region.priorities.map(({ id }) => id))}`,
      );
    if (zone === undefined || priority === undefined) continue;
    const byPriority = cards.get(zone) ?? new Map<string, Map<number, Place>>();
    const places = byPriority.get(priority) ?? new Map<number, Place>();
    cards.set(zone, byPriority.set(priority, places));
    for (const place of read(row, k).filter(({ text }) => text !== '')) {
      const before = places.get(place.rank);
      if (!before) places.set(place.rank, place);
      else if (folded(before.text) === folded(place.text)) doubles.add(row);
      else
        sheet.problems.push(
          `row ${row.number}: place ${place.rank} of this list is ${quoted(place.text)}, and ${quoted(before.text)} in row ${before.row.number}; keep one.`,
        );
    }
  }
  sheet.refuseProblems();
  sheet.doubled([...doubles]);
  return cards;
}

export async function withCurrent(
  region: Scenario,
  source: Source,
  options: TableOptions,
  remarks: Remarks,
): Promise<Scenario> {
  const table = await readTable(
    source,
    isCardsHeader,
    'the column zone, and either rank and unit, or unit 1, unit 2 and so on',
    options.sheet,
  );
  if (region.zones.length === 0 || region.units.length === 0 || region.priorities.length === 0)
    throw inputError('Cards name zones and units, and the scenario has none yet; import its stations and zones too.');
  const findZone = matcher(region.zones);
  const sheet = new Sheet(table, options, remarks, (cell) => findZone(cell) !== undefined);
  const { read, words } = placesReader(sheet, region);
  const cards = readCards(sheet, region, read);
  const texts = new Set(
    [...cards.values()].flatMap((card) =>
      [...card.values()].flatMap((places) => [...places.values()].map(({ text }) => text)),
    ),
  );
  const unitsOf = unitFinder(region, [...texts], words, options);
  if (![...texts].some(unitsOf))
    throw inputError(
      `The cards name ${listed([...texts], 4)}, and none is a unit or a station of the scenario: ${listed(
        region.units.map(({ id }) => id),
        4,
      )}.`,
    );
  const findAid = matcher(region.mutualAid ?? []);
  const bases = baseStations(region);
  const [neighbours, barred, problems] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const tally = { completed: 0, missing: 0 };

  const currentLists = byId(region.zones, (zone) =>
    byId(region.priorities, (priority) => {
      const card = cards.get(zone.id);
      const places = [...((card?.get(priority.id) ?? card?.get(''))?.values() ?? [])].sort((a, b) => a.rank - b.rank);
      const last = places.findLastIndex(({ text }) => unitsOf(text));
      for (const [k, { text, row }] of places.entries()) {
        if (unitsOf(text) || folded(text) === STOP) continue;
        if (k > last || findAid(text) !== undefined || NEIGHBOUR.test(wordsOf(text))) neighbours.add(text);
        else
          problems.add(
            `row ${row.number}: ${quoted(text)} is not a unit or a station; use ${listed(
              region.units.map(({ id }) => id),
              5,
            )}.`,
          );
      }
      const eligible = new Set(eligibleUnits(region, priority).map(({ id }) => id));
      const named = [...new Set(places.flatMap(({ text }) => unitsOf(text) ?? []))];
      for (const id of named) if (!eligible.has(id) && card?.has(priority.id)) barred.add(id);
      const list = named.filter((id) => eligible.has(id));
      if (list.length === eligible.size || (priority.mayDivert && places.some(({ text }) => folded(text) === STOP)))
        return list;
      tally[places.length > 0 ? 'completed' : 'missing']++;
      const closest = closestOrder(region, zone, responsesTo(region, bases, zone, priority), priority);
      return [...new Set([...list, ...closest.map((j) => region.units[j].id)])];
    }),
  );
  sheet.problems.push(...[...problems].slice(0, 1000));
  sheet.refuseProblems();
  if (tally.completed > 0)
    remarks.warnings.push(
      `${plural(tally.completed, 'list')} named only some of the units, and ${tally.completed > 1 ? 'were' : 'was'} completed closest-first.`,
    );
  if (tally.missing > 0)
    remarks.warnings.push(`The table has no card for ${plural(tally.missing, 'list')}, taken to be closest-first.`);
  if (neighbours.size > 0)
    remarks.warnings.push(
      `Not in the fleet, so taken for neighbouring services and left out: ${listed([...neighbours])}.`,
    );
  if (barred.size > 0)
    remarks.warnings.push(`Left out of the lists of priorities that they may not take: ${listed([...barred])}.`);
  return { ...region, currentLists };
}
