import type { ComparedCase } from '@shared/results/compare/types';
import { applyCase } from '@shared/scenario/cases';
import type { Scenario } from '@shared/scenario/schema';
import { flawsOf } from '@shared/scenario/validate';
import { problemOf } from '@renderer/features/region/problems';

/** Why a case has no lists. A flaw in its region is worded as the editor words it. */
export function failureText(base: Scenario, { id, failure }: ComparedCase): string | undefined {
  if (failure?.kind !== 'input') return failure?.message;
  const scenario = applyCase(base, id);
  const flaw = flawsOf(scenario).at(0);
  return flaw ? problemOf(scenario, flaw).text : failure.message;
}
