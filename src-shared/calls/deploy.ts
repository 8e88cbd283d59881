/** Where, when and how many. */
import type { DeployOptions, DeployPlan, Levers, MoveUpTable, SiteChoice, SiteRanking } from '../results/deploy';
import type { Scenario } from '../scenario/schema';

/** `scenario` is the base. */
interface Asked {
  scenario: Scenario;
  caseId?: string;
}

export interface DeployCalls {
  deploy: [Asked & { options: DeployOptions }, DeployPlan];
  rankSites: [Asked & { sites: SiteChoice }, SiteRanking];
  moveUp: [Asked & { moveIdle?: boolean }, MoveUpTable];
  levers: [Asked & { moves: number }, Levers];
}
