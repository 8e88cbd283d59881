/**
 * The search of `search.ts`, for periods and rules. Each round samples every period, prices the limits into the rewards,
 * and proposes some lists; `choose-moves.ts` takes those that the rules have room for. Sampled figures are too rough to
 * reject a round by, so the limits are steered on a running estimate, and measured closely only at the end.
 */
import { sampleShares } from '../../models/sampled/flows';
import { SampledLists, type Prices } from './sampled-lists';
import { sampleStates, type Samples } from '../../simulate/samples';
import { effort, SampledCosts, Turns } from './search';
import { rewardPerCall } from '../improve';
import { copyLists, type Lists } from '../../core/lists';
import type { Control } from '../../core/problem';
import { scoreShares } from '../../core/score';
import { SEEDS } from '../../core/seeds';
import { hasPeriods, listsIn, typesInPlay, type Book } from '../../constraints/book';
import { chooseMoves, type Choice, type Round } from '../constrained/choose-moves';
import { limitExcess, withOwnRewards, priceRewards } from '../../constraints/limits';
import { worthBySamples } from './worth';
import { MixedLists } from './mixed-lists';
import { applyMoves, MoveMaker, type Move } from '../constrained/moves';
import { AugmentedLagrangian, type Found, type Resume } from '../constrained/multipliers';

/** The search aims this far inside each limit, and is done at `SPARE`: a few standard errors of the final check. */
const MARGIN = 0.006;
const SPARE = 0.003;
/** Prices respond to noise as readily as to excess, so the penalties start this many times lower than with states. */
const SOFTNESS = 3;
/** How much of each new sample enters the running estimate, and how far the multipliers follow it. */
const TRUST = 0.6;
const FOLLOW = 0.35;
/** The final measure of the limits pools this many sets of samples, which halves its error. */
const CLOSE_SAMPLE_SETS = 4;
const MOST_CLOSING_ROUNDS = 12;
/** Choosing the largest of many noisy gains overstates it, so a list must beat a changed one by this factor to replace it. */
const SWAP_MARGIN = 1.5;
const FEWEST_ROUNDS = 10;
/** The closing rounds make a search under limits about this many times as long. */
const COST_OF_CLOSING = 4 / 3;
/** The running estimate needs this many rounds to show whether a raised penalty has worked. */
const ROUNDS_A_RAISE = 4;
/** A closing round that comes nearer to the limits lets the next move this many times as many lists. */
const CLOSING_GROWTH = 1.5;
/** The share of a call's reward that a move must gain, with and without a cap on changes or a budget. */
const LEAST_GAIN = { rationed: 1e-5, free: -1e-4 };
/** A move mends a broken row only if it lowers the row's excess by more than this. */
const LEAST_MENDING = 1e-5;

export class ConstrainedSampledSearch {
  private readonly lagrangian: AugmentedLagrangian;
  private readonly maker: MoveMaker;
  private readonly costs: SampledCosts[];
  private readonly builder: SampledLists;
  private readonly lists: Lists;
  private readonly count: number;
  private readonly rounds: number;
  private readonly turns: Turns;
  private seed: number;
  private fits = 0;
  /** By row. */
  private excess: Float64Array | undefined;

  constructor(
    private readonly book: Book,
    start: Lists,
    { inertia, warm, resume }: { inertia: number; warm: boolean; resume?: Resume },
    private readonly control: Control,
  ) {
    const { count, rounds } = effort(book.problem, warm);
    this.count = count;
    // Several periods, and the closing rounds that limits need, are paid for with fewer rounds.
    const dearer = Math.sqrt(book.parts.length) * (book.limits.length > 0 ? COST_OF_CLOSING : 1);
    this.rounds = resume ? 0 : Math.max(FEWEST_ROUNDS, Math.round(rounds / dearer));
    this.turns = new Turns(rounds, warm);
    this.seed = resume ? SEEDS.resumedSearch : SEEDS.search;
    this.lists = copyLists(start);
    this.lagrangian = new AugmentedLagrangian(book, MARGIN, resume, SOFTNESS);
    this.maker = new MoveMaker(book);
    this.builder = hasPeriods(book) ? new MixedLists(book, inertia) : new SampledLists(book.problem, inertia);
    this.costs = book.parts.map(
      (part) =>
        new SampledCosts(
          book.limits.length > 0 ? withOwnRewards(part.problem) : part.problem,
          listsIn(book, part, start),
          count,
        ),
    );
  }

  run(onRound: (round: number, rounds: number, lists: Lists) => void): Found {
    const { book, lagrangian, control, lists, rounds } = this;
    for (let round = 0; round < rounds && !control.stopped(); round++) {
      const samples = this.sample();
      const seen = this.measure([samples]);
      const excess = this.excess?.map((before, i) => before + TRUST * (seen[i] - before)) ?? seen;
      if (round > 1) lagrangian.follow(excess, FOLLOW);
      // Noise never breaks a budget, so one that is broken can have its penalty raised at once.
      if ((round + 1) % ROUNDS_A_RAISE === 0)
        lagrangian.raisePenalties(excess.map((amount, i) => (i < book.limits.length ? amount - MARGIN : amount)));
      const proposed = this.propose(samples, excess, this.turns.next(book.problem.active, round));
      this.take(chooseMoves(book, lagrangian, this.maker, proposed, 1));
      onRound(round + 1, rounds, lists);
    }
    return this.close();
  }

