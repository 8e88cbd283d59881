/**
 * Which cards differ between two decks. A card has changed when a list has, at any depth, or when its printed words
 * have. Minutes alone never change a card: every new log moves them all a little.
 */
import { MOVE_UP_CARD } from '@shared/cards/cards';
import type { CardChange, ListChange } from '@shared/cards/changes';
import { own } from '@shared/records';
import type { Collection } from '@shared/scenario/ids';
import type { PrintOptions, Revision } from '@shared/scenario/card-fields';
import { oneLine } from '@main/formats/pdf/text';
import { aidCells, fingerprintOf, idleRule, label, laterUnits, MOVE_UP_NAME, unitCell } from './wording';
import { stopsShort, type Deck, type DeckZone } from './deck';

/** A deck, and how its ids have been renamed since. */
export interface Dated {
  deck: Deck;
  renamed?: Revision['renamed'];
  /** How it was printed, if it was adopted. */
  print?: PrintOptions;
}

/** The ids that the deck's things have today, in its order. */
export function idsNow({ deck, renamed }: Dated, collection: Collection): string[] {
  const names = deck[collection].map(({ id }) => own(renamed?.[collection], id));
  const taken = new Set(names);
  // A thing whose id another has since taken must have been deleted first.
  return deck[collection].map(({ id }, k) => names[k] ?? (taken.has(id) ? `${id} (deleted)` : id));
}

class Side {
  readonly deck: Deck;
  readonly print?: PrintOptions;
  readonly units: string[];
  readonly fleet: Set<string>;
  readonly priorities: string[];
  readonly zones: Map<string, DeckZone>;

  constructor(dated: Dated) {
    this.deck = dated.deck;
    this.print = dated.print;
    this.units = idsNow(dated, 'units');
    this.fleet = new Set(this.units);
    this.priorities = idsNow(dated, 'priorities');
    this.zones = new Map(idsNow(dated, 'zones').map((id, z) => [id, dated.deck.zones[z]]));
  }

  order(zone: DeckZone, priority: string): number[] {
    return zone.lists[this.priorities.indexOf(priority)]?.units ?? [];
  }
}

/** The part of a change that no search chose. */
function fleetReason(was: Side, before: number[], now: Side, after: number[]): string | undefined {
  const only = (side: Side, order: number[], other: Side): string =>
    order.flatMap((j) => (other.fleet.has(side.units[j]) ? [] : label(side.deck.units[j]))).join(', ');
  const [gone, come] = [only(was, before, now), only(now, after, was)];
  return (
    [gone && `No longer in the fleet: ${gone}.`, come && `New in the fleet: ${come}.`].filter(Boolean).join(' ') ||
    undefined
  );
}

function listChanges(was: Side, old: DeckZone, now: Side, zone: DeckZone, depth: number): ListChange[] {
  return [...new Set([...now.priorities, ...was.priorities])].flatMap((priority) => {
    const [before, after] = [was.order(old, priority), now.order(zone, priority)];
    const places = Array.from({ length: Math.max(before.length, after.length) }, (_, k) => k).filter(
      (k) => was.units[before[k]] !== now.units[after[k]],
    );
    if (places.length === 0) return [];
    const owner = now.priorities.includes(priority) ? now : was;
    const from = places[0] < depth ? 0 : places[0];
    const shown = (side: Side, order: number[]): string[] =>
      order.slice(from, from + depth).map((j) => label(side.deck.units[j]));
    return {
      priority,
      name: label(owner.deck.priorities[owner.priorities.indexOf(priority)]),
      fromPlace: from + 1,
      before: shown(was, before),
      after: shown(now, after),
      places: places.map((k) => k + 1),
      reason: fleetReason(was, before, now, after),
    };
  });
}

