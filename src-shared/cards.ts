/** What the cards say, whatever they are printed on. */
import { plural } from './format';
import { cell, nameOf } from './records';
import type { NamedLists, Scenario } from './scenario/schema';
import { baseStations, responsesTo, targetMinutes } from './scenario/times';

export const CARD_FORMATS = ['pdf', 'html', 'csv', 'xlsx'] as const;
export const PAPERS = ['a4', 'letter'] as const;
export const LAYOUTS = ['page', 'book'] as const;
export const SHAPES = ['long', 'wide'] as const;
export type CardFormat = (typeof CARD_FORMATS)[number];

export interface CardOptions {
  paper: (typeof PAPERS)[number];
  /** One zone a page, or a compact book with an index. */
  layout: (typeof LAYOUTS)[number];
  /** How many units a printed list shows. Spreadsheets always have them all. */
  depth: number;
  shape: (typeof SHAPES)[number];
  /** As printed on every page. */
  date: string;
}

export const DEFAULT_DEPTH = { page: 8, book: 6 } as const;

export function today(now = new Date()): string {
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

export interface CardRow {
  priority: string;
  target: string;
  units: { unit: string; station: string; minutes: string }[];
  /** What to do when all of those are busy. */
  then: string;
}

export interface Card {
  zone: string;
  /** The zone's id, when it has a name besides. */
  code: string;
  fingerprint: string;
  rows: CardRow[];
}

export interface CardBook {
  title: string;
  /** The case and the date. */
  subtitle: string;
  cards: Card[];
}

/** Crockford's base 32, which has no two characters that look alike. */
const ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';

/** Six characters from one zone's lists alone (FNV-1a), so that an unchanged card looks unchanged. */
export function fingerprint(lists: [priority: string, units: string[]][]): string {
  const text = JSON.stringify([...lists].sort(([a], [b]) => (a < b ? -1 : 1)));
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return Array.from({ length: 6 }, (_, k) => ALPHABET[(hash >>> (27 - 5 * k)) & 31]).join('');
}

/** Line breaks and other control characters in a name would break a card's layout. */
function oneLine(text: string): string {
  return text
    .normalize('NFC')
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .trim();
}

function afterwards(scenario: Scenario, named: number, shown: number): string {
  const aid = `call mutual aid${scenario.mutualAidContact ? `: ${oneLine(scenario.mutualAidContact)}` : ''}`;
  if (named === 0) return `Send no unit; ${aid}`;
  if (shown < named) return `Then ${plural(named - shown, 'more unit')}, as in the full list. If none is free, ${aid}`;
  return named < scenario.units.length ? `Send no other unit; ${aid}` : `If none is free, ${aid}`;
}

export function buildBook(scenario: Scenario, lists: NamedLists, { depth, date }: CardOptions): CardBook {
  const bases = baseStations(scenario);
  const places = new Map(scenario.units.map((unit, j) => [unit.id, j]));
  const cards = scenario.zones.map((zone): Card => {
    const own = scenario.priorities.map(({ id }): [string, string[]] => [id, cell(lists, zone.id, id) ?? []]);
    const rows = scenario.priorities.map((priority, p): CardRow => {
      const list = own[p][1];
      const shown = list.slice(0, depth).map((id) => places.get(id) ?? 0);
      const responses = responsesTo(
        scenario,
        shown.map((j) => bases[j]),
        zone,
        priority,
      );
      const target = targetMinutes(zone, priority);
      return {
        priority: oneLine(nameOf(priority)),
        target: target === undefined ? '' : `target ${Number(target.toFixed(2))} min`,
        units: shown.map((j, k) => ({
          unit: oneLine(nameOf(scenario.units[j])),
          station: oneLine(nameOf(bases[j])),
          minutes: Number.isNaN(responses[k]) ? '' : `${responses[k].toFixed(1)} min`,
        })),
        then: afterwards(scenario, list.length, shown.length),
      };
    });
    return {
      zone: oneLine(nameOf(zone)),
      code: nameOf(zone) === zone.id ? '' : oneLine(zone.id),
      fingerprint: fingerprint(own),
      rows,
    };
  });
  return { title: oneLine(scenario.name ?? '') || 'Untitled region', subtitle: `Base case · ${date}`, cards };
}

/** A mark on a page, in points from its top left corner. Text sits on the baseline y and starts at x. */
export type Mark =
  | { kind: 'text'; x: number; y: number; text: string; size: number; bold: boolean; white: boolean }
  | { kind: 'box'; x: number; y: number; width: number; height: number; filled: boolean; line: number };

/** Pages as the PDF has them, for the preview and the printer. */
export interface DrawnPages {
  width: number;
  height: number;
  pageCount: number;
  /** The page of each zone's card, from 0. */
  pageOfZone: number[];
  pages: Mark[][];
  warnings: string[];
}
