/**
 * The compact formulation, in continuous time, over the N states with merged busy classes.
 *
 *   p(s)        N × the share of time in state s; the scale lifts rare states above the solver's tolerance
 *   x(s,w,j)    the part of p(s) in which call type w gets item j, where it has a choice
 *   o(w,a,b)    1 when a goes before b, for a < b; o(w,b,a) stands for 1 − o(w,a,b)
 *
 *   max Σ λ_w r_wj x(s,w,j) / N
 *   flow out of s = flow into s,     Σ p(s) = N,     Σ_j x(s,w,j) = p(s)
 *   Σ_{s: a and b free} x(s,w,b) ≤ N (1 − o(w,a,b))
 *   0 ≤ o(w,a,b) + o(w,b,c) − o(w,a,c) ≤ 1
 */
import { buildChain } from '../../models/build-model';
import { EXACT } from '../../models/chain/chain';
import { listPrecedence } from '../../models/chain/precedence';
import { digitOf, StateSpace } from '../../models/chain/state-space';
import type { Lists } from '../../core/lists';
import { itemMustPrecede } from '../../core/order-rules';
import { LinearModel, type Formulated, type Labels } from './linear-model';
import { addLimitRows, addListRows, type Term } from './rule-rows';
import { scalesFor } from './scales';
import { classesOf, itemLabel, listsByRank, offerOf, orderedTypes, stateLabel, type MipSpec } from './spec';

/** At (t × (m + 1) + a) × (m + 1) + b: the column of o for the pair, and the row that bars b when a goes first. */
interface Orders {
  column: Int32Array;
  link: Int32Array;
}

function addOrders(model: LinearModel, spec: MipSpec, states: number, labels: Labels): Orders {
  const { problem } = spec;
  const { units, mayDivert } = problem;
  const types = orderedTypes(spec);
  const size = units + 1;
  const column = new Int32Array(types.length * size * size);
  const link = new Int32Array(column.length);
  types.forEach((w, t) => {
    const items = units + mayDivert[w];
    const at = (a: number, b: number): number => (t * size + a) * size + b;
    const name = (kind: string, ...which: number[]): string =>
      `${kind}(${[labels.types[w], ...which.map((item) => itemLabel(labels, item))].join(',')})`;
    for (let b = 0; b < items; b++) {
      for (let a = 0; a < b; a++) {
        const ruled = (first: number, second: number): boolean => itemMustPrecede(problem, w, first, second);
        const o = (column[at(a, b)] = model.binary(
          () => name('before', a, b),
          ruled(a, b) ? 1 : 0,
          ruled(b, a) ? 0 : 1,
        ));
        model.set((link[at(a, b)] = model.row(() => name('link', a, b), -Infinity, states)), o, states);
        model.set((link[at(b, a)] = model.row(() => name('link', b, a), -Infinity, 0)), o, -states);
      }
    }
    for (let c = 0; c < items; c++) {
      for (let b = 0; b < c; b++) {
        for (let a = 0; a < b; a++) {
          // Two rows, since LP files have no agreed way to write one with two sides.
          const most = model.row(() => name('no_cycle', a, b, c), -Infinity, 1);
          const least = model.row(() => name('no_cycle', c, b, a), 0, Infinity);
          for (const row of [most, least]) {
            model.set(row, column[at(a, b)], 1);
            model.set(row, column[at(b, c)], 1);
            model.set(row, column[at(a, c)], -1);
          }
        }
      }
    }
  });
  return { column, link };
}

