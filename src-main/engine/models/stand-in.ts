/**
 * A problem that the models can solve, made to stand in for real life. It only guides the search, and no figure is
 * reported from it. With X the scatter of a drive d, and φ_j the share of its free time that unit j spends driving:
 *
 *   r_wj = (1 − φ_j) E[reward(delay + X d from its station)] + φ_j E[reward(handling + X d from where it is)]
 *   b_wj = the mean journey until it clears, and part of the drive home
 *
 * The chance of being on time is averaged in the same way. Positions come from a short simulation of closest-first.
 * The models lose a call that would queue, so demand is raised until they carry the load that real life does.
 */
import { TIE_MINUTES, type Curve } from '@shared/scenario/times';
import type { Book, Part } from '../constraints/book';
import { erlangLoss } from '../numeric/erlang';
import { mayTake, UNTIMED, type Problem } from '../core/problem';
import { SEEDS } from '../core/seeds';
import { Lognormal } from '../numeric/lognormal';
import { planLife } from '../simulate/life/plan';
import type { Journeys, Region, Service } from '../simulate/life/service';
import { simulateLifePart } from '../simulate/life/simulate';
import { REPLICATIONS } from '../simulate/plan';

/** A unit on its way home is free but out of place. On Auckland, counting half the drive earned more than all of it. */
const HOME_DRIVE_SHARE = 0.5;
const POSITION_CALLS = 40_000;
/** Positions kept for each unit: fewer in a large region, where each is a time to every zone. */
const POSITIONS = { most: 128, fewest: 24, cells: 1e7 };
/** A mean over the scatter is tabulated up to this many times the last minute at which the score still changes. */
const TABLE = { steps: 512, reach: 4 };
/** Past this load a unit, no loss model carries what a queue does. */
const MOST_LOAD = 0.85;

/** By call type and unit of the book. */
interface Means {
  reward: Float64Array;
  onTime: Float32Array;
  busyMinutes: Float64Array | null;
}

/** The curve is a constant and a sum of ramps, and the mean of each ramp is a difference of two shortfalls. */
function meanReward(curve: Curve, law: Lognormal, delay: number, drive: number): number {
  let mean = curve.length > 0 ? curve[curve.length - 1][1] : 0;
  for (let k = 1; k < curve.length; k++) {
    const fall = (curve[k - 1][1] - curve[k][1]) / (curve[k][0] - curve[k - 1][0]);
    mean += fall * (law.shortfall(drive, curve[k][0] - delay) - law.shortfall(drive, curve[k - 1][0] - delay));
  }
  return mean;
}

/** By unit: φ, and for some moments at which it was driving, its travel time to each zone. */
function positionsOf(service: Service): { driving: Float64Array; times: Float32Array[][] } {
  const { region, fleet } = service;
  const units = fleet.station.length;
  const most = Math.max(POSITIONS.fewest, Math.min(POSITIONS.most, POSITIONS.cells / (units * region.zones)));
  const [free, driving] = [new Float64Array(units), new Float64Array(units)];
  const times = Array.from({ length: units }, (): Float32Array[] => []);
  const parts = [{ ...service, share: 1 }];
  const plan = planLife(parts, { calls: REPLICATIONS * POSITION_CALLS, seed: SEEDS.positions });
  let calls = 0;
  const task = { parts, dispatch: { lists: 'closest' as const }, plan, part: 0, of: REPLICATIONS };
  simulateLifePart(task, UNTIMED, (_call, { ready, whereabouts }) => {
    // By then most of the units that were driving have arrived, so the positions are nearly independent.
    if (++calls % Math.ceil(units / 2) !== 0) return;
    for (let j = 0; j < units; j++) {
      if (ready[j] === 0) continue;
      free[j]++;
      if (whereabouts.isStanding(j)) continue;
      driving[j]++;
      if (times[j].length < most)
        times[j].push(new Float32Array(region.zones).map((_, z) => whereabouts.travelMinutes(j, z)));
    }
  });
  return { driving: driving.map((count, j) => count / (free[j] || 1)), times };
}

