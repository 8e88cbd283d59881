/** The ways in which one list could change, each with what it would do to the reward and to every row. */
import { completeClosestFirst, completeFrom, copyList, copyLists, differs, type Lists } from '../../core/lists';
import { keepsOrderRules } from '../../core/order-rules';
import { onTimeChance } from '../../core/score';
import type { Book } from '../../constraints/book';
import { isCharged, listWeight } from '../../constraints/budgets';
import { fallbackLists, keptPlaces } from '../../constraints/changes';
import { isCap } from '../../constraints/limits';

/** What a model says of single lists, while the stationary distribution and the bias stay as they are. */
export interface View {
  /** The priced reward an hour of list w. Adds to `shares`, at p × m + j, the share that period p's unit j takes. */
  worth(lists: Lists, w: number, shares: Float64Array): number;
  /** Improves list w below its first `fixed` places, if the model can. */
  polish?(lists: Lists, w: number, fixed: number): void;
}

export interface Move {
  w: number;
  order: Int16Array;
  length: number;
  /** Priced reward an hour, to first order. */
  gain: number;
  /** The rows that it bears on directly, and by how much it raises their excess. */
  rows: number[];
  steps: number[];
  /** Whether the list would then count against the cap on changes. */
  changed: boolean;
}

/** A unit is taken to be free at least this often, so that a move onto an overloaded one is never forecast to cost nothing. */
const LEAST_FREE_SHARE = 0.05;

export function applyMoves(units: number, lists: Lists, moves: Move[]): Lists {
  for (const { w, order, length } of moves) {
    lists.order.set(order, w * units);
    lists.length[w] = length;
  }
  return lists;
}

export class MoveMaker {
  private readonly fallback: Lists;
  private readonly trial: Lists;
  /** By period: the row of its first unit's cap, or −1. */
  private readonly firstCap: number[];
  /** By call type: the rows of the floors that it is in. */
  private readonly floors = new Map<number, number[]>();
  private readonly before: Float64Array;
  private readonly after: Float64Array;

  constructor(private readonly book: Book) {
    const { problem, parts, limits, changes } = book;
    this.fallback = fallbackLists(problem, changes);
    this.trial = copyLists(this.fallback);
    this.firstCap = parts.map((_, p) => limits.findIndex((limit) => limit.part === p && isCap(limit)));
    limits.forEach(({ types }, i) => types.forEach((w) => this.floors.get(w)?.push(i) ?? this.floors.set(w, [i])));
    this.before = new Float64Array(parts.length * problem.units);
    this.after = this.before.slice();
  }

  isChanged(lists: Lists, w: number): boolean {
    const { problem, changes } = this.book;
    return changes !== null && differs(problem.units, w, lists, changes.from, changes.depth);
  }

  /** The moves of list w: to the model's `proposal`, part of the way there, back to today's, and to lighter lists. */
  movesOf(w: number, lists: Lists, proposal: Lists, view: View, excess: Float64Array): Move[] {
    const { trial, fallback, book } = this;
    const { units } = book.problem;
    const moves: Move[] = [];
    let worthNow: number | undefined;
    const offer = (): void => {
      if (!differs(units, w, trial, lists)) return;
      const order = trial.order.slice(w * units, (w + 1) * units);
      const length = trial.length[w];
      if (moves.some((move) => move.length === length && move.order.every((j, k) => j === order[k]))) return;
      worthNow ??= view.worth(lists, w, this.before.fill(0));
      const gain = view.worth(trial, w, this.after.fill(0)) - worthNow;
      moves.push({ w, order, length, gain, changed: this.isChanged(trial, w), ...this.effects(w, lists, excess) });
    };
    const offerListOf = (from: Lists): void => {
      copyList(units, w, from, trial);
      offer();
    };

    offerListOf(proposal);
    if (book.limits.length > 0 && moves.length > 0) {
      for (const places of [1, 2]) {
        this.splice(w, lists, places, proposal);
        offer();
      }
    }
    if (book.changes && !this.isChanged(fallback, w)) {
      if (this.isChanged(lists, w)) offerListOf(fallback);
      const { places, ends } = keptPlaces(book.changes, w);
      if (!ends && places < book.problem.eligible[w]) {
        this.splice(w, fallback, places, proposal);
        view.polish?.(trial, w, places);
        offer();
      }
    }
    if (book.budgets.some(({ weights }) => weights.has(w))) {
      offerListOf(fallback);
      for (const from of [lists, proposal]) this.lighten(w, from, offer);
    }
    return moves;
  }

