// A second route to every exact figure, sharing no code with the engine: dense elimination, and enumeration.
import type { Problem } from '@main/engine/core/problem';

/** The reward an hour of lists, given as arrays of units for each call type. */
export function denseReward(problem: Problem, lists: number[][]): number {
  const { units, active, callsPerHour, reward, busyMinutes } = problem;
  const means = Array.from({ length: units }, (_, j) => [
    ...new Set(Array.from(active, (w) => busyMinutes[w * units + j])),
  ]);
  const strides = means.map((_, j) => means.slice(0, j).reduce((product, own) => product * (own.length + 1), 1));
  const n = strides[units - 1] * (means[units - 1].length + 1);
  const digit = (s: number, j: number) => Math.floor(s / strides[j]) % (means[j].length + 1);
  const rate = Array.from({ length: n }, () => new Float64Array(n));
  const earning = new Float64Array(n);
  for (let s = 0; s < n; s++) {
    for (let j = 0; j < units; j++)
      if (digit(s, j)) rate[s][s - digit(s, j) * strides[j]] += 60 / means[j][digit(s, j) - 1];
    for (const w of active) {
      const j = lists[w].find((unit) => digit(s, unit) === 0);
      if (j === undefined) continue;
      rate[s][s + (means[j].indexOf(busyMinutes[w * units + j]) + 1) * strides[j]] += callsPerHour[w];
      earning[s] += callsPerHour[w] * reward[w * units + j];
    }
  }
  return stationaryLaw(rate).reduce((sum, p, s) => sum + p * earning[s], 0);
}

/** Grassmann, Taksar and Heyman's elimination, which never subtracts. It overwrites the rates. */
export function stationaryLaw(rate: Float64Array[]): number[] {
  const n = rate.length;
  for (let k = n - 1; k > 0; k--) {
    const out = rate[k].subarray(0, k).reduce((sum, value) => sum + value);
    for (let i = 0; i < k; i++) {
      const via = (rate[i][k] /= out);
      if (via > 0) for (let j = 0; j < k; j++) rate[i][j] += via * rate[k][j];
    }
  }
  const law = [1];
  for (let k = 1; k < n; k++) law.push(law.reduce((sum, p, i) => sum + p * rate[i][k], 0));
  const total = law.reduce((sum, p) => sum + p);
  return law.map((p) => p / total);
}

/** Every list that call type w may have. */
export function allowedLists(problem: Problem, w: number): number[][] {
  const response = (j: number) => problem.responseMinutes[w * problem.units + j];
  const extend = (list: number[], left: number[]): number[][] => [
    ...(left.length === 0 || problem.mayDivert[w] ? [list] : []),
    ...left
      .filter((j) => !left.some((other) => response(j) - response(other) > problem.maxExtraMinutes[w] + 1e-9))
      .flatMap((j) =>
        extend(
          [...list, j],
          left.filter((other) => other !== j),
        ),
      ),
  ];
  return extend([], [...Array(problem.units).keys()]);
}

export function bestByEnumeration(problem: Problem): number {
  const options = Array.from(problem.active, (w) => allowedLists(problem, w));
  const lists: number[][] = [];
  const search = (t: number): number => {
    if (t === options.length) return denseReward(problem, lists);
    return Math.max(...options[t].map((list) => ((lists[problem.active[t]] = list), search(t + 1))));
  };
  return search(0);
}

export function erlangLoss(servers: number, load: number): number {
  let loss = 1;
  for (let n = 1; n <= servers; n++) loss = (load * loss) / (n + load * loss);
  return loss;
}

export function erlangDelay(servers: number, load: number): number {
  const loss = erlangLoss(servers, load);
  return loss / (1 - (load / servers) * (1 - loss));
}
