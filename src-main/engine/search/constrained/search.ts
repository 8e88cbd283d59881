/**
 * Policy iteration among lists, as in `search/improve.ts`, for periods and rules in models with states. Each outer
 * iteration raises the merit of `multipliers.ts` for a few rounds and then updates the multipliers. The search
 * remembers the best lists that kept every rule.
 */
import { nextStep, rewardPerCall, roundTolerance, valueTolerance } from '../improve';
import { copyLists, type Lists } from '../../core/lists';
import { rewardCeiling, type Control } from '../../core/problem';
import { typesInPlay } from '../../constraints/book';
import { chooseMoves, type Round } from './choose-moves';
import type { PooledModel } from './model';
import { applyMoves, MoveMaker } from './moves';
import { AugmentedLagrangian, type Found, type Resume } from './multipliers';

const MOST_ITERATIONS = 60;
/** While a rule binds, the multipliers soon go out of date, so an iteration has few rounds. Otherwise it runs to the end. */
const ROUNDS = { binding: 3, slack: 400 };
/** The search gives up after this many iterations in which the distance from the rules did not fall below `NEARER`. */
const FRUITLESS_ITERATIONS = 10;
const NEARER = 0.98;
/** A budget's penalty starts low and needs time to grow, so a fruitless iteration under budgets counts for only this. */
const FRUITLESS_UNDER_BUDGETS = 0.4;
/** The search also ends after this many iterations that gained next to nothing on the best lists that keep the rules. */
const IDLE_ITERATIONS = 6;
/**
 * An `iteration` is worth having if it gains this many times the precision. Lists that still break a rule are worth
 * following while their `lead` over the best is this many times that.
 */
const WORTHWHILE = { iteration: 10, lead: 10 };
const FAILURES_A_ROUND = 4;
/** New multipliers change which moves pay, so an iteration starts with at least this step. */
const LEAST_FIRST_STEP = 0.25;
/** Limits need the flows as well as the reward, so their rounds are solved to within this many times the precision. */
const LOOSEST_UNDER_LIMITS = 20;
/** While a rule is broken, this share of the usual gain is enough, so that almost any step toward the rule is taken. */
const GAIN_WHILE_BROKEN = 1e-3;
/** A failed round of so few moves cannot be made smaller, so those moves are dropped and the next best are tried. */
const FEWEST_MOVES = 3;

export interface SearchSettings {
  /** Gains below this share of the reward are not worth another round. */
  precision: number;
  /** The tolerance at which the model decides whether a limit is kept. */
  exact: number;
  /** How far inside each limit to aim. */
  margin: number;
  resume?: Resume;
  /** Called for lists that keep the rules, while the model still holds them. */
  onBetter?(lists: Lists): void;
}

interface Point {
  lists: Lists;
  rewardPerHour: number;
  /** By row. */
  excess: Float64Array;
}

export class ConstrainedSearch {
  private readonly lagrangian: AugmentedLagrangian;
  private readonly maker: MoveMaker;
  private readonly types: Int32Array;
  private best: Point | undefined;
  private nearest: Point | undefined;
  private share = 1;
  private tolerance: number;

  constructor(
    private readonly model: PooledModel,
    private readonly settings: SearchSettings,
    private readonly control: Control,
  ) {
    this.lagrangian = new AugmentedLagrangian(model.book, settings.margin, settings.resume);
    this.maker = new MoveMaker(model.book);
    this.types = typesInPlay(model.book);
    this.tolerance = settings.precision / 2;
  }

