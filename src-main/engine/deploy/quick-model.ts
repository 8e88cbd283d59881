/**
 * A model that ranks deployments in microseconds, so that simulation need only decide among the best few. Each station
 * is an Erlang loss system, fed by the calls that find every nearer station empty:
 *
 *   a_zk = Π B over the stations nearer to zone z than its k-th       the share of its calls that get that far
 *   L_s  = Σ a_zk l_zk,    B_s = Erlang(n_s, L_s)                     the load offered to s, and how often it is empty
 *   V    = Σ a_zk (1 − B_s) v_zk
 *
 * v_zk is what the zone's calls earn in an hour from that station, and l_zk the busy hours that they bring it. A unit
 * counts in n_s for the share of the calls that come while it is on duty and that it may take.
 *
 * The worth of a unit more or less comes from the adjoint. W_s is the gain for each unit by which B_s falls:
 *
 *   J_zk = (1 − B_s) v_zk + B_s J_z,k+1 − c_s l_zk,    W_s = Σ a_zk (v_zk − J_z,k+1),    c_s = W_s dB_s/dL_s
 */
import { curveAt, TIE_MINUTES } from '@shared/scenario/times';
import { CELLS, Lognormal } from '../numeric/lognormal';
import { erlangLoss } from '../numeric/erlang';
import type { LifePart } from '../simulate/life/plan';
import type { Region } from '../simulate/life/service';

/** The score, or with weights by priority, the calls that are on time. */
export type Objective = { onTime: number[] } | 'score';

export interface Coverage {
  zones: number;
  stations: number;
  /** The stations that have figures for every zone. Only these can take a unit. */
  sites: number[];
  /** At z × sites + k: the zone's k-th nearest site, with its v and l. */
  nearest: Int16Array;
  value: Float32Array;
  load: Float32Array;
}

/** The mean reward over the scatter of a drive is taken at this many equally likely points. */
const SCATTER_POINTS = 16;
/** Stations that fewer than this share of a zone's calls reach are left out. */
const RARE = 1e-3;
const MOST_ITERATIONS = 40;
const SETTLED = 2e-4;
/** Each B moves this share of the way to its new value, since a full step can oscillate under heavy load. */
const DAMPING = 0.75;
/** The prices are a small correction, so they settle in a few passes. */
const PRICE_PASSES = 3;

/** The share of call type w that a unit standing free at station s reaches on time. */
export function onTimeFrom(region: Region, w: number, s: number, travelCv = region.travelCv): number {
  const travel = region.travelMinutes[Math.floor(w / region.priorities) * region.stations + s];
  const left = region.targetMinutes[w] - region.handlingMinutes - region.turnoutMinutes + TIE_MINUTES;
  const drive = region.travelFactor[w % region.priorities] * travel;
  return Number.isNaN(drive + left) ? 0 : Lognormal.of(travelCv).within(drive, left);
}

function busyFrom(region: Region, w: number, s: number): number {
  const cell = Math.floor(w / region.priorities) * region.stations + s;
  const measured = region.journeys ? NaN : (region.busyMinutes?.[cell] ?? NaN);
  const drive = region.travelFactor[w % region.priorities] * region.travelMinutes[cell];
  return Number.isNaN(measured) ? region.turnoutMinutes + drive + region.onTaskMinutes[w] : measured;
}

