/** Ids that something still goes by, though the region may have deleted it. A new item must not be given one. */
import { Gunzip } from 'fflate';
import { own } from '../records';
import type { Revision } from './card-fields';
import type { Scenario } from './schema';

/** What cards and dispatch systems name. */
const CARDED = ['stations', 'units', 'priorities', 'zones'] as const;
type Carded = (typeof CARDED)[number];

interface Named {
  id: string;
  name?: string;
}

/** In a deck, the zones come last and are nearly all of it. */
const ZONES = ',"zones":[';
const ZONE = /\{"id":("(?:[^"\\]|\\.)*")(?:,"name":("(?:[^"\\]|\\.)*"))?/g;
/** Of base 64, so a multiple of 4. */
const CHUNK = 1 << 14;

/** Unpacks no more than it must. A damaged deck names nothing; printing it says what is wrong. */
function readNames(packed: string, collection: Carded): Named[] {
  const decoder = new TextDecoder();
  let text = '';
  const stream = new Gunzip((bytes) => void (text += decoder.decode(bytes, { stream: true })));
  try {
    for (let at = 0; at < packed.length && (collection === 'zones' || !text.includes(ZONES)); at += CHUNK)
      stream.push(
        Uint8Array.from(atob(packed.slice(at, at + CHUNK)), (letter) => letter.charCodeAt(0)),
        at + CHUNK >= packed.length,
      );
    const split = text.indexOf(ZONES);
    if (collection !== 'zones') return JSON.parse(`${text.slice(0, split)}}`)[collection];
    return [...text.slice(split).matchAll(ZONE)].map(([, id, name]) => ({
      id: JSON.parse(id),
      name: name && JSON.parse(name),
    }));
  } catch {
    return [];
  }
}

const known = new Map<string, Named[]>();

/** What a revision's cards name, under the ids that those things have now. */
export function namedBy({ checksum, cards, renamed }: Revision, collection: Carded): Named[] {
  const key = `${collection} ${checksum}`;
  const names = known.get(key) ?? readNames(cards, collection);
  known.set(key, names);
  const taken = new Set(Object.values(renamed?.[collection] ?? {}));
  // A thing whose id another has since taken must have been deleted first.
  return names.map(({ id, name }) => ({
    id: own(renamed?.[collection], id) ?? (taken.has(id) ? `${id} (deleted)` : id),
    name,
  }));
}

/** Of the base itself, its cases, its revisions and the dispatch system's ids. */
export function usedIds(base: Scenario, collection: Carded | 'hospitals'): Set<string> {
  const carded = CARDED.find((name) => name === collection);
  const inCases = (base.cases ?? []).flatMap(({ addUnits = [], changes }) => [
    ...(collection === 'units' ? addUnits.map((unit) => unit.id) : []),
    ...Object.keys(changes?.[collection] ?? {}),
  ]);
  const inRevisions = (base.revisions ?? []).flatMap((revision) =>
    carded ? [...namedBy(revision, carded).map(({ id }) => id), ...Object.keys(revision.renamed?.[carded] ?? {})] : [],
  );
  return new Set([
    ...(base[collection] ?? []).map((item) => item.id),
    ...inCases,
    ...inRevisions,
    ...Object.keys((carded && base.exportMapping?.[carded]) ?? {}),
  ]);
}
