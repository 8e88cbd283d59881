/**
 * Branch and bound on precedence. A node allows every state-dependent policy that respects its "a before b" pairs,
 * so the Bellman residual of any h bounds all the lists under it. A node is cut off by that bound alone: the estimates
 * of g and π steer the search and prove nothing.
 */
import { EXACT, QUICK_SWEEPS, type Chain } from '../models/chain/chain';
import { rulePrecedence, type Precedence } from '../models/chain/precedence';
import { mostSnapshots, type Snapshot } from '../models/chain/sweeper';
import { twinGroups, type Control } from '../core/problem';
import { choosePair, measureLosses, split, type Orders } from './branching';
import { improveLists, type Valued } from '../search/improve';
import { ListEditor } from '../search/list-editor';
import { plainLists } from '../core/lists';

/** With more pairs than this in conflict at the root, the tree is not expected to close. */
const MANY_CONFLICTS = 200;
/** Unless the user asks for more, such a tree gets this many nodes × terms of a sweep, which is a second or two. */
const BRIEF_EFFORT = 3e7;
/** With fewer terms in a sweep than this, branching finds better lists sooner than a local search does. */
const TINY_WORK = 1e4;
/** The recursion goes no deeper than this, to stay within the stack. */
const MOST_DEPTH = 2000;
/** A node whose best branch loses less than this share of its slack is nearly a set of lists, and so worth rounding. */
const NEARLY_LISTS = 1e-6;
/** The estimate of g is steady once a sweep moves it by less than this share of its distance from the cut-off. */
export const STEADY = 0.2;
/** An estimate of g above this many times a true bound is still on its way down. */
const PLAUSIBLE = 1.01;
/** With a steady g, a solve ends at a residual of this many times that distance. A node's h only chooses its branch. */
const SETTLED = { root: 1e-5, node: 1e4 };
/** π only steers the estimate of g, so it is swept once for this many sweeps of h. */
const SWEEPS_A_STATIONARY = 8;
/** The local search that polishes rounded lists. */
const POLISHING = { precision: 1e-7, patience: 2 };
/** The true bound costs a sweep, so it is taken only once the residual is within this many times that distance. */
export const WORTH_BOUNDING = 3;
/** Rounded lists are first valued to `tolerance`, and dropped if they fall short of the best by more than `shortfall`. */
export const SCREEN = { tolerance: 1e-6, shortfall: 1e-4 };

export interface ProofSettings {
  /** Relative. */
  gap: number;
  /** A true bound that is already known. */
  boundPerHour: number;
  /** Search until stopped, however unlikely the tree is to close. */
  persist: boolean;
  /** Terms in one sweep. */
  work: number;
  /** Called while the evaluator still holds the better lists. */
  onBetter?(better: Valued): void;
  onNode?(nodes: number): void;
}

export interface Proof extends Valued {
  boundPerHour: number;
  nodes: number;
}

export class Prover {
  private readonly snapshots: Snapshot[] = [];
  private readonly deepest: number;
  private nodes = 0;
  private mostNodes = Infinity;
  /** The largest bound of any node that was cut off or left open. */
  private bound = 0;

  /** `relaxed` has choices and holds the unrestricted optimum; `evaluator` evaluates lists; `best` is valued exactly. */
  constructor(
    private readonly relaxed: Chain,
    private readonly evaluator: Chain,
    private best: Valued,
    private readonly settings: ProofSettings,
    private readonly control: Control,
  ) {
    this.deepest = Math.min(MOST_DEPTH, mostSnapshots(relaxed.sweeper.blocks.slots));
  }

  run(): Proof {
    const { problem } = this.relaxed;
    this.explore({ after: rulePrecedence(problem), twins: twinGroups(problem) }, this.settings.boundPerHour, 0);
    return { ...this.best, boundPerHour: Math.max(this.bound, this.best.rewardPerHour), nodes: this.nodes };
  }

  private get cutoff(): number {
    return this.best.rewardPerHour * (1 + this.settings.gap);
  }

