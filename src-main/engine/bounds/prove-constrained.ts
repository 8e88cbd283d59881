/**
 * Branch and bound on precedence, as in `prove.ts`, for periods and rules. A node's policy is rounded to lists, and the node
 * is split on the first fault that they have:
 *
 *   too many changes    with c changes left, one of any c + 1 changed lists must stay as it is today
 *   a budget passed     the first place where a list differs from the lightest that the node allows
 *   neither             the pair that the periods, the states or the prices order both ways
 */
import { EXACT } from '../models/chain/chain';
import { addPrecedence, listPrecedence, rulePrecedence, type Precedence } from '../models/chain/precedence';
import type { StateSpace } from '../models/chain/state-space';
import { mostSnapshots, type Snapshot } from '../models/chain/sweeper';
import { choosePair, split, type Branch, type Orders } from './branching';
import type { Valued } from '../search/improve';
import type { Editor } from '../search/list-editor';
import { copyList, copyLists, countChanged, differs, type Lists } from '../core/lists';
import { rewardCeiling, twinGroups, type Control } from '../core/problem';
import { typesInPlay, type Book } from '../constraints/book';
import { fits, keepsBudgets, listWeight, spent } from '../constraints/budgets';
import { fallbackLists, keptPlaces } from '../constraints/changes';
import { lightestList, type Lightest } from '../constraints/lightest';
import { keepsLimits } from '../constraints/limits';
import type { PooledModel } from '../search/constrained/model';
import { SCREEN } from './prove';
import { Relaxation } from './relaxation';
import { keepsListRules } from '../constraints/standing';

/** With more lists or pairs than this to settle, the tree is not expected to close. */
const MANY = { types: 24, pairs: 400 };
/** Unless the user asks for more, such a tree gets this many nodes × terms of a sweep, which is a few seconds. */
const BRIEF_EFFORT = 1.5e7;
/** A node costs about this many terms in each period besides its sweeps, and this many times as much under limits. */
const NODE_COST = { fixed: 500, underLimits: 3 };
/** The recursion goes no deeper than this, to stay within the stack. */
const MOST_DEPTH = 1000;
/** A node whose best branch loses less than this share of its slack is nearly a set of lists, and so worth rounding. */
const NEARLY_LISTS = 1e-3;

export interface ConstrainedProofSettings {
  gap: number;
  /** A true bound that is already known. */
  boundPerHour: number;
  persist: boolean;
  /** By limit, to start from. */
  prices: Float64Array;
  /** Called while the evaluator still holds the better lists. */
  onBetter(lists: Lists): void;
}

export interface ConstrainedProof {
  best: Valued | undefined;
  /** Below 0 when it is proven that no lists keep the rules. */
  boundPerHour: number;
  nodes: number;
}

interface Node extends Orders {
  /** The types in play, by index, that may still be kept or changed; and how many of them may change. */
  undecided: number[];
  changesLeft: number;
  prices: Float64Array;
  bound: number;
}

/** Units that no call of any period can tell apart. */
function twinsOf({ problem, parts }: Book): number[][] {
  const groups = parts.map((part) => twinGroups(part.problem));
  const kind = (j: number): string =>
    parts.map(({ unitOf }, p) => groups[p].find((twins) => twins.includes(unitOf[j]))?.[0] ?? unitOf[j]).join();
  return twinGroups(problem).flatMap((twins) =>
    [...new Set(twins.map(kind))].map((same) => twins.filter((j) => kind(j) === same)),
  );
}

export class ConstrainedProver {
  private readonly book: Book;
  private readonly types: Int32Array;
  private readonly size: number;
  private readonly fallback: Lists;
  /** What holds of each list while it is unchanged. */
  private readonly kept: Precedence;
  private readonly relaxation: Relaxation;
  private readonly snapshots: Snapshot[][] = [];
  private readonly lightest = new Map<string, Lightest>();
  private readonly deepest: number;
  private readonly mostNodes: number;
  private nodes = 0;
  private bound = -Infinity;

  constructor(
    private readonly evaluator: PooledModel,
    spaces: StateSpace[],
    private best: Valued | undefined,
    private readonly settings: ConstrainedProofSettings,
    private readonly control: Control,
  ) {
    const book = (this.book = evaluator.book);
    const { problem, parts, changes } = book;
    const types = (this.types = typesInPlay(book));
    this.size = problem.units + 1;
    this.fallback = fallbackLists(problem, changes);
    this.kept = this.keptPrecedence();
    this.relaxation = new Relaxation(book, evaluator.projections, spaces, types, control);
    this.deepest = Math.min(MOST_DEPTH, mostSnapshots(spaces.reduce((sum, { states }) => sum + states, 0)));
    const pairs = types.reduce((sum, w) => sum + (problem.eligible[w] * (problem.eligible[w] - 1)) / 2, 0);
    const brief = !settings.persist && (types.length > MANY.types || pairs > MANY.pairs);
    const work = parts.reduce((sum, { choice }) => sum + choice.work + NODE_COST.fixed, 0);
    this.mostNodes = brief ? BRIEF_EFFORT / work / (book.limits.length > 0 ? NODE_COST.underLimits : 1) : Infinity;
  }

