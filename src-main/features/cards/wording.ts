/** The words on the cards, whatever they are printed on. */
import { cardFingerprint } from '@shared/cards/fingerprint';
import { plural } from '@shared/text/format';
import { nameOf } from '@shared/records';
import { stopsShort, unitIds, type Deck, type DeckList, type DeckZone, type Named } from './deck';

/** A unit, or a neighbouring service. */
export interface CardCell {
  name: string;
  /** The unit's station, or how the service is reached. */
  detail: string;
  minutes: string;
  note: string;
}

export interface CardRow {
  heading: string;
  target: string;
  cells: CardCell[];
  /** What to do when all of those are busy. */
  then: string;
}

export interface Card {
  id: string;
  zone: string;
  /** The zone's id, when it has a name besides. */
  code: string;
  fingerprint: string;
  /** When it last changed. */
  history: string;
  rows: CardRow[];
  aid: CardCell[];
}

export interface CardBook {
  title: string;
  /** The case, and the date or the revision. */
  subtitle: string;
  instruction: string;
  approval: string;
  watermark: string;
  date: string;
  cards: Card[];
}

/** Line breaks and other control characters in a name would break a card's layout. */
export function oneLine(text: string): string {
  return text
    .normalize('NFC')
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .trim();
}

export function label(item: Named): string {
  return oneLine(nameOf(item));
}

function inMinutes(minutes: number | null): string {
  return minutes === null ? '' : `${minutes.toFixed(1)} min`;
}

export function unitCell({ units, stations, priorities }: Deck, list: DeckList, p: number, j: number): CardCell {
  const { station, duty } = units[j];
  return {
    name: label(units[j]),
    detail: label(stations[station]),
    minutes: inMinutes(list.minutes[station]),
    note: [priorities[p].tiers[j] === 'lastResort' && 'Last resort', duty && oneLine(duty)].filter(Boolean).join('; '),
  };
}

export function aidCells({ services }: Deck, zone: DeckZone): CardCell[] {
  return zone.aid.map(({ service, minutes }) => ({
    name: oneLine(services[service].name),
    detail: oneLine(services[service].contact),
    minutes: inMinutes(minutes),
    note: '',
  }));
}

function afterwards(aid: string, named: number, shown: number, short: boolean): string {
  if (named === 0) return `Send no unit; ${aid}`;
  if (shown < named) return `Then ${plural(named - shown, 'more unit')}, as in the full list. If none is free, ${aid}`;
  return short ? `Send no other unit; ${aid}` : `If none is free, ${aid}`;
}

export function fingerprintOf(deck: Deck, zone: DeckZone): string {
  return cardFingerprint(zone.lists.map((list, p) => [deck.priorities[p].id, unitIds(deck, list)]));
}

export function buildCard(deck: Deck, zone: DeckZone, depth: number, history: string): Card {
  const aid = aidCells(deck, zone);
  const whom = aid.length > 0 ? [aid[0].name, aid[0].detail].filter(Boolean).join(', ') : oneLine(deck.contact);
  const call = `call mutual aid${whom ? `: ${whom}` : ''}`;
  const rows = zone.lists.map((list, p): CardRow => {
    const cells = list.units.slice(0, depth).map((j) => unitCell(deck, list, p, j));
    return {
      heading: label(deck.priorities[p]),
      target: list.targetMinutes === null ? '' : `target ${Number(list.targetMinutes.toFixed(2))} min`,
      cells,
      then: afterwards(call, list.units.length, cells.length, stopsShort(deck, list, p)),
    };
  });
  const code = nameOf(zone) === zone.id ? '' : oneLine(zone.id);
  return { id: zone.id, zone: label(zone), code, fingerprint: fingerprintOf(deck, zone), history, rows, aid };
}

export function instructionFor({ periods }: Deck): string {
  if (periods.length === 0) return 'Send the first unit that is free.';
  return `One book for ${periods.map(oneLine).join(', ')}. Send the first unit that is on duty and free.`;
}
