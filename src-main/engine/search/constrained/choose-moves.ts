/**
 * Chooses which lists move in one round. A move's gain is first order in the prices, so the chooser keeps a forecast of
 * every row and charges each move the rest of its penalty: the lists do not all crowd off, or onto, one unit at once.
 * The cap on changes is never passed: once it is reached, a list may change only if another is put back.
 */
import { countChanged, type Lists } from '../../core/lists';
import type { Book } from '../../constraints/book';
import type { Move, MoveMaker } from './moves';
import type { AugmentedLagrangian } from './multipliers';

export interface Round {
  lists: Lists;
  /** The moves, grouped by call type. */
  moves: Move[][];
  excess: Float64Array;
  /** By limit: those that the gains were worked out with. */
  prices: Float64Array;
  /** A move must gain this much a call. */
  least: number;
  /** Under the cap, a changed list is put back only for one that gains this many times as much. */
  swapMargin: number;
  /** Ends the round as soon as this accepts its forecast. */
  enough?(forecast: Float64Array): boolean;
}

export interface Choice {
  moves: Move[];
  /** In merit an hour. */
  expected: number;
  forecast: Float64Array;
}

interface Scored {
  move: Move;
  score: number;
}

/** Takes the share `share` of the moves that gain, the best first. */
export function chooseMoves(
  book: Book,
  lagrangian: AugmentedLagrangian,
  maker: MoveMaker,
  round: Round,
  share: number,
): Choice {
  const { problem, changes } = book;
  const { lists, prices, least, swapMargin } = round;
  const choice: Choice = { moves: [], expected: 0, forecast: round.excess.slice() };
  const { forecast } = choice;
  const moved = new Set<number>();

  const scoreOf = ({ gain, rows, steps }: Move): number =>
    rows.reduce(
      (sum, i, k) =>
        sum -
        (lagrangian.penalty(i, forecast[i] + steps[k]) - lagrangian.penalty(i, forecast[i])) +
        (i < prices.length ? prices[i] * steps[k] : 0),
      gain,
    );
  const bestOf = (moves: Move[]): Scored =>
    moves.map((move) => ({ move, score: scoreOf(move) })).reduce((a, b) => (b.score > a.score ? b : a));
  const gains = ({ move, score }: Scored): boolean => score > least * problem.callsPerHour[move.w];
  const ranked = (allowed: (move: Move) => boolean, key: (best: Scored) => number): Move[][] =>
    round.moves
      .map((moves) => moves.filter(allowed))
      .filter((moves) => moves.length > 0)
      .map((moves) => ({ moves, key: key(bestOf(moves)) }))
      .filter((item) => item.key > -Infinity)
      .sort((a, b) => b.key - a.key)
      .map(({ moves }) => moves);
  const take = ({ move, score }: Scored): void => {
    move.rows.forEach((i, k) => (forecast[i] += move.steps[k]));
    choice.moves.push(move);
    choice.expected += score;
    moved.add(move.w);
  };
  const joins = (move: Move): boolean => move.changed && !maker.isChanged(lists, move.w);

  if (changes) {
    let places = changes.most - countChanged(problem, lists, changes.from, changes.depth);
    const joiners = ranked(joins, (best) => (gains(best) ? best.score : -Infinity));
    const leavers = ranked(
      (move) => !move.changed && maker.isChanged(lists, move.w),
      ({ score }) => score,
    );
    for (const moves of joiners.slice(0, Math.ceil(share * Math.min(joiners.length, changes.most)))) {
      const joiner = bestOf(moves);
      if (!gains(joiner)) continue;
      if (places > 0) places--;
      else {
        const leaver = leavers.length > 0 && bestOf(leavers[0]);
        if (!leaver || !gains({ ...joiner, score: joiner.score + swapMargin * leaver.score })) continue;
        leavers.shift();
        take(leaver);
      }
      take({ ...joiner, score: scoreOf(joiner.move) });
    }
  }

  // Lists are ranked by gain per call, since a busy zone's slight preference is soon reversed by other changes.
  const others = ranked(
    (move) => !moved.has(move.w) && !joins(move),
    (best) => (gains(best) ? best.score / (problem.callsPerHour[best.move.w] || 1e-300) : -Infinity),
  );
  let room = Math.ceil(share * others.length);
  for (const moves of others) {
    const best = bestOf(moves);
    if (!gains(best)) continue;
    take(best);
    if (--room === 0 || round.enough?.(forecast)) break;
  }
  return choice;
}
