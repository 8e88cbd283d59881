/** Lists as short text: 16-bit numbers (each list's length, then its units' positions), deflated, in base 64. */
import { deflateSync, inflateSync } from 'fflate';
import { inputError } from '../errors';
import { byId, cell, indexById } from '../records';
import type { NamedLists, Scenario } from './schema';

/** Bytes to one call of `fromCharCode`, whose arguments go on the stack. */
const CHUNK = 8192;

export function packLists({ zones, priorities, units }: Scenario, lists: NamedLists): string {
  const indexOf = indexById(units);
  const view = new DataView(new ArrayBuffer(2 * zones.length * priorities.length * (units.length + 1)));
  let at = 0;
  for (const zone of zones) {
    for (const priority of priorities) {
      const list = (cell(lists, zone.id, priority.id) ?? []).flatMap((id) => indexOf.get(id) ?? []);
      for (const value of [list.length, ...list]) view.setUint16(2 * at++, value);
    }
  }
  const bytes = deflateSync(new Uint8Array(view.buffer, 0, 2 * at));
  let text = '';
  for (let from = 0; from < bytes.length; from += CHUNK)
    text += String.fromCharCode(...bytes.subarray(from, from + CHUNK));
  return btoa(text);
}

export function unpackLists({ zones, priorities, units }: Scenario, text: string): NamedLists {
  const damaged = (): Error => inputError('The saved lists are damaged, or belong to another region.');
  let bytes: Uint8Array;
  try {
    // Room for one number more than any true text holds, so that a longer one is noticed and never fills memory.
    const out = new Uint8Array(2 * (zones.length * priorities.length * (units.length + 1) + 1));
    bytes = inflateSync(
      Uint8Array.from(atob(text), (character) => character.charCodeAt(0)),
      { out },
    );
  } catch {
    throw damaged();
  }
  let at = 0;
  const next = (below: number): number => {
    const value = 256 * bytes[at++] + bytes[at++];
    if (!(value < below)) throw damaged();
    return value;
  };
  const lists = byId(zones, () =>
    byId(priorities, () => {
      const list = Array.from({ length: next(units.length + 1) }, () => units[next(units.length)].id);
      if (new Set(list).size < list.length) throw damaged();
      return list;
    }),
  );
  if (at !== bytes.length) throw damaged();
  return lists;
}
