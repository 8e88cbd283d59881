/** What the headings of a table of today's cards say. */
import { range } from 'd3-array';
import { quoted } from '@shared/text/format';
import { urgencyOf } from '@shared/import/priority-codes';
import { Unsettled } from '@main/formats/questions';
import { loosely, wordsOf, type Matcher } from '@main/formats/table/cells';
import { NOUN_WORDS } from './identity';
import type { Sheet } from './sheet';

export const ZONE_WORDS = new RegExp(`^(\\w+ )?${NOUN_WORDS.zones}( id| no| name| number| code)?$`);
export const PRIORITY_WORDS = /^(call )?(priority|type|category|level|acuity)( id| code)?$/;
export const RANK_WORDS =
  /^(rank|order|sequence|seq|position|choice|due|preference|(dispatch|due) order)( no| number)?$/;
export const UNIT_WORDS = /^(unit|ambulance|vehicle|resource|medic|call ?sign)s?( id| name)?$/;
export const STATION_WORDS = new RegExp(`^${NOUN_WORDS.stations}( id| name| no)?$`);
export const LIST_WORDS = /^(list|run order|order|units|stations|response order|station order|unit order|run card)$/;
const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth', 'sixth', 'seventh', 'eighth', 'ninth', 'tenth'];
const TIERS = ['primary', 'secondary', 'tertiary', 'quaternary'];
const BACKUP = /\b(back ?up|alternate|alternative|alt|reserve)\b/;
const PLACE_WORDS = /\b(unit|station|stn|choice|due|rank|ambulance|resource|in|out|order|option|no)\b/g;

export interface Known {
  zone: Matcher;
  priority: Matcher;
  /** Whether a text names a unit or a station. */
  isName(text: string): boolean;
}

/** The place in the list that a wide table's header stands for. */
export function rankOf(words: string): number | undefined {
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
export function partsOf(text: string, known: (name: string) => boolean): string[] {
  const split = (mark: RegExp): string[] => text.split(mark).map((part) => part.trim());
  const parts = split(/->|[,;>|→]/);
  if (parts.length > 1 || known(text)) return parts;
  return [/\//, / [-–] /, /[-–]/, / /].map(split).find((names) => names.every(known)) ?? parts;
}

export function isCardsHeader(names: string[]): boolean {
  const words = names.map(wordsOf);
  const has = (pattern: RegExp): boolean => words.some((text) => pattern.test(text));
  const isFirst = (text: string): boolean =>
    rankOf(text) === 1 || (/^\w+ 1(st)?$/.test(text) && urgencyOf(text) !== undefined);
  return has(ZONE_WORDS) && (has(UNIT_WORDS) || has(STATION_WORDS) || has(LIST_WORDS) || words.some(isFirst));
}

/** Whether a heading stands over a place or a unit, and so is not a corner. */
export function isLabel(name: string, known: Known): boolean {
  return rankOf(wordsOf(name)) !== undefined || known.isName(name) || known.zone(name) !== undefined;
}

export function cardsHeaderScore(names: string[], known: Known): number {
  const filled = names.filter(Boolean);
  if (isCardsHeader(names)) return 3;
  if (filled.length > 1 && filled.some((name) => ZONE_WORDS.test(wordsOf(name)))) return 2;
  // A row of cards also has such labels, but after its zone.
  if (known.zone(names[0]) !== undefined) return Number(filled.length > 1 && filled.every(known.zone));
  return Number(filled.filter((name) => isLabel(name, known)).length > filled.length / 2 - 0.5 && filled.length > 1);
}

export const rankIn = (text: string): number | undefined => rankOf(wordsOf(loosely(text)));

function priorityNamed(words: string, known: Known): string | undefined {
  return known.priority(words) ?? known.priority(words.replace(/^(priority |prio |p(?=\d))| (priority|calls)$/g, ''));
}

export function askPriority(name: string): Unsettled {
  return new Unsettled(
    `${quoted(name)} may be the priority of the call, or the place in the list. Which is it?`,
    ['The call’s priority', { priorityIs: 'priority' }],
    ['The place in the list', { priorityIs: 'rank' }],
  );
}

/** A column of a wide table. Without a rank, its cell holds the whole list. */
interface Heading {
  column: number;
  priority?: string;
  rank?: number;
}

/** Such as "unit 2", "high 1", "1st due high" or "low". */
export function headingsOf(sheet: Sheet, columns: number[], known: Known): Heading[] {
  const hasLists = (column: number): boolean =>
    sheet.share(column, (cell) => partsOf(cell, known.isName).length > 1) > 0;
  const numbered = columns.filter((column) => /^(priority|prio|p) ?\d+$/.test(sheet.words[column]));
  const open = numbered.length > 0 && numbered.every((column) => priorityNamed(sheet.words[column], known));
  const lists = numbered.some(hasLists);
  if (open && !lists && !sheet.options.priorityIs) throw askPriority(sheet.names[numbered[0]]);
  const ranks = !lists && (!open || sheet.options.priorityIs === 'rank');
  return columns.flatMap((column): Heading | [] => {
    const words = sheet.words[column];
    if (ranks && numbered.includes(column)) return { column, rank: Number(/\d+/.exec(words)?.[0]) };
    const whole = priorityNamed(words.replace(/ (list|run order|order|units)$/, ''), known);
    const rank = rankOf(words);
    if (rank !== undefined && !(whole && hasLists(column))) return { column, rank };
    if (whole) return { column, priority: whole };
    const parts = words.replace(/(\p{L}{2})(\d)/gu, '$1 $2').split(' ');
    for (const cut of range(1, parts.length)) {
      const [head, tail] = [parts.slice(0, cut).join(' '), parts.slice(cut).join(' ')];
      for (const [first, second] of [
        [head, tail],
        [tail, head],
      ])
        if (priorityNamed(first, known) && rankOf(second))
          return { column, priority: priorityNamed(first, known), rank: rankOf(second) };
    }
    return [];
  });
}
