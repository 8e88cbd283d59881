/** Reasons and curves, for people. */
import type { ListsSource } from '@shared/calls/api';
import { curveStatus, curveTable, limitName, type Curve } from '@shared/results/curves';
import { plural } from '@shared/text/format';
import { METHOD_NOTES, type Explanation } from '@shared/results/reasons';
import { byId, nameOf, own } from '@shared/records';
import type { Scenario } from '@shared/scenario/schema';
import { table } from './terminal';

const WIDTH = 100;

function indented(text: string): string {
  return text.replace(new RegExp(`(.{1,${WIDTH - 2}}|\\S+)(?: +|$)`, 'g'), '  $1\n').trimEnd();
}

export function reasonsReport(
  scenario: Scenario,
  { method, reasons }: Explanation,
  total: number,
  against: ListsSource,
): string {
  const rival = against === 'closest' ? 'closest-first' : against === 'current' ? 'today’s cards' : 'the other lists';
  if (total === 0) return `No list asked for differs from ${rival}.`;
  const best = reasons.length === 1 ? '; this one gains most' : `; these ${reasons.length} gain most`;
  const [zones, priorities] = [byId(scenario.zones, nameOf), byId(scenario.priorities, nameOf)];
  return [
    `${plural(total, 'list differs', 'lists differ')} from ${rival}${total > reasons.length ? best : ''}.\n` +
      'Each figure is the effect of one list with the others as they are, so they do not add up.\n' +
      METHOD_NOTES[method],
    ...reasons.map(
      ({ zone, priority, text }) => `${own(zones, zone)}, ${own(priorities, priority)}\n${indented(text)}`,
    ),
  ].join('\n\n');
}

export function curveReport(scenario: Scenario, curve: Curve): string {
  const { vary, from, points, refused, complete } = curve;
  return [
    `The best lists under each limit, against ${from === 'current' ? 'today’s cards' : 'closest-first'}.`,
    table(curveTable(scenario, curve)),
    ...refused.map(({ limit, message }) => `${limitName(vary, limit)}: ${message}`),
    ...(points.length > 0 ? [curveStatus(curve)] : []),
    ...(complete ? [] : ['It was cancelled before every limit was tried.']),
  ].join('\n\n');
}
