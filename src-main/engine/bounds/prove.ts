/**
 * Branch and bound on precedence. A node allows every state-dependent policy that respects its "a before b" pairs,
 * so the Bellman residual of any h bounds all the lists under it. A node is cut off by that bound alone: the estimates
 * of g and π steer the search and prove nothing.
 */
import { EXACT, QUICK_SWEEPS, type Chain } from '../models/chain/chain';
import { addPrecedence, rulePrecedence, type Precedence } from '../models/chain/precedence';
import { mostSnapshots, type Snapshot } from '../models/chain/sweeper';
import { twinGroups, type Control } from '../core/problem';
import { Brancher } from './branching';
import { improveLists, type Valued } from '../search/improve';
import { ListEditor } from '../search/list-editor';
import { plainLists } from '../core/lists';

/** With more pairs than this in conflict at the root, the tree is not expected to close. */
const MANY_CONFLICTS = 200;
/** What such a tree is given unless the user asks for more, in nodes × terms of a sweep: a second or two. */
const BRIEF_EFFORT = 3e7;
const TINY_WORK = 1e4;

export interface ProofSettings {
  /** Relative. */
  gap: number;
  /** A true bound that is already known. */
  boundPerHour: number;
  /** Search until stopped, however unlikely the tree is to close. */
  persist: boolean;
  /** Terms in one sweep. */
  work: number;
  /** Called while the judge still holds the better lists. */
  onBetter?(better: Valued): void;
  onNode?(nodes: number): void;
}

export interface Proof extends Valued {
  boundPerHour: number;
  nodes: number;
}

export class Prover {
  private readonly brancher: Brancher;
  private readonly snapshots: Snapshot[] = [];
  private readonly deepest: number;
  private nodes = 0;
  private mostNodes = Infinity;
  /** The largest bound of any node that was cut off or left open. */
  private bound = 0;

  /** `relaxed` has choices and holds the unrestricted optimum; `judge` evaluates lists; `best` is valued exactly. */
  constructor(
    private readonly relaxed: Chain,
    private readonly judge: Chain,
    private best: Valued,
    private readonly settings: ProofSettings,
    private readonly control: Control,
  ) {
    this.brancher = new Brancher(relaxed.problem, relaxed.sweeper);
    this.deepest = Math.min(2000, mostSnapshots(relaxed.space.states));
  }

  run(): Proof {
    const { problem } = this.relaxed;
    const { active, callsPerHour, units } = problem;
    const root = rulePrecedence(problem);
    // Twins can be exchanged in all lists at once, so their order may be fixed in one list, and in no more.
    const busiest = active.reduce((most, w, t) => (callsPerHour[w] > callsPerHour[active[most]] ? t : most), 0);
    for (const twins of active.length > 0 ? twinGroups(problem) : []) {
      for (let k = 1; k < twins.length; k++) addPrecedence(root, units, busiest, twins[k - 1], twins[k]);
    }
    this.explore(root, this.settings.boundPerHour, 0);
    return { ...this.best, boundPerHour: Math.max(this.bound, this.best.rewardPerHour), nodes: this.nodes };
  }

  private get cutoff(): number {
    return this.best.rewardPerHour * (1 + this.settings.gap);
  }

  private explore(after: Precedence, inherited: number, depth: number): void {
    const { sweeper, problem } = this.relaxed;
    const spent = this.nodes >= this.mostNodes || depth > this.deepest;
    if (inherited <= this.cutoff || spent || this.control.stopped()) return this.leave(inherited);
    this.nodes++;
    this.settings.onNode?.(this.nodes);
    let bound = this.relax(Math.min(inherited, sweeper.restrict(after, problem.mayDivert)), depth === 0);
    if (bound <= this.cutoff) return this.leave(bound);

    sweeper.sweepLaw();
    sweeper.sweepLaw();
    const slack = Math.max(sweeper.gain - this.cutoff, EXACT * this.cutoff, Number.MIN_VALUE);
    const branch = this.brancher.choose(after, slack);
    if (depth === 0 && this.brancher.conflicts > MANY_CONFLICTS && !this.settings.persist)
      this.mostNodes = BRIEF_EFFORT / this.settings.work;
    if (!branch || depth === 0 || branch.loss < 1e-6 * slack) {
      const improved = this.tryLists(after, depth === 0);
      // With every pair ordered, the node is the lists just tried.
      if (!branch) return;
      if (improved && depth > 0) bound = this.relax(bound, false);
    }

    const snapshot = (this.snapshots[depth] = sweeper.save(this.snapshots[depth]));
    const child = after.slice();
    addPrecedence(child, problem.units, branch.t, branch.first, branch.second);
    this.explore(child, bound, depth + 1);
    sweeper.restore(snapshot);
    addPrecedence(after, problem.units, branch.t, branch.second, branch.first);
    this.explore(after, bound, depth + 1);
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
      const steady = sweeps > 1 && Math.abs(sweeper.gain - before) < 0.2 * margin && sweeper.gain < 1.01 * known;
      const settled = steady && residual < (closely ? 1e-5 * margin : Math.min(1e4 * margin, known));
      if (residual < -3 * margin || (settled && closely)) bound = Math.min(bound, sweeper.choose());
      if (settled) return bound;
      if (sweeps % 8 === 0) sweeper.sweepLaw();
    }
    return Math.min(bound, this.relaxed.iteratePolicies(cutoff, this.control));
  }

  /** Rounds the node's policy to lists, and keeps them if they are the best yet. */
  private tryLists(after: Precedence, alwaysPolish: boolean): boolean {
    const { judge, control } = this;
    const { problem } = judge;
    const editor = new ListEditor(problem, this.relaxed.valuesAsTheyStand());
    const rounded = plainLists(problem);
    const size = problem.units + 1;
    problem.active.forEach((w, t) => editor.construct(rounded, w, after.subarray(t * size, (t + 1) * size)));
    if (!alwaysPolish && judge.evaluate(rounded, 1e-6) < this.best.rewardPerHour * (1 - 1e-4)) return false;

    // In a tiny tree the search finds better lists sooner than polishing does.
    const { lists } =
      this.settings.work < TINY_WORK
        ? { lists: rounded }
        : improveLists(judge, rounded, { precision: 1e-7, patience: 2 }, control);
    let improved = false;
    // Polishing compares to fewer digits than the proof, so the rounded lists are judged too at a leaf.
    for (const candidate of alwaysPolish || lists === rounded ? [lists] : [lists, rounded]) {
      const rewardPerHour = judge.evaluate(candidate, EXACT);
      if (rewardPerHour <= this.best.rewardPerHour * (1 + 10 * EXACT)) continue;
      this.best = { lists: candidate, rewardPerHour };
      this.settings.onBetter?.(this.best);
      improved = true;
    }
    return improved;
  }
}
