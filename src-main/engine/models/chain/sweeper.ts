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
 */
import type { Problem } from '../../core/problem';
import { lowestBit } from '../../numeric/sets';
import { Menus } from './menus';
import type { Precedence } from './precedence';
import { statesByFreeUnits, type StateSpace } from './state-space';

/** Over-relaxation saves about a tenth of the sweeps. It need not converge, so a solve that drags on drops it. */
const RELAXATION = 1.2;
const RELAXED_SWEEPS = 30;

const ROUNDING = 1e-15;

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

function copySolution(from: Snapshot, to: Snapshot): void {
  to.bias.set(from.bias);
  to.stationary.set(from.stationary);
  to.fromAbove.set(from.fromAbove);
  to.gain = from.gain;
}

export class Sweeper {
  readonly menus: Menus;
  readonly bias: Float64Array;
  readonly stationary: Float64Array;
  /** By state: the flow that enters it by completions. */
  readonly fromAbove: Float64Array;
  /** By state: Σ λ_w (r + h) over the calls that it takes. */
  readonly upSum: Float64Array;
  /** The running estimate of g. */
  gain = 0;
  /** After `choose`: the smallest right-hand side, which the best policy earns at least. */
  lowerBound = 0;
  /** The option that each choice takes, state after state in the order of `members`. */
  private readonly picks: Int32Array;
  private pickCount = 0;
  private sweepsOnMenus = 0;
  private readonly fromBelow: Float64Array;
  private readonly upRate: Float64Array;
  private readonly downSum: Float64Array;

  constructor(
    private readonly problem: Problem,
    readonly space: StateSpace,
    choices: boolean,
  ) {
    const { states } = space;
    const [noneFree, oneFree] = statesByFreeUnits(space.classes);
    const diverting = problem.active.filter((w) => problem.mayDivert[w]).length;
    this.menus = new Menus(problem, space, choices);
    this.picks = new Int32Array(
      choices ? (states - noneFree - oneFree) * problem.active.length + oneFree * diverting : 0,
    );
    this.bias = new Float64Array(states);
    this.stationary = new Float64Array(states).fill(1 / states);
    this.fromAbove = space.downRate.map((rate) => rate / states).reverse();
    this.fromBelow = new Float64Array(states);
    this.upSum = new Float64Array(states);
    this.upRate = new Float64Array(states);
    this.downSum = new Float64Array(states);
  }

  /** Allows what `after` allows, and returns the bound on g that the present h gives. */
  restrict(after: Precedence, mayDivert: Uint8Array): number {
    this.menus.build(after, mayDivert);
    this.sweepsOnMenus = 0;
    return this.choose();
  }

  /** Takes the best options for the present h, and returns the bound on g that it gives. */
  choose(): number {
    this.anchor();
    this.upward(0);
    return this.downward(0, false);
  }

  /**
   * One sweep for h and g, which also takes the best options as it goes unless they are `fixed`.
   * Returns the largest residual that it met, in reward an hour; 0 if that is no more than rounding.
   */
  sweepBias(fixed = false): number {
    const relaxation = !fixed && this.sweepsOnMenus++ < RELAXED_SWEEPS ? RELAXATION : 1;
    this.upward(relaxation);
    return this.downward(relaxation, fixed);
  }

  /** Sets g to the reward of the present choices under the present π, leaving h as it is. */
  measureGain(): number {
    this.upward(0);
    this.downward(0, true);
    return this.gain;
  }

  /** Shifts h to 0 in the empty state. Only its differences matter, and a level that has drifted costs them digits. */
  anchor(): void {
    const { bias, upSum, upRate } = this;
    const level = bias[0];
    for (let s = 0; s < bias.length; s++) {
      bias[s] -= level;
      upSum[s] -= level * upRate[s];
    }
  }

