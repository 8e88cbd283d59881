/** Reasons and curves, for people. */
import type { ListsSource } from '@shared/api';
import { plural } from '@shared/format';
import { METHOD_NOTES, type Explanation } from '@shared/reasons';
import { byId, nameOf, own } from '@shared/records';
import type { Scenario } from '@shared/scenario/schema';

const WIDTH = 100;

function indented(text: string): string {
  return text.replace(new RegExp(`(.{1,${WIDTH - 2}}|\\S+)(?: +|$)`, 'g'), '  $1\n').trimEnd();
}

export function reasonsReport(scenario: Scenario, { method, reasons }: Explanation, total: number, against: ListsSource): string {
  const rival = against === 'closest' ? 'closest-first' : against === 'current' ? 'today’s cards' : 'the other lists';
  if (total === 0) return `No list asked for differs from ${rival}.`;
  const [zones, priorities] = [byId(scenario.zones, nameOf), byId(scenario.priorities, nameOf)];
  return [
    `${plural(total, 'list differs', 'lists differ')} from ${rival}${total > reasons.length ? `; these ${reasons.length} gain most` : ''}.\n` +
      'Each figure is the effect of one list with the others as they are, so they do not add up.\n' +
      METHOD_NOTES[method],
    ...reasons.map(({ zone, priority, text }) => `${own(zones, zone)}, ${own(priorities, priority)}\n${indented(text)}`),
  ].join('\n\n');
}
