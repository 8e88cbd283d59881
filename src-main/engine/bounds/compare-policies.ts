/** Lists beside the unrestricted optimum, state by state. */
import { TIE_MINUTES } from '@shared/scenario/times';
import type { ExactModel } from '../models/build-model';
import type { Chain } from '../models/chain/chain';
import { rewardPerCall } from '../search/improve';
import { closestLists, type Lists } from '../core/lists';
import { lowestBit, sizeOf } from '../numeric/sets';
import type { Problem } from '../core/problem';

/** Actions whose values differ by less than this share of a call's reward are both optimal. */
const TIE = 1e-9;

/** What list w sends when the set `free` is free. Item m for mutual aid. */
export function listItem({ units }: Problem, { order, length }: Lists, w: number, free: number): number {
  for (let place = w * units; place < w * units + length[w]; place++)
    if (free & (1 << order[place])) return order[place];
  return units;
}

/** Fills `values` with each item's advantage, −Infinity where it is not allowed, and returns the best. */
function advantages(optimum: Chain, s: number, w: number, values: Float64Array): number {
  const { units, mayDivert } = optimum.problem;
  let best = (values[units] = mayDivert[w] ? 0 : -Infinity);
  for (let j = 0; j < units; j++) {
    values[j] = optimum.offered(s, w) & (1 << j) ? optimum.advantage(s, w, j) : -Infinity;
    if (values[j] > best) best = values[j];
  }
  return best;
}

export interface Agreement {
  /** Null when no call ever has a choice. */
  withUnrestricted: number | null;
  withClosest: number | null;
}

/** The items, as a set, that have the reward and the busy time of `item` for call type w. */
function itemsLike({ units, reward, busyMinutes }: Problem, w: number, item: number, tie: number): number {
  let alike = 1 << item;
  for (let j = 0, own = w * units + item; item < units && j < units; j++) {
    const sameTime = Math.abs(busyMinutes[w * units + j] - busyMinutes[own]) <= TIE_MINUTES;
    if (sameTime && Math.abs(reward[w * units + j] - reward[own]) <= tie) alike |= 1 << j;
  }
  return alike;
}

function bestAdvantage(optimum: Chain, s: number, w: number, items: number): number {
  let best = -Infinity;
  for (let rest = items; rest; rest &= rest - 1) best = Math.max(best, optimum.advantage(s, w, lowestBit(rest)));
  return best;
}

/** Under the evaluator's π: the time in those of `states` in which one of `items` is better than all of `own`. */
function timeOutdone(
  { optimum, evaluator, tie }: { optimum: Chain; evaluator: Chain; tie: number },
  states: number[],
  w: number,
  own: number,
  items: number,
): number {
  let time = 0;
  for (const s of states)
    if (bestAdvantage(optimum, s, w, own) < bestAdvantage(optimum, s, w, items) - tie) time += evaluator.probability(s);
  return time;
}

/**
 * The share of time in which the lists act like each other policy, over the states and calls with two or more actions
 * (Albert 2022, section 4). States are weighted by the π of the lists, which `evaluator` holds, and call types by their rate.
 * Units with the same reward and busy time for a call count as one, and every action that ties for best is the optimum's.
 */
export function agreement(optimum: Chain, evaluator: Chain, lists: Lists, closest: Lists): Agreement {
  const { problem, space } = optimum;
  const { units, active, callsPerHour, mayDivert } = problem;
  const judges = { optimum, evaluator, tie: TIE * rewardPerCall(problem) };
  const masses = evaluator.sweeper.masses();
  const statesOf = Array.from(masses, (): number[] => []);
  space.free.forEach((free, s) => statesOf[free].push(s));
  let total = 0;
  let withUnrestricted = 0;
  let withClosest = 0;
  statesOf.forEach((states, free) => {
    for (const w of active) {
      const items = optimum.offered(states[0], w) | (mayDivert[w] << units);
      if (sizeOf(items) < 2) continue;
      const own = itemsLike(problem, w, listItem(problem, lists, w, free), judges.tie);
      total += callsPerHour[w] * masses[free];
      withUnrestricted +=
        callsPerHour[w] * Math.max(0, masses[free] - timeOutdone(judges, states, w, own & items, items));
      if (own & (1 << listItem(problem, closest, w, free))) withClosest += callsPerHour[w] * masses[free];
    }
  });
  const share = (time: number): number | null => (total > 0 ? time / total : null);
  return { withUnrestricted: share(withUnrestricted), withClosest: share(withClosest) };
}

/** The agreement of the lists that a solve in this model has returned. */
export function agreementOfSolved({ problem, chains, optimum }: ExactModel, lists: Lists): Agreement {
  if (!chains || !optimum) throw new Error('Agreement needs a chain that has been solved.');
  chains.evaluator.evaluate(lists, TIE);
  chains.relaxed.sweeper.restore(optimum);
  return agreement(chains.relaxed, chains.evaluator, lists, closestLists(problem));
}

/** Two states in which both items are free for call type w, and the optimum prefers each once. */
export interface Conflict {
  w: number;
  sides: [{ item: number; state: number }, { item: number; state: number }];
  /** Each is the one best action in its state, so no list can be optimal. */
  strict: boolean;
}

/** The conflict with the most at stake. `optimum` holds the π and h of the unrestricted policy. */
export function findConflict(optimum: Chain): Conflict | undefined {
  const { problem, space } = optimum;
  const size = problem.units + 1;
  const tie = TIE * rewardPerCall(problem);
  const values = new Float64Array(size);
  let found: Conflict | undefined;
  let most = 0;
  for (const w of problem.active) {
    const stake = new Float64Array(size * size);
    const state = new Int32Array(size * size);
    const strict = new Uint8Array(size * size);
    for (let s = 0; s < space.states; s++) {
      const best = advantages(optimum, s, w, values);
      if (best === -Infinity) continue;
      const a = values.indexOf(best);
      let second = -Infinity;
      for (let b = 0; b < size; b++) if (b !== a && values[b] > second) second = values[b];
      for (let b = 0; b < size; b++) {
        if (values[b] === -Infinity || best - values[b] <= tie) continue;
        // Where a shares its lead with another, it is a poorer example.
        const amount = optimum.probability(s) * problem.callsPerHour[w] * (best - second + 1e-6 * (best - values[b]));
        if (amount <= stake[a * size + b]) continue;
        stake[a * size + b] = amount;
        state[a * size + b] = s;
        strict[a * size + b] = Number(best - second > tie);
      }
    }
    for (let a = 0; a < size; a++) {
      for (let b = a + 1; b < size; b++) {
        const [ab, ba] = [a * size + b, b * size + a];
        if (Math.min(stake[ab], stake[ba]) <= most) continue;
        most = Math.min(stake[ab], stake[ba]);
        const sides: Conflict['sides'] = [
          { item: a, state: state[ab] },
          { item: b, state: state[ba] },
        ];
        found = { w, sides, strict: strict[ab] + strict[ba] === 2 };
      }
    }
  }
  return found;
}
