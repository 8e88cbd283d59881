/** Approximate policy iteration for fleets too large for a state space: sample, fit the bias, rebuild some lists. */
import { chargeForBusyTime } from '../../models/calibration';
import { copyLists, type Lists } from '../../core/lists';
import type { Control, Problem } from '../../core/problem';
import { SEEDS } from '../../core/seeds';
import { sampleFlows } from '../../models/sampled/flows';
import { neighbourPairs, PairModel, RUN } from '../../models/sampled/pair-model';
import { GOLDEN } from '../../numeric/random';
import { SampledLists, type Prices } from './sampled-lists';
import { sampleStates, type Samples } from '../../simulate/samples';

/**
 * How firmly a list holds its order against a small lead. Little suits regions of many similar zones, and more suits
 * those where a few zones have most of the calls. So a search is run with each, on a core of its own.
 */
export const INERTIAS = [0.25, 0.75];
/** The bias has a pair term for each unit and this many others, beyond which the terms add more noise than fit. */
const NEIGHBOURS = 16;
/** The share of the way that θ moves to each new fit, at first. Later it moves less, which averages the noise out. */
const FIT_STEP = 0.7;
/** In round n the share is no more than this over n. */
const FIT_DECAY = 16;
/** Free samples get this much weight too, so that a unit which is never sent still has a cost. */
const FREE_WEIGHT = 1e-3;
/** The samples of a round, and the rounds of a search: each is `work` over the region's size, within these bounds. */
const SAMPLES = { least: 10_000, most: 20_000, work: 6e7 };
const ROUNDS = { least: 12, most: 64, work: 2.8e5 };
/** A unit adds about as much work to a round as this many call types. */
const TYPES_A_UNIT = 50;
/**
 * The first `full` rounds rebuild every list, and round n after them the share full / n. That share stays above `least`,
 * so each list is still looked at every five rounds. A warm search starts as if it had `skipped` rounds behind it.
 */
const MOVING = { full: 3, least: 0.2, skipped: 6 };

/**
 * Large regions get fewer samples and rounds, so that the search takes some tens of seconds at most.
 * A `warm` search, from lists that were good before an edit, needs half the rounds.
 */
export function effort({ units, active }: Problem, warm: boolean): { count: number; rounds: number } {
  const size = active.length + TYPES_A_UNIT * units;
  const within = ({ least, most, work }: typeof ROUNDS): number => Math.min(most, Math.max(least, work / size));
  return {
    count: RUN * Math.round(within(SAMPLES) / RUN),
    rounds: Math.round(within(ROUNDS) / (warm ? 2 : 1)),
  };
}

function meanWhileBusy({ count, busy }: Samples, costs: Float32Array, j: number): number {
  let weights = 0;
  let sum = 0;
  for (let at = j * count; at < (j + 1) * count; at++) {
    weights += busy[at] + FREE_WEIGHT;
    sum += (busy[at] + FREE_WEIGHT) * costs[at];
  }
  return sum / weights;
}

/** The fitted bias of one problem, carried from round to round. */
export class SampledCosts {
  private readonly model: PairModel;
  private readonly reward: Float64Array;
  private last: { meanBusyMinutes: Float64Array; meanCost: Float64Array } | undefined;

  /** The problem's rewards may be overwritten between fits. */
  constructor(
    readonly problem: Problem,
    start: Lists,
    count: number,
  ) {
    this.model = new PairModel(
      problem.units,
      neighbourPairs(problem, [problem.closest, start.order], NEIGHBOURS),
      count,
    );
    this.reward = new Float64Array(problem.reward);
  }

  fit(lists: Lists, samples: Samples, round: number): Prices {
    const { problem, model, reward, last } = this;
    if (last) chargeForBusyTime(problem, last.meanBusyMinutes, last.meanCost, reward);
    else reward.set(problem.reward);
    const flows = sampleFlows(problem, lists, samples, reward);
    const { meanBusyMinutes } = flows;
    model.fit(samples, flows, round === 0 ? 1 : Math.min(FIT_STEP, FIT_DECAY / round));
    const costs = model.costs(flows.drift);
    const meanCost = meanBusyMinutes.map((_, j) => meanWhileBusy(samples, costs, j));
    this.last = { meanBusyMinutes, meanCost };
    return { samples, costs, meanCost, reward: chargeForBusyTime(problem, meanBusyMinutes, meanCost, reward) };
  }
}

/**
 * If every list responded to the same costs at once, all would crowd onto the same cheap units. So a shrinking share moves
 * in each round, in turns that the golden ratio spreads evenly over the zones.
 */
export class Turns {
  private turn = 0;

  /** A `warm` search skips the wide early turns, since the first rough costs would only spoil its good lists. */
  constructor(
    private readonly rounds: number,
    private readonly warm: boolean,
  ) {}

  next(types: Int32Array, round: number): number[] {
    const { full, least, skipped } = MOVING;
    const share =
      this.warm && round === 0 ? 0 : Math.min(1, Math.max(least, full / (round + 1 + (this.warm ? skipped : 0))));
    const movers = Array.from(types).filter((w) => (w * GOLDEN + this.rounds - this.turn) % 1 < share);
    this.turn += share;
    return movers;
  }
}

export function searchBySampling(
  problem: Problem,
  start: Lists,
  { inertia, warm }: { inertia: number; warm: boolean },
  control: Control,
  onRound: (round: number, rounds: number, lists: Lists) => void,
): Lists {
  const { count, rounds } = effort(problem, warm);
  const costs = new SampledCosts(problem, start, count);
  const builder = new SampledLists(problem, inertia);
  const turns = new Turns(rounds, warm);
  const lists = copyLists(start);

  for (let round = 0; round < rounds && !control.stopped(); round++) {
    const prices = costs.fit(lists, sampleStates(problem, lists, count, SEEDS.search - round), round);
    builder.rebuild(lists, turns.next(problem.active, round), prices);
    onRound(round + 1, rounds, lists);
  }
  return lists;
}
