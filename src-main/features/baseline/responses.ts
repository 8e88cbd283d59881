/**
 * The few statistics by which simulated responses are matched to a log's. Both sides are measured by the same rule, so
 * the rule need not be the true law of either (indirect inference: Gouriéroux, Monfort and Renault, 1993).
 *
 *   level    by priority, the mean of the 5th to 95th percentiles
 *   slope    how the response, over its level, grows with `km`: the distance from the unit's station to the zone or,
 *            where the log does not say whose station it was, the zone's distance from the fleet
 *   spread   of what those two leave unexplained: the logarithm of its high percentiles over its middle ones
 */
import { mean, quantileSorted, range } from 'd3-array';
import { Mean } from '@main/features/import/log/times';

/** From dispatch to arrival. */
export interface Response {
  zone: number;
  priority: number;
  km: number;
  minutes: number;
}

const MIDDLE = [0.3, 0.4, 0.5, 0.6];
const HIGH = [0.8, 0.85, 0.9, 0.95];
/** The spread of a standard normal variable, by those percentiles. */
export const NORMAL_SPREAD = 1.332;
/** A response over this many times its level is counted as that, since it may be a slip of the clock. */
const MOST_LEVELS = 3;

const sorted = (values: number[]): Float64Array => Float64Array.from(values).sort();
const at = (values: Float64Array, share: number): number => quantileSorted(values as unknown as number[], share) ?? NaN;

/** By priority, with how many responses each rests on. */
export function levelsOf(responses: Response[], priorities: number): { level: number; calls: number }[] {
  return range(priorities).map((p) => {
    const own = sorted(responses.filter(({ priority }) => priority === p).map(({ minutes }) => minutes));
    return { level: mean(range(1, 20), (k) => at(own, k / 20)) ?? NaN, calls: own.length };
  });
}

export interface Shape {
  slope: number;
  /** The slope's standard error. */
  noise: number;
  meanKm: number;
}

function relative(responses: Response[], priorities: number): number[] {
  const levels = levelsOf(responses, priorities);
  return responses.map(({ priority, minutes }) => Math.min(MOST_LEVELS, minutes / levels[priority].level || 0));
}

export function shapeOf(responses: Response[], priorities: number): Shape {
  const [km, ratio, product] = [new Mean(), new Mean(), new Mean()];
  relative(responses, priorities).forEach((value, k) => {
    if (Number.isNaN(responses[k].km)) return;
    km.add(responses[k].km);
    ratio.add(value);
    product.add(value * responses[k].km);
  });
  const meanKm = km.value ?? 0;
  if (!(km.variance > 1e-6)) return { slope: 0, noise: Infinity, meanKm };
  const slope = ((product.value ?? 0) - meanKm * (ratio.value ?? 0)) / km.variance;
  return { slope, noise: Math.sqrt(ratio.variance / km.variance / km.count), meanKm };
}

/** Each response over what its priority and, by `shape`, its distance would make it. */
export function unexplained(responses: Response[], priorities: number, { slope, meanKm }: Shape): number[] {
  return relative(responses, priorities).map(
    (value, k) => value / Math.max(0.25, 1 + Math.max(0, slope) * (responses[k].km - meanKm || 0)),
  );
}

export function spreadOf(ratios: number[]): number {
  const values = sorted(ratios);
  const logAt = (share: number): number => Math.log(Math.max(0.01, at(values, share)));
  return (mean(HIGH, logAt) ?? 0) - (mean(MIDDLE, logAt) ?? 0);
}

/**
 * By zone: how much longer the log's responses are than the simulated ones, pulled toward 1 as far as chance could
 * explain it (empirical Bayes). Undefined when the zones together differ by no more than chance.
 */
export function zoneRatios(sides: { responses: Response[]; ratios: number[] }[], zones: number): number[] | undefined {
  const [observed, simulated] = sides.map(({ responses, ratios }) => {
    const [all, byZone] = [new Mean(), range(zones).map(() => new Mean())];
    ratios.forEach((ratio, k) => [all, byZone[responses[k].zone]].forEach((one) => one.add(ratio)));
    const usual = all.value ?? 1;
    return byZone.map(({ value = NaN, count }) => ({
      log: Math.log(value / usual),
      variance: count < 5 ? NaN : all.variance / usual ** 2 / count,
    }));
  });
  const gaps = observed.map(({ log, variance }, z) => ({
    gap: log - simulated[z].log,
    variance: variance + simulated[z].variance,
  }));
  const known = gaps.filter(({ gap, variance }) => Number.isFinite(gap) && variance > 0);
  const excess = (mean(known, ({ gap, variance }) => gap ** 2 / variance) ?? 0) - 1;
  if (!(excess > 3 * Math.sqrt(2 / known.length))) return undefined;
  const between = excess / (mean(known, ({ variance }) => 1 / variance) ?? 1);
  return gaps.map(({ gap, variance }) => Math.exp((gap * between) / (between + variance)) || 1);
}
