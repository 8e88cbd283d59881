/**
 * Symmetric Gauss–Seidel on the exact chain, for the bias h and the stationary distribution π.
 *
 *   g = Σ_w λ_w max_j (r_wj + h(s + j) − h(s)) + Σ_{j busy} μ_j (h(s − j) − h(s))      for every state s
 *
 * g is reward an hour, μ completions an hour, and j runs over the menu of w in s (Puterman 1994, chapter 8).
 * For any h, the largest right-hand side is a true bound on every policy within the menus.
 *
 * Arrivals lead up, to fuller states, and completions lead down. An upward pass therefore changes only the sums over
 * completions, and a downward pass only those over arrivals; each keeps the other's, so a pair costs one product.
 *
 * The passes are in `simd/assembly/chain.ts`. The arrays here go by slot, as `blocks.ts` lays the states out.
 */
import type { Problem } from '../../core/problem';
import { Anderson } from '../../numeric/anderson';
import { Arena } from '../../numeric/simd/arena';
import { blocksOf, type Blocks } from './blocks';
import { menuBytes, Menus } from './menus';
import type { Precedence } from './precedence';
import { BLOCK, FRAME, Records } from './records';
import type { StateSpace } from './state-space';

/** Over-relaxation saves about a tenth of the sweeps. It need not converge, so a solve that drags on drops it. */
const RELAXATION = 1.2;
const RELAXED_SWEEPS = 30;

const ROUNDING = 1e-15;
/** This much flow into the empty state restarts a chain that had come to rest there. */
const LEAST_FLOW = 1e-150;
/** The sweeper's own arrays, by slot. */
const ARRAYS = 8;

export interface Snapshot {
  bias: Float64Array;
  stationary: Float64Array;
  fromAbove: Float64Array;
  gain: number;
}

const SNAPSHOT_BYTES = 256e6;

/** How many snapshots a search may hold. Each has three numbers of 8 bytes for a state. */
export function mostSnapshots(states: number): number {
  return SNAPSHOT_BYTES / (24 * states);
}

