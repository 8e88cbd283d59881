/**
 * Fits travel and its scatter to a log's responses by simulating the service. Each round plays the same calls, measures
 * both sides as `responses.ts` does, and moves each parameter by the gap in its own statistic: the level sets the usual
 * drive and each priority's factor, the slope splits that drive into a start and a pace, and the spread sets the scatter.
 */
import { greatest, mean, range } from 'd3-array';
import { indexById } from '@shared/records';
import { DEFAULT_TRAVEL_CV } from '@shared/results/simulation';
import type { Scenario } from '@shared/scenario/schema';
import { baseStations } from '@shared/scenario/times';
import { buildLife } from '@main/planning/life/build-life';
import { sampleOf, type Calls } from '@main/features/import/log/incidents';
import type { Reading } from '@main/features/import/log/read';
import { Mean } from '@main/features/import/log/times';
import { fleetIds } from '@main/features/import/log/travel';
import { kmBetween } from '@main/formats/gis/coordinates';
import type { Watch } from '@main/workers/watch';
import { firstOnScene, minutesToScene } from './observe';
import { levelsOf, NORMAL_SPREAD, shapeOf, spreadOf, unexplained, zoneRatios, type Response } from './responses';
import { inRealLife, play, todayOf, type Today } from './today';
import type { TravelLaw, Travels } from './travel-law';
import { SEEDS } from '@main/engine/core/seeds';
import { NAMED_SHARE } from './trips';

export const FEWEST_RESPONSES = 30;
/** In a straight line, so on the road they are about a third higher. */
export const PLAUSIBLE_KMH = { least: 15, most: 100 } as const;
const MOST_START = { share: 0.5, minutes: 4 } as const;
/** Where the log cannot say, this share of a drive is starting, stopping and finding the patient. */
const USUAL_START_SHARE = 0.25;
const FACTOR = { least: 0.5, most: 3 } as const;
const ZONE_FACTOR = { least: 0.67, most: 1.5 } as const;
/** How far one round may scale a priority's drives. */
const STEP = { least: 0.4, most: 2.5 } as const;
/** The most urgent priority with this many responses sets the pace, and the others get factors. */
const LEADING_RESPONSES = 100;
const MOST_CV = 1;
/** A factor this close to what it was is left alone. */
const SAME_FACTOR = 0.03;
const CALLS = 30_000;
const MOST_OBSERVED = 30_000;
/** Zones get their own factors halfway. A table of very many cells takes long to write, so it has fewer rounds. */
const ROUNDS = { usual: 10, large: 6, largeCells: 100_000 } as const;

const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));

/** For a zone and a unit, which may be -1. */
type Distance = (zone: number, unit: number) => number;

function distances(scenario: Scenario, byUnit: boolean): Distance {
  const { zones, coordinates } = scenario;
  const bases = baseStations(scenario);
  if (byUnit) return (z, j) => (bases[j] ? kmBetween(coordinates, bases[j], zones[z]) : NaN);
  const remoteness = zones.map((zone) => {
    const km = Float64Array.from(bases, (base) => kmBetween(coordinates, base, zone)).sort();
    return mean(km.subarray(0, 3)) ?? NaN;
  });
  return (z) => remoteness[z];
}

/** A unit of the region that the log names, or else one from the station that it names. */
function unitFinder(scenario: Scenario, reading: Reading, { rows }: Calls): (row: number) => number {
  const units = indexById(scenario.units);
  const byUnit = fleetIds(scenario, reading, 'units').map((id) => units.get(id ?? '') ?? -1);
  const byStation = fleetIds(scenario, reading, 'stations').map((id) =>
    scenario.units.findIndex(({ station }) => station === id),
  );
  const either = (first = -1, second = -1): number => (first >= 0 ? first : second);
  return (r) => either(byStation[rows.station[r]], byUnit[rows.unit[r]]);
}

