/** Everything that an exact model can say: closest-first, the unrestricted optimum, and the best lists with their bound. */
import { pricedLists } from '../search/priced';
import { Chain, EXACT, type Unrestricted } from '../models/chain/chain';
import { busyClasses, StateSpace } from '../models/chain/state-space';
import type { Snapshot } from '../models/chain/sweeper';
import type { ModelChoice } from '../models/choose-model';
import { agreement, type Agreement } from '../bounds/compare-policies';
import { Cube } from '../models/cube/cube';
import { CubeOptimum } from '../models/cube/unrestricted';
import { improveLists, type Valued } from '../search/improve';
import { closestLists, plainLists, sameLists, type Lists } from '../core/lists';
import type { ListModel } from '../core/prefix-values';
import { Prover } from '../bounds/prove';
import { settleTies } from '../search/ties';
import { rewardCeiling, UNTIMED, type Problem } from '../core/problem';
import { scoreShares, type Score } from '../core/score';
import type { Observer, Scored } from '../core/observer';

/** Lists within this share of each other's reward are equal. No gap below a few times it can be proven. */
export const TIE = 1e-11;
export const SMALLEST_GAP = 1e-10;
/** A chain this small is solved in a blink, so it is finished even past the time limit, and needs no first answer. */
const QUICK_WORK = 1e5;

export interface ExactRequest {
  /** Search for the best lists, take the unrestricted policy, or score these lists. */
  policy: 'list' | 'unrestricted' | Lists;
  gap: number;
  persist: boolean;
  start?: Lists;
  current?: Lists;
}

export interface ExactAnswer {
  lists: Lists | null;
  score: Score;
  closest: Score;
  current: Score | null;
  /** True bounds: on the unrestricted policy, and on what was asked for. */
  unrestrictedPerHour: number;
  boundPerHour: number;
  nodes: number;
  /** Under rules that tie lists together: these do not keep them; and, if it is proven, none can. */
  broken?: boolean;
  impossible?: boolean;
}

/** Scores lists, and checks the answer: the flows must add up to the chain's reward, and keep no unit busier than always. */
export function scoreLists(model: ListModel, lists: Lists, tolerance = EXACT): Score {
  const rewardPerHour = model.evaluate(lists, tolerance);
  const score = scoreShares(model.problem, model.shares());
  const slack = 1e3 * tolerance * (1 + model.problem.callsPerHour.reduce((sum, rate) => sum + rate));
  if (
    !(Math.abs(score.rewardPerHour - rewardPerHour) <= slack * (1 + rewardPerHour)) ||
    score.busyShare.some((busy) => !(busy <= 1 + 1e-6 + slack))
  )
    throw new Error(`The chain's solution failed its balance check (${score.rewardPerHour} against ${rewardPerHour}).`);
  return score;
}

export function scoreExactly(problem: Problem, choice: ModelChoice, lists: Lists): Score {
  const model =
    choice.method === 'chain' ? new Chain(problem, new StateSpace(busyClasses(problem))) : new Cube(problem, false);
  return scoreLists(model, lists);
}

export class ExactSolver {
  readonly judge: ListModel;
  private readonly chains: { judge: Chain; relaxed: Chain } | undefined;
  private readonly quick: boolean;
  private optimum: Snapshot | undefined;

  constructor(
    private readonly problem: Problem,
    private readonly choice: ModelChoice,
    private readonly observer: Observer,
  ) {
    if (choice.method === 'chain') {
      const space = new StateSpace(busyClasses(problem));
      this.chains = { judge: new Chain(problem, space), relaxed: new Chain(problem, space, true) };
    }
    this.judge = this.chains?.judge ?? new Cube(problem, false);
    this.quick = choice.method === 'chain' && choice.work <= QUICK_WORK;
  }

