/** The scenario that a comparison's lists fit, and the periods that they serve. */
import type { Comparison } from '@shared/reasons';
import type { Scenario } from '@shared/scenario/schema';

export function periodsOf({ scenario }: Comparison): { book: Scenario; periods?: { scenario: Scenario; share: number }[] } {
  return { book: scenario };
}
