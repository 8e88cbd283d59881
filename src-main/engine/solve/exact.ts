/**
 * Solves in an exact model: scores closest-first, finds the unrestricted optimum, searches for the best lists, proves a
 * bound on them, and settles ties. Periods, and rules that tie lists together, have a search and a prover of their own.
 */
import { Prover } from '../bounds/prove';
import { ConstrainedProver } from '../bounds/prove-constrained';
import { hasPeriods, isPlain, listsIn, poolScores, type Book } from '../constraints/book';
import { fallbackLists } from '../constraints/changes';
import { keepsLimits } from '../constraints/limits';
import { keepsListRules } from '../constraints/standing';
import { closestLists, copyList, copyLists, countChanged, plainLists, sameLists, type Lists } from '../core/lists';
import { UNOBSERVED, type Observer } from '../core/observer';
import { rewardCeiling, UNTIMED, type Problem } from '../core/problem';
import { scoreShares, type Score } from '../core/score';
import { buildModel, buildSpace, ExactModel, scoreAfresh, scoreLists } from '../models/build-model';
import { EXACT } from '../models/chain/chain';
import { PooledModel, type Measured } from '../search/constrained/model';
import { ConstrainedSearch } from '../search/constrained/search';
import { settleConstrainedTies } from '../search/constrained/settle';
import { firstLists } from '../search/constrained/start';
import type { Found } from '../search/constrained/multipliers';
import { improveLists, type Valued } from '../search/improve';
import { pricedLists } from '../search/priced';
import { settleTies } from '../search/ties';

/** Lists within this share of each other's reward are equal. No gap below a few times it can be proven. */
const TIE = 1e-11;
export const SMALLEST_GAP = 1e-10;
/** A chain with no more terms than this takes milliseconds, so it needs no preview and is finished past the time limit. */
const QUICK_WORK = 1e5;
/** A search ignores gains below these shares of the reward. A cube's rounds cost more, and no proof follows them. */
const PRECISION = { chain: 1e-7, cube: 2e-6, constrainedCube: 5e-6 };
/** The search aims this far inside each limit, so that lists which approach it from outside end inside. */
const LIMIT_MARGIN = 1e-4;
/** A limit with more room than this share is taken not to bind. */
const AMPLE_ROOM = 0.01;
/** Rounding may put a score above its bound by this share of the highest possible reward. More than that is a fault. */
const ROUNDING = 1e-8;

export interface ExactRequest {
  /** Search for the best lists, take the unrestricted policy, or score these lists. */
  policy: 'list' | 'unrestricted' | Lists;
  gap: number;
  /** Go on with the proof until stopped, however unlikely it is to finish. */
  persist: boolean;
  start?: Lists;
  current?: Lists;
}

export interface ExactAnswer {
  lists: Lists | null;
  score: Score;
  closest: Score;
  current: Score | null;
  /** True bounds: on the unrestricted policy, and on what was asked for. */
  unrestrictedPerHour: number;
  boundPerHour: number;
  nodes: number;
  /** These lists break a rule that ties lists together. */
  broken?: boolean;
  /** It is proven that all lists do. */
  impossible?: boolean;
}

export function solveExact(book: Book, request: ExactRequest, observer: Observer): ExactAnswer {
  if (isPlain(book)) return solvePlain(new ExactModel(book.problem, book.parts[0].choice), request, observer);
  return (request.policy === 'list' ? solveConstrained : solveByPeriod)(book, request, observer);
}

/** The proof leaves room for the reward that settling ties may give up. */
function gapToProve({ gap }: ExactRequest): number {
  return Math.max(gap, SMALLEST_GAP) - 3 * TIE;
}

/** Checks the bounds against the exact score, and raises any that rounding has put below it. */
function withCheckedBounds(problem: Problem, answer: ExactAnswer): ExactAnswer {
  const { rewardPerHour } = answer.score;
  if (rewardPerHour > answer.boundPerHour + ROUNDING * rewardCeiling(problem))
    throw new Error(`A policy earns ${rewardPerHour}, above its bound of ${answer.boundPerHour}.`);
  const unrestrictedPerHour = Math.max(answer.unrestrictedPerHour, rewardPerHour);
  const boundPerHour = Math.min(unrestrictedPerHour, Math.max(answer.boundPerHour, rewardPerHour));
  return { ...answer, unrestrictedPerHour, boundPerHour };
}

function withoutPreviews(observer: Observer): Observer {
  return { ...observer, preview: UNOBSERVED.preview };
}