  /** The share of each call type that each unit takes under the present choices and π. `after` made the menus. */
  shares(after: Precedence): Float64Array {
    const { problem, stationary, picks, menus } = this;
    const { units, active, mayDivert } = problem;
    const { memberStart, members } = this.space;
    const { choiceStart, choiceType, optionItem } = menus;
    const shares = new Float64Array(problem.reward.length);
    for (let set = 1, pick = 0; set < 1 << units; set++) {
      let mass = 0;
      for (let n = memberStart[set]; n < memberStart[set + 1]; n++) {
        mass += stationary[members[n]];
        for (let c = choiceStart[set]; c < choiceStart[set + 1]; c++) {
          const j = optionItem[picks[pick++]];
          if (j < units) shares[active[choiceType[c]] * units + j] += stationary[members[n]];
        }
      }
      for (let t = 0; t < active.length; t++) {
        const items = menus.itemsOf(set, t, after, mayDivert);
        if (items !== 0 && (items & (items - 1)) === 0 && items < 1 << units)
          shares[active[t] * units + lowestBit(items)] += mass;
      }
    }
    return shares;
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

  private upward(relaxation: number): void {
    const { units, memberStart, members, busyCount, busyClass, offset, finishRate, downRate } = this.space;
    const { bias, upSum, upRate, downSum, gain } = this;
    for (let set = (1 << units) - 2, i = busyClass.length; set >= 0; set--) {
      const busy = busyCount[set];
      for (let n = memberStart[set + 1] - 1, last = memberStart[set]; n >= last; n--) {
        const s = members[n];
        let sum = 0;
        for (const end = i - busy; i > end;) {
          const k = busyClass[--i];
          sum += finishRate[k] * bias[s - offset[k]];
        }
        downSum[s] = sum;
        if (relaxation > 0) bias[s] += relaxation * ((upSum[s] + sum - gain) / (upRate[s] + downRate[s]) - bias[s]);
      }
    }
  }

  private downward(relaxation: number, fixed: boolean): number {
    const { units, memberStart, members, downRate } = this.space;
    const { bias, stationary, fromAbove, upSum, upRate, downSum, picks, gain } = this;
    const { forcedStart, forcedOffset, forcedRate, forcedTotalRate, forcedReward } = this.menus;
    const { choiceStart, choiceRate, optionStart, optionOffset, optionReward } = this.menus;
    let pick = 0;
    let largest = relaxation > 0 ? 0 : -Infinity;
    let smallest = Infinity;
    let drift = 0;
    let magnitude = Math.abs(gain);
    for (let set = 0; set < 1 << units; set++) {
      const firstForced = forcedStart[set];
      const endForced = forcedStart[set + 1];
      const firstChoice = choiceStart[set];
      const endChoice = choiceStart[set + 1];
      for (let n = memberStart[set], end = memberStart[set + 1]; n < end; n++) {
        const s = members[n];
        let sum = forcedReward[set];
        let rate = forcedTotalRate[set];
        for (let i = firstForced; i < endForced; i++) sum += forcedRate[i] * bias[s + forcedOffset[i]];
        for (let c = firstChoice; c < endChoice; c++) {
          let bestOption = fixed ? picks[pick] : optionStart[c];
          let best = optionReward[bestOption] + bias[s + optionOffset[bestOption]];
          for (let o = bestOption + 1, last = fixed ? 0 : optionStart[c + 1]; o < last; o++) {
            const value = optionReward[o] + bias[s + optionOffset[o]];
            if (value <= best) continue;
            best = value;
            bestOption = o;
          }
          picks[pick++] = bestOption;
          if (optionOffset[bestOption] === 0) continue;
          sum += choiceRate[c] * best;
          rate += choiceRate[c];
        }
        upSum[s] = sum;
        upRate[s] = rate;
        const out = rate + downRate[s];
        const residual = sum + downSum[s] - gain - out * bias[s];
        if (relaxation === 0) {
          if (residual > largest) largest = residual;
          if (residual < smallest) smallest = residual;
          drift += stationary[s] * residual;
          continue;
        }
        if (Math.abs(residual) > largest) largest = Math.abs(residual);
        if (Math.abs(out * bias[s]) > magnitude) magnitude = Math.abs(out * bias[s]);
        if (out > 0) {
          const change = (relaxation * residual) / out;
          bias[s] += change;
          drift += change * fromAbove[s] + (1 - relaxation) * stationary[s] * residual;
        } else {
          // Only the empty state can have no way out, when every call is diverted. Then it alone sets g.
          drift = residual;
        }
      }
    }
    this.pickCount = pick;
    // With the true π this lands on the g of the present choices, whatever h is.
    this.gain += drift;
    this.lowerBound = gain + smallest;
    if (relaxation === 0) return gain + largest;
    return largest <= ROUNDING * magnitude ? 0 : largest;
  }

  /** One sweep for π under the present choices. Returns how far π moved, summed over the states. */
  sweepStationary(): number {
    const { states, units, memberStart, members, busyCount, busyClass, offset, finishRate, downRate } = this.space;
    const { stationary, fromAbove, fromBelow, upRate, picks } = this;
    const { forcedStart, forcedOffset, forcedRate, choiceStart, choiceRate, optionOffset } = this.menus;
    if (upRate[0] === 0) {
      stationary.fill(0)[0] = 1;
      fromAbove.fill(0);
      return 0;
    }
    // The floor restarts a chain that had come to rest in its empty state.
    fromAbove[0] = Math.max(fromAbove[0], 1e-150);
    // A mix of sweeps can overshoot below 0 in states that the policy never reaches.
    for (let s = 1; s < states; s++) if (fromAbove[s] < 0) fromAbove[s] = 0;
    fromBelow.fill(0);
    for (let set = (1 << units) - 1, pick = this.pickCount; set > 0; set--) {
      const firstForced = forcedStart[set];
      const endForced = forcedStart[set + 1];
      const firstChoice = choiceStart[set];
      const lastChoice = choiceStart[set + 1] - 1;
      for (let n = memberStart[set + 1] - 1, last = memberStart[set]; n >= last; n--) {
        const s = members[n];
        const p = (fromBelow[s] + fromAbove[s]) / (upRate[s] + downRate[s]);
        for (let i = firstForced; i < endForced; i++) fromBelow[s + forcedOffset[i]] += p * forcedRate[i];
        for (let c = lastChoice; c >= firstChoice; c--) {
          const step = optionOffset[picks[--pick]];
          if (step !== 0) fromBelow[s + step] += p * choiceRate[c];
        }
      }
    }
    fromAbove.fill(0);
    let total = 0;
    for (let set = 0, i = 0; set < 1 << units; set++) {
      const busy = busyCount[set];
      for (let n = memberStart[set], end = memberStart[set + 1]; n < end; n++) {
        const s = members[n];
        const p = (fromBelow[s] + fromAbove[s]) / (upRate[s] + downRate[s]);
        for (const last = i + busy; i < last; i++) {
          const k = busyClass[i];
          fromAbove[s - offset[k]] += p * finishRate[k];
        }
        fromBelow[s] = p;
        total += p;
      }
    }
    let moved = 0;
    for (let s = 0, scale = 1 / total; s < states; s++) {
      const p = fromBelow[s] * scale;
      moved += Math.abs(p - stationary[s]);
      stationary[s] = p;
      fromAbove[s] *= scale;
    }
    return moved;
  }
}