  run(): ConstrainedProof {
    const { book, types, fallback } = this;
    const { problem, budgets, changes } = book;
    const after = rulePrecedence(problem, types);
    // A budget or today's lists name the twins, which then cannot be exchanged.
    const twins = budgets.length === 0 && !changes ? twinsOf(book) : [];
    const undecided = changes ? [...types.keys()].filter((t) => !this.isChanged(fallback, t)) : [];
    const changesLeft = changes ? changes.most - countChanged(problem, fallback, changes.from, changes.depth) : 0;
    const { prices, boundPerHour: bound } = this.settings;
    this.explore({ after, twins, undecided, changesLeft, prices, bound }, 0);
    const { best, nodes } = this;
    return { best, boundPerHour: Math.max(this.bound, best?.rewardPerHour ?? -Infinity), nodes };
  }

  /** No reward is below 0, so without lists to beat, a bound below 0 shows that a node has none. */
  private get cutoff(): number {
    const { best, settings, book } = this;
    return best ? best.rewardPerHour * (1 + settings.gap) : -1e-6 * (rewardCeiling(book.problem) || 1);
  }

  private explore(node: Node, depth: number): void {
    const { relaxation } = this;
    if (!this.propagate(node)) return;
    const exhausted = this.nodes >= this.mostNodes || depth > this.deepest;
    if (node.bound <= this.cutoff || exhausted || this.control.stopped()) return this.leave(node.bound);
    this.nodes++;
    const relaxed = relaxation.solve(node.after, node.prices, this.cutoff, depth === 0);
    const here = { ...node, prices: relaxed.prices, bound: Math.min(node.bound, relaxed.bound) };
    if (here.bound <= this.cutoff || this.control.stopped()) return this.leave(here.bound);

    const slack = Math.max(relaxed.value - this.cutoff, EXACT * Math.abs(this.cutoff), Number.MIN_VALUE);
    const pair = relaxation.isDetermined
      ? undefined
      : choosePair(this.book.problem, this.types, here.after, relaxation.loss, slack).branch;
    const promising = !pair || (relaxed.keeps && (depth === 0 || !this.best || pair.loss < NEARLY_LISTS * slack));
    let children: Node[] | undefined;
    if (promising || this.book.changes || this.book.budgets.length > 0) {
      const editor = relaxation.editor();
      const lists = copyLists(this.fallback);
      this.types.forEach((w, t) => editor.construct(lists, w, this.row(here.after, t)));
      children = this.splitOnChanges(here, lists, editor) ?? this.splitOnBudgets(here, lists);
      if (promising && !children) this.tryLists(lists);
    }
    // With nothing left to split on, the node is the lists just tried.
    children ??= pair ? this.splitOnPair(here, pair) : [];
    const snapshots = (this.snapshots[depth] = relaxation.save(this.snapshots[depth]));
    children.forEach((child, k) => {
      if (k > 0) relaxation.restore(snapshots);
      this.explore(child, depth + 1);
    });
  }

  private leave(bound: number): void {
    this.bound = Math.max(this.bound, bound);
  }

  private row(after: Precedence, t: number): Precedence {
    return after.subarray(t * this.size, (t + 1) * this.size);
  }

  private isChanged(lists: Lists, t: number): boolean {
    const { problem, changes } = this.book;
    return changes !== null && differs(problem.units, this.types[t], lists, changes.from, changes.depth);
  }

  private keptPrecedence(): Precedence {
    const { problem, changes } = this.book;
    const { units } = problem;
    const after = listPrecedence(problem, this.fallback, this.types);
    this.types.forEach((w, t) => {
      const { places, ends } = changes ? keptPlaces(changes, w) : { places: 0, ends: false };
      for (let k = places; k < units; k++) after[t * this.size + this.fallback.order[w * units + k]] = 0;
      if (!ends) after[t * this.size + units] = 0;
    });
    return after;
  }

  /** Holds list t to today's, in place. False if the order so far has already changed it. */
  private keep(after: Precedence, t: number): boolean {
    const { size, kept } = this;
    for (let a = 0; a < size; a++) {
      for (let b = 0; b < size; b++) {
        if (!(kept[t * size + a] & (1 << b))) continue;
        if (after[t * size + b] & (1 << a)) return false;
        addPrecedence(after, size - 1, t, a, b);
      }
    }
    return true;
  }

