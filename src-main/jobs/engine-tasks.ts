/** The workers' tasks that solve, score and simulate. */
import type { SolveOptions } from '@shared/result';
import type { Scenario } from '@shared/scenario/schema';
import type { StudyKey } from '@shared/study';
import type { Book } from '../engine/book/book';
import { findObstacle, type Obstacle } from '../engine/book/obstacles';
import { searchBookByEstimate } from '../engine/book/solve-estimated';
import { solveBookExactly } from '../engine/book/solve-exact';
import { chooseModel, type ModelChoice } from '../engine/choose-model';
import { Cube } from '../engine/cube/cube';
import type { Lists } from '../engine/lists/lists';
import type { Problem } from '../engine/problem';
import type { Observer } from '../engine/search';
import type { SimulationPlan } from '../engine/simulate/plan';
import { simulatePart } from '../engine/simulate/run';
import type { Tally } from '../engine/simulate/tally';
import { scoreSimulated } from '../engine/solve-estimated';
import { scoreExactly, scoreLists, type ExactRequest } from '../engine/solve-exact';
import { buildBook, type BookRequest } from '../planning/build-book';
import { buildProblem } from '../planning/build-problem';
import { dispatchIn, inspectPolicy } from '../planning/inspect';
import { studyScenario } from '../study/scenario';

interface Modelled {
  problem: Problem;
  choice: ModelChoice;
}

export const ENGINE_TASKS = {
  prepare(input: { scenario: Scenario; divert: boolean; model: SolveOptions['model']; exactFor?: string }): Modelled {
    const problem = buildProblem(input.scenario, input.divert);
    return { problem, choice: chooseModel(problem, input.model ?? 'auto', input.exactFor) };
  },

  prepareBook(request: BookRequest): { book: Book; obstacle: Obstacle | undefined } {
    const book = buildBook(request);
    return { book, obstacle: findObstacle(book) };
  },

  solveExact: ({ book, request }: { book: Book; request: ExactRequest }, observer: Observer) =>
    solveBookExactly(book, request, observer),

  scoreExact: ({ problem, choice, lists }: Modelled & { lists: Lists }) => scoreExactly(problem, choice, lists),

  searchEstimated: searchBookByEstimate,

  /** Always from a cold start, so that `evaluate` gives the very figures of `solve`. */
  scoreCalibrated: ({ problem, lists }: { problem: Problem; lists: Lists }) =>
    scoreLists(new Cube(problem, true), lists, 1e-8),

  scoreSimulated: ({ problem, lists, tally, seed }: { problem: Problem; lists: Lists; tally: Tally; seed: number }) =>
    scoreSimulated(problem, lists, tally, seed),

  simulatePart: (input: { problem: Problem; lists: Lists; plan: SimulationPlan; part: number }, observer: Observer) =>
    simulatePart(input.problem, input.lists, input.plan, input.part, observer),

  inspectPolicy,

  dispatchIn,

  study: (keys: StudyKey[]) => keys.map(studyScenario),
};
