/** What a model says of lists near some given ones, in the same terms whether it has states or samples them. */
import { listsIn, type Book } from '../constraints/book';
import { copyList, copyLists, differs, type Lists } from '../core/lists';
import type { Control } from '../core/problem';
import { SEEDS } from '../core/seeds';
import { buildModel, CALIBRATED } from '../models/build-model';
import { GOLDEN } from '../numeric/random';
import { sampleStates } from '../simulate/samples';
import { PooledModel } from './constrained/model';
import { effort, SampledCosts } from './sampled/search';
import { worthBySamples } from './sampled/worth';

/** Valid until the guide's next look. */
export interface Look {
  /** Null where the model can only say how the reward changes. */
  rewardPerHour: number | null;
  /** The reward an hour of list w, to first order. */
  worth(lists: Lists, w: number): number;
}

export type Guide = (lists: Lists) => Look;

/** A gain of half a percent is then known to a thousandth of itself. */
const TOLERANCE = { reward: 3e-6, worth: 1e-3 };
/** The two points of Gauss and Legendre's rule, which integrates a cubic exactly. */
const GAUSS = [0.5 - 0.5 / Math.sqrt(3), 0.5 + 0.5 / Math.sqrt(3)];

export function calibratedModel(book: Book): PooledModel {
  return new PooledModel(book, (problem) => buildModel(problem, CALIBRATED));
}

/** The book has no limits. */
export function guideByStates(model: PooledModel): Guide {
  const shares = new Float64Array(model.book.parts.length * model.book.problem.units);
  return (lists) => {
    const { rewardPerHour } = model.measure(lists, TOLERANCE.reward);
    let view: ReturnType<PooledModel['view']> | undefined;
    const worth: Look['worth'] = (set, w) =>
      (view ??= model.view(lists, new Float64Array(), TOLERANCE.worth)).worth(set, w, shares);
    return { rewardPerHour, worth };
  };
}

export function guideBySamples(book: Book, near: Lists): Guide {
  const { count } = effort(book.problem, false);
  const costs = book.parts.map((part) => new SampledCosts(part.problem, listsIn(book, part, near), count));
  const shares = new Float64Array(book.parts.length * book.problem.units);
  let seed: number = SEEDS.looks;
  return (lists) => {
    const isFirst = seed-- === SEEDS.looks;
    const prices = book.parts.map((part, p) => {
      const worked = listsIn(book, part, lists);
      const samples = sampleStates(part.problem, worked, count, seed);
      // The charge for busy time comes from the fit before, which the first look lacks.
      if (isFirst) costs[p].fit(worked, samples, 0);
      return costs[p].fit(worked, samples, 0);
    });
    return { rewardPerHour: null, worth: (set, w) => worthBySamples(book, prices, set, w, shares) };
  };
}

export function differing({ problem }: Book, a: Lists, b: Lists): number[] {
  return [...a.length.keys()].filter((w) => differs(problem.units, w, a, b));
}

/** A copy of `lists` with those of `types` taken from `other`. */
export function withListsOf({ problem }: Book, lists: Lists, other: Lists, types: number[]): Lists {
  const mixed = copyLists(lists);
  for (const w of types) copyList(problem.units, w, other, mixed);
  return mixed;
}

export function firstOrderGain(look: Look, from: Lists, to: Lists, types: number[]): number {
  return types.reduce((sum, w) => sum + look.worth(to, w) - look.worth(from, w), 0);
}

/** Reward an hour, as the first-order gain integrated over the share of the lists that have changed. NaN if stopped. */
export function gainAlong(book: Book, guide: Guide, from: Lists, to: Lists, control: Control): number {
  const types = differing(book, from, to);
  if (types.length === 0) return 0;
  const slopes = GAUSS.map((share) => {
    if (control.stopped()) return NaN;
    const changed = types.filter((_, k) => ((k + 1) * GOLDEN) % 1 < share);
    return firstOrderGain(guide(withListsOf(book, from, to, changed)), from, to, types);
  });
  return (slopes[0] + slopes[1]) / 2;
}
