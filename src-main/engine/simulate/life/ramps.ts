/**
 * Reward curves in one flat array, each as its first value and a sum of ramps:
 *
 *   reward(t) = v_0 + Σ_k slope_k × (t, held between t_k−1 and t_k, less t_k−1)
 *
 * Whether a response is before, on or past a ramp is a coin toss, so this form has no branch on it.
 */
import type { Curve } from '@shared/scenario/times';

export interface Ramps {
  /** By call type: where its curve starts in `values`. */
  start: Int32Array;
  /** For each curve: how many ramps it has and v_0, and then the start, length and slope of each. */
  values: Float64Array;
}

export function rampsOf(curves: Curve[]): Ramps {
  const values: number[] = [];
  const starts = new Map<Curve, number>();
  for (const curve of new Set(curves)) {
    starts.set(curve, values.length);
    values.push(Math.max(0, curve.length - 1), curve[0]?.[1] ?? 0);
    curve.slice(1).forEach(([minutes, value], k) => {
      const length = minutes - curve[k][0];
      values.push(curve[k][0], length, (value - curve[k][1]) / length);
    });
  }
  return { start: Int32Array.from(curves, (curve) => starts.get(curve) ?? 0), values: Float64Array.from(values) };
}

export function rewardAt({ start, values }: Ramps, w: number, minutes: number): number {
  let reward = values[start[w] + 1];
  for (let at = start[w] + 2, end = at + 3 * values[start[w]]; at < end; at += 3) {
    const past = minutes - values[at];
    const length = values[at + 1];
    reward += values[at + 2] * (length * +(past >= length) + past * (+(past > 0) & +(past < length)));
  }
  return reward;
}
