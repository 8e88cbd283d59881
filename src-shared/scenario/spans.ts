/** What a subject is solved for: its periods, or the whole of it. */
import type { Period } from './book';
import type { Resolved } from './subject';

/** A part of the year with a fleet and a demand of its own. */
export type Span = Pick<Period, 'scenario' | 'share'>;

/** Without periods, the whole scenario is one span. */
export function spansOf({ scenario, periods }: Resolved): Span[] {
  return periods ?? [{ scenario, share: 1 }];
}
