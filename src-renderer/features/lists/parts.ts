import { partsOf, type Part } from '@renderer/shell/part';
import { useListsView } from './store';

export function listsParts(): Part[] {
  const view = useListsView();
  const [lists, changed, ...figures] = partsOf('lists', view, 'tab', {
    Lists: 'Lists',
    Changed: 'Changed lists',
    Verdict: 'Verdict',
    Workload: 'Workload',
    ...(view.hasBreakdown && { Breakdown: 'Breakdown' }),
  });
  return [
    lists,
    changed,
    { label: 'Rules', view: 'rules' },
    ...figures.map((part, k) => ({ ...part, startsGroup: k === 0 })),
    { label: 'Test', view: 'test' },
  ];
}
