/** A subject as real life needs it: its services, its rules, and the stand-in that is searched. */
import { inputError } from '@shared/errors';
import { DEFAULT_EXTRA_MINUTES } from '@shared/results/real-life';
import type { SolveOptions } from '@shared/results/result';
import { rosterPeriods } from '@shared/scenario/roster';
import type { Scenario } from '@shared/scenario/schema';
import type { Resolved } from '@shared/scenario/subject';
import type { Book } from '@main/engine/constraints/book';
import { findObstacle, type Obstacle } from '@main/engine/constraints/obstacles';
import { closestLists, type Lists } from '@main/engine/core/lists';
import type { ModelChoice } from '@main/engine/core/model-choice';
import { orderByRules } from '@main/engine/core/order-rules';
import type { Problem } from '@main/engine/core/problem';
import { chooseModels } from '@main/engine/models/choose-model';
import { standInFor } from '@main/engine/models/stand-in';
import { buildBook } from '../build-book';
import { readLists } from '../named-lists';
import { buildLife, type Life } from './build-life';

/** The calibrated model's time doubles with each unit, and past these it is slower than sampling. */
const CALIBRATED_UNITS = { onePeriod: 18, several: 17 };
/** The search has a model for each period of the roster, so a larger problem gets fewer. In units × call types. */
const ROSTER_PERIODS = [
  { pairs: 1e5, periods: 4 },
  { pairs: 5e5, periods: 3 },
  { pairs: Infinity, periods: 2 },
];

type LifeOptions = Pick<SolveOptions, 'divert' | 'model' | 'maxChanges' | 'changeDepth'>;

interface Prepared {
  /** The rules, and the periods whose figures are reported. */
  book: Book;
  life: Life;
  today: Lists;
  obstacle: Obstacle | undefined;
  warnings: string[];
}

const usualExtraMinutes = (p: number): number => DEFAULT_EXTRA_MINUTES[p === 0 ? 'first' : 'others'];

function withExtraMinutes(scenario: Scenario): Scenario {
  if (!scenario.travel) return scenario;
  const priorities = scenario.priorities.map((priority, p) => ({
    ...priority,
    maxExtraMinutes: priority.maxExtraMinutes ?? usualExtraMinutes(p),
  }));
  return { ...scenario, priorities };
}

/** With the limits on extra minutes that real life has by default. */
export function withDefaultRules({ scenario, periods }: Resolved): Resolved {
  return {
    scenario: withExtraMinutes(scenario),
    periods: periods && periods.map((period) => ({ ...period, scenario: withExtraMinutes(period.scenario) })),
  };
}

function followsRoster({ periods }: Resolved, { parts }: Life): boolean {
  return !periods && parts[0].fleet.duties.some((duties) => duties !== null);
}

function periodsOfRoster(subject: Resolved, life: Life): Resolved['periods'] {
  const { units, zones, priorities } = subject.scenario;
  const most = ROSTER_PERIODS.find(({ pairs }) => units.length * zones.length * priorities.length <= pairs)?.periods;
  const periods = followsRoster(subject, life) ? rosterPeriods(subject.scenario, most) : [];
  return periods.length > 0 ? periods : null;
}

function withModel(book: Book, several: boolean, wanted: LifeOptions['model'] = 'auto'): Book {
  const { units } = book.problem;
  const small = units <= CALIBRATED_UNITS[several ? 'several' : 'onePeriod'];
  const model = wanted === 'auto' ? (small ? 'calibrated' : 'approximate') : wanted;
  const problems = book.parts.map(({ problem }) => problem);
  const choices = chooseModels(problems, units, model, undefined, (_, message) => inputError(message));
  const named = (choice: ModelChoice): ModelChoice => ({
    ...choice,
    reason: `The figures are simulated. The ${choice.model} model only guides the search for lists.`,
  });
  return { ...book, parts: book.parts.map((part, p) => ({ ...part, choice: named(choices[p]) })) };
}

export function prepareLife(request: Resolved & LifeOptions): Prepared {
  const { scenario, periods, model } = request;
  const ownLimits = scenario.priorities.some(({ maxExtraMinutes }, p) => maxExtraMinutes !== usualExtraMinutes(p));
  const life = buildLife(request);
  const several = periods !== null || followsRoster(request, life);
  const book = withModel(buildBook({ ...request, model: 'approximate' }), several, model);
  const { problem } = book;
  // What the limits allow under the paper's model says nothing of real life.
  const obstacleIn = (): Obstacle | undefined => findObstacle({ ...book, limits: [] });
  const warnings: string[] = [];
  if (!ownLimits && problem.periodResponses && findObstacle({ ...book, limits: [], budgets: [], changes: null })) {
    problem.periodResponses = null;
    problem.plain = orderByRules(problem);
    warnings.push(
      'A unit moves between the periods, so no one order keeps the usual limits on extra minutes in all of them. ' +
        'They are kept for the stations that the book names.',
    );
  }
  const today = scenario.currentLists ? readLists(scenario, problem, scenario.currentLists) : closestLists(problem);
  return { book, life, today, obstacle: obstacleIn(), warnings };
}

/**
 * It has no cap on changes. A roster becomes periods, in each of which a unit either works or does not. The rules on
 * order stay those of the whole book, since two units that share no such period may still share some hours.
 */
export function buildStandIn(request: Resolved & LifeOptions & Pick<Prepared, 'book' | 'life'>): Book {
  const { scenario, book, life, divert, model } = request;
  const periods = periodsOfRoster(request, life);
  const rostered = periods ? buildBook({ scenario, periods, divert, model: 'approximate' }) : book;
  const several = request.periods !== null || followsRoster(request, life);
  return withModel(standInFor({ ...rostered, problem: book.problem, changes: null }, life.parts), several, model);
}

/** For measuring the effect of one list: the subject's periods or those of its roster, and a problem for each. */
export function standInProblems(subject: Resolved): { periods: Resolved['periods']; problems: Problem[] } {
  const life = buildLife(subject);
  const periods = subject.periods ?? periodsOfRoster(subject, life);
  const book = buildBook({ scenario: subject.scenario, periods, divert: true, model: 'approximate' });
  return { periods, problems: standInFor(book, life.parts, 'measuring').parts.map(({ problem }) => problem) };
}
