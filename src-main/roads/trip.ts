/** The path of a drive, stretch by stretch. */
import type { Approach, Joined, Joint, Router } from './router';

/** Part of a stretch, between two shares of its length. */
interface Step {
  stretch: number;
  from: number;
  to: number;
  minutes: number;
}

interface Trip {
  start: Joint;
  end: Joint;
  steps: Step[];
}

/** After a search from `start`. */
function tripTo(router: Router, start: Joint, end: Joint): Trip {
  const { search, graph } = router.atlas;
  const total = ({ vertex, minutes }: Approach): number => search.minutes[vertex] + minutes;
  const entry = end.entries.reduce((best, each) => (total(each) < total(best) ? each : best));
  const direct = router.directMinutes(start, end);
  if (direct <= total(entry))
    return { start, end, steps: [{ stretch: start.stretch, from: start.share, to: end.share, minutes: direct }] };
  const whole = (arc: number): Step => ({
    stretch: arc >> 1,
    from: arc & 1,
    to: 1 - (arc & 1),
    minutes: router.arcMinutes[arc],
  });
  const steps = entry.arc < 0 ? [] : [{ ...whole(entry.arc), to: end.share, minutes: entry.minutes }];
  let { vertex } = entry;
  for (; search.previous[vertex] >= 0; vertex = search.previous[vertex])
    steps.push(whole(graph.arc[search.link[vertex]]));
  const exit = start.exits.find((each) => each.vertex === vertex && each.minutes === search.minutes[vertex]);
  if (exit && exit.arc >= 0) steps.push({ ...whole(exit.arc), from: start.share, minutes: exit.minutes });
  return { start, end, steps: steps.reverse() };
}

/** The same drives as the router's times are of. */
export function tripsFrom(router: Router, origin: Joined, destinations: readonly Joined[]): Trip[] {
  const trips: Trip[] = [];
  const trace = (start: Joint, ends: (Joint | undefined)[]): void => {
    const wanted = ends.flatMap((end) => end?.entries.map(({ vertex }) => vertex) ?? []);
    router.atlas.search.run(router.links(), start.exits, { wanted });
    ends.forEach((end, k) => end && router.reached(start, end) < Infinity && (trips[k] = tripTo(router, start, end)));
  };
  trace(
    origin.main,
    destinations.map(({ main }) => main),
  );
  const { local } = origin;
  if (local)
    trace(
      local,
      destinations.map((other) => (other.local?.part === local.part ? other.local : undefined)),
    );
  return trips;
}
