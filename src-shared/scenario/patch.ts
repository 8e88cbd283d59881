/**
 * A case's `changes`: a JSON merge patch (RFC 7386) of the scenario. An object is merged, null removes, and anything
 * else replaces. Stations, units, zones, priorities and hospitals are written as objects keyed by id, so a patch names only the
 * items that differ, and an id that the base lacks adds an item.
 */
import { byId, own, type ById } from '../records';
import { CASE_FIELDS } from './fields';
import { isKeyed, itemsOf, KEYED, removeIds } from './ids';
import { isRecord } from './places';
import type { Scenario } from './schema';

type Patch = ById<unknown>;

export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, i) => sameValue(item, b[i]));
  return isRecord(a) && isRecord(b) && keysOf(a, b).every((key) => sameValue(own(a, key), own(b, key)));
}

function keysOf(a: Patch, b: Patch): string[] {
  return [...new Set([...Object.keys(a), ...Object.keys(b)])];
}

function merge(value: unknown, patch: unknown): unknown {
  if (patch === undefined) return value;
  if (!isRecord(patch)) return patch ?? undefined;
  const base = isRecord(value) ? value : {};
  const entries = keysOf(base, patch).map((key) => [key, merge(own(base, key), own(patch, key))]);
  return Object.fromEntries(entries.filter(([, item]) => item !== undefined));
}

function difference(before: unknown, after: unknown): unknown {
  if (before === after) return undefined;
  if (!isRecord(before) || !isRecord(after)) return sameValue(before, after) ? undefined : (after ?? null);
  const entries = keysOf(before, after)
    .map((key) => [key, difference(own(before, key), own(after, key))])
    .filter(([, item]) => item !== undefined);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** All but the removal of items, which is `withoutRemoved`. */
export function applyPatch(scenario: Scenario, patch: Patch): Scenario {
  let patched: Scenario = scenario;
  for (const field of CASE_FIELDS) {
    const change = own(patch, field);
    if (change === undefined) continue;
    if (!isKeyed(field) || !isRecord(change)) {
      patched = { ...patched, [field]: merge(scenario[field], change) };
      continue;
    }
    const items = itemsOf(scenario, field);
    const known = new Set(items.map((item) => item.id));
    const added = Object.keys(change).flatMap((id) => (known.has(id) || change[id] === null ? [] : [{ id }]));
    patched = {
      ...patched,
      [field]: [...items, ...added].map((item) => merge(item, own(change, item.id) ?? undefined)),
    };
  }
  return patched;
}

export function withoutRemoved(scenario: Scenario, patch: Patch): Scenario {
  let patched = scenario;
  for (const collection of KEYED) {
    const change = own(patch, collection);
    if (isRecord(change))
      patched = removeIds(
        patched,
        collection,
        Object.keys(change).filter((id) => change[id] === null),
      );
  }
  return patched;
}

/** Undefined when they do not differ. */
export function patchBetween(before: Scenario, after: Scenario): Patch | undefined {
  const keyed = (scenario: Scenario): Patch =>
    Object.fromEntries(
      CASE_FIELDS.map((field) => {
        const withoutId = (item: { id: string }): object => ({ ...item, id: undefined });
        return [field, isKeyed(field) ? byId(itemsOf(scenario, field), withoutId) : scenario[field]];
      }),
    );
  return difference(keyed(before), keyed(after)) as Patch | undefined;
}
