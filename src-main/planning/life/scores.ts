/** The tallies of real life as the scores that the rules are checked against. */
import { poolScores, type Book, type Part } from '@main/engine/constraints/book';
import { isCap, limitExcess, type Limit } from '@main/engine/constraints/limits';
import { LAST_RESORT } from '@main/engine/core/problem';
import type { Arrivals, Score } from '@main/engine/core/score';
import { column, ratioEstimate } from '@main/engine/simulate/intervals';
import { meanCallsPerHour } from '@main/engine/simulate/life/plan';
import type { LifeTally } from '@main/engine/simulate/life/tally';
import { STUDENT_T } from '@main/engine/simulate/plan';
import { CALLS, COLUMNS, LOST, ON_TIME, RESORTED, RESPONSE, REWARD } from '@main/engine/simulate/tally';
import { totalOf } from '../simulation-report';
import type { Life } from './build-life';
import { rowsOfTypes } from './figures';

/** Calls close in time fare alike, so a share of them varies this many times as much as one of independent calls. */
const CLUSTERING = 1.3;

function periodScore({ problem, unitOf }: Part, tally: LifeTally, rewardPerHour: number): Score {
  const { priorities, units, callsPerHour, targetMinutes, responseMinutes } = problem;
  const rowsOf = rowsOfTypes(tally);
  const total = (index: number, p: number): number => column(tally, index, p).reduce((sum, value) => sum + value, 0);
  /** A type that no call of the run had is given `usual`, by priority. */
  const perCall = (read: (row: number) => number, usual: (p: number) => number = () => 0): Float64Array => {
    const fill = Array.from({ length: priorities }, (_, p) => usual(p) / total(CALLS, p));
    return callsPerHour.map((_, w) => {
      let [sum, calls] = [0, 0];
      for (const row of rowsOf(w)) [sum, calls] = [sum + read(row), calls + tally.types[row * COLUMNS + CALLS]];
      return calls > 0 ? sum / calls : fill[w % priorities];
    });
  };
  const ofColumn = (index: number): Float64Array =>
    perCall(
      (row) => tally.types[row * COLUMNS + index],
      (p) => total(index, p),
    );
  const targeted = (shares: Float64Array): Float64Array =>
    shares.map((share, w) => (Number.isNaN(targetMinutes[w] + responseMinutes[w * units]) ? NaN : share));
  const resorted = (): Arrivals => ({
    served: ofColumn(RESORTED),
    onTime: targeted(perCall((row) => tally.resorted[2 * row])),
    responseMinutes: perCall((row) => tally.resorted[2 * row + 1]),
  });
  const busyShare = new Float64Array(units);
  unitOf.forEach((j, k) => {
    const [busy, duty] = (['busyMinutes', 'dutyMinutes'] as const).map((name) =>
      tally.replications.reduce((sum, run) => sum + run[name][k], 0),
    );
    if (j >= 0 && duty > 0) busyShare[j] = Math.min(1, busy / duty);
  });
  return {
    rewardPerHour,
    busyShare,
    served: ofColumn(LOST).map((lost) => 1 - lost),
    onTime: targeted(ofColumn(ON_TIME)),
    responseMinutes: ofColumn(RESPONSE),
    lastResort: problem.tier.includes(LAST_RESORT) ? resorted() : null,
  };
}

/** `tallies` are by period. The periods' rewards are scaled alike, so that their mean is the reward of the pooled run. */
export function lifeScore(book: Book, life: Life, tallies: LifeTally[]): Score {
  const calls = tallies.reduce((sum, tally) => sum + totalOf(tally, CALLS), 0);
  const scale = calls > 0 ? meanCallsPerHour(life.parts) / calls : 0;
  return poolScores(
    book,
    book.parts.map((part, p) => periodScore(part, tallies[p], (scale * totalOf(tallies[p], REWARD)) / part.share)),
  );
}

function standardError(limit: Limit, { unitOf }: Part, tally: LifeTally): number {
  if (isCap(limit)) {
    const y = tally.replications.map(({ busyShare }) => busyShare[unitOf.indexOf(limit.unit)]);
    return (ratioEstimate({ y, x: y.map(() => 1) })?.halfWidth ?? 0) / STUDENT_T;
  }
  const rows = limit.types.flatMap(rowsOfTypes(tally));
  const calls = rows.reduce((sum, row) => sum + tally.types[row * COLUMNS + CALLS], 0);
  return CLUSTERING * Math.sqrt((limit.bound * (1 - limit.bound)) / Math.max(1, calls));
}

/**
 * By limit of the stand-in: how far the same limit is broken in real life, and the standard error of that. The periods
 * of a roster share the limit that real life has for the whole week.
 */
export function excessInLife(
  book: Book,
  standIn: Book,
  life: Life,
  tallies: LifeTally[],
): { excess: number; error: number }[] {
  const score = lifeScore(book, life, tallies);
  const excess = limitExcess(book, score.parts ?? [score]);
  const keyOf = ({ parts }: Book, limit: Limit): string => {
    const place = isCap(limit) ? parts[limit.part].unitOf.indexOf(limit.unit) : limit.types[0];
    return `${book.parts.length > 1 ? limit.part : 0} ${place} ${limit.rule}`;
  };
  const real = new Map(
    book.limits.map((limit, i) => [
      keyOf(book, limit),
      { excess: excess[i] || 0, error: standardError(limit, book.parts[limit.part], tallies[limit.part]) },
    ]),
  );
  return standIn.limits.map((limit) => real.get(keyOf(standIn, limit)) ?? { excess: -1, error: 0 });
}
