/** Approximate policy iteration for fleets too large for a state space: sample, fit the bias, rebuild some lists. */
import { chargeForBusyTime } from '../../models/calibration';
import { copyLists, type Lists } from '../../core/lists';
import type { Control, Problem } from '../../core/problem';
import { sampleFlows } from '../../models/sampled/flows';
import { neighbourPairs, PairModel, RUN } from '../../models/sampled/pair-model';
import { SampledLists, type Prices } from './sampled-lists';
import { sampleStates, type Samples } from '../../simulate/samples';

/**
 * How firmly a list holds its order against a small lead. Little suits regions of many similar zones, and more suits
 * those where a few zones have most of the calls. So a search is run with each, on a core of its own.
 */
export const INERTIAS = [0.25, 0.75];
const NEIGHBOURS = 16;
/** The share of the way that θ moves to each new fit, at first. Later it moves less, which averages the noise out. */
const FIT_STEP = 0.7;
const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** Seeds for the search are negative, and so never those of a check or of a user's simulation. */
export const FIRST_SEED = -1;

/**
 * Large regions get fewer samples and rounds, so that the search takes some tens of seconds at most.
 * A `warm` search, from lists that were good before an edit, needs half the rounds.
 */
export function effort({ units, active }: Problem, warm: boolean): { count: number; rounds: number } {
  const size = active.length + 50 * units;
  return {
    count: RUN * Math.round(Math.min(20_000, Math.max(10_000, 6e7 / size)) / RUN),
    rounds: Math.round(Math.min(64, Math.max(12, 2.8e5 / size)) / (warm ? 2 : 1)),
  };
}

function meanWhileBusy({ count, busy }: Samples, costs: Float32Array, j: number): number {
  let weights = 0;
  let sum = 0;
  for (let at = j * count; at < (j + 1) * count; at++) {
    // The trace of weight prices a unit that is never sent.
    weights += busy[at] + 1e-3;
    sum += (busy[at] + 1e-3) * costs[at];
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
    model.fit(samples, flows, round === 0 ? 1 : Math.min(FIT_STEP, 16 / round));
    const costs = model.costs(flows.drift);
    const meanCost = meanBusyMinutes.map((_, j) => meanWhileBusy(samples, costs, j));
    this.last = { meanBusyMinutes, meanCost };
    return { samples, costs, meanCost, reward: chargeForBusyTime(problem, meanBusyMinutes, meanCost, reward) };
  }
}

/**
 * If every list answered the same costs at once, all would crowd onto the same cheap units. So a shrinking share moves
 * in each round, in turns that the golden ratio spreads evenly over the zones.
 */
export class Turns {
  private turn = 0;

  /** Good lists are not worth answering the first rough costs with, so a `warm` search skips the wide early turns. */
  constructor(
    private readonly rounds: number,
    private readonly warm: boolean,
  ) {}

  next(types: Int32Array, round: number): number[] {
    const share = this.warm && round === 0 ? 0 : Math.min(1, Math.max(0.2, 3 / (round + (this.warm ? 7 : 1))));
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
    const prices = costs.fit(lists, sampleStates(problem, lists, count, FIRST_SEED - round), round);
    builder.rebuild(lists, turns.next(problem.active, round), prices);
    onRound(round + 1, rounds, lists);
  }
  return lists;
}