function observedResponses(
  scenario: Scenario,
  reading: Reading,
  calls: Calls,
  ownUnits: boolean,
): [Response[], Distance] {
  const { rows } = calls;
  const unitOf = unitFinder(scenario, reading, calls);
  const seen = sampleOf(calls, MOST_OBSERVED).flatMap((head) => {
    const minutes = minutesToScene(calls, head);
    return minutes >= 0 ? { head, minutes, unit: ownUnits ? unitOf(firstOnScene(calls, head)) : -1 } : [];
  });
  const distance = distances(scenario, seen.filter(({ unit }) => unit >= 0).length > NAMED_SHARE * seen.length);
  const responses = seen.map(({ head, minutes, unit }) => {
    const zone = rows.zone[head];
    return { zone, priority: rows.code[head], km: distance(zone, unit), minutes };
  });
  return [responses, distance];
}

/** The means of one round. */
export interface Round {
  responses: Response[];
  turnout: Mean;
  wait: Mean;
  /** By priority. `afterScene` is the drive to hospital and the handover, over all calls. */
  drive: Mean[];
  afterScene: Mean[];
}

/** The responses of the round before are written over, which keeps the fit of a large log within its memory. */
function playRound(today: Today, distance: Distance, spare: Response[], tick: () => void): Round {
  const means = (): Mean[] => today.scenario.priorities.map(() => new Mean());
  const round: Round = { responses: [], turnout: new Mean(), wait: new Mean(), drive: means(), afterScene: means() };
  play(today, CALLS, SEEDS.fit, { stopped: () => (tick(), false) }, (call) => {
    const { zone, priority, unit, turnoutMinutes, driveMinutes } = call;
    if (unit < 0 || round.responses.length >= 4 * CALLS) return;
    const response = { zone, priority, km: distance(zone, unit), minutes: turnoutMinutes + driveMinutes };
    round.responses.push(Object.assign((spare[round.responses.length] ??= { ...response }), response));
    round.turnout.add(turnoutMinutes);
    round.wait.add(call.waitMinutes);
    round.drive[priority].add(driveMinutes);
    round.afterScene[priority].add(call.toHospitalMinutes + call.handoverMinutes);
  });
  return round;
}

/** The start and pace that make the usual drive `scale` times as long, with that share of it in the start. */
function repaced(law: TravelLaw, usualDrive: number, scale: number, startShare: number, mostStart: number): TravelLaw {
  const km = Math.max(0.1, (usualDrive - law.startMinutes) / law.pace);
  const drive = scale * usualDrive;
  const pace = clamp(
    (drive - Math.min(mostStart, startShare * drive)) / km,
    60 / PLAUSIBLE_KMH.most,
    60 / PLAUSIBLE_KMH.least,
  );
  return { ...law, pace, startMinutes: clamp(drive - pace * km, 0, mostStart) };
}

export interface TravelFit {
  law: TravelLaw;
  /** The last round. */
  round: Round;
  responses: number;
  /** The log's level over the simulated one, for the priority that set the pace. It is near 1 unless a limit was met. */
  shortfall: number;
}

export interface FitRequest {
  travels: Travels;
  start: TravelLaw;
  reading: Reading;
  calls: Calls;
  /** The region's units are the log's own, and not a roster that stands for them. */
  ownUnits: boolean;
  keepScatter: boolean;
  /** Makes a scenario's times on task suit its travel, as the last round showed it. */
  adjust(scenario: Scenario, round?: Round): Scenario;
}

export function startingLaw({ priorities, travelCv, travel }: Scenario): TravelLaw {
  return {
    startMinutes: travel?.kind === 'distance' ? 0 : 1,
    pace: travel?.kind === 'distance' ? (60 * (travel.detour ?? 1)) / travel.speedKmh : 1.5,
    factors: priorities.map(({ travelFactor = 1 }) => travelFactor),
    cv: travelCv ?? DEFAULT_TRAVEL_CV,
  };
}

