/** Scenario → problem. The scenario has passed `validateScenario`, so every number that is needed exists. */
import { cell, indexById, own } from '@shared/records';
import { tierOf } from '@shared/scenario/eligibility';
import type { Scenario } from '@shared/scenario/schema';
import * as times from '@shared/scenario/times';
import { completeFrom } from '@main/engine/core/lists';
import { BARRED, LAST_RESORT, mayTake, REGULAR, type Problem } from '@main/engine/core/problem';

export const TIERS = { regular: REGULAR, lastResort: LAST_RESORT, barred: BARRED };

/** Shared memory, so that handing a problem to another thread copies nothing. */
function shared(length: number, bytes: number): SharedArrayBuffer {
  return new SharedArrayBuffer(length * bytes);
}

/** By call type. Those with the same curve share one array, which a copy to another thread preserves. */
export function weightedCurves({ zones, priorities }: Scenario): times.Curve[] {
  const known = new Map<string, times.Curve>();
  return zones.flatMap((zone) =>
    priorities.map((priority, p) => {
      const key = `${p} ${times.targetMinutes(zone, priority)}`;
      const curve = known.get(key) ?? times.rewardCurve(zone, priority).map(([at, v]) => [at, priority.weight * v]);
      known.set(key, curve);
      return curve;
    }),
  );
}

function addBands(scenario: Scenario, problem: Problem): void {
  const { units, priorities, closest, tier, locked } = problem;
  const band = (problem.band = new Int16Array(shared(closest.length, 2)));
  for (let pair = 0; pair < band.length; pair++) band[pair] = units + tier[pair % tier.length];
  problem.plain = new Int16Array(shared(closest.length, 2));
  problem.plain.set(closest);
  const [zoneIndex, priorityIndex, unitIndex] = [scenario.zones, scenario.priorities, scenario.units].map(indexById);
  for (const lock of scenario.locks ?? []) {
    const w = (zoneIndex.get(lock.zone) ?? NaN) * priorities + (priorityIndex.get(lock.priority) ?? NaN);
    const first = lock.first.flatMap((id) => unitIndex.get(id) ?? []).filter((j) => mayTake(problem, w, j));
    if (!(first.length > locked[w])) continue;
    locked[w] = first.length;
    first.forEach((j, place) => (band[w * units + j] = place));
    problem.plain.set(first, w * units);
    completeFrom(units, closest, { order: problem.plain, length: locked }, w, first.length);
  }
}

export function buildProblem(scenario: Scenario, divert: boolean): Problem {
  const units = scenario.units.length;
  const priorities = scenario.priorities.length;
  const types = scenario.zones.length * priorities;
  const closest = new Int16Array(shared(types * units, 2));
  const problem: Problem = {
    units,
    priorities,
    types,
    callsPerHour: new Float64Array(types),
    active: new Int32Array(),
    reward: new Float64Array(shared(types * units, 8)),
    busyMinutes: new Float64Array(shared(types * units, 8)),
    responseMinutes: new Float64Array(shared(types * units, 8)),
    targetMinutes: new Float64Array(types),
    maxExtraMinutes: new Float64Array(types),
    mayDivert: new Uint8Array(types),
    closest,
    tier: Uint8Array.from(
      scenario.priorities.flatMap(({ id }) => scenario.units.map((unit) => TIERS[tierOf(unit, id)])),
    ),
    eligible: new Int16Array(types),
    locked: new Int16Array(types),
    plain: closest,
    band: null,
    periodResponses: null,
    turnoutMinutes: times.delayMinutes(scenario),
    curves: weightedCurves(scenario),
    tabled: new Uint8Array(shared(types * units, 1)),
  };
  const bases = times.baseStations(scenario);

  scenario.zones.forEach((zone, z) => {
    scenario.priorities.forEach((priority, p) => {
      const w = z * priorities + p;
      const curve = times.rewardCurve(zone, priority);
      const responses = times.responsesTo(scenario, bases, zone, priority);
      problem.callsPerHour[w] = own(zone.callsPerHour, priority.id) ?? 0;
      problem.targetMinutes[w] = times.targetMinutes(zone, priority) ?? NaN;
      problem.maxExtraMinutes[w] = priority.maxExtraMinutes ?? Infinity;
      problem.mayDivert[w] = divert && priority.mayDivert ? 1 : 0;
      const order = times.closestOrder(scenario, zone, responses, priority);
      problem.eligible[w] = order.length;
      for (let j = 0; order.length < units; j++) if (problem.tier[p * units + j] === BARRED) order.push(j);
      closest.set(order, w * units);

      scenario.units.forEach((unit, j) => {
        const tabled = cell(priority.rewardTable, unit.station, zone.id);
        problem.responseMinutes[w * units + j] = responses[j];
        problem.busyMinutes[w * units + j] = times.busyMinutes(scenario, unit, zone, priority, responses[j]);
        if (problem.tier[p * units + j] === BARRED) return;
        problem.reward[w * units + j] = priority.weight * (tabled ?? times.curveAt(curve, responses[j]));
        problem.tabled[w * units + j] = tabled === undefined ? 0 : 1;
      });
    });
  });
  problem.active = Int32Array.from(problem.callsPerHour.keys()).filter((w) => problem.callsPerHour[w] > 0);
  if (scenario.locks?.length || problem.tier.some((tier) => tier !== REGULAR)) addBands(scenario, problem);
  return problem;
}
