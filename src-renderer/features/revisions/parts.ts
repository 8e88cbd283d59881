import { partsOf, type Part } from '@renderer/shell/part';
import { SECTIONS, useService } from './store';

export function publishParts(): Part[] {
  const [changes, ...rest] = partsOf('service', useService(), 'section', SECTIONS);
  return [changes, { label: 'Cards', view: 'cards' }, ...rest];
}