/** Solves one problem whose only rules are on the order within each list. */
export function solvePlain(model: ExactModel, request: ExactRequest, observer: Observer): ExactAnswer {
  const { problem, choice, evaluator, chains } = model;
  const quick = chains !== undefined && choice.work <= QUICK_WORK;
  const nearest = closestLists(problem);
  const closest = scoreLists(evaluator, nearest);
  const current = request.current ? scoreLists(evaluator, request.current) : null;
  const answer = (lists: Lists | null, score: Score, unrestrictedPerHour: number, proof = {}): ExactAnswer => {
    const bounds = { unrestrictedPerHour, boundPerHour: unrestrictedPerHour, nodes: 0, ...proof };
    return withCheckedBounds(problem, { lists, score, closest, current, ...bounds });
  };
  const solveUnrestricted = (given?: Lists): ReturnType<ExactModel['solveUnrestricted']> => {
    observer.say('Finding the most that any policy can earn');
    return model.solveUnrestricted(quick ? UNTIMED : observer, given);
  };

  const { policy } = request;
  if (policy === 'unrestricted') {
    const optimum = solveUnrestricted();
    return answer(null, scoreShares(problem, optimum.shares()), optimum.boundPerHour);
  }
  if (policy !== 'list') return answer(policy, scoreLists(evaluator, policy), solveUnrestricted(policy).boundPerHour);

  const plain = plainLists(problem);
  let best: Valued = sameLists(plain, nearest)
    ? { lists: nearest, rewardPerHour: closest.rewardPerHour }
    : { lists: plain, rewardPerHour: evaluator.evaluate(plain, EXACT) };
  const toBeat = best.rewardPerHour;
  let ceiling = rewardCeiling(problem);
  const onBetter = ({ lists, rewardPerHour }: Valued): void => {
    if (quick || rewardPerHour <= toBeat) return;
    const bounds = { boundPerHour: ceiling, unrestrictedPerHour: ceiling };
    observer.preview(() => ({ lists, score: scoreShares(problem, evaluator.shares()), closest, ...bounds }));
  };
  if (!quick || request.start) {
    observer.say('Improving the lists');
    const first = request.start ?? pricedLists(problem, observer);
    onBetter({ lists: first, rewardPerHour: evaluator.evaluate(first, ROUNDING) });
    const precision = PRECISION[chains ? 'chain' : 'cube'];
    const { lists } = improveLists(evaluator, first, { precision, patience: 4, onBetter }, observer);
    const rewardPerHour = evaluator.evaluate(lists, EXACT);
    if (rewardPerHour > best.rewardPerHour * (1 + TIE)) best = { lists, rewardPerHour };
  }

  ceiling = solveUnrestricted().boundPerHour;
  let proof = { boundPerHour: ceiling, nodes: 0 };
  if (chains) {
    const onNode = (): void => observer.say('Proving that no lists are better');
    const { persist } = request;
    const settings = { gap: gapToProve(request), boundPerHour: ceiling, persist, work: choice.work, onBetter, onNode };
    const { boundPerHour, nodes, ...found } = new Prover(
      chains.relaxed,
      chains.evaluator,
      best,
      settings,
      observer,
    ).run();
    [best, proof] = [found, { boundPerHour, nodes }];
  }
  const { lists } = settleTies(evaluator, best, TIE, observer);
  return answer(lists, lists === nearest ? closest : scoreLists(evaluator, lists), ceiling, proof);
}

/** Finds the unrestricted policy, or scores given lists, in each period by itself. */
function solveByPeriod(book: Book, request: ExactRequest, observer: Observer): ExactAnswer {
  const { policy, current } = request;
  const closest = closestLists(book.problem);
  const answers = book.parts.map((part) => {
    const { problem, choice } = part;
    const inPeriod = {
      ...request,
      policy: typeof policy === 'string' ? policy : listsIn(book, part, policy),
      current: current && listsIn(book, part, current),
    };
    const answer = solvePlain(new ExactModel(problem, choice), inPeriod, withoutPreviews(observer));
    // Closest-first cards place a unit at its usual station, even in a period that moves it.
    return hasPeriods(book)
      ? { ...answer, closest: scoreAfresh(problem, choice, listsIn(book, part, closest)) }
      : answer;
  });
  const pooled = (name: 'score' | 'closest' | 'current'): Score =>
    poolScores(
      book,
      answers.flatMap((answer) => answer[name] ?? []),
    );
  const mean = (name: 'unrestrictedPerHour' | 'boundPerHour'): number =>
    answers.reduce((sum, answer, p) => sum + book.parts[p].share * answer[name], 0);
  return {
    lists: typeof policy === 'string' ? null : policy,
    score: pooled('score'),
    closest: pooled('closest'),
    current: current ? pooled('current') : null,
    unrestrictedPerHour: mean('unrestrictedPerHour'),
    boundPerHour: mean('boundPerHour'),
    nodes: 0,
  };
}