function total(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

function copySolution(from: Snapshot, to: Snapshot): void {
  to.bias.set(from.bias);
  to.stationary.set(from.stationary);
  to.fromAbove.set(from.fromAbove);
  to.gain = from.gain;
}

export class Sweeper {
  readonly blocks: Blocks;
  readonly menus: Menus;
  /** Mixes the sweeps of one solve at a time. */
  readonly anderson: Anderson;
  readonly bias: Float64Array;
  readonly stationary: Float64Array;
  /** The flow that enters a state by completions. */
  readonly fromAbove: Float64Array;
  /** Σ λ_w (r + h) over the calls that a state takes. */
  readonly upSum: Float64Array;
  /** The running estimate of g. */
  gain = 0;
  /** After `choose`: the smallest right-hand side, which the best policy earns at least. */
  lowerBound = 0;
  private sweepsOnMenus = 0;
  private readonly arena: Arena;
  private readonly frame: Records;
  private readonly upRate: Float64Array;
  private readonly downRate: Float64Array;
  /** The slot of the state in which every unit is free. */
  private readonly empty: number;
  private readonly sums: Record<'masses' | 'costs' | 'regrets' | 'losses', Float64Array>;

  constructor(
    private readonly problem: Problem,
    readonly space: StateSpace,
    choices: boolean,
  ) {
    const { units, active } = problem;
    const blocks = (this.blocks = blocksOf(space));
    const { slots, slotOf } = blocks;
    const bytes = menuBytes(problem, space, blocks, choices);
    const items = choices ? active.length * (units + 1) : 0;
    const sums = [1 << units, space.offset.length << (units - 1), items, items * (units + 1)];
    const arena = (this.arena = new Arena(
      8 * slots * (ARRAYS + Anderson.ARRAYS) + 8 * total(sums) + total(Object.values(bytes)),
    ));
    // The frame comes first, since a kernel takes the address 0 for no array at all.
    this.frame = new Records(arena, 4 * FRAME.words);
    this.menus = new Menus(problem, space, blocks, arena, bytes);
    this.anderson = new Anderson(arena, slots);
    const [masses, costs, regrets, losses] = sums.map((length) => arena.float64(length));
    this.sums = { masses, costs, regrets, losses };

    const arrays = Array.from({ length: ARRAYS }, () => arena.float64(slots));
    [this.bias, this.stationary, this.fromAbove, , this.upSum, this.upRate, , this.downRate] = arrays;
    const { blocks: records, cells } = this.menus.tables;
    const lastBlock = records.address + 4 * BLOCK.words * ((1 << units) - 1);
    this.frame.whole.set([records.address, lastBlock, 8 * slots, ...arrays.map((a) => a.byteOffset), cells.address]);

    this.empty = slotOf[0];
    this.spreadEvenly();
  }

  /** Forgets the solution so far, but for π. */
  restart(): void {
    this.bias.fill(0);
    for (const slot of this.blocks.slotOf) this.fromAbove[slot] = 1;
    this.gain = 0;
  }

  /** Allows what `after` allows, and returns the bound on g that the present h gives. */
  restrict(after: Precedence, mayDivert: Uint8Array): number {
    this.menus.build(after, mayDivert);
    this.sweepsOnMenus = 0;
    return this.choose();
  }

  /** Takes the best options for the present h, and returns the bound on g that it gives. */
  choose(): number {
    const { gain } = this;
    this.anchor();
    this.sweep(0, false);
    this.lowerBound = gain + this.reported('smallest');
    return gain + this.reported('largest');
  }

  /**
   * One sweep for h and g, which also takes the best options as it goes unless they are `fixed`.
   * Returns the largest residual that it met, in reward an hour; 0 if that is no more than rounding.
   */
  sweepBias(fixed = false): number {
    this.sweep(!fixed && this.sweepsOnMenus++ < RELAXED_SWEEPS ? RELAXATION : 1, fixed);
    const residual = Math.max(this.reported('largest'), -this.reported('smallest'));
    return residual <= ROUNDING * this.reported('magnitude') ? 0 : residual;
  }

  /** Sets g to the reward of the present choices under the present π, leaving h as it is. */
  measureGain(): number {
    this.sweep(0, true);
    return this.gain;
  }

  /** Shifts h to 0 in the empty state. Only its differences matter, and a level that has drifted costs them digits. */
  anchor(): void {
    const { arena, bias, upSum, upRate } = this;
    const level = bias[this.empty];
    if (level === 0) return;
    arena.kernels.rescale(bias.byteOffset, 1, -level, bias.length);
    arena.addScaled(upSum, upSum, -level, upRate);
  }

  /** One sweep for π under the present choices. Returns how far π moved, summed over the states. */
  sweepStationary(): number {
    const { stationary, fromAbove, empty } = this;
    if (this.upRate[empty] === 0) {
      stationary.fill(0)[empty] = 1;
      fromAbove.fill(0);
      return 0;
    }
    fromAbove[empty] = Math.max(fromAbove[empty], LEAST_FLOW);
    return this.arena.kernels.sweepStationary(this.frame.address);
  }

  /** By set of free units: Σ π. */
  masses(): Float64Array {
    const { masses } = this.sums;
    this.arena.kernels.sumBlocks(this.frame.address, masses.byteOffset, 0);
    return masses;
  }

  /** With `costs`: Σ π(s) (h(s) − h(s + k)) for each set, each of its free units and each class k of that unit. */
  massesAndCosts(): { masses: Float64Array; costs: Float64Array } {
    const { masses, costs } = this.sums;
    this.arena.kernels.sumBlocks(this.frame.address, masses.byteOffset, costs.byteOffset);
    return { masses, costs };
  }

  /** The losses that `bounds/branching.ts` defines. Valid until the next call. */
  losses(directShare: number): Float64Array {
    const { regrets, losses } = this.sums;
    const { address } = this.frame;
    this.arena.kernels.addLosses(
      address,
      this.problem.units,
      directShare,
      regrets.byteOffset,
      losses.fill(0).byteOffset,
    );
    return losses;
  }

  /** The share of each call type that each unit takes under the present choices and π. `after` made the menus. */
  shares(after: Precedence): Float64Array {
    return this.menus.shares(after, this.stationary, this.masses());
  }

  /** Copies the solution, into `reuse` if there is one. */
  save(reuse?: Snapshot): Snapshot {
    const { bias, stationary, fromAbove, gain } = this;
    if (!reuse) return { bias: bias.slice(), stationary: stationary.slice(), fromAbove: fromAbove.slice(), gain };
    copySolution(this, reuse);
    return reuse;
  }

  restore(snapshot: Snapshot): void {
    copySolution(snapshot, this);
  }

  /** The rates out of the states, and a first π that favours none. */
  private spreadEvenly(): void {
    const { states, downRate } = this.space;
    const { slotOf } = this.blocks;
    // A ghost needs a way out, or its equation would divide by 0.
    this.downRate.fill(1);
    for (let s = 0; s < states; s++) {
      this.downRate[slotOf[s]] = downRate[s];
      this.stationary[slotOf[s]] = 1 / states;
      this.fromAbove[slotOf[s]] = downRate[states - 1 - s] / states;
    }
  }

  private sweep(relaxation: number, fixed: boolean): void {
    const { gain, empty } = this;
    const { kernels } = this.arena;
    kernels.biasUpward(this.frame.address, gain, relaxation);
    kernels.biasDownward(this.frame.address, gain, relaxation, fixed);
    // Only the empty state can have no way out, when every call is diverted. Then it alone sets g.
    if (relaxation > 0 && this.upRate[empty] === 0) this.gain = this.upSum[empty];
    // With the true π this lands on the g of the present choices, whatever h is.
    else this.gain += this.reported('drift');
  }

  private reported(name: Exclude<keyof typeof FRAME, 'words'>): number {
    return this.frame.real[FRAME[name] >> 1];
  }
}
