/** The searches of a book in the models that are not exact. Their lists are judged afterwards, by simulation. */
import { Cube } from '../models/cube/cube';
import { closestLists, copyLists, type Lists } from '../core/lists';
import type { Score } from '../core/score';
import type { Observer } from '../core/observer';
import { PRECISION, roughScore, searchEstimated } from './estimated';
import { isPlain, listsIn, poolScores, type Book } from '../constraints/book';
import { keepsLimits } from '../constraints/limits';
import { BookModel, type Measured } from '../search/constrained/model';
import { SampledSearch } from '../search/sampled/constrained-search';
import { BookSearch } from '../search/constrained/search';
import { settleBook } from '../search/constrained/settle';
import { firstLists } from '../search/constrained/start';
import type { Found, Resume } from '../search/constrained/steering';

/** About the calibrated model's own error in a unit's busy share. */
const MARGIN = 1e-3;

export interface BookEstimateRequest {
  book: Book;
  start?: Lists;
  /** For a search by sampling. Without it, the calibrated model is searched. */
  inertia?: number;
  resume?: Resume;
}

function searchCalibrated(book: Book, first: Lists, resume: Resume | undefined, observer: Observer): Found {
  const model = new BookModel(book, (problem) => new Cube(problem, true));
  const onBetter = (lists: Lists): void => observer.preview(() => ({ lists, score: model.score() }));
  const precision = book.limits.length > 0 ? 3 * PRECISION : PRECISION;
  const found = new BookSearch(model, { precision, exact: 1e-8, margin: MARGIN, resume, onBetter }, observer).run(
    first,
  );
  if (!found.kept || observer.stopped()) return found;
  const { rewardPerHour } = model.measure(found.lists, PRECISION);
  const accepts = (measured: Measured): boolean =>
    measured.rewardPerHour >= rewardPerHour * (1 - 3 * PRECISION) &&
    keepsLimits(measured.excess.map((amount, i) => amount + Math.max(found.allowance[i], PRECISION)));
  const ties = { slight: PRECISION / 10, tolerance: PRECISION, singly: false, accepts };
  return { ...found, lists: settleBook(model, found.lists, ties, observer) };
}

export function searchBookByEstimate({ book, start, inertia, resume }: BookEstimateRequest, observer: Observer): Found {
  if (isPlain(book)) {
    const none = new Float64Array();
    const lists = searchEstimated({ problem: book.problem, start, inertia }, observer);
    return { lists, kept: true, excess: none, prices: none, allowance: none };
  }
  const roughly = (lists: Lists): Score =>
    poolScores(
      book,
      book.parts.map((part) => roughScore(part.problem, listsIn(book, part, lists))),
    );
  let closest: Score | undefined;
  const preview = (lists: Lists): void =>
    observer.preview(() => ({
      lists: copyLists(lists),
      score: roughly(lists),
      closest: (closest ??= roughly(closestLists(book.problem))),
    }));

  observer.say('Finding a first answer');
  const first = firstLists(book, start, observer);
  if (!start) preview(first);
  observer.say('Improving the lists');
  // Under a cap on changes the start may have been set aside.
  const warm = start !== undefined && !book.changes;
  if (inertia === undefined) return searchCalibrated(book, first, resume, observer);
  return new SampledSearch(book, first, { inertia, warm, resume }, observer).run((round, rounds, lists) => {
    observer.say('Improving the lists', round / rounds);
    if (round % Math.ceil(rounds / 4) === 2) preview(lists);
  });
}
