/** The steps of a search for real life, each in the stand-in of `models/stand-in.ts`. Simulation judges what they find. */
import { SHARE_OF_GAIN } from '@shared/results/real-life';
import { listsIn, type Book } from '../constraints/book';
import { keepsChangeCap } from '../constraints/changes';
import { isCap, limitExcess, priceRewards, withOwnRewards } from '../constraints/limits';
import { copyLists, countChanged, plainLists, sameLists, type Lists } from '../core/lists';
import type { Observer } from '../core/observer';
import { scoreShares } from '../core/score';
import { SEEDS } from '../core/seeds';
import { sampleShares } from '../models/sampled/flows';
import type { PooledModel } from '../search/constrained/model';
import type { Found } from '../search/constrained/multipliers';
import { ConstrainedSearch } from '../search/constrained/search';
import { firstLists } from '../search/constrained/start';
import { calibratedModel, differing, gainAlong, guideBySamples, guideByStates, withListsOf } from '../search/guide';
import { rewardPerCall } from '../search/improve';
import { putBack } from '../search/put-back';
import { sampleStates } from '../simulate/samples';
import { searchEstimated } from './estimated';
import { solveExact } from './exact';

/** The paper's model searches with two inertias. In real life they differ too little for that, so this lies between. */
const INERTIA = 0.4;
/** The stand-in is not real life, so proving its optimum more closely than this is of no use. */
const EXACT_GAP = 1e-3;
/** Aims this far above the share of the gain that is promised, since the stand-in only estimates it. */
const SPARE_SHARE = 0.025;
/**
 * Lists in hand stay unless they leave more than this share of the gain. By default it is twice what a solve leaves on
 * purpose, so that solving again from an answer, or after a small edit, gives that answer.
 */
const STEADY = { fewChanges: 0.2, allChanges: 0.02 };
/** Lists in hand are thinned only if that puts back at least this share of their changes. */
const WORTH_THINNING = 0.25;
/** A departure from closest-first must earn this share of a call's reward, or it would come and go with every edit. */
const SLIGHT = 2e-4;
const LOOKS = { states: 12, samples: 8, large: 5 };
const LARGE_PAIRS = 2e5;
const LIMIT_SAMPLES = 30_000;
/** How closely the model is solved to measure the limits, and to find the slight departures. */
const TOLERANCE = { limits: 1e-5, departures: 1e-3 };
/** The settings of the search that remakes the changed lists. */
const REMAKING = { precision: 5e-5, exact: 1e-6, margin: 0 };

const hasStates = ({ parts }: Book): boolean => parts[0].choice.method !== 'sampling';

/** Lists to show while the search runs. */
export function firstLifeLists({ book }: { book: Book }, observer: Observer): Lists {
  return firstLists(book, undefined, observer);
}

export interface StandInSearch {
  book: Book;
  start?: Lists;
  /** Of an earlier search, to go on from. */
  prices?: Float64Array;
}

export function searchStandIn({ book, start, prices }: StandInSearch, observer: Observer): Found {
  const allowance = new Float64Array(book.limits.length);
  const quiet = { ...observer, preview: () => undefined };
  if (book.parts[0].choice.method !== 'chain') {
    const inertia = hasStates(book) ? undefined : INERTIA;
    return searchEstimated({ book, start, inertia, resume: prices && { prices, allowance } }, quiet);
  }
  const { lists, broken } = solveExact(book, { policy: 'list', gap: EXACT_GAP, persist: false, start }, quiet);
  const none = new Float64Array(book.limits.length + book.budgets.length);
  return { lists: lists ?? plainLists(book.problem), kept: !broken, excess: none, prices: none, allowance };
}

/** The limits' bounds, moved so that these lists stand in the model as they did in simulation. `excess` is by limit. */
export function boundsLike({ book, lists, excess }: { book: Book; lists: Lists; excess: Float64Array }): number[] {
  const sampled = (): Float64Array =>
    limitExcess(
      book,
      book.parts.map((part) => {
        const worked = listsIn(book, part, lists);
        const samples = sampleStates(part.problem, worked, LIMIT_SAMPLES, SEEDS.modelledLimits);
        return scoreShares(part.problem, sampleShares(part.problem, worked, samples));
      }),
    );
  const modelled = hasStates(book) ? calibratedModel(book).measure(lists, TOLERANCE.limits).excess : sampled();
  return book.limits.map((limit, i) => limit.bound + (isCap(limit) ? 1 : -1) * (modelled[i] - excess[i]));
}

