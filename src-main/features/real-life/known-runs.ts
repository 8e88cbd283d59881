/** The last few simulations of cards, so that a hand edit or the next point of a curve does not repeat the baseline. */
import { valueDigest } from '@shared/scenario/digest';
import type { Scenario } from '@shared/scenario/schema';
import type { Resolved } from '@shared/scenario/subject';
import { sameLists, type Lists } from '@main/engine/core/lists';
import type { LifePlan } from '@main/engine/simulate/life/plan';
import type { RunSide } from './trial';

/** The most that is kept, counted in call types over all the periods, since a run's size grows with those. */
const MOST_REMEMBERED = 30_000;
const MOST_RUNS = 24;

interface Known {
  key: string;
  lists: Lists;
  side: RunSide;
}

/** The one used last comes first. */
const KNOWN: Known[] = [];

/** Leaves out only what cannot bear on how given cards fare, so a field that is added later counts. */
function simulated(scenario: Scenario): Partial<Scenario> {
  const none = { results: undefined, revisions: undefined, cases: undefined, settings: undefined, notes: undefined };
  const priorities = scenario.priorities.map((priority) => ({ ...priority, maxExtraMinutes: undefined }));
  return { ...scenario, ...none, priorities, currentLists: undefined, byHand: undefined, locks: undefined };
}

export class KnownRuns {
  private readonly key: string;

  constructor({ scenario, periods }: Resolved, plan: LifePlan) {
    const spans = periods?.map((period) => [period.share, simulated(period.scenario)]);
    this.key = valueDigest([simulated(scenario), spans, plan.seed, plan.minutes]);
  }

  find(lists: Lists): RunSide | undefined {
    const index = KNOWN.findIndex((known) => known.key === this.key && sameLists(known.lists, lists));
    if (index < 0) return undefined;
    KNOWN.unshift(...KNOWN.splice(index, 1));
    return KNOWN[0].side;
  }

  /** The counts of responses are let go, since the figures have been read from them. */
  add(lists: Lists, side: RunSide): void {
    for (const tally of [side.tally, ...side.periods]) tally.responses = null;
    KNOWN.unshift({ key: this.key, lists, side });
    let size = 0;
    const over = KNOWN.findIndex(
      (known) => (size += known.lists.length.length * known.side.periods.length) > MOST_REMEMBERED,
    );
    KNOWN.splice(Math.min(MOST_RUNS, over < 0 ? Infinity : over));
  }
}
