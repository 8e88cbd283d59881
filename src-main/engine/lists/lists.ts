/** One list for each call type, and the rule that binds their order. */
import { TIE_MINUTES } from '@shared/scenario/times';
import type { Problem } from '../problem';

export interface Lists {
  /** For each call type, all m units. Those from `length` on are not named: the call goes to mutual aid first. */
  order: Int16Array;
  length: Int16Array;
}

export function closestLists({ closest, types, units }: Problem): Lists {
  return { order: new Int16Array(closest), length: new Int16Array(types).fill(units) };
}

export function copyLists({ order, length }: Lists): Lists {
  return { order: new Int16Array(order), length: new Int16Array(length) };
}

export function copyList(units: number, w: number, from: Lists, to: Lists): void {
  for (let i = w * units; i < (w + 1) * units; i++) to.order[i] = from.order[i];
  to.length[w] = from.length[w];
}

export function sameLists(a: Lists, b: Lists): boolean {
  return a.order.every((j, i) => j === b.order[i]) && a.length.every((n, w) => n === b.length[w]);
}

export function isClosestFirst({ units, closest }: Problem, lists: Lists, w: number): boolean {
  if (lists.length[w] !== units) return false;
  for (let i = w * units; i < (w + 1) * units; i++) if (lists.order[i] !== closest[i]) return false;
  return true;
}

export function countChanged(problem: Problem, lists: Lists): number {
  let changed = 0;
  for (let w = 0; w < problem.types; w++) if (!isClosestFirst(problem, lists, w)) changed++;
  return changed;
}

/** Keeps the first `kept` units of list w, and puts the others after them from the closest. */
export function completeClosestFirst({ units, closest }: Problem, lists: Lists, w: number, kept: number): void {
  const base = w * units;
  const placed = PLACED.fill(0, 0, units);
  for (let k = 0; k < kept; k++) placed[lists.order[base + k]] = 1;
  let next = base + kept;
  for (let k = 0; k < units; k++) if (!placed[closest[base + k]]) lists.order[next++] = closest[base + k];
}
const PLACED = new Uint8Array(1 << 15);

/** `maxExtraMinutes`: a list that names b must name a before it. */
export function mustPrecede(problem: Problem, w: number, a: number, b: number): boolean {
  const base = w * problem.units;
  return (
    problem.responseMinutes[base + b] - problem.responseMinutes[base + a] > problem.maxExtraMinutes[w] + TIE_MINUTES
  );
}

/** The call types whose list names a unit ahead of one that must precede it. */
export function listsBreakingRules(problem: Problem, lists: Lists): number[] {
  const { units, types, responseMinutes } = problem;
  const broken: number[] = [];
  for (let w = 0; w < types; w++) {
    let nearestLater = lists.order[(w + 1) * units - 1];
    for (let k = units - 2; k >= 0; k--) {
      const j = lists.order[w * units + k];
      if (k < lists.length[w] && mustPrecede(problem, w, nearestLater, j)) {
        broken.push(w);
        break;
      }
      if (responseMinutes[w * units + j] < responseMinutes[w * units + nearestLater]) nearestLater = j;
    }
  }
  return broken;
}