  /** The first places of `head`, then the rest as `tail` has them. It keeps the rules on order if both do. */
  private splice(w: number, head: Lists, places: number, tail: Lists): void {
    const { trial } = this;
    const { problem } = this.book;
    const { units } = problem;
    const kept = Math.min(places, head.length[w]);
    copyList(units, w, head, trial);
    completeFrom(units, tail.order, trial, w, kept);
    const unnamed = tail.order.subarray(w * units + tail.length[w], (w + 1) * units);
    const added = head.order.subarray(w * units, w * units + kept).filter((j) => unnamed.includes(j)).length;
    trial.length[w] = tail.length[w] + added;
    completeClosestFirst(problem, trial, w, trial.length[w]);
  }

  /** Offers the lists that take one unit off a place where it weighs, or put it where it weighs less than nothing. */
  private lighten(w: number, from: Lists, offer: () => void): void {
    const { trial } = this;
    const { problem, budgets } = this.book;
    const { units, eligible, mayDivert } = problem;
    const list = trial.order.subarray(w * units, (w + 1) * units);
    const attempt = (unit: number, to: number, length: number): void => {
      if (to < 0 || to >= eligible[w]) return;
      copyList(units, w, from, trial);
      const at = list.indexOf(unit);
      if (at < to) list.copyWithin(at, at + 1, to + 1);
      else list.copyWithin(to + 1, to, at);
      list[to] = unit;
      trial.length[w] = length;
      completeClosestFirst(problem, trial, w, length);
      if (keepsOrderRules(problem, trial, w)) offer();
    };
    for (const entry of budgets.flatMap(({ weights }) => weights.get(w) ?? [])) {
      const { unit, place, weight } = entry;
      const length = from.length[w];
      if (!isCharged(units, from, w, entry)) {
        if (weight < 0) attempt(unit, place, Math.max(length, place + 1));
        continue;
      }
      for (const to of [place - 1, place + 1, place + 2, place + 3, eligible[w] - 1]) attempt(unit, to, length);
      if (mayDivert[w]) attempt(unit, place, place);
    }
  }

  private effects(w: number, lists: Lists, excess: Float64Array): Pick<Move, 'rows' | 'steps'> {
    const { before, after, trial } = this;
    const { problem: whole, parts, limits, budgets } = this.book;
    const rows: number[] = [];
    const steps: number[] = [];
    const add = (row: number, step: number): void => {
      if (Math.abs(step) > 1e-12) steps[rows.push(row) - 1] = step;
    };
    const moreCalls = (p: number, j: number): number =>
      parts[p].problem.callsPerHour[w] * (after[p * whole.units + j] - before[p * whole.units + j]);
    parts.forEach(({ problem: { units, busyMinutes } }, p) => {
      for (let j = 0, row = this.firstCap[p]; row >= 0 && j < units; j++, row++) {
        // A unit that takes more calls is less often free for its others.
        const free = Math.max(LEAST_FREE_SHARE, 1 - limits[row].bound - excess[row]);
        add(row, (free * moreCalls(p, j) * busyMinutes[w * units + j]) / 60);
      }
    });
    for (const row of this.floors.get(w) ?? []) {
      const { part, callsPerHour } = limits[row];
      const { problem } = parts[part];
      let more = 0;
      for (let j = 0; j < problem.units; j++) more += onTimeChance(problem, w, j) * moreCalls(part, j);
      add(row, -more / callsPerHour);
    }
    budgets.forEach((budget, b) => {
      const step = listWeight(whole.units, budget, trial, w) - listWeight(whole.units, budget, lists, w);
      if (step !== 0) steps[rows.push(limits.length + b) - 1] = step;
    });
    return { rows, steps };
  }
}