export function buildCoverage(parts: LifePart[], sites: number[], objective: Objective): Coverage {
  const { zones, priorities, stations, remoteness, travelCv } = parts[0].region;
  const { cells } = Lognormal.of(travelCv);
  const scatter = Array.from({ length: SCATTER_POINTS }, (_, i) => cells[((i + 0.5) * CELLS) / SCATTER_POINTS]);
  const rewardFrom = (region: Region, w: number, s: number): number => {
    const [p, cell] = [w % priorities, Math.floor(w / priorities) * stations + s];
    if (objective !== 'score') return objective.onTime[p] && objective.onTime[p] * onTimeFrom(region, w, s);
    const tabled = region.rewards[p]?.[cell] ?? NaN;
    if (!Number.isNaN(tabled)) return tabled;
    const [delay, drive] = [
      region.handlingMinutes + region.turnoutMinutes,
      region.travelFactor[p] * region.travelMinutes[cell],
    ];
    let sum = 0;
    for (const factor of scatter) sum += curveAt(region.curves[w], delay + factor * drive);
    return sum / SCATTER_POINTS;
  };

  // The tables are shared memory, so that each task which uses them copies nothing.
  const table = (bytes: number): SharedArrayBuffer => new SharedArrayBuffer(bytes * zones * sites.length);
  const [nearest, value, load] = [new Int16Array(table(2)), new Float32Array(table(4)), new Float32Array(table(4))];
  const order = [...sites];
  for (let z = 0; z < zones; z++) {
    order.sort((a, b) => remoteness[z * stations + a] - remoteness[z * stations + b] || a - b);
    nearest.set(order, z * sites.length);
  }
  for (const { region, fleet, share } of parts) {
    // The mean is NaN unless every unit has a busy time of its own.
    const ownBusy = region.journeys
      ? NaN
      : fleet.busyMinutes.reduce((sum, one) => sum + one) / fleet.busyMinutes.length;
    region.callsPerHour.forEach((rate, w) => {
      const row = Math.floor(w / priorities) * sites.length;
      for (let at = row; rate > 0 && at < row + sites.length; at++) {
        value[at] += share * rate * (rewardFrom(region, w, nearest[at]) || 0);
        load[at] += (share * rate * (ownBusy || busyFrom(region, w, nearest[at]) || 60)) / 60;
      }
    });
  }
  return { zones, stations, sites, nearest, value, load };
}

/** The change in V if station s had `more` units, which may be below 0. */
type Margins = (s: number, more: number) => number;

export class QuickModel {
  private readonly empty: Float64Array;
  private readonly offered: Float64Array;

  constructor(readonly coverage: Coverage) {
    this.empty = new Float64Array(coverage.stations).fill(0.5);
    this.offered = new Float64Array(coverage.stations);
  }

  /** V for these n, starting from the last solution. */
  value(units: Float64Array): number {
    const { empty, offered } = this;
    const { sites, nearest, value, load } = this.coverage;
    for (const s of sites) empty[s] = units[s] <= 0 ? 1 : empty[s] === 1 ? 0.5 : empty[s];
    for (let iteration = 0, change = 1; ; iteration++) {
      let total = 0;
      offered.fill(0);
      for (let row = 0; row < nearest.length; row += sites.length) {
        for (let at = row, reach = 1; at < row + sites.length && reach > RARE; at++) {
          const s = nearest[at];
          offered[s] += reach * load[at];
          total += reach * (1 - empty[s]) * value[at];
          reach *= empty[s];
        }
      }
      if (change < SETTLED || iteration === MOST_ITERATIONS) return total;
      change = 0;
      for (const s of sites) {
        const step = units[s] > 0 ? erlangLoss(units[s], offered[s]) - empty[s] : 0;
        empty[s] += DAMPING * step;
        change = Math.max(change, Math.abs(step));
      }
    }
  }

  margins(units: Float64Array): Margins {
    this.value(units);
    const { stations, sites, nearest, value, load } = this.coverage;
    const [empty, offered] = [this.empty.slice(), this.offered.slice()];
    const [worth, price, reach] = [stations, stations, sites.length + 1].map((length) => new Float64Array(length));
    for (let pass = 0; pass < PRICE_PASSES; pass++) {
      worth.fill(0);
      for (let row = 0; row < nearest.length; row += sites.length) {
        let end = 0;
        for (reach[0] = 1; end < sites.length && reach[end] > RARE; end++)
          reach[end + 1] = reach[end] * empty[nearest[row + end]];
        for (let at = row + end - 1, rest = 0; at >= row; at--) {
          const s = nearest[at];
          worth[s] += reach[at - row] * (value[at] - rest);
          rest = (1 - empty[s]) * value[at] + empty[s] * rest - price[s] * load[at];
        }
      }
      for (const s of sites) {
        const slope = (erlangLoss(units[s], offered[s] + RARE) - erlangLoss(units[s], offered[s])) / RARE;
        price[s] = worth[s] * slope;
      }
    }
    return (s, more) => worth[s] * (empty[s] - erlangLoss(Math.max(0, units[s] + more), offered[s]));
  }
}
