/** The days of a log that the model is fitted to, and those that it is checked against. */
import { range } from 'd3-array';
import { dayOf, daysOf, type Period } from '@main/features/import/log/days';
import type { Calls } from '@main/features/import/log/incidents';

/** Some days of a log, and their incidents. */
export interface Days {
  calls: Calls;
  period: Period;
}

export interface SplitDays {
  fit: Days;
  check: Days;
  heldOut: boolean;
}

const FEWEST_DAYS = 14;

function only({ calls }: Days, days: number[]): Days {
  const kept = new Set(days);
  const [first, last] = [days[0], days[days.length - 1]];
  return {
    calls: { ...calls, heads: calls.heads.filter((head) => kept.has(dayOf(calls, head))) },
    period: { first, last, left: new Set(range(first, last + 1).filter((day) => !kept.has(day))) },
  };
}

/**
 * With two weeks or more, the last week is left out of the fit, and every fourth before it. Whole weeks have every
 * weekday, and spreading them leaves every season on both sides.
 */
export function splitDays(all: Days): SplitDays {
  const days = daysOf(all.period);
  const weekFromEnd = (k: number): number => Math.floor((days.length - 1 - k) / 7);
  const isHeld = (k: number): boolean => weekFromEnd(k) % 4 === 0 && weekFromEnd(k) < Math.floor(days.length / 7);
  if (days.length >= FEWEST_DAYS) {
    const [fit, check] = [false, true].map((held) =>
      only(
        all,
        days.filter((_, k) => isHeld(k) === held),
      ),
    );
    if (fit.calls.heads.length > 0 && check.calls.heads.length > 0) return { fit, check, heldOut: true };
  }
  return { fit: all, check: all, heldOut: false };
}
