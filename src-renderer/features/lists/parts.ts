import { useSolve } from '@renderer/features/solve/store';
import { partsOf, type Part } from '@renderer/shell/part';
import { useListsView } from './store';

export function hasBreakdown(): boolean {
  const { groups, lastResort, periods, mutualAid } = useSolve().result ?? {};
  return [groups, lastResort, periods, mutualAid].some((part) => Object.keys(part ?? {}).length > 0);
}

export function listsParts(): Part[] {
  const [lists, ...figures] = partsOf('lists', useListsView(), 'tab', {
    Lists: 'Lists',
    Workload: 'Workload',
    ...(hasBreakdown() && { Breakdown: 'Breakdown' }),
  });
  return [lists, { label: 'Rules', view: 'rules' }, ...figures, { label: 'Test', view: 'test' }];
}
