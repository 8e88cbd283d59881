/** A model with states for each period, seen as one model of the book. */
import type { Editor } from '../list-editor';
import type { Lists } from '../../core/lists';
import type { ListModel } from '../../core/prefix-values';
import type { Problem } from '../../core/problem';
import { scoreShares, type Score } from '../../core/score';
import { listsIn, poolScores, type Book } from '../../constraints/book';
import { editorFor, Projection, worthByPrefixes } from './editor';
import { limitExcess, withOwnRewards, priceRewards } from '../../constraints/limits';
import type { View } from './moves';

export interface Measured {
  lists: Lists;
  rewardPerHour: number;
  /** By limit. */
  excess: Float64Array;
}

export class PooledModel {
  readonly projections: Projection[];
  private readonly models: ListModel[];
  private held: Lists | undefined;

  constructor(
    readonly book: Book,
    make: (problem: Problem, p: number) => ListModel,
  ) {
    this.models = book.parts.map(({ problem }, p) =>
      make(book.limits.length > 0 ? withOwnRewards(problem) : problem, p),
    );
    this.projections = book.parts.map((part) => new Projection(book, part));
  }

  measure(lists: Lists, tolerance: number): Measured {
    const { book } = this;
    const rewards = book.parts.map((part, p) => this.models[p].evaluate(listsIn(book, part, lists), tolerance));
    this.held = lists;
    // With limits the models' own rewards are priced, so the true one comes from the flows.
    const scores = book.limits.length > 0 ? this.scores() : [];
    const rewardPerHour = book.parts.reduce(
      (sum, { share }, p) => sum + share * (scores.length > 0 ? scores[p].rewardPerHour : rewards[p]),
      0,
    );
    return { lists, rewardPerHour, excess: limitExcess(book, scores) };
  }

  /** Of the lists last measured. */
  score(): Score {
    return poolScores(this.book, this.scores());
  }

  /** Valid until the next call to the model. `prices` are by limit. */
  view(lists: Lists, prices: Float64Array, tolerance: number): View & { editor: Editor } {
    const { book, models, projections } = this;
    if (this.held !== lists) this.measure(lists, tolerance / 10);
    const values = models.map((model, p) => {
      if (book.limits.length > 0) {
        priceRewards(book, p, prices, model.problem.reward);
        model.reprice();
      }
      return model.prefixValues(tolerance);
    });
    const editor = editorFor(book, projections, values);
    return { editor, worth: (set, w, shares) => worthByPrefixes(book, projections, values, set, w, shares) };
  }

  private scores(): Score[] {
    return this.book.parts.map(({ problem }, p) => scoreShares(problem, this.models[p].shares()));
  }
}