/** What the card prints apart from its order, by what the words are about. */
function wordsOn(
  { deck, units, priorities }: Side,
  zone: DeckZone,
  depth: number,
  codes = false,
): Map<string, [string, string]> {
  const whom = aidCells(deck, zone).map(({ name, detail }) => (detail ? `${name} (${detail})` : name));
  const words = new Map<string, [subject: string, text: string]>([
    ['zone', ['The zone', label(zone) === zone.id ? label(zone) : `${label(zone)} (${oneLine(zone.id)})`]],
    ['aid', ['Mutual aid', whom.join(', then ') || oneLine(deck.contact) || 'not named']],
    ['rows', ['The priorities', deck.priorities.map(label).join(', ')]],
  ]);
  if (codes) words.set('code', ["The zone's code", oneLine(zone.code ?? zone.id)]);
  zone.lists.forEach((list, p) => {
    const priority = label(deck.priorities[p]);
    const target = list.targetMinutes === null ? 'none' : `${Number(list.targetMinutes.toFixed(2))} min`;
    words.set(`target ${priorities[p]}`, [`The target for ${priority}`, target]);
    if (codes)
      words.set(`codes ${priorities[p]}`, [
        `The codes for ${priority}`,
        deck.priorities[p].codes?.join(', ') || 'none',
      ]);
    const later = laterUnits(deck, list, p, depth);
    later?.forEach((name, k) =>
      words.set(JSON.stringify([priorities[p], units[list.units[depth + k]], 'later']), ['A unit', name]),
    );
    if (later) {
      const ending = stopsShort(deck, list, p) ? 'stopping short' : 'naming every unit';
      words.set(JSON.stringify([priorities[p], list.units.length]), [`The list for ${priority}`, ending]);
    }
    for (const j of list.units.slice(0, depth)) {
      const { name, detail, note } = unitCell(deck, list, p, j, codes);
      words.set(JSON.stringify([priorities[p], units[j]]), ['A unit', `${name} at ${detail}${note && ` (${note})`}`]);
    }
  });
  return words;
}

function wordingChanges(was: Side, old: DeckZone, now: Side, zone: DeckZone, depth: number): string[] {
  const { codes, depth: printed = depth } = was.print ?? {};
  const before = wordsOn(was, old, depth, codes);
  const sentences = [...wordsOn(now, zone, depth, codes)].flatMap(([key, [subject, text]]) => {
    const then = before.get(key)?.[1] ?? text;
    return then === text ? [] : `${subject}: was ${then}; now ${text}.`;
  });
  const longest = Math.max(...[...old.lists, ...zone.lists].map((list) => list.units.length));
  const [shown, shows] = [Math.min(printed, longest), Math.min(depth, longest)];
  if (shown !== shows) sentences.push(`The units printed in each list: was ${shown}; now ${shows}.`);
  return [...new Set(sentences)];
}

function moveUpChanges(before: Dated, after: Dated): CardChange[] {
  const [was, now] = [before, after].map(
    ({ deck }) => deck.moveUp && `${deck.moveUp.posts.map(label).join(', ')}. ${idleRule(deck.moveUp.idle)}`,
  );
  if (was === now) return [];
  const kind = was === undefined ? 'added' : now === undefined ? 'removed' : 'changed';
  const wording = kind === 'changed' ? [`The posts were: ${was}`, `They are now: ${now}`] : [];
  return [{ zone: MOVE_UP_CARD, name: MOVE_UP_NAME, kind, lists: [], wording }];
}

/** In the order of the later deck, then the cards that it no longer has. `depth` is how many units a card prints. */
export function differences(before: Dated, after: Dated, depth: number): CardChange[] {
  const [was, now] = [new Side(before), new Side(after)];
  const whole = (id: string, zone: DeckZone, kind: CardChange['kind']): CardChange => ({
    zone: id,
    name: label(zone),
    kind,
    lists: [],
    wording: [],
  });
  const changes = [...now.zones].flatMap(([id, zone]) => {
    const old = was.zones.get(id);
    if (!old) return whole(id, zone, 'added');
    const lists = listChanges(was, old, now, zone, depth);
    const wording = wordingChanges(was, old, now, zone, depth);
    if (lists.length + wording.length === 0 && fingerprintOf(was.deck, old) !== fingerprintOf(now.deck, zone))
      wording.push('An id in its lists was renamed, so it has a new fingerprint.');
    return lists.length + wording.length > 0 ? { ...whole(id, zone, 'changed'), lists, wording } : [];
  });
  const removed = [...was.zones].flatMap(([id, zone]) => (now.zones.has(id) ? [] : whole(id, zone, 'removed')));
  return [...changes, ...removed, ...moveUpChanges(before, after)];
}

/** For each zone of a new deck, and then its move-up table: the revision in which it last changed, or undefined if it changes now. */
export function unchangedSince(latest: Dated, deck: Deck, depth: number): (number | undefined)[] {
  const changed = new Set(differences(latest, { deck }, depth).map((change) => change.zone));
  const { zones } = new Side(latest);
  const table = changed.has(MOVE_UP_CARD) ? undefined : latest.deck.moveUp?.changedIn;
  return [...deck.zones.map(({ id }) => (changed.has(id) ? undefined : zones.get(id)?.changedIn)), table];
}
