/** Freezes a deck as a revision, and thaws it again. */
import { createHash } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import { inputError } from '@shared/errors';
import type { NamedLists, Scenario } from '@shared/scenario/schema';
import type { Revision } from '@shared/scenario/service-fields';
import type { Deck } from './deck';
import { idsNow, unchangedSince, type Dated } from './differences';

/** Several times the deck of the largest region. */
const MOST_DECK_BYTES = 400e6;

export type Heading = Omit<Revision, 'number' | 'changedCards' | 'renamed' | 'checksum' | 'cards'>;

/** Over all that a reprint shows. */
function checksumOf({ number, approver, effective, paper, layout, depth, cards }: Omit<Revision, 'checksum'>): string {
  const text = JSON.stringify([number, approver, effective, paper, layout, depth, cards]);
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}

/** The fewest digits that still round as the exact time does, to a tenth on a card and a hundredth in a table. */
function shortened(minutes: number | null): number | null {
  if (minutes === null) return null;
  const hundredths = minutes.toFixed(2);
  if (!hundredths.endsWith('5')) return Number(hundredths);
  return Number((Number(hundredths) + (minutes.toFixed(1) === hundredths.slice(0, -1) ? -0.001 : 0.001)).toFixed(3));
}

/** The next revision of the scenario. */
export function freeze(scenario: Scenario, deck: Deck, heading: Heading): Revision {
  const latest = scenario.revisions?.at(-1);
  const number = (latest?.number ?? 0) + 1;
  const since = latest ? unchangedSince(thaw(latest), deck, heading.depth) : [];
  const zones = deck.zones.map((zone, z) => ({
    ...zone,
    changedIn: since[z] ?? number,
    lists: zone.lists.map((list) => ({ ...list, minutes: list.minutes.map(shortened) })),
  }));
  const changedCards = zones.filter((zone) => zone.changedIn === number).length;
  const cards = gzipSync(JSON.stringify({ ...deck, zones })).toString('base64');
  const facts = { number, ...heading, changedCards };
  return { ...facts, checksum: checksumOf({ ...facts, cards }), cards };
}

export function thaw(revision: Revision): Dated {
  if (checksumOf(revision) !== revision.checksum)
    throw inputError(
      `Revision ${revision.number} was altered in the file after it was adopted, so its cards cannot be trusted. ` +
        'Put back its line from a copy of the file, or delete that line.',
    );
  const json = gunzipSync(Buffer.from(revision.cards, 'base64'), { maxOutputLength: MOST_DECK_BYTES });
  return { deck: JSON.parse(json.toString()) as Deck, renamed: revision.renamed };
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