/** Whether the search ran into no rule, so that the quicker proof which ignores the rules will probably do. */
function noRuleBinds(book: Book, { lists, prices, excess }: Found): boolean {
  const { problem, changes, limits } = book;
  return (
    !hasPeriods(book) &&
    prices.every((price, i) => price === 0 && (i >= limits.length || excess[i] < -AMPLE_ROOM)) &&
    (!changes || countChanged(problem, lists, changes.from, changes.depth) < changes.most)
  );
}

/** Finds the best lists for several periods, or under rules that tie lists together. */
function solveConstrained(book: Book, request: ExactRequest, observer: Observer): ExactAnswer {
  const { problem, parts, limits } = book;
  const spaceOf = parts.map((part) => buildSpace(part.problem, part.choice));
  const spaces = spaceOf.flatMap((space) => space ?? []);
  const provable = spaces.length === parts.length;
  const model = new PooledModel(book, (period, p) => buildModel(period, parts[p].choice, spaceOf[p]));
  const ifKept = (lists: Lists): Valued | undefined => {
    const { rewardPerHour, excess } = model.measure(lists, EXACT);
    return keepsLimits(excess) && keepsListRules(book, lists) ? { lists, rewardPerHour } : undefined;
  };

  model.measure(closestLists(problem), EXACT);
  const closest = model.score();
  let ceiling = parts.reduce((sum, part) => sum + part.share * rewardCeiling(part.problem), 0);
  const onBetter = (lists: Lists): void =>
    observer.preview(() => ({
      lists,
      score: model.score(),
      closest,
      boundPerHour: ceiling,
      unrestrictedPerHour: ceiling,
    }));

  observer.say('Improving the lists');
  const precision = PRECISION[provable ? 'chain' : 'constrainedCube'];
  const search = new ConstrainedSearch(model, { precision, exact: EXACT, margin: LIMIT_MARGIN, onBetter }, observer);
  search.visit(fallbackLists(problem, book.changes));
  const found = search.run(firstLists(book, request.start, provable ? UNTIMED : observer));
  let best = ifKept(found.lists);

  // This gives the unrestricted bound and the scores to compare with. The fallback's own score is not used.
  const frame = solveByPeriod(book, { ...request, policy: fallbackLists(problem, null) }, observer);
  let boundPerHour = (ceiling = frame.unrestrictedPerHour);
  let nodes = 0;
  if (provable && best && noRuleBinds(book, found)) {
    const start = best.lists;
    // The gap is finer than the one asked for, so that the proof under the rules can close on this bound.
    const unruled = { ...request, start, gap: request.gap / 2 };
    const free = solvePlain(new ExactModel(problem, parts[0].choice), unruled, withoutPreviews(observer));
    const lists = copyLists(free.lists ?? start);
    for (let w = 0; w < problem.types; w++) if (problem.callsPerHour[w] === 0) copyList(problem.units, w, start, lists);
    const valued = ifKept(lists);
    if (valued && valued.rewardPerHour >= best.rewardPerHour * (1 - TIE)) best = valued;
    ({ boundPerHour, nodes } = free);
  }
  if (provable) {
    observer.say(best ? 'Proving that no lists are better' : 'Looking for lists that keep the rules');
    const prices = found.kept ? found.prices.slice(0, limits.length) : new Float64Array(limits.length);
    const settings = { gap: gapToProve(request), boundPerHour, persist: request.persist, prices, onBetter };
    const proof = new ConstrainedProver(model, spaces, best, settings, observer).run();
    [best, boundPerHour, nodes] = [proof.best, proof.boundPerHour, nodes + proof.nodes];
  }

  const least = (best?.rewardPerHour ?? 0) * (1 - TIE);
  const accepts = ({ rewardPerHour, excess }: Measured): boolean => rewardPerHour >= least && keepsLimits(excess);
  const ties = { slight: PRECISION.chain, tolerance: EXACT, singly: true, accepts };
  const lists = best ? settleConstrainedTies(model, best.lists, ties, observer) : found.lists;
  const scores = parts.map((part) => scoreAfresh(part.problem, part.choice, listsIn(book, part, lists)));
  const answer = { ...frame, lists, score: poolScores(book, scores), boundPerHour, nodes };
  if (best) return withCheckedBounds(problem, answer);
  return { ...answer, boundPerHour: Math.max(0, boundPerHour), broken: true, impossible: boundPerHour < 0 };
}