function journeyMinutes(region: Region, journeys: Journeys, z: number, p: number, s: number): number {
  const { zones, stations } = region;
  const { hospitals, hospitalShares, toHospital, toStation } = journeys;
  const transported = hospitals > 0 ? journeys.transportShare[p] : 0;
  let minutes = journeys.sceneMinutes[p] + (1 - transported) * HOME_DRIVE_SHARE * toStation[z * stations + s];
  for (let h = 0, at = z * hospitals; h < hospitals; h++, at++) {
    const share = transported * (hospitalShares[at] - (h > 0 ? hospitalShares[at - 1] : 0));
    if (share === 0) continue;
    const home = HOME_DRIVE_SHARE * toStation[(zones + h) * stations + s];
    minutes += share * (toHospital[at] + journeys.handoverMinutes[h] + home);
  }
  return minutes;
}

function addDriving(service: Service, law: Lognormal, means: Means): void {
  const { priorities, curves, targetMinutes, travelFactor, handlingMinutes, rewards } = service.region;
  const { driving, times } = positionsOf(service);
  const tables = new Map<Curve, { step: number; reward: Float64Array; onTime: Float64Array }>();
  // Call types that share a curve share its target too.
  curves.forEach((curve, w) => {
    const step = (TABLE.reach * Math.max(curve.at(-1)?.[0] ?? 1, targetMinutes[w] || 1)) / TABLE.steps;
    const over = (mean: (drive: number) => number): Float64Array =>
      new Float64Array(TABLE.steps).map((_, k) => mean((k + 0.5) * step));
    const table = tables.get(curve) ?? {
      step,
      reward: over((drive) => meanReward(curve, law, handlingMinutes, drive)),
      onTime: over((drive) => law.within(drive, targetMinutes[w] - handlingMinutes)),
    };
    tables.set(curve, table);
    const [z, p] = [Math.floor(w / priorities), w % priorities];
    const scale = travelFactor[p] / step;
    times.forEach((seen, j) => {
      let [reward, onTime] = [0, 0];
      for (const minutes of seen) {
        const k = Math.min(TABLE.steps - 1, Math.floor(minutes[z] * scale));
        reward += table.reward[k] / seen.length;
        onTime += table.onTime[k] / seen.length;
      }
      const pair = w * times.length + j;
      if (!rewards[p]) means.reward[pair] += driving[j] * (reward - means.reward[pair]);
      means.onTime[pair] += driving[j] * (onTime - means.onTime[pair]);
    });
  });
}

function meansOf(service: Service): Means {
  const { region, fleet } = service;
  const { priorities, stations, curves, journeys } = region;
  const units = fleet.station.length;
  const law = Lognormal.of(region.travelCv);
  const delay = region.handlingMinutes + region.turnoutMinutes;
  const pairs = curves.length * units;
  const busyMinutes = journeys && new Float64Array(pairs);
  const means = { reward: new Float64Array(pairs), onTime: new Float32Array(pairs), busyMinutes };
  for (let w = 0, pair = 0; w < curves.length; w++) {
    const [z, p] = [Math.floor(w / priorities), w % priorities];
    for (let j = 0; j < units; j++, pair++) {
      const s = fleet.station[j];
      const drive = region.travelFactor[p] * region.travelMinutes[z * stations + s] || 0;
      const tabled = region.rewards[p]?.[z * stations + s] ?? NaN;
      means.reward[pair] = Number.isNaN(tabled) ? meanReward(curves[w], law, delay, drive) : tabled;
      means.onTime[pair] = law.within(drive, (region.targetMinutes[w] || 0) + TIE_MINUTES - delay);
      if (journeys && busyMinutes)
        busyMinutes[pair] = Math.max(0.01, region.turnoutMinutes + drive + journeyMinutes(region, journeys, z, p, s));
    }
  }
  if (journeys && region.callsPerHour.some((rate) => rate > 0)) addDriving(service, law, means);
  return means;
}

