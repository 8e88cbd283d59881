/** Sizes each model by counting alone, before anything is allocated, and picks the most exact one that is practical. */
import { inputError, RuncardError } from '@shared/errors';
import { count, plural } from '@shared/text/format';
import type { ModelName } from '@shared/results/result';
import { busyClasses, statesByFreeUnits } from './chain/state-space';
import { cubeBytes } from './cube/cube';
import type { ModelChoice } from '../core/model-choice';
import type { Problem } from '../core/problem';

export type { ModelChoice };

const MOST_BYTES = 2e9;
/** What `auto` takes on, and what is refused even when asked for, in terms of one sweep over every choice. */
const CHAIN_WORK = { auto: 6e6, most: 3e8 };
const CUBE_CHOICES = { auto: 1.5e8, most: 3e9 };
const AUTO_CUBE_UNITS = 20;
/** The models with states hold a set of units, and mutual aid, in the bits of one integer. */
const MOST_BOOK_UNITS = 30;

export function isExact(model: ModelName): boolean {
  return model === 'full' || model === 'constant';
}

export function magnitude(value: number): string {
  if (value < 1e12) return count(value);
  return Number.isFinite(value) ? `about 10^${Math.round(Math.log10(value))}` : 'more than 10^300';
}

function measureChain(problem: Problem): { states: number; work: number; bytes: number; constant: boolean } {
  const { units } = problem;
  const types = problem.active.length;
  const classes = busyClasses(problem);
  const byFree = statesByFreeUnits(classes);
  const states = byFree.reduce((sum, n) => sum + n, 0);
  const options = 2 ** units * types * (units / 2 + 1);
  const work = byFree.reduce((sum, n, free) => sum + n * (units - free + types * free), 0);
  const picks = (states - byFree[0]) * types;
  const bytes =
    states * (330 + 4 * units) + 4 * picks + 13 * options + 2 ** units * (48 * types + 16 * classes.minutes.length);
  return { states, work, bytes, constant: classes.minutes.length === units };
}

function sampling(reason: string): ModelChoice {
  return { model: 'approximate', method: 'sampling', states: null, work: 0, reason };
}

/** `exactFor` names what needs an exact model, if anything does. */
export function chooseModel(problem: Problem, wanted: ModelName | 'auto', exactFor?: string): ModelChoice {
  const { units } = problem;
  const fleet = plural(units, 'unit');
  if (exactFor && wanted !== 'auto' && !isExact(wanted))
    throw inputError(`${exactFor} needs an exact model, and ${wanted} is not one. Use auto, full or constant.`);
  if (wanted === 'approximate') return sampling('The approximate model was asked for.');
  if (wanted === 'auto' && !exactFor && units > AUTO_CUBE_UNITS)
    return sampling(`${fleet} are too many to follow state by state, so the fleet is simulated.`);

  const { states, work, bytes, constant } = measureChain(problem);
  const cubeStates = 2 ** units;
  const cubeChoices = cubeStates * problem.active.length;
  const cubeFits = cubeBytes(units) <= MOST_BYTES;
  const small = work <= CHAIN_WORK.auto;

  const full = (): ModelChoice => {
    if (!(bytes <= MOST_BYTES && work <= CHAIN_WORK.most))
      throw inputError(
        `The full model of ${fleet} has ${magnitude(states)} states here, which is too large for ${MOST_BYTES / 1e9} GB of memory. ` +
          (exactFor
            ? `${exactFor} needs an exact model: use fewer units or zones, or give each unit one busyMinutes.`
            : 'Leave the model on auto, or use calibrated or approximate.'),
      );
    const reason = `The full model is exact, and has ${count(states)} states here.`;
    return { model: 'full', method: 'chain', states, work, reason };
  };
  const cube = (model: ModelName, reason: string): ModelChoice => {
    if (!cubeFits || (model === 'constant' && cubeChoices > CUBE_CHOICES.most))
      throw inputError(
        `The ${model} model of ${fleet} has ${magnitude(cubeStates)} states, which is too large for ` +
          `${cubeFits ? 'this many zones' : `${MOST_BYTES / 1e9} GB of memory`}. ` +
          (exactFor
            ? `${exactFor} needs an exact model: use fewer units.`
            : 'Leave the model on auto, or use approximate.'),
      );
    return { model, method: model === 'constant' && small ? 'chain' : 'cube', states: cubeStates, work, reason };
  };
  const exactCube = (): ModelChoice =>
    cube(
      'constant',
      `Each unit has one busy time, so the constant model, with ${magnitude(cubeStates)} states, is exact.`,
    );
  if (wanted === 'full') return full();
  if (wanted === 'calibrated') return cube(wanted, 'The calibrated model was asked for.');
  if (wanted === 'constant' && !constant)
    throw inputError(
      'The constant model needs one busy time for each unit, and here they differ by call. ' +
        'Give every unit a busyMinutes, or use the calibrated model.',
    );
  if (wanted === 'constant' || (constant && exactFor)) return exactCube();
  if (constant && cubeChoices <= CUBE_CHOICES.auto) return exactCube();
  if (small || exactFor) return full();
  return cube(
    'calibrated',
    constant
      ? `Bounding ${fleet} over this many zones would take too long, so the lists are searched without a bound.`
      : `The full model would have ${magnitude(states)} states, so each unit has one mean busy time, fitted to the calls that it takes.`,
  );
}

/** A model for each period of a book that names `units` in all. Either all are exact, or all are the same estimate. */
export function chooseModels(
  problems: Problem[],
  units: number,
  wanted: ModelName | 'auto',
  exactFor: string | undefined,
  inPeriod: (p: number, message: string) => Error,
): ModelChoice[] {
  const all = (model: ModelName | 'auto'): ModelChoice[] =>
    problems.map((problem, p) => {
      try {
        return chooseModel(problem, model, exactFor);
      } catch (error) {
        throw error instanceof RuncardError ? inPeriod(p, error.message) : error;
      }
    });
  const choices = all(wanted);
  const sampled = choices.find(({ method }) => method === 'sampling');
  if (sampled) return choices.map(() => sampled);
  const bytes = problems.reduce((sum, problem) => sum + cubeBytes(problem.units), 0);
  if (units > MOST_BOOK_UNITS || (problems.length > 1 && bytes > MOST_BYTES)) {
    const cause = `${plural(problems.length, 'period')} with ${plural(units, 'unit')} in all are too many to follow state by state`;
    if (wanted !== 'auto' || exactFor) throw inputError(`${cause}. Leave the model on auto, or use approximate.`);
    return choices.map(() => sampling(`${cause}, so the fleet is simulated.`));
  }
  const estimate = choices.find(({ model }) => !isExact(model));
  return estimate ? all('calibrated').map((choice) => ({ ...choice, reason: estimate.reason })) : choices;
}