  private explore(node: Orders, inherited: number, depth: number): void {
    const { after } = node;
    const { sweeper, problem } = this.relaxed;
    const spent = this.nodes >= this.mostNodes || depth > this.deepest;
    if (inherited <= this.cutoff || spent || this.control.stopped()) return this.leave(inherited);
    this.nodes++;
    this.settings.onNode?.(this.nodes);
    let bound = this.relax(Math.min(inherited, sweeper.restrict(after, problem.mayDivert)), depth === 0);
    if (bound <= this.cutoff) return this.leave(bound);

    sweeper.sweepStationary();
    sweeper.sweepStationary();
    const slack = Math.max(sweeper.gain - this.cutoff, EXACT * this.cutoff, Number.MIN_VALUE);
    const { branch, conflicts } = choosePair(problem, problem.active, after, measureLosses(sweeper), slack);
    if (depth === 0 && conflicts > MANY_CONFLICTS && !this.settings.persist)
      this.mostNodes = BRIEF_EFFORT / this.settings.work;
    if (!branch || depth === 0 || branch.loss < NEARLY_LISTS * slack) {
      const improved = this.tryLists(after, depth === 0);
      // With every pair ordered, the node is the lists just tried.
      if (!branch) return;
      if (improved && depth > 0) bound = this.relax(bound, false);
    }

    const snapshot = (this.snapshots[depth] = sweeper.save(this.snapshots[depth]));
    split(node, problem.units, branch).forEach((child, k) => {
      if (k > 0) sweeper.restore(snapshot);
      this.explore(child, bound, depth + 1);
    });
  }

  private leave(bound: number): void {
    this.bound = Math.max(this.bound, bound);
  }

  /**
   * Sweeps until the node is cut off, or plainly will not be, and returns the best true bound that it met.
   * The root is solved `closely`, since its bound is the one reported if the search is stopped.
   */
  private relax(known: number, closely: boolean): number {
    const { sweeper } = this.relaxed;
    const { cutoff } = this;
    let bound = known;
    for (let sweeps = 1; sweeps <= QUICK_SWEEPS; sweeps++) {
      if (bound <= cutoff || this.control.stopped()) return bound;
      const before = sweeper.gain;
      const residual = sweeper.sweepBias();
      const margin = sweeper.gain - cutoff;
      const steady =
        sweeps > 1 && Math.abs(sweeper.gain - before) < STEADY * margin && sweeper.gain < PLAUSIBLE * known;
      const settled = steady && residual < (closely ? SETTLED.root * margin : Math.min(SETTLED.node * margin, known));
      if (residual < -WORTH_BOUNDING * margin || (settled && closely)) bound = Math.min(bound, sweeper.choose());
      if (settled) return bound;
      if (sweeps % SWEEPS_A_STATIONARY === 0) sweeper.sweepStationary();
    }
    return Math.min(bound, this.relaxed.iteratePolicies(cutoff, this.control));
  }

  /** Rounds the node's policy to lists, and keeps them if they are the best yet. */
  private tryLists(after: Precedence, alwaysPolish: boolean): boolean {
    const { evaluator, control } = this;
    const { problem } = evaluator;
    const editor = new ListEditor(problem, this.relaxed.currentValues());
    const rounded = plainLists(problem);
    const size = problem.units + 1;
    problem.active.forEach((w, t) => editor.construct(rounded, w, after.subarray(t * size, (t + 1) * size)));
    if (
      !alwaysPolish &&
      evaluator.evaluate(rounded, SCREEN.tolerance) < this.best.rewardPerHour * (1 - SCREEN.shortfall)
    )
      return false;

    const { lists } =
      this.settings.work < TINY_WORK ? { lists: rounded } : improveLists(evaluator, rounded, POLISHING, control);
    let improved = false;
    // Polishing compares to fewer digits than the proof, so the rounded lists are judged too at a leaf.
    for (const candidate of alwaysPolish || lists === rounded ? [lists] : [lists, rounded]) {
      const rewardPerHour = evaluator.evaluate(candidate, EXACT);
      if (rewardPerHour <= this.best.rewardPerHour * (1 + 10 * EXACT)) continue;
      this.best = { lists: candidate, rewardPerHour };
      this.settings.onBetter?.(this.best);
      improved = true;
    }
    return improved;
  }
}