export function compactModel(spec: MipSpec, names?: Labels): Formulated & { solutionOf(lists: Lists): Float64Array } {
  const { problem } = spec;
  const { units, active, callsPerHour, reward, mayDivert } = problem;
  const labels = names ?? { units: [], types: [] };
  const space = new StateSpace(classesOf(spec));
  const { states, offset, finishRate, classes } = space;
  const size = units + 1;
  const model = new LinearModel(names !== undefined);

  // The balance of the empty state follows from the others, so its row holds the total instead.
  model.row(() => 'total', states, states);
  for (let s = 1; s < states; s++) model.row(() => `balance(${stateLabel(space, s)})`, 0, 0);
  const { ofState } = scalesFor(spec, space);
  const orders = spec.lists ? addOrders(model, spec, states, labels) : undefined;
  const before = (t: number, a: number, b: number): Term[] => {
    const column = orders?.column[(t * size + Math.min(a, b)) * size + Math.max(a, b)] ?? NaN;
    return a < b
      ? [[column, 1]]
      : [
          [null, 1],
          [column, -1],
        ];
  };
  const completeStart = addListRows(model, spec, labels, { before });
  const limitRows = addLimitRows(model, spec, labels, states);
  const itemsFor = offerOf(spec, space);
  const firstColumn = new Int32Array(states);
  const items = new Int32Array(size);
  const forced = new Float64Array(offset.length);

  for (let s = 0; s < states; s++) {
    const unit = ofState[s];
    const addToBalance = (to: number, column: number, rate: number): void => {
      if (to > 0) model.set(to, column, (rate * unit) / ofState[to]);
    };
    let earning = 0;
    for (const w of active) {
      if (itemsFor(s, w, items) !== 1 || items[0] === units) continue;
      forced[classes.classOf[w * units + items[0]]] += callsPerHour[w];
      earning += callsPerHour[w] * reward[w * units + items[0]];
      limitRows.add(w, items[0], (unit * callsPerHour[w]) / states);
    }
    const p = (firstColumn[s] = model.variable(() => `p(${stateLabel(space, s)})`, (unit * earning) / states));
    limitRows.flush(p);
    model.set(0, p, unit);
    addToBalance(
      s,
      p,
      forced.reduce((sum, rate) => sum + rate, space.downRate[s]),
    );
    forced.forEach((rate, k) => rate > 0 && addToBalance(s + offset[k], p, -rate));
    forced.fill(0);
    for (let j = 0; j < units; j++) {
      const k = classes.first[j] + digitOf(space, s, j) - 1;
      if (k >= classes.first[j]) addToBalance(s - offset[k], p, -finishRate[k]);
    }

    active.forEach((w, t) => {
      const count = itemsFor(s, w, items);
      if (count < 2) return;
      const choice = model.row(() => `choose(${stateLabel(space, s)},${labels.types[w]})`, 0, 0);
      model.set(choice, p, -1);
      for (const item of items.subarray(0, count)) {
        const name = (): string => `x(${stateLabel(space, s)},${labels.types[w]},${itemLabel(labels, item)})`;
        const x = model.variable(
          name,
          item === units ? 0 : (unit * callsPerHour[w] * reward[w * units + item]) / states,
        );
        model.set(choice, x, 1);
        for (let i = 0; orders && i < count; i++)
          if (items[i] !== item) model.set(orders.link[(t * size + items[i]) * size + item], x, unit);
        if (item === units) continue;
        limitRows.add(w, item, (unit * callsPerHour[w]) / states);
        limitRows.flush(x);
        addToBalance(s, x, callsPerHour[w]);
        addToBalance(s + offset[classes.classOf[w * units + item]], x, -callsPerHour[w]);
      }
    });
  }

  const types = orderedTypes(spec);
  const itemsAhead = (solution: Float64Array, t: number, item: number): number => {
    let ahead = 0;
    for (let other = 0; orders && other < units + mayDivert[types[t]]; other++) {
      if (other < item) ahead += solution[orders.column[(t * size + other) * size + item]];
      if (other > item) ahead += 1 - solution[orders.column[(t * size + item) * size + other]];
    }
    return ahead;
  };

  const solutionOf = (lists: Lists): Float64Array => {
    const solution = new Float64Array(model.cost.length);
    const chain = buildChain(problem, 'lists', space);
    chain.evaluate(lists, EXACT);
    const after = listPrecedence(problem, lists, types);
    types.forEach((w, t) => {
      for (let b = 0; orders && b < units + mayDivert[w]; b++) {
        for (let a = 0; a < b; a++) solution[orders.column[(t * size + a) * size + b]] = (after[t * size + a] >> b) & 1;
      }
    });
    for (let s = 0; s < states; s++) {
      let next = firstColumn[s];
      const p = (solution[next++] = (states * chain.probability(s)) / ofState[s]);
      active.forEach((w, t) => {
        const count = itemsFor(s, w, items);
        if (count < 2) return;
        let first = 0;
        for (let i = 1; i < count; i++) if (after[t * size + items[i]] & (1 << items[first])) first = i;
        solution[next + first] = p;
        next += count;
      });
    }
    completeStart(solution, lists);
    return solution;
  };

  return {
    model,
    solutionOf,
    readLists: (solution) => listsByRank(spec, (t, item) => itemsAhead(solution, t, item)),
  };
}
