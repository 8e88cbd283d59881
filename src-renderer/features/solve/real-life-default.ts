/** Whether the app opens a region in real life. A file that says so itself, or has saved lists, opens as it was. */
import { PAPER_REWARD } from '@shared/paper/scenarios';
import { sameValue } from '@shared/scenario/patch';
import type { Scenario } from '@shared/scenario/schema';

/** The paper's scenarios are known by its table of rewards. */
function isPapers({ priorities }: Scenario): boolean {
  return priorities.length > 0 && priorities.every(({ reward }) => sameValue(reward, PAPER_REWARD));
}

/** Real life would suit the region, and the planner has not chosen either way. */
export function mayOfferRealLife(scenario: Scenario): boolean {
  return scenario.settings?.realLife === undefined && scenario.travel !== undefined && !isPapers(scenario);
}

export function withRealLifeDefault(scenario: Scenario): Scenario {
  if (!mayOfferRealLife(scenario) || scenario.results?.length) return scenario;
  return { ...scenario, settings: { ...scenario.settings, realLife: true } };
}
