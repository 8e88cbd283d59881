/**
 * Models U, PL and PLI as Albert (2022) states them, on the chain uniformised at γ = Σ λ_w + Σ_j max μ_j.
 *
 *   y(s,w,j)   the share of stages in state s with event w and action j; w may be the null event, j the null action
 *   z(w,j,p)   1 when item j has rank p for call type w
 *
 *   max γ Σ r_wj y(s,w,j)
 *   Σ_j y(s′,w′,j) = Σ Pr(s′,w′ | s,w,j) y(s,w,j),     Σ y = 1
 *   Σ_p z(w,j,p) = 1,     Σ_j z(w,j,p) = 1
 *   y(s,w,j) ≤ 1 − Σ_{k ∈ X(s,w) ∖ j} z(w,k,p) + Σ_{q < p} z(w,j,q)      for p ≤ items − |X(s,w)| + 1
 *
 * X(s,w) includes mutual aid, the paper's ambulance 0. The factor γ turns reward a stage into reward an hour.
 */
import { digitOf, StateSpace } from '../../models/chain/state-space';
import { itemMustPrecede } from '../../core/order-rules';
import { totalCallsPerHour } from '../../core/problem';
import { LinearModel, type Formulated, type Labels } from './linear-model';
import { addLimitRows, addListRows } from './rule-rows';
import { scalesFor } from './scales';
import { classesOf, itemLabel, listsByRank, offerOf, orderedTypes, stateLabel, type MipSpec } from './spec';

const NO_LABELS: Labels = { units: [], types: [] };

/** Adds z with its rows, and returns the column of z(t, item, p), with p from 0. */
function addRanks(model: LinearModel, spec: MipSpec, labels: Labels): (t: number, item: number, p: number) => number {
  const { problem } = spec;
  const { units, mayDivert } = problem;
  const types = orderedTypes(spec);
  const first = new Int32Array(types.length);
  const z = (t: number, item: number, p: number): number => first[t] + item * (units + mayDivert[types[t]]) + p;
  types.forEach((w, t) => {
    const items = units + mayDivert[w];
    const type = labels.types[w];
    first[t] = model.cost.length;
    for (let j = 0; j < items; j++) {
      for (let p = 0; p < items; p++) model.binary(() => `z(${type},${itemLabel(labels, j)},${p + 1})`);
    }
    for (let k = 0; k < items; k++) {
      const oneRank = model.row(() => `one_rank(${type},${itemLabel(labels, k)})`, 1, 1);
      const oneUnit = model.row(() => `one_unit(${type},${k + 1})`, 1, 1);
      for (let other = 0; other < items; other++) {
        model.set(oneRank, z(t, k, other), 1);
        model.set(oneUnit, z(t, other, k), 1);
      }
    }
    for (let a = 0; a < items; a++) {
      for (let b = 0; b < items; b++) {
        if (!itemMustPrecede(problem, w, a, b)) continue;
        const kind = problem.band ? 'ahead' : 'max_extra';
        const row = model.row(() => `${kind}(${type},${itemLabel(labels, a)},${itemLabel(labels, b)})`, 1, Infinity);
        for (let p = 1; p < items; p++) {
          model.set(row, z(t, b, p), p);
          model.set(row, z(t, a, p), -p);
        }
      }
    }
  });
  return z;
}

export function paperModel(spec: MipSpec, names?: Labels): Formulated {
  const { problem } = spec;
  const { units, active, callsPerHour, reward, mayDivert } = problem;
  const labels = names ?? NO_LABELS;
  const space = new StateSpace(classesOf(spec));
  const { offset, finishRate, downRate, classes } = space;
  const model = new LinearModel(names !== undefined);
  const fastest = downRate.reduce((most, rate) => Math.max(most, rate));
  const gamma = totalCallsPerHour(problem) + fastest;
  const nullEvent = active.length;
  const eventLabel = (t: number): string => (t === nullEvent ? 'null' : labels.types[active[t]]);
  const { ofState, ofEvent } = scalesFor(spec, space, [
    ...Array.from(active, (w) => callsPerHour[w] / gamma),
    fastest / gamma,
  ]);
  // A scaled y is at most 1 too, so the links bar the same actions.
  const unit = (s: number, t: number): number => ofState[s] * ofEvent[t];
  const balance = (s: number, t: number): number => s * (nullEvent + 1) + t;

  for (let s = 0; s < space.states; s++) {
    for (let t = 0; t <= nullEvent; t++) model.row(() => `balance(${stateLabel(space, s)},${eventLabel(t)})`, 0, 0);
  }
  const total = model.row(() => 'total', 1, 1);
  const z = spec.lists ? addRanks(model, spec, labels) : undefined;
  if (z) addListRows(model, spec, labels, { rank: z });
  const limitRows = addLimitRows(model, spec, labels, 1);
  const itemsFor = offerOf(spec, space);
  const types = orderedTypes(spec);

  const addAction = (s: number, t: number, item: number): number => {
    const pair = item >= 0 && item < units ? active[t] * units + item : -1;
    const y = model.variable(
      () => `y(${stateLabel(space, s)},${eventLabel(t)},${item < 0 ? 'none' : itemLabel(labels, item)})`,
      pair < 0 ? 0 : unit(s, t) * gamma * reward[pair],
    );
    if (pair >= 0) limitRows.add(active[t], item, unit(s, t) * gamma);
    limitRows.flush(y);
    const after = pair < 0 ? s : s + offset[classes.classOf[pair]];
    for (let next = 0; next <= nullEvent; next++) {
      const chance = (next === nullEvent ? fastest - downRate[after] : callsPerHour[active[next]]) / gamma;
      model.set(balance(after, next), y, Number(after === s && next === t) - (chance * unit(s, t)) / unit(after, next));
    }
    for (let j = 0; j < units; j++) {
      const k = classes.first[j] + digitOf(space, after, j) - 1;
      if (k >= classes.first[j])
        model.set(
          balance(after - offset[k], nullEvent),
          y,
          ((-finishRate[k] / gamma) * unit(s, t)) / unit(after - offset[k], nullEvent),
        );
    }
    if (after !== s) model.set(balance(s, t), y, 1);
    model.set(total, y, unit(s, t));
    return y;
  };

  const items = new Int32Array(units + 1);
  for (let s = 0; s < space.states; s++) {
    addAction(s, nullEvent, -1);
    active.forEach((w, t) => {
      const count = itemsFor(s, w, items);
      if (count === 0) addAction(s, t, -1);
      for (const item of items.subarray(0, count)) {
        const y = addAction(s, t, item);
        // With one action the link is always slack, and the paper leaves it out.
        for (let p = 0; z && count > 1 && p <= units + mayDivert[w] - count; p++) {
          const name = (): string =>
            `link(${stateLabel(space, s)},${eventLabel(t)},${itemLabel(labels, item)},${p + 1})`;
          const row = model.row(name, -Infinity, 1);
          model.set(row, y, 1);
          for (let i = 0; i < count; i++) if (items[i] !== item) model.set(row, z(t, items[i], p), 1);
          for (let q = 0; q < p; q++) model.set(row, z(t, item, q), -1);
        }
      }
    });
  }

  const rank = (solution: Float64Array, t: number, item: number): number => {
    let sum = 0;
    for (let p = 1; z && p < units + mayDivert[types[t]]; p++) sum += p * solution[z(t, item, p)];
    return sum;
  };
  return {
    model,
    redundantRow: balance(0, nullEvent),
    readLists: (solution) => listsByRank(spec, (t, item) => rank(solution, t, item)),
  };
}
