/** The streets and water of a region's papers. */
import type { RoadMap } from '@shared/roads/shapes';
import type { Scenario } from '@shared/scenario/schema';
import type { JobContext } from '@main/workers/context';

/** A map of the whole region shows only the main roads. Locators show a town's streets, and a revision keeps them. */
const MOST_STREETS = { region: 4000, locator: 15_000 } as const;

export async function roadMapFor(
  { roads }: Scenario,
  locator: boolean | undefined,
  { runner }: JobContext,
): Promise<RoadMap | undefined> {
  return roads && runner.run('roadMap', { network: roads.id, most: MOST_STREETS[locator ? 'locator' : 'region'] });
}
