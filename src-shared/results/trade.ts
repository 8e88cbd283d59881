/** What one way of dispatching gains over another, and what it costs, in the words of every screen, paper and command. */
import { own, type ById } from '../records';
import { and, capitalised } from '../text/format';
import type { CallFigures } from './scorecard';
import { callsOf } from './wording';
import { change, FEWEST_CALLS_A_YEAR, moreOrFewer, overAllCalls, roughly, SAME_MINUTES, type Demand } from './yearly';

/** Clauses, of which any may be empty. */
export interface Trade {
  /** The calls more that are on time, and the calls fewer. */
  gain: string;
  loss: string;
  /** The longer waits, and the calls more that go to mutual aid. */
  otherCost: string;
  /** The loss and those together. */
  cost: string;
}

const joined = (...clauses: string[]): string => clauses.filter(Boolean).join('; ');

export function tradeOf(demand: Demand, ours: ById<CallFigures>, theirs: ById<CallFigures>): Trade {
  const moved = (id: string, measure: keyof CallFigures): number =>
    change(own(ours, id)?.[measure], own(theirs, id)?.[measure]) ?? 0;

  function onTime(sign: 1 | -1): string {
    const moves = demand
      .map((priority) => ({ priority, calls: priority.callsPerYear * moved(priority.id, 'onTimeShare') }))
      .filter(({ calls }) => sign * calls >= FEWEST_CALLS_A_YEAR);
    const verb = moves.length === 1 && roughly(moves[0].calls) === 1 ? 'is' : 'are';
    const calls = and(moves.map((move) => moreOrFewer(move.calls, move.priority)));
    return calls && `about ${calls} a year ${verb} reached on time`;
  }

  function waits(measure: keyof CallFigures, how: string): string {
    const clauses = demand
      .map((priority) => ({ whose: callsOf(priority), minutes: moved(priority.id, measure) }))
      .filter(({ minutes }) => minutes >= SAME_MINUTES)
      .sort((a, b) => b.minutes - a.minutes)
      .map(({ whose, minutes }, k) =>
        k === 0 ? `${whose} wait ${minutes.toFixed(1)} minutes longer ${how}` : `${whose} ${minutes.toFixed(1)}`,
      );
    return and(clauses);
  }

  const lost = overAllCalls(demand, ours).lostCalls - overAllCalls(demand, theirs).lostCalls;
  const aid =
    lost >= FEWEST_CALLS_A_YEAR
      ? `about ${moreOrFewer(lost)} a year ${roughly(lost) === 1 ? 'goes' : 'go'} to mutual aid`
      : '';
  const slower = joined(
    waits('meanResponseMinutes', 'on average'),
    waits('p90ResponseMinutes', 'at the 90th percentile'),
  );
  const loss = onTime(-1);
  return { gain: onTime(1), loss, otherCost: joined(slower, aid), cost: joined(loss, slower, aid) };
}

/** Empty for an empty clause. */
export function sentenceOf(clause: string): string {
  return clause && `${capitalised(clause)}.`;
}

export function costSentence(cost: string, lead = 'The cost:'): string {
  return cost ? `${lead} ${cost}.` : 'No cost is large enough to state.';
}

/** The gain, if there is one, and then the cost. */
export function tradeSentences({ gain, cost }: Trade): string[] {
  return [sentenceOf(gain), costSentence(cost)].filter(Boolean);
}

/** Such as " Without it, about 9 more calls a year are reached on time, but…". Empty when nothing moves. */
export function tradeAside(lead: string, { gain, cost }: Trade): string {
  const clauses = [gain, cost].filter(Boolean).join(', but ');
  return clauses && ` ${lead}, ${clauses}.`;
}
