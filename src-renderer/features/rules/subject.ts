/** What the jobs on rules and reasons are asked about: the case in view, or the one book for all periods. */
import type { Comparison } from '@shared/results/reasons';
import { usesBook } from '@shared/scenario/inputs';
import type { Scenario } from '@shared/scenario/schema';
import { useRegion } from '@renderer/features/region/store';

export function subjectOf(scenario: Scenario): Pick<Comparison, 'scenario' | 'periods' | 'caseId'> {
  const { base, caseId } = useRegion();
  return base && usesBook(base) ? { scenario: base, periods: true, caseId: caseId ?? undefined } : { scenario };
}