  solve(request: ExactRequest): ExactAnswer {
    const { judge, problem } = this;
    const closest: Scored = { lists: closestLists(problem), score: scoreLists(judge, closestLists(problem)) };
    const current = request.current ? scoreLists(judge, request.current) : null;
    const answer = (
      lists: Lists | null,
      score: Score,
      unrestricted: number,
      bound = unrestricted,
      nodes = 0,
    ): ExactAnswer => {
      // The score is exact, so a bound below it can only be rounding.
      const unrestrictedPerHour = Math.max(unrestricted, score.rewardPerHour);
      const boundPerHour = Math.min(unrestrictedPerHour, Math.max(bound, score.rewardPerHour));
      if (score.rewardPerHour > bound + 1e-8 * rewardCeiling(problem))
        throw new Error(`A policy earns ${score.rewardPerHour}, above its bound of ${bound}.`);
      return { lists, score, closest: closest.score, current, unrestrictedPerHour, boundPerHour, nodes };
    };

    if (request.policy === 'unrestricted') {
      const optimum = this.solveUnrestricted();
      return answer(null, scoreShares(problem, optimum.shares()), optimum.boundPerHour);
    }
    if (request.policy !== 'list') {
      const score = scoreLists(judge, request.policy);
      return answer(request.policy, score, this.solveUnrestricted(request.policy).boundPerHour);
    }

    const plain = plainLists(problem);
    let best: Valued = sameLists(plain, closest.lists)
      ? { lists: closest.lists, rewardPerHour: closest.score.rewardPerHour }
      : { lists: plain, rewardPerHour: judge.evaluate(plain, EXACT) };
    const least = best.rewardPerHour;
    let ceiling = rewardCeiling(problem);
    const onBetter = ({ lists, rewardPerHour }: Valued): void => {
      if (this.quick || rewardPerHour <= least) return;
      this.observer.preview(() => ({
        lists,
        score: scoreShares(problem, judge.shares()),
        closest: closest.score,
        boundPerHour: ceiling,
        unrestrictedPerHour: ceiling,
      }));
    };
    if (!this.quick || request.start) {
      const found = this.searchLists(request.start, onBetter);
      if (found.rewardPerHour > best.rewardPerHour * (1 + TIE)) best = found;
    }

    ceiling = this.solveUnrestricted().boundPerHour;
    let bound = ceiling;
    let nodes = 0;
    if (this.chains) {
      const settings = {
        // The proof leaves room for what settling ties may give up.
        gap: Math.max(request.gap, SMALLEST_GAP) - 3 * TIE,
        boundPerHour: ceiling,
        persist: request.persist,
        work: this.choice.work,
        onBetter,
        onNode: (): void => this.observer.say('Proving that no lists are better'),
      };
      const proof = new Prover(this.chains.relaxed, this.chains.judge, best, settings, this.observer).run();
      ({ boundPerHour: bound, nodes } = proof);
      best = proof;
    }
    const { lists } = settleTies(judge, best, TIE, this.observer);
    return answer(lists, lists === closest.lists ? closest.score : scoreLists(judge, lists), ceiling, bound, nodes);
  }

  /** After `solve`, on a chain: how often the lists that it returned act like the other policies. */
  agreement(lists: Lists): Agreement {
    if (!this.chains || !this.optimum) throw new Error('Agreement needs a chain that has been solved.');
    this.chains.judge.evaluate(lists, 1e-9);
    this.chains.relaxed.sweeper.restore(this.optimum);
    return agreement(this.chains.relaxed, this.chains.judge.sweeper.law, lists, closestLists(this.problem));
  }

  private searchLists(start: Lists | undefined, onBetter: (better: Valued) => void): Valued {
    const { judge, observer } = this;
    observer.say('Improving the lists');
    const first = start ?? pricedLists(this.problem, observer);
    onBetter({ lists: first, rewardPerHour: judge.evaluate(first, 1e-8) });
    const { lists } = improveLists(
      judge,
      first,
      { precision: judge instanceof Cube ? 2e-6 : 1e-7, patience: 4, onBetter },
      observer,
    );
    return { lists, rewardPerHour: judge.evaluate(lists, EXACT) };
  }

  private solveUnrestricted(given?: Lists): Unrestricted & { shares(): Float64Array } {
    const { judge, chains, observer } = this;
    observer.say('Finding the most that any policy can earn');
    if (judge instanceof Cube) {
      const optimum = new CubeOptimum(judge, given);
      return { ...optimum.solve(observer), shares: () => optimum.shares() };
    }
    if (!chains) throw new Error('An exact model has a cube or a chain.');
    const shares = (): Float64Array => {
      chains.relaxed.settleLaw();
      return chains.relaxed.shares();
    };
    const optimum = chains.relaxed.solveUnrestricted(this.quick ? UNTIMED : observer, given);
    this.optimum = chains.relaxed.sweeper.save();
    return { ...optimum, shares };
  }
}
