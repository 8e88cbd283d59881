/** What the exact models can say of a book. A plain one goes straight to the solver for a single problem. */
import { Chain, EXACT } from '../models/chain/chain';
import { busyClasses, StateSpace } from '../models/chain/state-space';
import { Cube } from '../models/cube/cube';
import type { Valued } from '../search/improve';
import { closestLists, copyList, copyLists, countChanged, type Lists } from '../core/lists';
import { rewardCeiling, UNTIMED } from '../core/problem';
import type { Score } from '../core/score';
import { UNOBSERVED, type Observer } from '../core/observer';
import { ExactSolver, scoreExactly, SMALLEST_GAP, TIE, type ExactAnswer, type ExactRequest } from './exact';
import { hasPeriods, isPlain, listsIn, poolScores, type Book } from '../constraints/book';
import { fallbackLists } from '../constraints/changes';
import { keepsLimits } from '../constraints/limits';
import { BookModel } from '../search/constrained/model';
import { BookProver } from '../bounds/prove-constrained';
import { BookSearch } from '../search/constrained/search';
import { settleBook } from '../search/constrained/settle';
import { keepsListRules } from '../constraints/standing';
import { firstLists } from '../search/constrained/start';
import type { Found } from '../search/constrained/steering';

/** Each period by itself: the unrestricted policy, or given lists. */
function solveByPeriod(book: Book, request: ExactRequest, observer: Observer): ExactAnswer {
  const { policy, current } = request;
  const closest = closestLists(book.problem);
  const quiet = { ...observer, preview: UNOBSERVED.preview };
  const answers = book.parts.map((part) => {
    const { problem, choice } = part;
    const answer = new ExactSolver(problem, choice, quiet).solve({
      ...request,
      policy: typeof policy === 'string' ? policy : listsIn(book, part, policy),
      current: current && listsIn(book, part, current),
    });
    // A unit that moves is closest by where the book has it.
    return hasPeriods(book)
      ? { ...answer, closest: scoreExactly(problem, choice, listsIn(book, part, closest)) }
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

class BookSolver {
  private readonly spaces: (StateSpace | undefined)[];
  private readonly model: BookModel;
  private closest: Score | undefined;
  private ceiling: number;

  constructor(
    private readonly book: Book,
    private readonly request: ExactRequest,
    private readonly observer: Observer,
  ) {
    const spaces = book.parts.map(({ problem, choice }) =>
      choice.method === 'chain' ? new StateSpace(busyClasses(problem)) : undefined,
    );
    this.spaces = spaces;
    this.model = new BookModel(book, (problem, p) =>
      spaces[p] ? new Chain(problem, spaces[p]) : new Cube(problem, false),
    );
    this.ceiling = book.parts.reduce((sum, { problem, share }) => sum + share * rewardCeiling(problem), 0);
  }

  solve(): ExactAnswer {
    const { book, request, observer, model } = this;
    const spaces = this.spaces.flatMap((space) => space ?? []);
    const provable = spaces.length === book.parts.length;
    model.measure(closestLists(book.problem), EXACT);
    this.closest = model.score();
    observer.say('Improving the lists');
    const found = this.search(provable);
    let best = this.valued(found.lists);

    // The figures of the fallback are not wanted here, only the unrestricted bound and the scores to compare with.
    const frame = solveByPeriod(book, { ...request, policy: fallbackLists(book.problem, null) }, observer);
    let bound = (this.ceiling = frame.unrestrictedPerHour);
    let nodes = 0;
    const gap = Math.max(request.gap, SMALLEST_GAP) - 3 * TIE;
    if (provable && best && this.seemsUnbound(found)) {
      const free = this.solveWithoutRules(best.lists);
      [bound, nodes] = [free.boundPerHour, free.nodes];
      if (free.valued && free.valued.rewardPerHour >= best.rewardPerHour * (1 - TIE)) best = free.valued;
    }
    if (provable) {
      observer.say(best ? 'Proving that no lists are better' : 'Looking for lists that keep the rules');
      const prices = found.kept ? found.prices.slice(0, book.limits.length) : new Float64Array(book.limits.length);
      const settings = { gap, boundPerHour: bound, persist: request.persist, prices, onBetter: this.preview };
      const proof = new BookProver(model, spaces, best, settings, observer).run();
      [best, bound, nodes] = [proof.best, proof.boundPerHour, nodes + proof.nodes];
    }

    const lists = best ? this.settled(best) : found.lists;
    const scores = book.parts.map((part) => scoreExactly(part.problem, part.choice, listsIn(book, part, lists)));
    const score = poolScores(book, scores);
    if (!best)
      return { ...frame, lists, score, boundPerHour: Math.max(0, bound), nodes, broken: true, impossible: bound < 0 };
    if (score.rewardPerHour > bound + 1e-8 * rewardCeiling(book.problem))
      throw new Error(`Lists earn ${score.rewardPerHour}, above their bound of ${bound}.`);
    const unrestrictedPerHour = Math.max(frame.unrestrictedPerHour, score.rewardPerHour);
    const boundPerHour = Math.min(unrestrictedPerHour, Math.max(bound, score.rewardPerHour));
    return { ...frame, lists, score, unrestrictedPerHour, boundPerHour, nodes };
  }

  private readonly preview = (lists: Lists): void => {
    const { closest, ceiling, model } = this;
    this.observer.preview(() => ({
      lists,
      score: model.score(),
      closest,
      boundPerHour: ceiling,
      unrestrictedPerHour: ceiling,
    }));
  };

  /** The exact value of lists that keep every rule. */
  private valued(lists: Lists): Valued | undefined {
    const { rewardPerHour, excess } = this.model.measure(lists, EXACT);
    return keepsLimits(excess) && keepsListRules(this.book, lists) ? { lists, rewardPerHour } : undefined;
  }

  private search(provable: boolean): Found {
    const { book, observer } = this;
    const settings = { precision: provable ? 1e-7 : 5e-6, exact: EXACT, margin: 1e-4, onBetter: this.preview };
    const search = new BookSearch(this.model, settings, observer);
    search.visit(fallbackLists(book.problem, book.changes));
    return search.run(firstLists(book, this.request.start, provable ? UNTIMED : observer));
  }

  /** The search met no rule, so the quicker proof that ignores them will probably do. */
  private seemsUnbound({ lists, prices, excess }: Found): boolean {
    const { problem, changes, limits } = this.book;
    return (
      !hasPeriods(this.book) &&
      prices.every((price, i) => price === 0 && (i >= limits.length || excess[i] < -0.01)) &&
      (!changes || countChanged(problem, lists, changes.from, changes.depth) < changes.most)
    );
  }

  private solveWithoutRules(start: Lists): ExactAnswer & { valued: Valued | undefined } {
    const { book, observer } = this;
    const [{ problem, choice }] = book.parts;
    const quiet = { ...observer, preview: UNOBSERVED.preview };
    // A finer gap than the one asked for, so that the book's proof can close on this bound.
    const answer = new ExactSolver(problem, choice, quiet).solve({ ...this.request, start, gap: this.request.gap / 2 });
    const lists = copyLists(answer.lists ?? start);
    for (let w = 0; w < problem.types; w++) if (problem.callsPerHour[w] === 0) copyList(problem.units, w, start, lists);
    return { ...answer, valued: this.valued(lists) };
  }

  private settled({ lists, rewardPerHour }: Valued): Lists {
    const accepts = (measured: { rewardPerHour: number; excess: Float64Array }): boolean =>
      measured.rewardPerHour >= rewardPerHour * (1 - TIE) && keepsLimits(measured.excess);
    return settleBook(this.model, lists, { slight: 1e-7, tolerance: EXACT, singly: true, accepts }, this.observer);
  }
}

export function solveBookExactly(book: Book, request: ExactRequest, observer: Observer): ExactAnswer {
  if (isPlain(book)) return new ExactSolver(book.problem, book.parts[0].choice, observer).solve(request);
  return request.policy === 'list'
    ? new BookSolver(book, request, observer).solve()
    : solveByPeriod(book, request, observer);
}
