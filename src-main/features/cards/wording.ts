/** The words on the cards, whatever they are printed on. */
import { MOVE_UP_CARD } from '@shared/cards/cards';
import { cardFingerprint } from '@shared/cards/fingerprint';
import { plural } from '@shared/text/format';
import { nameOf } from '@shared/records';
import type { PrintOptions } from '@shared/scenario/card-fields';
import type { Block } from '@main/formats/pdf/blocks';
import type { PaperMap } from '@main/formats/pdf/map';
import { oneLine } from '@main/formats/pdf/text';
import { locatorMap } from './atlas';
import { stopsShort, unitIds, type Deck, type DeckList, type DeckZone, type MoveUp, type Named } from './deck';

/** The later units of a list are named if they take no more than this, which is two lines of small print. */
const MOST_LATER_CHARACTERS = 190;
const STATIONS_LOCATED = 3;

/** A unit, a neighbouring service or a post. */
export interface CardCell {
  name: string;
  /** The unit's station, or how the service is reached. */
  detail: string;
  /** As printed, without its unit. Empty where it is not known. */
  minutes: string;
  note: string;
  lastResort?: boolean;
}

export interface CardRow {
  heading: string;
  target: string;
  /** The dispatch system's incident codes, if they are printed. */
  codes: string;
  cells: CardCell[];
  /** What to do when all of those are busy. */
  then: string;
  /** The list ends with its cells, and with units to spare. */
  stops: boolean;
  /** The list goes on in an order that is not printed. */
  cut: boolean;
}

export interface Card {
  id: string;
  zone: string;
  /** The zone's id, when it has a name besides; and the dispatch system's, if that is printed. */
  code: string;
  fingerprint: string;
  /** Both of those, as they are printed. */
  tag: string;
  /** When it last changed. */
  history: string;
  rows: CardRow[];
  aid: CardCell[];
  locator?: () => PaperMap | undefined;
  moveUp?: boolean;
}

export interface CardBook {
  title: string;
  /** The case, and the date or the revision. */
  subtitle: string;
  instruction: string;
  approval: string;
  watermark: string;
  date: string;
  /** A revision of Runcard 1, to be printed as it was adopted. */
  firstStyle: boolean;
  /** What a page before the cards says, if one is needed. */
  cover: Block[];
  cards: Card[];
}

export function label(item: Named): string {
  return oneLine(nameOf(item));
}

const figureOf = (minutes: number | null): string => minutes?.toFixed(1) ?? '';

export const inMinutes = (figure: string, unit = ' min'): string => figure && figure + unit;

export function unitCell(deck: Deck, list: DeckList, p: number, j: number, codes = false): CardCell {
  const { station, duty, code } = deck.units[j];
  const [name, lastResort] = [label(deck.units[j]), deck.priorities[p].tiers[j] === 'lastResort'];
  return {
    name,
    detail: `${codes && code && code !== name ? `${oneLine(code)} · ` : ''}${label(deck.stations[station])}`,
    minutes: figureOf(list.minutes[station]),
    note: [lastResort && 'Last resort', duty && oneLine(duty)].filter(Boolean).join('; '),
    lastResort,
  };
}

export function aidCells({ services }: Deck, zone: DeckZone): CardCell[] {
  return zone.aid.map(({ service, minutes }) => ({
    name: oneLine(services[service].name),
    detail: oneLine(services[service].contact),
    minutes: figureOf(minutes),
    note: '',
  }));
}

/** The units after the first `depth`, in order. Null when there are too many to print. */
export function laterUnits(
  { units, priorities }: Deck,
  list: Pick<DeckList, 'units'>,
  p: number,
  depth: number,
): string[] | null {
  const names: string[] = [];
  let characters = 0;
  for (const j of list.units.slice(depth)) {
    names.push(`${label(units[j])}${priorities[p].tiers[j] === 'lastResort' ? ' (last resort)' : ''}`);
    characters += names[names.length - 1].length + 2;
    if (characters > MOST_LATER_CHARACTERS) return null;
  }
  return names;
}

function closestFree({ priorities }: Deck, p: number): string {
  const has = (tier: string): boolean => priorities[p].tiers.some((other) => other === tier);
  return `the closest free unit${has('barred') ? ' that may take the call' : ''}${has('lastResort') ? ', a last resort last' : ''}`;
}

export function fingerprintOf(deck: Deck, zone: DeckZone): string {
  return cardFingerprint(zone.lists.map((list, p) => [deck.priorities[p].id, unitIds(deck, list)]));
}

type Printing = PrintOptions & { firstStyle: boolean };

function buildRow(deck: Deck, list: DeckList, p: number, call: string, print: Printing): CardRow {
  const { depth, codes, firstStyle, layout } = print;
  const cells = list.units.slice(0, depth).map((j) => unitCell(deck, list, p, j, codes));
  const [short, more] = [stopsShort(deck, list, p), list.units.length - cells.length];
  const later = more > 0 && layout === 'wall' ? null : laterUnits(deck, list, p, depth);
  const last = short ? `Send no other unit; ${call}` : `If none is free, ${call}`;
  const onward = (): string => {
    if (firstStyle) return `Then ${plural(more, 'more unit')}, as in the full list. If none is free, ${call}`;
    return later ? `Then ${later.join(', ')}. ${last}` : `Then ${closestFree(deck, p)}. If none is free, ${call}`;
  };
  const incidents = (codes && deck.priorities[p].codes) || [];
  return {
    heading: label(deck.priorities[p]),
    target: list.targetMinutes === null ? '' : `target ${Number(list.targetMinutes.toFixed(2))} min`,
    codes: incidents.length > 0 ? `Codes: ${incidents.map(oneLine).join(', ')}` : '',
    cells,
    then: cells.length === 0 ? `Send no unit; ${call}` : more > 0 ? onward() : last,
    stops: more === 0 && (short || cells.length === 0),
    cut: later === null,
  };
}

