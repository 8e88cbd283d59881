/**
 * The rules on the order within one list: its lock, then the units meant for the call, then those of last resort.
 * `maxExtraMinutes` holds within each of the last two. A lock overrides the rest for the places that it fixes.
 */
import { TIE_MINUTES } from '@shared/scenario/times';
import { BARRED, eligibleSet, REGULAR, tierOf, type Problem } from './problem';
import { plainLists, type Lists } from './lists';

/** False when no unit must precede another in list w. */
export function hasOrderRules({ band, maxExtraMinutes }: Problem, w: number): boolean {
  return band !== null || maxExtraMinutes[w] !== Infinity;
}

/** A list that names unit b must name unit a before it. */
export function mustPrecede(problem: Problem, w: number, a: number, b: number): boolean {
  const { units, band, responseMinutes, periodResponses } = problem;
  const base = w * units;
  if (band !== null && (band[base + a] !== band[base + b] || band[base + a] === units + BARRED))
    return band[base + a] < band[base + b];
  const most = problem.maxExtraMinutes[w] + TIE_MINUTES;
  if (periodResponses === null) return responseMinutes[base + b] - responseMinutes[base + a] > most;
  for (const minutes of periodResponses) if (minutes[base + b] - minutes[base + a] > most) return true;
  return false;
}

/** The same for items, of which m is mutual aid: it follows the locked units, and comes before the barred. */
export function itemMustPrecede(problem: Problem, w: number, a: number, b: number): boolean {
  const { units, band } = problem;
  if (a < units && b < units) return mustPrecede(problem, w, a, b);
  if (band === null || a === b) return false;
  return b === units ? band[w * units + a] < units : band[w * units + b] === units + BARRED;
}

/** How many places of list w are as its lock has them. */
export function placesAsLocked({ units, locked, plain }: Problem, lists: Lists, w: number): number {
  let k = 0;
  while (k < Math.min(locked[w], lists.length[w]) && lists.order[w * units + k] === plain[w * units + k]) k++;
  return k;
}

/** From place `from` on, no unit of last resort is named ahead of one that is meant for the call. */
export function keepsTiers(problem: Problem, lists: Lists, w: number, from: number): boolean {
  const { units, band } = problem;
  for (let k = units - 1, regularLater = false; band !== null && k >= from; k--) {
    const regular = tierOf(problem, w, lists.order[w * units + k]) === REGULAR;
    if (!regular && regularLater && k < lists.length[w]) return false;
    regularLater ||= regular;
  }
  return true;
}

/** From place `from` on, the most minutes by which a named unit is slower than a later one of its tier. */
export function extraMinutes(problem: Problem, lists: Lists, w: number, from: number): number {
  const { units, responseMinutes, periodResponses } = problem;
  let most = 0;
  for (const minutes of periodResponses ?? [responseMinutes]) {
    const nearestLater = [Infinity, Infinity, Infinity];
    for (let k = units - 1; k >= from; k--) {
      const j = lists.order[w * units + k];
      const tier = tierOf(problem, w, j);
      const response = minutes[w * units + j];
      if (k < lists.length[w] && response - nearestLater[tier] > most) most = response - nearestLater[tier];
      if (response < nearestLater[tier]) nearestLater[tier] = response;
    }
  }
  return most;
}

export function keepsOrderRules(problem: Problem, lists: Lists, w: number): boolean {
  const { locked, maxExtraMinutes } = problem;
  return (
    placesAsLocked(problem, lists, w) === locked[w] &&
    keepsTiers(problem, lists, w, locked[w]) &&
    (maxExtraMinutes[w] === Infinity || extraMinutes(problem, lists, w, locked[w]) <= maxExtraMinutes[w] + TIE_MINUTES)
  );
}

/**
 * By call type: the set of units that the unrestricted policy must find busy before it sends any other. Where a lock
 * or the `given` lists put a last resort first, that policy is as free, so that it still bounds them.
 */
export function firstResorts(problem: Problem, given?: Lists): Int32Array {
  const sets = given ? [plainLists(problem), given] : [plainLists(problem)];
  return Int32Array.from(problem.callsPerHour, (_, w) => {
    let set = eligibleSet(problem, w);
    if (!sets.every((lists) => keepsTiers(problem, lists, w, 0))) return set;
    for (let j = 0; j < problem.units; j++) if (tierOf(problem, w, j) !== REGULAR) set &= ~(1 << j);
    return set;
  });
}

/**
 * The order nearest to `plain` that keeps `maxExtraMinutes` in every period. Where the periods contradict each other
 * there is none, and the list that comes back fails `keepsOrderRules`.
 */
export function orderByRules(problem: Problem): Int16Array {
  const { units, types, eligible } = problem;
  const lists = plainLists(problem);
  const { order } = lists;
  for (let w = 0; w < types; w++) {
    if (keepsOrderRules(problem, lists, w)) continue;
    const rest = order.subarray(w * units, w * units + eligible[w]);
    for (let k = 0; k < rest.length; k++) {
      const left = rest.subarray(k);
      const next = left.findIndex((b) => !left.some((a) => mustPrecede(problem, w, a, b)));
      if (next < 0) break;
      const unit = left[next];
      left.copyWithin(1, 0, next)[0] = unit;
    }
  }
  return order;
}
