/**
 * The states of the exact model. A unit is free (digit 0) or busy in one of its classes (digit 1 … K_j), and a state
 * is the mixed-radix number of these digits.
 *
 * Calls that keep a unit busy for the same mean time share a class. That is exact: nothing after the dispatch depends
 * on more than the rate at which the unit comes free.
 */
import { mayTake, type Problem } from '../../core/problem';

export interface BusyClasses {
  /** Unit j has the classes from first[j] up to first[j + 1]. */
  first: Int32Array;
  minutes: number[];
  /** By call type and unit. */
  classOf: Int32Array;
}

/** Sums that are equal on paper can differ in their last bits. */
const SAME_MINUTES = 1e-12;

/** `apart` keeps call types in separate classes though their times are equal, as the paper does with zones. */
export function busyClasses(problem: Problem, apart: (w: number) => number = () => 0): BusyClasses {
  const { units, active, busyMinutes } = problem;
  const classes: BusyClasses = {
    first: new Int32Array(units + 1),
    minutes: [],
    classOf: new Int32Array(busyMinutes.length),
  };
  const { first, minutes, classOf } = classes;
  for (let j = 0; j < units; j++) {
    const busy = (w: number): number => busyMinutes[w * units + j];
    for (let w = 0; w < problem.types; w++) classOf[w * units + j] = first[j];
    let leader = -1;
    const taken = Array.from(active).filter((w) => mayTake(problem, w, j));
    for (const w of taken.sort((a, b) => apart(a) - apart(b) || busy(a) - busy(b))) {
      if (leader < 0 || apart(w) !== apart(leader) || busy(w) > busy(leader) * (1 + SAME_MINUTES)) {
        leader = w;
        minutes.push(busy(w));
      }
      classOf[w * units + j] = minutes.length - 1;
    }
    if (leader < 0) minutes.push(60);
    first[j + 1] = minutes.length;
  }
  return classes;
}

/** How many states have 0, 1, … m units free. Counted without building any, so it may be astronomically large. */
export function statesByFreeUnits({ first }: BusyClasses): number[] {
  let counts = [1];
  for (let j = 0; j + 1 < first.length; j++) {
    const before = counts;
    counts = [...before, 0].map((ways, free) => ways * (first[j + 1] - first[j]) + (before[free - 1] ?? 0));
  }
  return counts;
}

export class StateSpace {
  readonly units: number;
  readonly states: number;
  /** By class: what taking such a call adds to the state, and completions an hour. */
  readonly offset: Int32Array;
  readonly finishRate: Float64Array;
  /** By state: the set of free units, and completions an hour. */
  readonly free: Int32Array;
  readonly downRate: Float64Array;

  constructor(readonly classes: BusyClasses) {
    const { first, minutes } = classes;
    const units = (this.units = first.length - 1);
    this.offset = new Int32Array(minutes.length);
    this.finishRate = Float64Array.from(minutes, (busy) => 60 / busy);
    let states = 1;
    for (let j = 0; j < units; j++) {
      for (let k = first[j]; k < first[j + 1]; k++) this.offset[k] = (k - first[j] + 1) * states;
      states *= first[j + 1] - first[j] + 1;
    }
    this.states = states;
    this.free = new Int32Array(states);
    this.downRate = new Float64Array(states);
    // The states in which only the first j units may be busy are known, and each class of unit j repeats them.
    this.free[0] = (1 << units) - 1;
    for (let j = 0; j < units; j++) {
      for (let k = first[j]; k < first[j + 1]; k++) {
        for (let s = 0, known = this.offset[first[j]], to = this.offset[k]; s < known; s++) {
          this.free[to + s] = this.free[s] ^ (1 << j);
          this.downRate[to + s] = this.downRate[s] + this.finishRate[k];
        }
      }
    }
  }
}

/** The class of unit j in state s, from 1; 0 when it is free. */
export function digitOf({ classes, offset }: StateSpace, s: number, j: number): number {
  return Math.floor(s / offset[classes.first[j]]) % (classes.first[j + 1] - classes.first[j] + 1);
}
