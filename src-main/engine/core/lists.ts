/** One list for each call type. */
import type { Problem } from './problem';

export interface Lists {
  /** For each call type, all m units. Those from `length` on are not named: the call goes to mutual aid first. */
  order: Int16Array;
  length: Int16Array;
}

export function closestLists({ closest, eligible }: Problem): Lists {
  return copyLists({ order: closest, length: eligible });
}

/** Closest-first, after any locked units. These keep every rule on order. */
export function plainLists({ plain, eligible }: Problem): Lists {
  return copyLists({ order: plain, length: eligible });
}

export function copyLists({ order, length }: Lists): Lists {
  return { order: new Int16Array(order), length: new Int16Array(length) };
}

export function copyList(units: number, w: number, from: Lists, to: Lists): void {
  for (let i = w * units; i < (w + 1) * units; i++) to.order[i] = from.order[i];
  to.length[w] = from.length[w];
}

function sameValues(a: Int16Array, b: Int16Array): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function sameLists(a: Lists, b: Lists): boolean {
  return sameValues(a.order, b.order) && sameValues(a.length, b.length);
}

/** Whether list w differs between the two within its first `depth` places. */
export function differs(units: number, w: number, a: Lists, b: Lists, depth = units): boolean {
  const named = Math.min(a.length[w], depth);
  if (named !== Math.min(b.length[w], depth)) return true;
  for (let i = w * units; i < w * units + named; i++) if (a.order[i] !== b.order[i]) return true;
  return false;
}

/** How many lists differ from `from`, which by default is closest-first. */
export function countChanged(
  { units, types, closest, eligible }: Problem,
  lists: Lists,
  from: Lists = { order: closest, length: eligible },
  depth = units,
): number {
  let changed = 0;
  for (let w = 0; w < types; w++) if (differs(units, w, lists, from, depth)) changed++;
  return changed;
}

/** Keeps the first `kept` units of list w, and puts the others after them from the closest, as far as locks allow. */
export function completeClosestFirst({ units, plain }: Problem, lists: Lists, w: number, kept: number): void {
  completeFrom(units, plain, lists, w, kept);
}

/** Keeps the first `kept` units of list w, and puts the others after them as they stand in `order`. */
export function completeFrom(units: number, order: Int16Array, lists: Lists, w: number, kept: number): void {
  const base = w * units;
  const placed = PLACED.fill(0, 0, units);
  for (let k = 0; k < kept; k++) placed[lists.order[base + k]] = 1;
  let next = base + kept;
  for (let k = 0; k < units; k++) if (!placed[order[base + k]]) lists.order[next++] = order[base + k];
}
const PLACED = new Uint8Array(1 << 15);
