/** Adding cases to the open region. */
import { freshId } from '@shared/records';
import type { Case } from '@shared/scenario/schema';
import { useRegion } from '@renderer/features/region/store';

/** Its id is what `--case` takes, so it is made from the name and is easy to type. */
export function addCase(name: string, change: Omit<Case, 'id' | 'name'>): boolean {
  const region = useRegion();
  const stem =
    name
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, '')
      .slice(0, 40) || 'case';
  const id = freshId(region.base?.cases ?? [], stem);
  const added = region.edit('Add a case', (base) => ({
    ...base,
    cases: [...(base.cases ?? []), Object.assign({ id, name }, change, { id, name })],
  }));
  if (added) region.caseId = id;
  return added;
}