/** `peaking` is the demand that the mean call arrives in, as a multiple of the mean demand. */
function demandScale(
  { units, active, callsPerHour, busyMinutes, closest, eligible }: Problem,
  peaking: number,
): number {
  let offered = 0;
  // A busy fleet sends its second choice about as often as any.
  for (const w of active)
    offered += (callsPerHour[w] * busyMinutes[w * units + closest[w * units + Number(eligible[w] > 1)]]) / 60;
  const carried = Math.min(peaking * offered, MOST_LOAD * units);
  let load = carried;
  for (let step = 0; step < 100; step++) load = carried / (1 - erlangLoss(units, load));
  return offered > 0 ? Math.max(1, load / offered) : 1;
}

/** `sources` gives, for each unit of the problem, its means and its number in them. */
function withMeans(problem: Problem, bookUnits: number, sources: [Means, number][], floors: boolean): Problem {
  const { units, types } = problem;
  const shared = (bytes: number): SharedArrayBuffer => new SharedArrayBuffer(bytes * units * types);
  const reward = new Float64Array(shared(8));
  const onTime = floors ? new Float32Array(shared(4)) : undefined;
  const busyMinutes = sources[0][0].busyMinutes ? new Float64Array(shared(8)) : problem.busyMinutes;
  sources.forEach(([means, k], j) => {
    for (let w = 0, pair = j, from = k; w < types; w++, pair += units, from += bookUnits) {
      if (means.busyMinutes) busyMinutes[pair] = means.busyMinutes[from];
      if (!mayTake(problem, w, j)) continue;
      reward[pair] = means.reward[from];
      if (onTime) onTime[pair] = means.onTime[from];
    }
  });
  return { ...problem, reward, onTime, busyMinutes };
}

function peakingOf({ demandByHour }: Region): number {
  const sum = (power: number): number => demandByHour?.reduce((total, weight) => total + weight ** power, 0) ?? 1;
  return ((demandByHour?.length ?? 1) * sum(2)) / sum(1) ** 2;
}

/**
 * `services` are one for each of the book's periods, or one for all when those are the periods of its roster.
 * One that is for `measuring` effects keeps the true demand, so that its calls a year are real ones.
 */
export function standInFor(book: Book, services: Service[], use: 'searching' | 'measuring' = 'searching'): Book {
  const { units } = book.problem;
  const means = services.map(meansOf);
  const meansIn = (p: number): Means => means[Math.min(p, means.length - 1)];
  const floors = use === 'measuring' || book.limits.some(({ types }) => types.length > 0);
  const scales: number[] = [];
  const parts = book.parts.map((part, p): Part => {
    const sources: [Means, number][] = [];
    part.unitOf.forEach((j, k) => j >= 0 && (sources[j] = [meansIn(p), k]));
    const problem = withMeans(part.problem, units, sources, floors);
    const peaking = services.length === book.parts.length ? peakingOf(services[p].region) : 1;
    scales[p] = use === 'searching' ? demandScale(problem, peaking) : 1;
    return { ...part, problem: { ...problem, callsPerHour: problem.callsPerHour.map((rate) => rate * scales[p]) } };
  });
  const limits = book.limits.map((limit) => ({ ...limit, callsPerHour: limit.callsPerHour * scales[limit.part] }));
  if (book.parts[0].problem === book.problem) return { ...book, problem: parts[0].problem, parts, limits };
  const firstWith = (k: number): number =>
    Math.max(
      0,
      parts.findIndex(({ unitOf }) => unitOf[k] >= 0),
    );
  const sources = Array.from({ length: units }, (_, k): [Means, number] => [meansIn(firstWith(k)), k]);
  return { ...book, problem: withMeans(book.problem, units, sources, false), parts, limits };
}
