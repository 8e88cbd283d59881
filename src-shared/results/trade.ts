/** What one way of dispatching gains over another, and what it costs, in the words of every screen, paper and command. */
import { own, type ById } from '../records';
import { and, capitalised } from '../text/format';
import type { Demand } from './measures';
import type { CallFigures } from './scorecard';
import { callsOf } from './wording';
import { change, FEWEST_CALLS_A_YEAR, moreOrFewer, overAllCalls, roughly, SAME_MINUTES } from './yearly';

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

const AT_P90 = 'at the 90th percentile';

const joined = (...clauses: string[]): string => clauses.filter(Boolean).join('; ');

/** Each measure is named once: "A calls wait 2.0 minutes longer on average (3.1 at the 90th percentile) and B calls 0.4 (0.7)". */
export function waitClauses(waits: { whose: string; mean: number; p90: number }[]): string {
  const onAverage = waits.filter(({ mean }) => mean >= SAME_MINUTES).sort((a, b) => b.mean - a.mean);
  const atP90Only = waits.filter(({ mean, p90 }) => mean < SAME_MINUTES && p90 >= SAME_MINUTES);
  const longer = (whose: string, minutes: number, k: number, how: string): string =>
    k === 0 ? `${whose} wait ${minutes.toFixed(1)} minutes longer ${how}` : `${whose} ${minutes.toFixed(1)}`;
  const named = onAverage.findIndex(({ p90 }) => p90 >= SAME_MINUTES);
  const aside = (p90: number, k: number): string =>
    p90 >= SAME_MINUTES ? ` (${p90.toFixed(1)}${k === named ? ` ${AT_P90}` : ''})` : '';
  return joined(
    and(onAverage.map(({ whose, mean, p90 }, k) => longer(whose, mean, k, 'on average') + aside(p90, k))),
    and(atP90Only.map(({ whose, p90 }, k) => longer(whose, p90, k, AT_P90))),
  );
}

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

  const lost = overAllCalls(demand, ours).lostCalls - overAllCalls(demand, theirs).lostCalls;
  const aid =
    lost >= FEWEST_CALLS_A_YEAR
      ? `about ${moreOrFewer(lost)} a year ${roughly(lost) === 1 ? 'goes' : 'go'} to mutual aid`
      : '';
  const slower = waitClauses(
    demand.map((priority) => ({
      whose: callsOf(priority),
      mean: moved(priority.id, 'meanResponseMinutes'),
      p90: moved(priority.id, 'p90ResponseMinutes'),
    })),
  );
  const loss = onTime(-1);
  return { gain: onTime(1), loss, otherCost: joined(slower, aid), cost: joined(loss, slower, aid) };
}

/** Empty for an empty clause. */
export function sentenceOf(clause: string): string {
  return clause && `${capitalised(clause)}.`;
}

export function costSentence(cost: string, lead = 'The cost:'): string {
  return cost ? `${lead} ${cost}.` : 'No priority as a whole pays a cost that is large enough to state.';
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
