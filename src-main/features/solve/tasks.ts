/** The workers' tasks that solve, score and simulate. */
import type { SolveOptions } from '@shared/results/result';
import type { Scenario } from '@shared/scenario/schema';
import type { StudyKey } from '@shared/paper/study';
import type { Book } from '@main/engine/constraints/book';
import { findObstacle, type Obstacle } from '@main/engine/constraints/obstacles';
import { chooseModel, type ModelChoice } from '@main/engine/models/choose-model';
import { CALIBRATED, scoreAfresh } from '@main/engine/models/build-model';
import { scoreSimulated } from '@main/engine/models/sampled/scores';
import type { Lists } from '@main/engine/core/lists';
import type { Problem } from '@main/engine/core/problem';
import type { Observer } from '@main/engine/core/observer';
import type { SimulationPlan } from '@main/engine/simulate/plan';
import { simulatePart } from '@main/engine/simulate/run';
import type { Tally } from '@main/engine/simulate/tally';
import { searchEstimated } from '@main/engine/solve/estimated';
import { solveExact, type ExactRequest } from '@main/engine/solve/exact';
import { buildBook, type BookRequest } from '@main/planning/build-book';
import { buildProblem } from '@main/planning/build-problem';
import { dispatchIn, inspectPolicy } from './inspect';
import { studyScenario } from '@main/features/study/scenario';

interface Modelled {
  problem: Problem;
  choice: ModelChoice;
}

export const SOLVE_TASKS = {
  prepare(input: { scenario: Scenario; divert: boolean; model: SolveOptions['model']; exactFor?: string }): Modelled {
    const problem = buildProblem(input.scenario, input.divert);
    return { problem, choice: chooseModel(problem, input.model ?? 'auto', input.exactFor) };
  },

  prepareBook(request: BookRequest): { book: Book; obstacle: Obstacle | undefined } {
    const book = buildBook(request);
    return { book, obstacle: findObstacle(book) };
  },

  solveExact: ({ book, request }: { book: Book; request: ExactRequest }, observer: Observer) =>
    solveExact(book, request, observer),

  scoreExact: ({ problem, choice, lists }: Modelled & { lists: Lists }) => scoreAfresh(problem, choice, lists),

  searchEstimated,

  scoreCalibrated: ({ problem, lists }: { problem: Problem; lists: Lists }) => scoreAfresh(problem, CALIBRATED, lists),

  scoreSimulated: ({ problem, lists, tally, seed }: { problem: Problem; lists: Lists; tally: Tally; seed: number }) =>
    scoreSimulated(problem, lists, tally, seed),

  simulatePart: (input: { problem: Problem; lists: Lists; plan: SimulationPlan; part: number }, observer: Observer) =>
    simulatePart(input.problem, input.lists, input.plan, input.part, observer),

  inspectPolicy,

  dispatchIn,

  study: (keys: StudyKey[]) => keys.map(studyScenario),
};
