/** Two sets of lists side by side, in one scenario or in each of its periods, ready to have any difference undone. */
import type { ListsSource } from '@shared/calls/api';
import type { Comparison, EffectMethod } from '@shared/results/reasons';
import { listsInPeriod, type Period } from '@shared/scenario/book';
import { resolveSubject } from '@shared/scenario/subject';
import type { Scenario } from '@shared/scenario/schema';
import { buildModel } from '@main/engine/models/build-model';
import { chooseModel, isExact } from '@main/engine/models/choose-model';
import { copyList, copyLists, type Lists } from '@main/engine/core/lists';
import type { Control, Problem } from '@main/engine/core/problem';
import type { Effect, EffectMeter } from '@main/engine/effects/effect';
import { SimulatedMeter } from '@main/engine/effects/simulated-meter';
import { SolvedMeter } from '@main/engine/effects/solved-meter';
import { buildProblem } from '@main/planning/build-problem';
import { standInProblems, withDefaultRules } from '@main/planning/life/prepare';
import { nameLists, resolveLists } from '@main/planning/named-lists';

/** Above this, solving the hypercube again for a list takes longer than simulating its calls, and far more memory. */
const MOST_SOLVED_UNITS = 16;
/** About the most calls to simulate for one list, and for all the lists of a request. */
const CALLS = { each: 6e6, all: 6e8 };
const ROUGHEST_FIRST: EffectMethod[] = ['simulated', 'calibrated', 'exact'];

export interface Sides {
  scenario: Scenario;
  problem: Problem;
  ours: Lists;
  theirs: Lists;
}

/** One period; without periods, the whole scenario. */
export interface Part extends Sides {
  /** Of the hours of the year. */
  share: number;
  method: EffectMethod;
  meter: EffectMeter;
  /** The calls that the model loses would wait, and none goes to mutual aid. */
  queues: boolean;
}

export interface Measured {
  part: Part;
  effect: Effect;
}

function sidesOf(scenario: Scenario, lists: ListsSource, against: ListsSource): Sides {
  const problem = buildProblem(scenario, true);
  const [ours, theirs] = [lists, against].map((source) => resolveLists(scenario, problem, source));
  return { scenario, problem, ours, theirs };
}

function meterFor({ problem, ours }: Sides, calls: number): Pick<Part, 'method' | 'meter'> {
  const choice = problem.units > MOST_SOLVED_UNITS ? undefined : chooseModel(problem, 'auto');
  if (!choice) return { method: 'simulated', meter: new SimulatedMeter(problem, ours, calls) };
  const meter = new SolvedMeter(buildModel(problem, choice), ours);
  return { method: isExact(choice.model) ? 'exact' : 'calibrated', meter };
}

export function listAt({ units }: Problem, { order, length }: Lists, w: number): number[] {
  return Array.from(order.subarray(w * units, w * units + length[w]));
}

export class Trial {
  readonly book: Sides;
  /** The call types whose lists differ. */
  readonly changed: number[];
  private readonly periods: Period[] | null;
  private readonly inLife: boolean;
  private parts: Part[] = [];

  constructor(comparison: Comparison) {
    const subject = resolveSubject(comparison);
    this.inLife = comparison.realLife ?? false;
    const { scenario: book, periods } = this.inLife ? withDefaultRules(subject) : subject;
    this.periods = periods;
    const { problem, ours, theirs } = (this.book = sidesOf(book, comparison.lists, comparison.against));
    this.changed = [...problem.callsPerHour.keys()].filter(
      (w) => listAt(problem, ours, w).join() !== listAt(problem, theirs, w).join(),
    );
  }

  /** Solves or samples the lists as they are, for so many measurements. */
  prepare(measurements: number): EffectMethod {
    const { book } = this;
    const standIn = this.inLife ? standInProblems({ scenario: book.scenario, periods: this.periods }) : undefined;
    const periods = standIn ? standIn.periods : this.periods;
    const calls = Math.min(CALLS.each, CALLS.all / measurements / (periods?.length ?? 1));
    const [ours, theirs] = periods ? [book.ours, book.theirs].map((lists) => nameLists(book.scenario, lists)) : [];
    const sides = periods?.map(({ scenario, share }) => ({
      ...sidesOf(scenario, listsInPeriod(scenario, ours), listsInPeriod(scenario, theirs)),
      share,
    })) ?? [{ ...book, share: 1 }];
    this.parts = sides.map((side, p) => {
      const part = standIn ? { ...side, problem: standIn.problems[p] } : side;
      const isShort = ({ length }: Lists): boolean => length.some((named, w) => named < part.problem.eligible[w]);
      return { ...part, ...meterFor(part, calls), queues: this.inLife && ![part.ours, part.theirs].some(isShort) };
    });
    if (standIn) return 'stand-in';
    return ROUGHEST_FIRST.find((method) => this.parts.some((part) => part.method === method)) ?? 'exact';
  }

  /** The `most` of these types whose lists seem to matter most. It follows `prepare`. */
  largest(types: number[], most: number): number[] {
    if (types.length <= most) return types;
    const sizes = types.map(() => 0);
    for (const { meter, theirs, share } of this.parts)
      meter.sizes(theirs, types).forEach((size, k) => (sizes[k] += share * size));
    const order = [...types.keys()].sort((a, b) => sizes[b] - sizes[a]);
    return order.slice(0, most).map((k) => types[k]);
  }

  /** Puts the other side's lists in place for `types`, and measures what that takes away. */
  undo(types: readonly number[], control: Control): Measured[] {
    return this.parts.map((part) => {
      const undone = copyLists(part.ours);
      for (const w of types) copyList(part.problem.units, w, part.theirs, undone);
      return { part, effect: part.meter.measure(undone, types, control) };
    });
  }
}
