import { partsOf, type Part } from '@renderer/shell/part';
import { SECTIONS, useService } from './store';

/** The first four are the steps of publishing, in order. */
export function publishParts(): Part[] {
  const [changes, brief, dispatch, revisions, aid] = partsOf('service', useService(), 'section', SECTIONS);
  return [changes, brief, { label: 'Cards', view: 'cards' }, dispatch, { ...revisions, startsGroup: true }, aid];
}