/** Without its limits, and with their prices in the rewards. */
function priced(book: Book, prices: Float64Array): Book {
  if (book.limits.length === 0) return book;
  const parts = book.parts.map((part, p) => {
    const problem = withOwnRewards(part.problem);
    priceRewards(book, p, prices, problem.reward);
    return { ...part, problem };
  });
  const problem = book.problem === book.parts[0].problem ? parts[0].problem : book.problem;
  return { ...book, problem, parts, limits: [] };
}

export interface Thinning {
  /** With the cap on changes, if there is one. */
  book: Book;
  best: Pick<Found, 'lists' | 'prices'>;
  today: Lists;
  fallback: Lists;
  /** Whether the fallback keeps every rule. */
  usable: boolean;
  /** The answer from before an edit, if it keeps the budgets. */
  start?: Lists;
  allChanges: boolean;
}

function withoutSlightDepartures(model: PooledModel, best: Lists): Lists {
  const { problem, budgets } = model.book;
  const lists = copyLists(best);
  const { editor } = model.view(best, new Float64Array(), TOLERANCE.departures);
  for (const w of problem.active)
    if (!budgets.some(({ weights }) => weights.has(w))) editor.tidy(lists, w, SLIGHT * rewardPerCall(problem));
  return lists;
}

/** The lists that changed were made for others that have since gone back. This remakes them, and changes no more. */
function remade(book: Book, lists: Lists, today: Lists, observer: Observer): Lists {
  const changes = { from: today, depth: book.problem.units, most: countChanged(book.problem, lists, today) };
  const model = calibratedModel({ ...book, changes });
  const found = new ConstrainedSearch(model, REMAKING, observer).run(lists);
  if (!found.kept) return lists;
  // Today's own departures from closest-first are left as they are.
  const neat = withListsOf(
    book,
    found.lists,
    withoutSlightDepartures(model, found.lists),
    differing(book, found.lists, today),
  );
  return keepsChangeCap(book.problem, book.changes, neat) ? neat : lists;
}

/** From the best lists to those that are proposed: as few changes as will do, and none if the lists in hand will. */
export function fewestChanges(request: Thinning, observer: Observer): Lists {
  const { today, fallback, usable, start, allChanges } = request;
  const book = priced(request.book, request.best.prices);
  const { problem } = book;
  const best = request.best.lists;
  const model = hasStates(book) ? calibratedModel(book) : null;
  const guide = model ? guideByStates(model) : guideBySamples(book, best);
  let bestReward: number | undefined;
  const rewardOf = (lists: Lists): number => guide(lists).rewardPerHour ?? NaN;
  /** What some lists earn less than the best. */
  const short = (lists: Lists): number =>
    model ? (bestReward ??= rewardOf(best)) - rewardOf(lists) : gainAlong(book, guide, lists, best, observer);
  const looks = model ? LOOKS.states : problem.reward.length > LARGE_PAIRS ? LOOKS.large : LOOKS.samples;
  const thin = (from: Lists, slack: number): Lists =>
    putBack(book, guide, { from, today, fallback, slack, looks }, observer);
  const changed = (lists: Lists): number => countChanged(problem, lists, today);

  observer.say('Putting back the changes that earn least');
  const whole = short(fallback);
  if (Number.isNaN(whole) || (!model && observer.stopped()))
    return [start, best].find((lists) => lists && keepsChangeCap(problem, book.changes, lists)) ?? fallback;
  const steady = allChanges ? STEADY.allChanges : STEADY.fewChanges;
  const plain = plainLists(problem);
  if (usable && (whole <= 0 || (!sameLists(fallback, plain) && whole <= steady * short(plain)))) return fallback;
  const slack = allChanges ? 0 : (1 - SHARE_OF_GAIN - SPARE_SHARE) * Math.abs(whole);
  if (start && keepsChangeCap(problem, book.changes, start)) {
    const left = short(start);
    if (left <= steady * whole) {
      const thinner = left < slack / 2 ? thin(start, slack - Math.max(0, left)) : start;
      return changed(thinner) < (1 - WORTH_THINNING) * changed(start) ? thinner : start;
    }
  }
  if (!model || observer.stopped()) return thin(best, slack);
  const neat = withoutSlightDepartures(model, best);
  const first = short(neat) <= slack / 2 ? thin(neat, slack - short(neat)) : thin(best, slack);
  if (observer.stopped() || (allChanges && !book.changes)) return first;
  const better = remade(book, first, today, observer);
  return short(better) < short(first) ? thin(better, slack - short(better)) : first;
}
