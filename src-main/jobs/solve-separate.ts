/** What a book for each period would add to the one book. */
import { byId, own } from '@shared/records';
import type { CallMeasures, Outcome, Result, SolveOptions } from '@shared/result';
import type { Period } from '@shared/scenario/book';
import type { Subject } from '../planning/build-book';
import { isImpasse } from '../planning/impasse';
import { orNull } from '../planning/measures';
import type { JobContext } from './context';
import { SolveJob } from './solve-job';

export function outcomeOf({ status, rewardPerHour, priorities }: Outcome): Outcome {
  return { status, rewardPerHour, priorities };
}

/** Null for a period in which no lists were found. */
export function solveSeparately(
  periods: Period[],
  options: SolveOptions,
  context: JobContext,
): Promise<(Outcome | null)[]> {
  return Promise.all(
    periods.map(async ({ scenario }) => {
      const answer = await new SolveJob({ scenario, periods: null }, options, context).solve();
      return isImpasse(answer) ? null : outcomeOf(answer);
    }),
  );
}

function meanOver(periods: Period[], outcomes: Outcome[]): Outcome {
  const priorities = byId(periods[0].scenario.priorities, ({ id }): CallMeasures => {
    let [calls, onTime, served, minutes] = [0, 0, 0, 0];
    periods.forEach(({ scenario, share }, p) => {
      const rate = share * scenario.zones.reduce((sum, zone) => sum + (own(zone.callsPerHour, id) ?? 0), 0);
      const measures = own(outcomes[p].priorities, id);
      if (rate === 0 || !measures) return;
      const answered = rate * (1 - (measures.lostShare ?? NaN));
      calls += rate;
      onTime += rate * (measures.onTimeShare ?? NaN);
      served += answered;
      if (answered > 0) minutes += answered * (measures.meanResponseMinutes ?? NaN);
    });
    return {
      onTimeShare: orNull(onTime / calls),
      meanResponseMinutes: orNull(minutes / served),
      lostShare: orNull(1 - served / calls),
    };
  });
  const has = (status: Outcome['status']): boolean => outcomes.some((outcome) => outcome.status === status);
  return {
    status: (['estimated', 'bounded'] as const).find(has) ?? 'optimal',
    rewardPerHour: periods.reduce((sum, { share }, p) => sum + share * outcomes[p].rewardPerHour, 0),
    priorities,
  };
}

export function withSeparateBooks(
  { scenario, periods }: Subject & { periods: Period[] },
  { maxChanges }: SolveOptions,
  result: Result,
  found: (Outcome | null)[],
): Result {
  // A period can always use the one book, unless skipping its absent units moves the places that a rule counts.
  const usable = !scenario.budgets?.length && maxChanges === undefined;
  const status = result.status === 'estimated' ? result.status : 'bounded';
  const each = (result.periods ?? []).map((period, p) => {
    const alone = found[p];
    const beaten = !alone || (alone.status !== 'optimal' && alone.rewardPerHour < period.rewardPerHour);
    return { ...period, separate: usable && beaten ? outcomeOf({ ...period, status }) : alone };
  });
  const outcomes = each.flatMap(({ separate }) => separate ?? []);
  const separateBooks = outcomes.length === periods.length ? meanOver(periods, outcomes) : null;
  return { ...result, periods: each, separateBooks };
}
