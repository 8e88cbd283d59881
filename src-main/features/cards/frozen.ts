/** Freezes a deck and its brief as a revision, and thaws them again. */
import { createHash } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import { inputError } from '@shared/errors';
import { printOptionsOf } from '@shared/cards/cards';
import type { Mark } from '@shared/cards/marks';
import { findRevision } from '@shared/cards/revisions';
import { fitLists } from '@shared/scenario/fit';
import type { NamedLists, Scenario } from '@shared/scenario/schema';
import type { Revision } from '@shared/scenario/card-fields';
import type { Deck } from './deck';
import { idsNow, unchangedSince, type Dated } from './differences';

/** Several times the deck of the largest region. */
const MOST_DECK_BYTES = 400e6;

type Heading = Omit<Revision, 'number' | 'changedCards' | 'renamed' | 'checksum' | 'cards' | 'replaced'>;

/** Over all that a reprint shows. */
function checksumOf(revision: Omit<Revision, 'checksum'>): string {
  const { number, approver, effective, paper, layout, depth, cards, locator, codes } = revision;
  const extras = [locator && 'locator', codes && 'codes'].filter(Boolean);
  const text = JSON.stringify([number, approver, effective, paper, layout, depth, cards, ...extras]);
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}

/** The fewest digits that still round as the exact time does, to a tenth on a card and a hundredth in a table. */
function shortened(minutes: number | null): number | null {
  if (minutes === null) return null;
  const hundredths = minutes.toFixed(2);
  if (!hundredths.endsWith('5')) return Number(hundredths);
  return Number((Number(hundredths) + (minutes.toFixed(1) === hundredths.slice(0, -1) ? -0.001 : 0.001)).toFixed(3));
}

const zipped = (value: Deck | Mark[][]): string => gzipSync(JSON.stringify(value)).toString('base64');

function pack(deck: Deck): string {
  const zones = deck.zones.map((zone) => ({
    ...zone,
    lists: zone.lists.map((list) => ({ ...list, minutes: list.minutes.map(shortened) })),
  }));
  return zipped({ ...deck, zones });
}

/** The next revision of the scenario. `today` is the deck of its `currentLists`. */
export function freeze(scenario: Scenario, deck: Deck, heading: Heading, today?: Deck): Revision {
  const latest = scenario.revisions?.at(-1);
  const number = (latest?.number ?? 0) + 1;
  const since = latest ? unchangedSince(thaw(latest), deck, heading.depth) : [];
  const zones = deck.zones.map((zone, z) => ({ ...zone, changedIn: since[z] ?? number }));
  const moveUp = deck.moveUp && { ...deck.moveUp, changedIn: since[zones.length] ?? number };
  const changedCards = [...zones, moveUp].filter((card) => card?.changedIn === number).length;
  const cards = pack({ ...deck, zones, moveUp });
  const facts = { number, ...heading, changedCards };
  return { ...facts, checksum: checksumOf({ ...facts, cards }), cards, ...(today && { replaced: pack(today) }) };
}

function altered({ number }: Revision): Error {
  return inputError(
    `Revision ${number} was altered in the file after it was adopted, so its cards cannot be trusted. ` +
      'Put back its line from a copy of the file, or delete that line.',
  );
}

function unzipped<Value>(revision: Revision, text: string): Value {
  try {
    return JSON.parse(gunzipSync(Buffer.from(text, 'base64'), { maxOutputLength: MOST_DECK_BYTES }).toString());
  } catch {
    throw altered(revision);
  }
}

function unpack(revision: Revision, text: string): Dated {
  return { deck: unzipped(revision, text), renamed: revision.renamed };
}

export const freezeBrief = (pages: Mark[][]): string => zipped(pages);

export const thawBrief = (revision: Revision): Mark[][] => unzipped(revision, revision.brief?.pages ?? '');

export function thaw(revision: Revision): Dated {
  if (checksumOf(revision) !== revision.checksum) throw altered(revision);
  return { ...unpack(revision, revision.cards), print: printOptionsOf(revision) };
}

/** Revision 0 too, where the first revision kept the lists that it replaced. */
export function thawNumber(scenario: Scenario, number: number): Dated {
  const first = scenario.revisions?.[0];
  return number === 0 && first?.replaced ? unpack(first, first.replaced) : thaw(findRevision(scenario, number));
}

/** Whether it was one book for all periods, and still can be. */
export function isBook({ periods = [] }: Scenario, { deck }: Dated): boolean {
  return deck.periods.length > 0 && periods.length > 0;
}

/** A deck's lists under today's ids. They may name things that have gone, and lack things that have come. */
export function listsNow(dated: Dated): NamedLists {
  const [zones, priorities, units] = (['zones', 'priorities', 'units'] as const).map((name) => idsNow(dated, name));
  return Object.fromEntries(
    dated.deck.zones.map(({ lists }, z) => [
      zones[z],
      Object.fromEntries(lists.map((list, p) => [priorities[p], [...new Set(list.units.map((j) => units[j]))]])),
    ]),
  );
}

/** Units that have gone are skipped, new ones go in by their distance, and a new zone is closest-first. */
export function listsFitted(scenario: Scenario, dated: Dated): NamedLists {
  return fitLists(scenario, listsNow(dated));
}