const serviceWords = ({ name, detail }: Pick<CardCell, 'name' | 'detail'>): string =>
  [name, detail].filter(Boolean).join(', ');

export function buildCard(deck: Deck, z: number, print: Printing, history: string): Card {
  const { atlas, zones, units, stations } = deck;
  const zone = zones[z];
  const aid = aidCells(deck, zone);
  const whom = aid.length > 0 ? serviceWords(aid[0]) : oneLine(deck.contact);
  const call = `call mutual aid${whom ? `: ${whom}` : ''}`;
  const ids = [
    nameOf(zone) !== zone.id && zone.id,
    print.codes && zone.code !== zone.id && zone.code && `code ${zone.code}`,
  ];
  const [code, fingerprint] = [oneLine(ids.filter(Boolean).join(', ')), fingerprintOf(deck, zone)];
  const located = (): string[] => {
    const first = zone.lists.flatMap((list) => list.units.slice(0, print.depth));
    const most = print.layout === 'page' ? STATIONS_LOCATED : 0;
    return [...new Set(first.map((j) => stations[units[j].station].id))].slice(0, most);
  };
  const mapped = print.locator && print.layout !== 'wall' && atlas && atlas.zones[z].length > 0;
  return {
    id: zone.id,
    zone: label(zone),
    code,
    fingerprint,
    tag: [code, `card ${fingerprint}`].filter(Boolean).join(' · '),
    history,
    rows: zone.lists.map((list, p) => buildRow(deck, list, p, call, print)),
    aid,
    locator: mapped ? () => locatorMap(atlas, z, located()) : undefined,
  };
}

export const MOVE_UP_NAME = 'Move-up table';

export const idleRule = (idle?: boolean): string =>
  idle
    ? 'A unit that stands at a post moves when a more needed post is uncovered.'
    : 'A unit that stands at a post stays there.';

export function moveUpCard({ posts, idle }: MoveUp, history: string): Card {
  const fingerprint = cardFingerprint([['', posts.map(({ id }) => id)]]);
  const row: CardRow = {
    heading: 'Posts, the most needed first',
    target: '',
    codes: '',
    cells: posts.map((post, k) => ({ name: label(post), detail: `${k + 1} or more free`, minutes: '', note: '' })),
    then: `With N units free, cover the first N posts. A unit that clears drives to the first post that is not covered. ${idleRule(idle)}`,
    stops: false,
    cut: false,
  };
  const names = { id: MOVE_UP_CARD, zone: MOVE_UP_NAME, code: '', fingerprint, tag: `card ${fingerprint}` };
  return { ...names, history, rows: [row], aid: [], moveUp: true };
}

/** A wall chart has no closing line under each list, so its foot says all of that. */
function wallKey({ services, contact, priorities }: Deck, cards: Card[], depth: number): string[] {
  const any = (holds: (row: CardRow) => boolean): boolean => cards.some((card) => card.rows.some(holds));
  const barred = priorities.some(({ tiers }) => tiers.includes('barred'));
  const called = new Set(cards.map((card) => card.aid[0]?.name));
  const whom = services
    .map(({ name, contact: detail }) => ({ name: oneLine(name), detail: oneLine(detail) }))
    .flatMap((service) => (called.has(service.name) ? serviceWords(service) : []));
  const aid = whom.join('; ') || oneLine(contact);
  return [
    any((row) => row.cut) &&
      `After the last shown, send the closest free unit${barred ? ' that may take the call' : ''}.`,
    any((row) => row.stops && row.cells.length < depth) && 'At “Aid”, send no other unit.',
    any((row) => row.stops && row.cells.length > 0 && row.cells.length === depth) && 'After †, send no other unit.',
    any((row) => row.cells.some((cell) => cell.lastResort)) && '* marks a last resort.',
    `With no unit to send, call mutual aid${aid ? `: ${aid}` : ''}.`,
  ].filter((sentence) => sentence !== false);
}

export function wallDepth(cards: Card[]): number {
  return cards.reduce((most, card) => Math.max(most, ...card.rows.map((row) => row.cells.length)), 1);
}

export function instructionFor(deck: Deck, { layout }: PrintOptions, cards: Card[]): string {
  const { periods, shifts, roadCredit } = deck;
  const sentences = [
    periods.length === 0
      ? `Send the first unit that is ${shifts ? 'on duty and ' : ''}free.`
      : `One book for ${periods.map(oneLine).join(', ')}. Send the first unit that is on duty and free.`,
  ];
  if (layout === 'wall') sentences.push(...wallKey(deck, cards, wallDepth(cards)));
  if (cards.some((card) => card.locator)) sentences.push('On the map, the zone is shaded and ■ is a station.');
  if (roadCredit) sentences.push(`Roads: ${oneLine(roadCredit)}.`);
  return sentences.join(' ');
}
