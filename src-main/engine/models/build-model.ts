/** Builds the model that `choose-model.ts` has chosen. No other file constructs a chain or a cube. */
import type { Lists } from '../core/lists';
import type { ModelChoice } from '../core/model-choice';
import type { ListModel } from '../core/prefix-values';
import type { Control, Problem } from '../core/problem';
import { scoreShares, type Score } from '../core/score';
import { Chain, EXACT, type Unrestricted } from './chain/chain';
import { busyClasses, StateSpace } from './chain/state-space';
import type { Snapshot } from './chain/sweeper';
import { Cube } from './cube/cube';
import { CubeOptimum } from './cube/unrestricted';

type Kind = Pick<ModelChoice, 'model' | 'method'>;

export const CALIBRATED: Kind = { model: 'calibrated', method: 'cube' };
/** The tolerance of a figure that the calibrated model reports, which is far inside that model's own error. */
export const CALIBRATED_TOLERANCE = 1e-8;
/** An iteration stops on the size of its last step, and the error that is left can be this many times as large. */
const ERROR_PER_STEP = 1e3;

/** The states of the chain, if that is the model chosen. Several chains of one problem can share them. */
export function buildSpace(problem: Problem, { method }: Kind): StateSpace | undefined {
  return method === 'chain' ? new StateSpace(busyClasses(problem)) : undefined;
}

/** A model that evaluates lists. */
export function buildModel(problem: Problem, kind: Kind, space = buildSpace(problem, kind)): ListModel {
  return space ? buildChain(problem, 'lists', space) : new Cube(problem, kind.model === 'calibrated');
}

/** A chain for `lists` only evaluates them. One for `policies` also chooses a unit in each state, in more memory. */
export function buildChain(
  problem: Problem,
  use: 'lists' | 'policies',
  space = new StateSpace(busyClasses(problem)),
): Chain {
  return new Chain(problem, space, use === 'policies');
}

/** Scores lists, and checks the answer: the flows must add up to the reward, and keep no unit busier than always. */
export function scoreLists(model: ListModel, lists: Lists, tolerance = EXACT): Score {
  const rewardPerHour = model.evaluate(lists, tolerance);
  const score = scoreShares(model.problem, model.shares());
  const slack = ERROR_PER_STEP * tolerance * (1 + model.problem.callsPerHour.reduce((sum, rate) => sum + rate));
  if (
    !(Math.abs(score.rewardPerHour - rewardPerHour) <= slack * (1 + rewardPerHour)) ||
    score.busyShare.some((busy) => !(busy <= 1 + 1e-6 + slack))
  )
    throw new Error(`The chain's solution failed its balance check (${score.rewardPerHour} against ${rewardPerHour}).`);
  return score;
}

/** Scores lists in a new model, so that the same lists always get the same figures, whatever was solved before. */
export function scoreAfresh(problem: Problem, kind: Kind, lists: Lists): Score {
  return scoreLists(buildModel(problem, kind), lists, kind.model === 'calibrated' ? CALIBRATED_TOLERANCE : EXACT);
}

/** An exact model of one problem, which both evaluates lists and finds the unrestricted optimum that bounds them. */
export class ExactModel {
  readonly evaluator: ListModel;
  /** The chain that evaluates lists and the one that bounds them. A cube has neither, and so cannot prove lists. */
  readonly chains: { evaluator: Chain; relaxed: Chain } | undefined;
  /** The solution of the relaxed chain at the unrestricted optimum, which a proof goes on to overwrite. */
  optimum: Snapshot | undefined;

  constructor(
    readonly problem: Problem,
    readonly choice: ModelChoice,
    space = buildSpace(problem, choice),
  ) {
    this.chains = space && {
      evaluator: buildChain(problem, 'lists', space),
      relaxed: buildChain(problem, 'policies', space),
    };
    this.evaluator = this.chains?.evaluator ?? buildModel(problem, choice);
  }

  /** The result bounds the `given` lists too. */
  solveUnrestricted(control: Control, given?: Lists): Unrestricted & { shares(): Float64Array } {
    if (!this.chains) {
      const optimum = new CubeOptimum(this.evaluator as Cube, given);
      return { ...optimum.solve(control), shares: () => optimum.shares() };
    }
    const { relaxed } = this.chains;
    const optimum = relaxed.solveUnrestricted(control, given);
    this.optimum = relaxed.sweeper.save();
    const shares = (): Float64Array => {
      relaxed.solveStationary();
      return relaxed.shares();
    };
    return { ...optimum, shares };
  }
}
