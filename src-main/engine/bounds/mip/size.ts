/** The size of a model, by counting, so that one that cannot fit is refused before any of it is built. */
import { inputError } from '@shared/errors';
import { statesByFreeUnits } from '../../models/chain/state-space';
import { magnitude } from '../../models/choose-model';
import { itemMustPrecede } from '../../core/order-rules';
import { classesOf, type MipSpec } from './spec';

/** HiGHS has 2 GiB, and keeps several copies of the matrix and its factors. */
const MOST_NONZEROS = 8e6;

export interface Counted {
  states: number;
  variables: number;
  rows: number;
  /** At most this many. */
  nonzeros: number;
}

/**
 * Exact when every unit takes every call and no rule ties the lists together; otherwise a guide to the size.
 * `ranksShort` leaves the last ranks out of each of the paper's links, as its printed row counts do.
 */
export function countModel(spec: MipSpec, ranksShort = 0): Counted {
  const { problem, lists } = spec;
  const { units, active, mayDivert } = problem;
  const paper = spec.formulation === 'paper';
  const byFree = statesByFreeUnits(classesOf(spec));
  const states = byFree.reduce((sum, n) => sum + n, 0);
  const perColumn = paper ? active.length + units + 3 : units + 3;
  let variables = states;
  let rows = paper ? states * (active.length + 1) + 1 : states;
  let nonzeros = states * (perColumn + active.length);

  for (const w of active) {
    const items = units + mayDivert[w];
    byFree.forEach((n, free) => {
      const actions = free + mayDivert[w];
      const columns = paper ? n * Math.max(1, actions) : actions > 1 ? n * actions : 0;
      variables += columns;
      nonzeros += columns * perColumn;
      if (actions < 2) return;
      const links = lists ? n * actions * (items - actions + 1 - ranksShort) : 0;
      rows += paper ? links : n;
      nonzeros += paper ? links * items : n;
    });
    if (!lists) continue;
    const pairs = (items * (items - 1)) / 2;
    const triples = (pairs * (items - 2)) / 3;
    variables += paper ? items * items : pairs;
    rows += paper ? 2 * items : 2 * pairs + 2 * triples;
    nonzeros += 2 * items ** 3;
    for (let a = 0; paper && a < items; a++)
      for (let b = 0; b < items; b++) rows += Number(itemMustPrecede(problem, w, a, b));
  }
  return { states, variables, rows, nonzeros };
}

export function refuseIfTooLarge(spec: MipSpec): void {
  const { variables, rows, nonzeros } = countModel(spec);
  if (nonzeros <= MOST_NONZEROS) return;
  throw inputError(
    `The ${spec.formulation} formulation would have ${magnitude(variables)} variables, ${magnitude(rows)} rows and up to ` +
      `${magnitude(nonzeros)} coefficients, and HiGHS has memory for ${magnitude(MOST_NONZEROS)}. ` +
      `${spec.formulation === 'paper' ? 'Try the compact formulation, or use' : 'Use'} Runcard's own solver, or fewer units or zones.`,
  );
}
