/** Routing in the workers, so that the main thread stays free and finds the times ready when it applies a case. */
import { RuncardError } from '@shared/errors';
import type { Driving, Layout, Point } from '@shared/roads/layout';
import { layoutChange, withRerouted, type Rerouted } from '@shared/roads/routed-times';
import { changedRegion } from '@shared/scenario/cases';
import type { Scenario, Station } from '@shared/scenario/schema';
import { heldNetwork } from '@main/roads/held';
import { knownDifference, rerouteNow, rowsToCompare, type Rows } from '@main/roads/rerouting';
import type { JobContext } from '@main/workers/context';
import { stopOn } from '@main/workers/runner';

/** Each thread unpacks the network for itself, which costs about as much as this many searches. */
const SEARCHES_A_THREAD = 16;
/** With less than this many packed bytes times searches, a second thread would start no sooner than the first ended. */
const LEAST_SHARED_WORK = 3e7;

/** A row of minutes for each origin, such as a candidate site. */
async function routedMinutes(
  driving: Driving,
  from: Point[],
  to: Point[],
  context: JobContext,
): Promise<Float32Array[]> {
  if (from.length === 0) return [];
  const searches = Math.min(from.length, to.length);
  const isLarge = heldNetwork(driving.roads.id).length * searches >= LEAST_SHARED_WORK;
  const threads = isLarge ? Math.max(1, Math.min(context.runner.threads, Math.floor(searches / SEARCHES_A_THREAD))) : 1;
  const done = new Array<number>(threads).fill(0);
  const parts = done.map((_, k) => {
    const [first, last] = [k, k + 1].map((end) => Math.floor((end * from.length) / threads));
    return context.runner.run(
      'routeRows',
      { driving, from: from.slice(first, last), to },
      {
        stop: stopOn(context.signal),
        onProgress(progress) {
          done[k] = progress.done ?? 0;
          context.onProgress?.({ stage: 'Routing', done: done.reduce((sum, share) => sum + share) / threads });
        },
      },
    );
  });
  return (await Promise.all(parts)).flat();
}

export async function filled(rows: Rows, context: JobContext): Promise<Rows> {
  rows.add(rows.lacking, await routedMinutes(rows.layout.driving, rows.lacking, rows.zones, context));
  return rows;
}

export async function reroute(from: Layout, to: Layout, context: JobContext): Promise<Rerouted> {
  const known = knownDifference(from, to);
  if (known) return known;
  const [before, after] = rowsToCompare(from, to);
  return rerouteNow(from, to, [await filled(before, context), await filled(after, context)]);
}

/** A case that cannot be routed is passed over here, and says why to whoever applies it. */
export async function routeCases(base: Scenario, context: JobContext): Promise<void> {
  for (const change of base.cases ?? []) {
    const layouts = change.changes && layoutChange(base, changedRegion(base, change));
    if (!layouts) continue;
    await reroute(...layouts, { ...context, onProgress: undefined }).catch((error: unknown) => {
      if (!(error instanceof RuncardError) || error.kind !== 'input') throw error;
    });
  }
}

/** The scenario with more stations, such as candidate sites, and their rows of the table. */
export async function withRoutedStations(
  scenario: Scenario,
  stations: Station[],
  context: JobContext,
): Promise<Scenario> {
  const wider = { ...scenario, stations: [...scenario.stations, ...stations] };
  const layouts = layoutChange(scenario, wider);
  return layouts ? withRerouted(scenario, wider, await reroute(...layouts, context)) : wider;
}