  private lightestIn(b: number, after: Precedence, t: number): Lightest | undefined {
    const entries = this.book.budgets[b].weights.get(this.types[t]);
    if (!entries) return undefined;
    const key = `${b} ${t} ${this.row(after, t).join()}`;
    const found = this.lightest.get(key) ?? lightestList(this.book.problem, this.types[t], entries, this.row(after, t));
    if (this.lightest.size > 1e5) this.lightest.clear();
    this.lightest.set(key, found);
    return found;
  }

  /** Fixes the lists that the cap on changes leaves no choice in. Returns false if that, or a budget, leaves the node no lists. */
  private propagate(node: Node): boolean {
    if (node.changesLeft < 0) return false;
    if (node.changesLeft === 0) {
      if (!node.undecided.every((t) => this.keep(node.after, t))) return false;
      node.undecided = [];
    }
    return this.book.budgets.every((budget, b) =>
      fits(
        budget,
        this.types.reduce((sum, _, t) => sum + (this.lightestIn(b, node.after, t)?.weight ?? 0), 0),
      ),
    );
  }

  /** Also puts back, in `lists`, those changes that earn nothing. */
  private splitOnChanges(node: Node, lists: Lists, editor: Editor): Node[] | undefined {
    const { problem, budgets } = this.book;
    const unchanged = copyLists(lists);
    const changed: { t: number; loss: number }[] = [];
    for (const t of node.undecided.filter((index) => this.isChanged(lists, index))) {
      const w = this.types[t];
      const after = node.after.slice();
      if (!this.keep(after, t)) {
        changed.push({ t, loss: Infinity });
        continue;
      }
      editor.construct(unchanged, w, this.row(after, t));
      const loss = problem.callsPerHour[w] * (editor.worthOf(lists, w) - editor.worthOf(unchanged, w));
      if (loss <= 0 && !budgets.some(({ weights }) => weights.has(w))) copyList(problem.units, w, unchanged, lists);
      else changed.push({ t, loss });
    }
    if (changed.length <= node.changesLeft) return undefined;
    const dearest = changed.sort((a, b) => (a.loss === b.loss ? 0 : b.loss - a.loss)).map(({ t }) => t);
    // Child k changes the k dearest and keeps the next, so the last is the likeliest, and goes first.
    return dearest
      .slice(0, node.changesLeft + 1)
      .flatMap((t, k): Node[] => {
        const after = node.after.slice();
        const undecided = node.undecided.filter((other) => !dearest.slice(0, k + 1).includes(other));
        return this.keep(after, t) ? [{ ...node, after, undecided, changesLeft: node.changesLeft - k }] : [];
      })
      .reverse();
  }

  private splitOnBudgets(node: Node, lists: Lists): Node[] | undefined {
    const { problem, budgets } = this.book;
    const { units } = problem;
    if (keepsBudgets(units, budgets, lists)) return undefined;
    const b = budgets.findIndex((budget) => !fits(budget, spent(units, budget, lists)));
    const savings = Array.from(this.types, (w, t) => {
      const lightest = this.lightestIn(b, node.after, t);
      return lightest ? listWeight(units, budgets[b], lists, w) - lightest.weight : -Infinity;
    });
    const t = savings.indexOf(Math.max(...savings));
    const w = this.types[t];
    const itemAt = (place: number): number => (place < lists.length[w] ? lists.order[w * units + place] : units);
    const items = this.lightestIn(b, node.after, t)?.items ?? [];
    const place = items.findIndex((item, k) => item !== itemAt(k));
    return place < 0 ? [] : this.splitOnPair(node, { t, first: items[place], second: itemAt(place), loss: 0 });
  }

  private splitOnPair(node: Node, branch: Branch): Node[] {
    return split(node, this.size - 1, branch).map((orders) => ({ ...node, ...orders }));
  }

  private tryLists(lists: Lists): void {
    if (!keepsListRules(this.book, lists)) return;
    const least = this.best ? this.best.rewardPerHour * (1 + 10 * EXACT) : -Infinity;
    const rough = this.evaluator.measure(lists, SCREEN.tolerance);
    if (
      rough.rewardPerHour < least * (1 - SCREEN.shortfall) ||
      rough.excess.some((amount) => amount > SCREEN.shortfall)
    )
      return;
    const { rewardPerHour, excess } = this.evaluator.measure(lists, EXACT);
    if (rewardPerHour <= least || !keepsLimits(excess)) return;
    this.best = { lists, rewardPerHour };
    this.settings.onBetter(lists);
  }
}