  /** `start` keeps the rules on order and the cap on changes. */
  run(start: Lists): Found {
    const { lagrangian, control } = this;
    let here = this.visit(start);
    let record = { rewardPerHour: -Infinity, iteration: 0 };
    for (
      let iteration = 0, fruitless = 0;
      iteration < MOST_ITERATIONS && fruitless < FRUITLESS_ITERATIONS && !control.stopped();
      iteration++
    ) {
      const distance = lagrangian.distance((this.nearest ?? here).excess);
      const slack = lagrangian.keeps(here.excess) && lagrangian.multipliers.every((price) => price === 0);
      let next: Point | undefined = here;
      for (let round = 0; next && round < ROUNDS[slack ? 'slack' : 'binding'] && !control.stopped(); round++) {
        next = this.improve(here);
        here = next ?? here;
        if (slack && !lagrangian.keeps(here.excess)) break;
      }
      const worthwhile = WORTHWHILE.iteration * this.settings.precision * here.rewardPerHour;
      if (!next && lagrangian.keeps(here.excess) && lagrangian.unused(here.excess) <= worthwhile) break;
      const { best } = this;
      if (best && best.rewardPerHour > record.rewardPerHour + worthwhile) record = { ...best, iteration };
      if (
        best &&
        iteration - record.iteration >= IDLE_ITERATIONS &&
        here.rewardPerHour <= best.rewardPerHour + WORTHWHILE.lead * worthwhile
      )
        break;
      lagrangian.follow(here.excess);
      lagrangian.raisePenalties(here.excess);
      this.share = Math.max(this.share, LEAST_FIRST_STEP);
      const nearer = lagrangian.distance((this.nearest ?? here).excess) < NEARER * distance;
      fruitless =
        this.best || nearer ? 0 : fruitless + (this.model.book.budgets.length > 0 ? FRUITLESS_UNDER_BUDGETS : 1);
    }
    const { lists, excess } = this.best ?? this.nearest ?? here;
    const { multipliers, allowance } = lagrangian;
    return { lists, excess, kept: this.best !== undefined, prices: multipliers, allowance };
  }

  /** Measures lists, and remembers them if they are the best or the nearest yet. */
  visit(lists: Lists): Point {
    const { model, lagrangian, settings, tolerance } = this;
    let measured = model.measure(lists, tolerance);
    const worst = measured.excess.reduce((most, amount, i) => Math.max(most, amount + lagrangian.allowance[i]), -1);
    if (Math.abs(worst) < tolerance) measured = model.measure(lists, settings.exact);
    const point = { ...measured, excess: lagrangian.excessOf(measured.excess, lists) };
    if (!lagrangian.keeps(point.excess)) {
      if (!this.nearest || lagrangian.distance(point.excess) < lagrangian.distance(this.nearest.excess))
        this.nearest = point;
    } else if (!this.best || point.rewardPerHour > this.best.rewardPerHour) {
      this.best = point;
      settings.onBetter?.(lists);
    }
    return point;
  }

  /** Runs one round, and returns lists of more merit than `here` if it finds any. */
  private improve(here: Point): Point | undefined {
    const { model, lagrangian, maker } = this;
    const { book } = model;
    const { problem } = book;
    const { precision } = this.settings;
    const { lists, excess } = here;
    const least = precision * rewardPerCall(problem);
    const scale = here.rewardPerHour || rewardCeiling(problem) || 1;
    const prices = lagrangian.prices(excess);
    const { editor, worth } = model.view(lists, prices, valueTolerance(precision, this.tolerance));
    const polish = (set: Lists, w: number, fixed: number): void => void editor.improve(set, w, least, fixed);
    const proposal = copyLists(lists);
    for (const w of problem.active) editor.improve(proposal, w, least);
    const moves = Array.from(this.types, (w) => maker.movesOf(w, lists, proposal, { worth, polish }, excess));
    const round: Round = { lists, moves, excess, prices, least, swapMargin: 1 };
    const merit = lagrangian.merit(here.rewardPerHour, excess);
    const enough = (lagrangian.keeps(excess) ? 1 : GAIN_WHILE_BROKEN) * precision * scale;

    for (let failures = 0; failures < FAILURES_A_ROUND && !this.control.stopped(); failures++) {
      const choice = chooseMoves(book, lagrangian, maker, round, this.share);
      if (choice.expected <= enough) break;
      const loosest = book.limits.length > 0 ? LOOSEST_UNDER_LIMITS : undefined;
      this.tolerance = roundTolerance(precision, choice.expected, scale, loosest);
      const there = this.visit(applyMoves(problem.units, copyLists(lists), choice.moves));
      const gained = lagrangian.merit(there.rewardPerHour, there.excess) - merit;
      const better = gained > enough;
      this.share = nextStep(this.share, gained, choice.expected, better);
      if (better) return there;
      if (choice.moves.length <= FEWEST_MOVES)
        round.moves = round.moves.map((own) => own.filter((move) => !choice.moves.includes(move)));
    }
    return undefined;
  }
}
