/** Searches in the models that are not exact. The lists that it finds are judged afterwards, by simulation. */
import { isPlain, listsIn, poolScores, type Book } from '../constraints/book';
import { keepsLimits } from '../constraints/limits';
import { closestLists, copyLists, type Lists } from '../core/lists';
import type { Observer } from '../core/observer';
import type { Problem } from '../core/problem';
import { scoreShares, type Score } from '../core/score';
import { buildModel, CALIBRATED, CALIBRATED_TOLERANCE } from '../models/build-model';
import { roughScore } from '../models/sampled/scores';
import { PooledModel, type Measured } from '../search/constrained/model';
import { ConstrainedSearch } from '../search/constrained/search';
import { settleConstrainedTies } from '../search/constrained/settle';
import { firstLists } from '../search/constrained/start';
import type { Found, Resume } from '../search/constrained/multipliers';
import { improveLists, type Valued } from '../search/improve';
import { ListEditor } from '../search/list-editor';
import { pricedLists } from '../search/priced';
import { ConstrainedSampledSearch } from '../search/sampled/constrained-search';
import { searchBySampling } from '../search/sampled/search';
import { relabelTwins, tidied } from '../search/ties';

/** Gains below this share of the reward are ignored. It is far inside the calibrated model's own error. */
const PRECISION = 1e-5;
/** The search aims this far inside each limit, which is about the calibrated model's error in a unit's busy share. */
const LIMIT_MARGIN = 1e-3;
/** Telling ties from real gains needs the values of places only to this tolerance. */
const TIDYING_TOLERANCE = 1e-3;
const PREVIEWS_A_SEARCH = 4;

export interface EstimateRequest {
  book: Book;
  start?: Lists;
  /** Asks for a search by sampling. Without it, the calibrated model is searched. */
  inertia?: number;
  resume?: Resume;
}

export function searchEstimated({ book, start, inertia, resume }: EstimateRequest, observer: Observer): Found {
  const { problem } = book;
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
      closest: (closest ??= roughly(closestLists(problem))),
    }));
  const onRound = (round: number, rounds: number, lists: Lists): void => {
    observer.say('Improving the lists', round / rounds);
    if (round % Math.ceil(rounds / PREVIEWS_A_SEARCH) === 2) preview(lists);
  };

  observer.say('Finding a first answer');
  const first = isPlain(book) ? (start ?? pricedLists(problem, observer)) : firstLists(book, start, observer);
  if (!start) preview(first);
  observer.say('Improving the lists');
  // A cap on changes may have set the start aside, and the search is then not a warm one.
  const warm = start !== undefined && !book.changes;
  if (!isPlain(book))
    return inertia === undefined
      ? searchCalibratedUnderRules(book, first, resume, observer)
      : new ConstrainedSampledSearch(book, first, { inertia, warm, resume }, observer).run(onRound);

  const none = new Float64Array();
  const found = (lists: Lists): Found => ({ lists, kept: true, excess: none, prices: none, allowance: none });
  if (observer.stopped() || problem.active.length === 0) return found(first);
  if (inertia === undefined) return found(searchCalibrated(problem, first, observer));
  return found(relabelTwins(problem, searchBySampling(problem, first, { inertia, warm }, observer, onRound)));
}

function searchCalibrated(problem: Problem, first: Lists, observer: Observer): Lists {
  const model = buildModel(problem, CALIBRATED);
  const onBetter = ({ lists }: Valued): void =>
    observer.preview(() => ({ lists, score: scoreShares(problem, model.shares()) }));
  const { lists } = improveLists(model, first, { precision: PRECISION, patience: 3, onBetter }, observer);
  if (observer.stopped()) return lists;
  model.evaluate(lists, 10 * PRECISION);
  const editor = new ListEditor(problem, model.prefixValues(TIDYING_TOLERANCE));
  return relabelTwins(problem, tidied(problem, editor, lists, PRECISION / 10));
}

function searchCalibratedUnderRules(book: Book, first: Lists, resume: Resume | undefined, observer: Observer): Found {
  const model = new PooledModel(book, (problem) => buildModel(problem, CALIBRATED));
  const onBetter = (lists: Lists): void => observer.preview(() => ({ lists, score: model.score() }));
  // Limits multiply the number of rounds, so each is made coarser.
  const precision = book.limits.length > 0 ? 3 * PRECISION : PRECISION;
  const settings = { precision, exact: CALIBRATED_TOLERANCE, margin: LIMIT_MARGIN, resume, onBetter };
  const found = new ConstrainedSearch(model, settings, observer).run(first);
  if (!found.kept || observer.stopped()) return found;
  const { rewardPerHour } = model.measure(found.lists, PRECISION);
  const accepts = (measured: Measured): boolean =>
    measured.rewardPerHour >= rewardPerHour * (1 - 3 * PRECISION) &&
    keepsLimits(measured.excess.map((amount, i) => amount + Math.max(found.allowance[i], PRECISION)));
  const ties = { slight: PRECISION / 10, tolerance: PRECISION, singly: false, accepts };
  return { ...found, lists: settleConstrainedTies(model, found.lists, ties, observer) };
}
