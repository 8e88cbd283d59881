/**
 * The seeds of all that Runcard simulates for itself. They are negative, so none is ever a planner's own. Each use has
 * its own, so no figure is reported from the calls that chose it. A use that needs several counts down from its first.
 */
export const SEEDS = {
  /** The rounds of a search by sampling, and those of one that is resumed. */
  search: -1,
  resumedSearch: -501,
  /** Under the paper's model: choosing among several searches' lists, and then the checks and figures of those. */
  choosing: -1000,
  checks: -1001,
  reasons: -2001,
  /** In real life: the looks that put changes back, the limits and positions in the stand-in, and the limits simulated. */
  looks: -7000,
  modelledLimits: -7500,
  positions: -8000,
  simulatedLimits: -8500,
  /** The two runs that the verdict rests on. */
  pilot: -9000,
  verdict: -9001,
  /** The baseline: its fit, its check against the log, and a replay. */
  fit: -9200,
  baseline: -9201,
  replay: -9202,
  /** Deploy: the figures of a plan, and the races that found it. */
  plan: -19_000,
  races: -20_000,
} as const;