  /** Measures closely, and mends what is broken. A round that makes things worse is undone, and the next is shorter. */
  private close(): Found {
    const { book, lagrangian, control, lists } = this;
    const { multipliers: prices, allowance } = lagrangian;
    let nearest: Found | undefined;
    for (let round = 0, share = 1, samples: Samples[] = []; ; round++) {
      const sets = Array.from({ length: book.limits.length > 0 ? CLOSE_SAMPLE_SETS : 0 }, () => this.sample());
      const excess = this.measure(sets);
      const found = { lists: copyLists(lists), kept: lagrangian.keeps(excess), excess, prices, allowance };
      if (lagrangian.keeps(excess, SPARE)) return found;
      const nearer = (than: Found): boolean =>
        found.kept === than.kept ? lagrangian.distance(excess) < lagrangian.distance(than.excess) : found.kept;
      if (!nearest || nearer(nearest))
        [nearest, samples, share] = [found, sets[0] ?? this.sample(), Math.min(1, CLOSING_GROWTH * share)];
      else share /= 2;
      if (round === MOST_CLOSING_ROUNDS || control.stopped()) return nearest;
      lagrangian.raisePenalties(nearest.excess, SPARE);
      lagrangian.follow(excess, FOLLOW);
      // A resumed search has no costs yet, and one fit is too few.
      if (this.fits === 0) for (const more of sets.slice(1)) this.fit(more, lagrangian.prices(excess));
      lists.order.set(nearest.lists.order);
      lists.length.set(nearest.lists.length);
      this.mend(this.propose(samples, nearest.excess, book.problem.active), share);
    }
  }

  /** By period. */
  private sample(): Samples[] {
    const { book, lists, count } = this;
    const seed = this.seed--;
    return book.parts.map((part) => sampleStates(part.problem, listsIn(book, part, lists), count, seed));
  }

  private measure(sets: Samples[][]): Float64Array {
    const { book, lists } = this;
    const scores = (book.limits.length > 0 ? book.parts : []).map((part, p) => {
      const { problem } = part;
      const worked = listsIn(book, part, lists);
      const mean = new Float64Array(problem.reward.length);
      for (const samples of sets)
        sampleShares(problem, worked, samples[p]).forEach((share, pair) => (mean[pair] += share / sets.length));
      return scoreShares(problem, mean);
    });
    return this.lagrangian.excessOf(limitExcess(book, scores), lists);
  }

  private fit(samples: Samples[], prices: Float64Array): Prices[] {
    const { book, lists } = this;
    const round = this.fits++;
    return book.parts.map((part, p) => {
      if (book.limits.length > 0) priceRewards(book, p, prices, this.costs[p].problem.reward);
      return this.costs[p].fit(listsIn(book, part, lists), samples[p], round);
    });
  }

  private propose(samples: Samples[], excess: Float64Array, movers: ArrayLike<number>): Round {
    const { book, lagrangian, maker, builder, lists } = this;
    const { problem } = book;
    const prices = lagrangian.prices(excess);
    const periods = this.fit(samples, prices);
    const proposal = copyLists(lists);
    const moving = new Set(Array.from(movers));
    builder.rebuild(proposal, [...moving], builder instanceof MixedLists ? builder.mix(periods) : periods[0]);
    const view = {
      worth: (set: Lists, w: number, shares: Float64Array) => worthBySamples(book, periods, set, w, shares),
    };
    const moves = Array.from(typesInPlay(book), (w) => {
      if (moving.has(w) || problem.callsPerHour[w] === 0) return maker.movesOf(w, lists, proposal, view, excess);
      // When it is not its turn, a changed list may only be put back, to make room under the cap.
      return maker.isChanged(lists, w)
        ? maker.movesOf(w, lists, lists, view, excess).filter((move) => !move.changed)
        : [];
    });
    // The builder has its own margin against noise, and a return to closest-first far down a list gains nothing.
    const least = LEAST_GAIN[book.changes || book.budgets.length > 0 ? 'rationed' : 'free'] * rewardPerCall(problem);
    return { lists, moves, excess, prices, least, swapMargin: SWAP_MARGIN };
  }

  private take({ moves, forecast }: Choice): void {
    applyMoves(this.book.problem.units, this.lists, moves);
    this.excess = forecast;
  }

  /** Moves the lists that bear on a broken row, or else a few others. Moving more would outdate the measurement. */
  private mend(round: Round, share: number): void {
    const { book, lagrangian, maker } = this;
    const { excess } = round;
    const mends = ({ rows, steps }: Move): boolean =>
      rows.some((i, k) => steps[k] < -LEAST_MENDING && lagrangian.isBroken(i, excess[i], SPARE));
    const enough = (forecast: Float64Array): boolean => lagrangian.keeps(forecast, MARGIN);
    const moves = round.moves.map((own) => own.filter(mends));
    const direct = chooseMoves(book, lagrangian, maker, { ...round, moves, least: 0, enough }, share);
    const useful = lagrangian.distance(direct.forecast) < (1 - share / 4) * lagrangian.distance(excess);
    this.take(useful ? direct : chooseMoves(book, lagrangian, maker, { ...round, least: 0 }, share / 4));
  }
}
