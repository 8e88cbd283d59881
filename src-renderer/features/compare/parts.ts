import { partsOf, type Part } from '@renderer/shell/part';
import { useCompare } from './store';

export const COMPARE_PARTS = {
  cases: 'Cases',
  measures: 'Measures',
  cards: 'Cards that change',
  chart: 'Chart',
  demand: 'More or less demand',
  outage: 'Lose a unit',
  extra: 'Add a unit',
} as const;

export function compareParts(): Part[] {
  const parts = partsOf('compare', useCompare(), 'tab', COMPARE_PARTS).map((part) => ({
    ...part,
    startsGroup: part.id === 'demand',
  }));
  return [...parts, { label: 'On the map', view: 'map', startsGroup: true }];
}