/** Undefined where the log has too few arrival times. */
export function fitTravel(
  { travels, start, reading, calls, ownUnits, keepScatter, adjust }: FitRequest,
  watch: Watch,
): TravelFit | undefined {
  const { freedom } = travels;
  let today = todayOf(inRealLife(adjust(travels.with(start))));
  const { zones, stations, priorities: all } = today.scenario;
  const priorities = all.length;
  const [observed, distance] = observedResponses(today.scenario, reading, calls, ownUnits);
  const levels = levelsOf(observed, priorities);
  const lead =
    greatest(range(priorities), (p) => (levels[p].calls >= LEADING_RESPONSES ? 1e9 - p : levels[p].calls)) ?? 0;
  if (levels[lead].calls < FEWEST_RESPONSES || !(levels[lead].level > 0)) return undefined;
  const shape = shapeOf(observed, priorities);
  const ratios = unexplained(observed, priorities, shape);
  const rounds =
    freedom === 'table' && zones.length * stations.length > ROUNDS.largeCells ? ROUNDS.large : ROUNDS.usual;

  const spare: Response[] = [];
  let law = start;
  for (let k = 0; ; k++) {
    const tick = (): void => watch('Fitting travel to the log', k / (rounds + 1));
    tick();
    const round = playRound(today, distance, spare, tick);
    const ours = levelsOf(round.responses, priorities);
    if (k === rounds) {
      const factors = law.factors.map((factor, p) =>
        Math.abs(factor / start.factors[p] - 1) < SAME_FACTOR ? start.factors[p] : factor,
      );
      return {
        law: { ...law, factors },
        round,
        responses: observed.length,
        shortfall: levels[lead].level / ours[lead].level,
      };
    }
    const turnout = round.turnout.value ?? 0;
    const scaleOf = (p: number): number => {
      const scale = Math.max(0.1, levels[p].level - turnout) / (ours[p].level - turnout);
      return levels[p].calls >= FEWEST_RESPONSES && scale > 0
        ? clamp(scale, STEP.least, STEP.most)
        : p === lead
          ? 1
          : scaleOf(lead);
    };
    const scale = freedom === 'factors' ? 1 : scaleOf(lead);
    const factors = law.factors.map((factor, p) => clamp((factor * scaleOf(p)) / scale, FACTOR.least, FACTOR.most));
    const usualDrive = (round.drive[lead].value ?? 0) / law.factors[lead];
    const ourRatios = unexplained(round.responses, priorities, shape);

    let startShare = law.startMinutes / usualDrive || 0;
    const { slope } = shapeOf(round.responses, priorities);
    if (freedom === 'table' && !law.zoneFactors) {
      const trust = slope > 0 ? 1 / (1 + (shape.noise / slope / USUAL_START_SHARE) ** 2) : 0;
      const shown = trust > 0 ? 1 - ((1 - startShare) * shape.slope) / slope : 0;
      startShare = clamp(trust * shown + (1 - trust) * USUAL_START_SHARE, 0, MOST_START.share);
    }
    if (freedom !== 'factors')
      law = repaced(law, usualDrive, scale, startShare, freedom === 'table' ? MOST_START.minutes : 0);
    if (freedom === 'table' && k === rounds / 2) {
      const sides = [
        { responses: observed, ratios },
        { responses: round.responses, ratios: ourRatios },
      ];
      const zoneFactors = zoneRatios(sides, zones.length)?.map((ratio) =>
        clamp(ratio, ZONE_FACTOR.least, ZONE_FACTOR.most),
      );
      law = { ...law, zoneFactors };
    }
    // Variances of logarithms add, and that of a lognormal factor is ln(1 + cv²).
    const gap = (spreadOf(ratios) ** 2 - spreadOf(ourRatios) ** 2) / NORMAL_SPREAD ** 2;
    const cv = keepScatter
      ? law.cv
      : Math.min(MOST_CV, Math.sqrt(Math.expm1(Math.max(0, Math.log1p(law.cv ** 2) + gap))));
    law = { ...law, factors, cv };
    const resolved = inRealLife(adjust(travels.with(law), round));
    today = { ...today, life: buildLife(resolved) };
  }
}
