/** Proofs that no lists keep the rules which need no search, and so hold for a fleet of any size. */
import { countChanged, differs, plainLists } from '../core/lists';
import { keepsOrderRules } from '../core/order-rules';
import { mayTake, type Problem } from '../core/problem';
import { isOnTime } from '../core/score';
import { erlangLoss } from '../numeric/erlang';
import type { Book } from './book';
import { fits, type Weight } from './budgets';
import { fallbackLists } from './changes';
import { isCap, LIMIT_TOLERANCE, type Limit } from './limits';

export type Obstacle = { certain: boolean } & (
  | { kind: 'order'; type: number }
  | { kind: 'changes'; type: number; least: number; short: boolean }
  | { kind: 'budget'; least: number }
  | { kind: 'floor'; limit: number; most: number }
  | { kind: 'cap'; part: number; least: number }
);

function orderObstacle({ problem }: Book): Obstacle | undefined {
  const plain = plainLists(problem);
  const stuck = problem.periodResponses
    ? [...plain.length.keys()].filter((w) => !keepsOrderRules(problem, plain, w))
    : [];
  // A list that may stop short could end before the units that the periods dispute.
  const full = stuck.find((w) => !problem.mayDivert[w]);
  return stuck.length > 0 ? { kind: 'order', type: full ?? stuck[0], certain: full !== undefined } : undefined;
}

function changesObstacle({ problem, changes }: Book): Obstacle | undefined {
  if (!changes) return undefined;
  const { from, depth, most } = changes;
  const fallback = fallbackLists(problem, changes);
  const least = countChanged(problem, fallback, from, depth);
  if (least <= most) return undefined;
  const type = fallback.length.findIndex((_, w) => differs(problem.units, w, fallback, from, depth));
  const short = !problem.mayDivert[type] && from.length[type] < Math.min(depth, problem.eligible[type]);
  return { kind: 'changes', type, least, short, certain: true };
}

/** Each place by itself, with the lightest unit that a lock lets stand there. */
function lightestPlaces(problem: Problem, w: number, entries: Weight[]): number {
  const { units, locked, plain, eligible, mayDivert } = problem;
  let sum = 0;
  for (const place of new Set(entries.map((entry) => entry.place))) {
    const fixed = place < locked[w];
    const able = plain.subarray(w * units + Math.min(place, locked[w]), w * units + (fixed ? place + 1 : eligible[w]));
    const weights = entries.filter((entry) => entry.place === place && able.includes(entry.unit));
    const avoidable = weights.length < able.length || (mayDivert[w] && !fixed);
    sum += Math.min(...weights.map(({ weight }) => weight), avoidable ? 0 : Infinity);
  }
  return sum;
}

function budgetObstacle({ problem, budgets }: Book): Obstacle | undefined {
  for (const budget of budgets) {
    const least = [...budget.weights].reduce((sum, [w, entries]) => sum + lightestPlaces(problem, w, entries), 0);
    if (!fits(budget, least)) return { kind: 'budget', least, certain: true };
  }
  return undefined;
}

/** The n units that reach a zone on time, kept for it alone and as quick as the quickest, still lose Erlang's share. */
function mostOnTime(problem: Problem, { types, callsPerHour: calls }: Limit): number {
  const { units, callsPerHour, busyMinutes } = problem;
  return types.reduce((sum, w) => {
    const near = [...Array(units).keys()].filter((j) => mayTake(problem, w, j) && isOnTime(problem, w, j));
    if (near.length === 0) return sum;
    const load = (callsPerHour[w] * Math.min(...near.map((j) => busyMinutes[w * units + j]))) / 60;
    return sum + (callsPerHour[w] / calls) * (1 - erlangLoss(near.length, load));
  }, 0);
}

/**
 * A call whose list is full is lost only while all its units are busy. That is no more often than any one is busy;
 * and, if every unit takes it, no more often than in Erlang's system with every call as long as the longest.
 */
function leastBusiest(problem: Problem): number {
  const { units, active, callsPerHour, busyMinutes, mayDivert, eligible } = problem;
  let [calls, longest, shared, restricted] = [0, 0, 0, 0];
  for (const w of active) {
    let shortest = Infinity;
    for (let j = 0; j < units; j++) {
      if (!mayTake(problem, w, j)) continue;
      shortest = Math.min(shortest, busyMinutes[w * units + j]);
      longest = Math.max(longest, busyMinutes[w * units + j]);
    }
    calls += callsPerHour[w];
    if (mayDivert[w] || eligible[w] === 0) continue;
    if (eligible[w] === units) shared += (callsPerHour[w] * shortest) / 60;
    else restricted += (callsPerHour[w] * shortest) / 60;
  }
  // With ρ the largest busy share, m ρ ≥ shared (1 − min(ρ, loss)) + restricted (1 − ρ).
  const loss = erlangLoss(units, (calls * longest) / 60);
  return Math.max(
    (shared + restricted) / (units + shared + restricted),
    (shared * (1 - loss) + restricted) / (units + restricted),
  );
}

function limitObstacle({ limits, parts }: Book): Obstacle | undefined {
  for (const [i, limit] of limits.entries()) {
    const { part, bound, unit } = limit;
    if (!isCap(limit)) {
      const most = mostOnTime(parts[part].problem, limit);
      if (most < bound - 2 * LIMIT_TOLERANCE) return { kind: 'floor', limit: i, most, certain: true };
    } else if (unit === 0) {
      const least = leastBusiest(parts[part].problem);
      if (least > bound + 2 * LIMIT_TOLERANCE) return { kind: 'cap', part, least, certain: true };
    }
  }
  return undefined;
}

export function findObstacle(book: Book): Obstacle | undefined {
  return changesObstacle(book) ?? budgetObstacle(book) ?? limitObstacle(book) ?? orderObstacle(book);
}
