/** The colours of the map of the model's error, on screen and on paper. */
import { byClass, DIVERGING, type Colouring } from '../map/colouring';
import type { Priority, Scenario } from '../scenario/schema';
import { fixed } from '../text/format';
import { FEWEST_CALLS, type BaselineReport } from './report';
import { zoneError } from './wording';

export function byError(
  scenario: Scenario,
  cells: Parameters<typeof byClass>[1],
  report: BaselineReport,
  priority: Priority,
): Colouring {
  const colouring = byClass(scenario, cells, {
    value: (zone) => zoneError(report, zone, priority),
    show: (points) =>
      `The model’s share on time is ${fixed(Math.abs(points), 1)} points too ${points < 0 ? 'low' : 'high'}`,
    breaks: [-15, -5, 5, 15],
    colours: DIVERGING,
    labels: ['15+ points too low', '5–15 too low', 'within 5', '5–15 too high', '15+ too high'],
  });
  const legend = colouring.legend.map((entry, k) =>
    k < DIVERGING.length ? entry : { ...entry, label: `under ${FEWEST_CALLS} calls` },
  );
  return { ...colouring, legend };
}
