/**
 * Decides among deployments by simulation on common random numbers, with successive halving: all play a few
 * replications, the better half play as many again, and so on, so that most of the work goes to the close calls.
 */
import { SEEDS } from '../core/seeds';
import { column, ratioEstimate } from '../simulate/intervals';
import { planLife, type LifePart, type LifePlan, type LifeRequest } from '../simulate/life/plan';
import { joinParts, type LifeTally } from '../simulate/life/tally';
import { CALLS, COLUMNS, ON_TIME, REWARD } from '../simulate/tally';
import type { Deployment } from './deployment';
import type { Objective } from './quick-model';

/** The replications that each round adds, as every `of`-th from `part`: 4, then 8, 16 and all 32. */
const ROUNDS = [
  { part: 0, of: 8 },
  { part: 4, of: 8 },
  { part: 2, of: 4 },
  { part: 1, of: 2 },
];
/** Both sides of a comparison start equally empty, so a search's runs need only this share of the usual warm-up. */
const SHARE_OF_WARM_UP = 1 / 8;
/** A floor counts as missed only by more than this many standard errors. */
const STANDARD_ERRORS = 3;
/** Lists can shift about this much of a unit's workload, so a cap counts as missed only by more. */
const SHIFTABLE_WORKLOAD = 0.02;

/** The agency's limits. No step may break one that is kept, or worsen one that is broken. */
export interface Guards {
  floors: { types: number[]; bound: number }[];
  maxBusyShare: number;
}

/** Runs every `of`-th replication of a plan, from number `part`. */
export type Player = (deployment: Deployment, plan: LifePlan, part: number, of: number) => Promise<LifeTally>;

export interface Gain {
  /** In percent of the other side's objective, with half of its 95% interval. */
  value: number;
  halfWidth: number;
}

export interface Winner {
  deployment: Deployment;
  tally: LifeTally;
  gain: Gain;
}

function objectiveOf(tally: LifeTally, objective: Objective): number[] {
  if (objective === 'score') return column(tally, REWARD);
  const onTime = objective.onTime.map((weight, p) => column(tally, ON_TIME, p).map((calls) => weight * calls));
  return tally.replications.map((_, i) => onTime.reduce((sum, calls) => sum + calls[i], 0));
}

export function gainOver(ours: LifeTally, theirs: LifeTally, objective: Objective): Gain {
  const [y, x] = [objectiveOf(ours, objective), objectiveOf(theirs, objective)];
  const more = y.map((value, i) => value - x[i]);
  // Over a side that earns nothing, the gain is a share of the other's.
  const gain = ratioEstimate({ y: more, x }) ?? ratioEstimate({ y: more, x: y });
  return { value: 100 * (gain?.value ?? 0), halfWidth: 100 * (gain?.halfWidth ?? 0) };
}

function busiest({ replications }: LifeTally): number {
  const shares = replications[0].busyShare.map((_, j) => replications.reduce((sum, one) => sum + one.busyShare[j], 0));
  return Math.max(...shares) / replications.length;
}

function keepsGuards({ floors, maxBusyShare }: Guards, ours: LifeTally, before: LifeTally): boolean {
  const total = ({ types }: LifeTally, rows: number[], index: number): number =>
    rows.reduce((sum, w) => sum + types[w * COLUMNS + index], 0);
  const keepsFloor = ({ types, bound }: Guards['floors'][number]): boolean => {
    const calls = total(ours, types, CALLS);
    // The standard error of a count of successes is at most half the root of the trials.
    const noise = (STANDARD_ERRORS * Math.sqrt(calls)) / 2;
    return total(ours, types, ON_TIME) >= Math.min(bound * calls, total(before, types, ON_TIME)) - noise;
  };
  return (
    floors.every(keepsFloor) &&
    (maxBusyShare >= 1 || busiest(ours) <= Math.max(maxBusyShare, busiest(before)) + SHIFTABLE_WORKLOAD)
  );
}

export class Racer {
  /** Each plan gets the next seed, so no two share their calls. */
  private seed: number = SEEDS.races;

  constructor(
    private readonly parts: LifePart[],
    private readonly player: Player,
    private readonly guards: Guards,
    /** The calls that a finalist meets. */
    readonly calls: number,
    readonly cancelled: () => boolean,
  ) {}

  freshPlan(calls = this.calls, keep?: LifeRequest['keep']): LifePlan {
    const plan = planLife(this.parts, { calls, seed: this.seed--, keep });
    return { ...plan, warmUpMinutes: plan.warmUpMinutes.map((minutes) => SHARE_OF_WARM_UP * minutes) };
  }

  /** All the replications of a plan. */
  async play(deployment: Deployment, plan: LifePlan): Promise<LifeTally> {
    return joinParts(await Promise.all([0, 1].map((part) => this.player(deployment, plan, part, 2))));
  }

  /** The best of the `challengers` that keep the guards, whether or not it beats the `holder`. A cancel ends it early. */
  async race(
    holder: Deployment,
    challengers: Deployment[],
    objective: Objective,
    calls = this.calls,
  ): Promise<Winner | undefined> {
    const plan = this.freshPlan(calls);
    const tallies = new Map<Deployment, LifeTally>();
    const extend = async (deployment: Deployment, { part, of }: (typeof ROUNDS)[number]): Promise<LifeTally> => {
      const [before, more] = [tallies.get(deployment), await this.player(deployment, plan, part, of)];
      tallies.set(deployment, before ? joinParts([before, more]) : more);
      return before ?? more;
    };
    let ranked: Winner[] = [];
    for (let round = 0, left = challengers; round < ROUNDS.length && left.length > 0; round++) {
      const [held, ...played] = await Promise.all([holder, ...left].map((one) => extend(one, ROUNDS[round])));
      if (this.cancelled()) return undefined;
      ranked = played
        .map((tally, k) => ({ deployment: left[k], tally, gain: gainOver(tally, held, objective) }))
        .filter(({ tally }) => keepsGuards(this.guards, tally, held))
        .sort((a, b) => b.gain.value - a.gain.value);
      left = ranked.slice(0, Math.ceil(left.length / 2)).map(({ deployment }) => deployment);
    }
    return ranked[0];
  }
}
