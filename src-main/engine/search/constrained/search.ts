/**
 * Policy iteration among lists, as in `lists/improve.ts`, for a book in models with states. It climbs the merit of
 * `steering.ts` in short bouts, moves the multipliers between them, and remembers the best lists that kept every rule.
 */
import { rewardPerCall } from '../improve';
import { copyLists, type Lists } from '../../core/lists';
import { rewardCeiling, type Control } from '../../core/problem';
import { typesInPlay } from '../../constraints/book';
import { chooseMoves, type Round } from './choose-moves';
import type { BookModel } from './model';
import { applyMoves, MoveMaker } from './moves';
import { Steering, type Found, type Resume } from './steering';

const MOST_BOUTS = 60;
const ROUNDS_A_BOUT = 3;
const MOST_ROUNDS = 400;
/** Lists that do not come nearer to the rules in this many bouts are taken to be as near as they can come. */
const FRUITLESS_BOUTS = 10;
/** Nor is there much to be had once this many have gained next to nothing on the best lists that keep them. */
const IDLE_BOUTS = 6;
const FAILURES_A_ROUND = 4;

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

export class BookSearch {
  private readonly steering: Steering;
  private readonly maker: MoveMaker;
  private readonly types: Int32Array;
  private best: Point | undefined;
  private nearest: Point | undefined;
  private share = 1;
  private tolerance: number;

  constructor(
    private readonly model: BookModel,
    private readonly settings: SearchSettings,
    private readonly control: Control,
  ) {
    this.steering = new Steering(model.book, settings.margin, settings.resume);
    this.maker = new MoveMaker(model.book);
    this.types = typesInPlay(model.book);
    this.tolerance = settings.precision / 2;
  }

  /** `start` keeps the rules on order and the cap on changes. */
  run(start: Lists): Found {
    const { steering, control } = this;
    let here = this.visit(start);
    let record = { rewardPerHour: -Infinity, bout: 0 };
    for (let bout = 0, fruitless = 0; bout < MOST_BOUTS && fruitless < FRUITLESS_BOUTS && !control.stopped(); bout++) {
      const distance = steering.distance((this.nearest ?? here).excess);
      const slack = steering.keeps(here.excess) && steering.multipliers.every((price) => price === 0);
      let next: Point | undefined = here;
      for (let round = 0; next && round < (slack ? MOST_ROUNDS : ROUNDS_A_BOUT) && !control.stopped(); round++) {
        next = this.improve(here);
        here = next ?? here;
        if (slack && !steering.keeps(here.excess)) break;
      }
      const worthwhile = 10 * this.settings.precision * here.rewardPerHour;
      if (!next && steering.keeps(here.excess) && steering.unused(here.excess) <= worthwhile) break;
      const { best } = this;
      if (best && best.rewardPerHour > record.rewardPerHour + worthwhile) record = { ...best, bout };
      if (best && bout - record.bout >= IDLE_BOUTS && here.rewardPerHour <= best.rewardPerHour + 10 * worthwhile) break;
      steering.follow(here.excess);
      steering.stiffen(here.excess);
      this.share = Math.max(this.share, 0.25);
      const nearer = steering.distance((this.nearest ?? here).excess) < 0.98 * distance;
      // A budget's stiffness starts low, and must be given the bouts to grow.
      fruitless = this.best || nearer ? 0 : fruitless + (this.model.book.budgets.length > 0 ? 0.4 : 1);
    }
    const { lists, excess } = this.best ?? this.nearest ?? here;
    const { multipliers, allowance } = steering;
    return { lists, excess, kept: this.best !== undefined, prices: multipliers, allowance };
  }

  /** Measures lists, and remembers them if they are the best or the nearest yet. */
  visit(lists: Lists): Point {
    const { model, steering, settings, tolerance } = this;
    let measured = model.measure(lists, tolerance);
    const worst = measured.excess.reduce((most, amount, i) => Math.max(most, amount + steering.allowance[i]), -1);
    if (Math.abs(worst) < tolerance) measured = model.measure(lists, settings.exact);
    const point = { ...measured, excess: steering.excessOf(measured.excess, lists) };
    if (!steering.keeps(point.excess)) {
      if (!this.nearest || steering.distance(point.excess) < steering.distance(this.nearest.excess))
        this.nearest = point;
    } else if (!this.best || point.rewardPerHour > this.best.rewardPerHour) {
      this.best = point;
      settings.onBetter?.(lists);
    }
    return point;
  }

  /** One round: lists of more merit than `here`, if it finds any. */
  private improve(here: Point): Point | undefined {
    const { model, steering, maker } = this;
    const { book } = model;
    const { problem } = book;
    const { precision } = this.settings;
    const { lists, excess } = here;
    const least = precision * rewardPerCall(problem);
    const scale = here.rewardPerHour || rewardCeiling(problem) || 1;
    const prices = steering.prices(excess);
    const { editor, worth } = model.view(lists, prices, Math.max(Math.sqrt(precision) / 10, this.tolerance));
    const polish = (set: Lists, w: number, fixed: number): void => void editor.improve(set, w, least, fixed);
    const proposal = copyLists(lists);
    for (const w of problem.active) editor.improve(proposal, w, least);
    const moves = Array.from(this.types, (w) => maker.movesOf(w, lists, proposal, { worth, polish }, excess));
    const round: Round = { lists, moves, excess, prices, least, tenure: 1 };
    const merit = steering.merit(here.rewardPerHour, excess);
    // While a rule is broken, any step toward it counts.
    const enough = (steering.keeps(excess) ? 1 : 1e-3) * precision * scale;

    for (let failures = 0; failures < FAILURES_A_ROUND && !this.control.stopped(); failures++) {
      const choice = chooseMoves(book, steering, maker, round, this.share);
      if (choice.expected <= enough) break;
      const loosest = book.limits.length > 0 ? 20 * precision : 1e3 * precision;
      this.tolerance = Math.max(precision / 2, Math.min(loosest, (0.02 * choice.expected) / scale));
      const there = this.visit(applyMoves(problem.units, copyLists(lists), choice.moves));
      const gained = steering.merit(there.rewardPerHour, there.excess) - merit;
      const better = gained > enough;
      this.share = gained > 0.5 * choice.expected ? Math.min(1, 1.5 * this.share) : this.share / (better ? 1.5 : 2.5);
      if (better) return there;
      // Fewer cannot move, so others get their turn.
      if (choice.moves.length <= 3)
        round.moves = round.moves.map((own) => own.filter((move) => !choice.moves.includes(move)));
    }
    return undefined;
  }
}
