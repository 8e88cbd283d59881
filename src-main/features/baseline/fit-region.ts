/** A region's times, fitted to the days of a log: turnout, journeys, and then travel by simulation. */
import { range } from 'd3-array';
import type { FigureName } from '@shared/baseline/figures';
import { isFromImport } from '@shared/baseline/provenance';
import { RuncardError } from '@shared/errors';
import type { Remarks } from '@shared/import/report';
import { byId, own } from '@shared/records';
import { callsOf } from '@shared/results/wording';
import type { Imported } from '@shared/scenario/call-log';
import { hasJourneys } from '@shared/scenario/journeys';
import type { Scenario } from '@shared/scenario/schema';
import { count, fixed, percent } from '@shared/text/format';
import { sampleOf, type Calls } from '@main/features/import/log/incidents';
import type { Sorted } from '@main/features/import/log/sort';
import { Mean } from '@main/features/import/log/times';
import { lineText } from '@main/features/import/speed';
import { hundredths } from '@main/formats/table/numbers';
import type { Watch } from '@main/workers/watch';
import type { Days } from './days';
import { FEWEST_RESPONSES, fitTravel, PLAUSIBLE_KMH, startingLaw, type Round, type TravelFit } from './fit-travel';
import type { Origins, Staffed } from './fleet';
import { staysOf, withJourneys } from './journeys';
import { apart, type Plane } from './plane';
import { travelsOf, type Freedom } from './travel-law';
import { isSettled, type Trips } from './trips';

interface Given {
  like: Scenario | undefined;
  sorted: Sorted;
  study: Staffed & { trips: Trips; plane: Plane | undefined; fit: Days };
  simulable: boolean;
}

/** The time at the scene stays as measured unless the journeys would then be this far from the time on task. */
const SAME_ON_TASK_MINUTES = 1;
/** A level that is still this far off has met a limit. */
const MOST_SHORTFALL = 0.05;

/** For a figure that `updated` has taken from the log, and not one that it found to be the planner's. */
function refined(
  scenario: Scenario,
  field: 'turnoutMinutes' | 'callHandlingMinutes' | 'busyCv',
  value: number | undefined,
): Scenario {
  const { callLog } = scenario;
  if (value === undefined || !callLog || callLog.imported[field] !== scenario[field]) return scenario;
  const imported: Imported = { ...callLog.imported, [field]: hundredths(value) };
  return { ...scenario, [field]: hundredths(value), callLog: { ...callLog, imported } };
}

/** With journeys only a standing unit takes turnout, so it is measured on those. */
function standingTurnout({ all }: Trips): number | undefined {
  const turnout = new Mean();
  for (const trip of all) if (isSettled(trip) && trip.idleBefore < Infinity) turnout.add(trip.turnout);
  return turnout.count >= FEWEST_RESPONSES ? turnout.value : undefined;
}

/** By zone: the mean distance of its calls from its centre. */
function radiiOf({ zones }: Scenario, calls: Calls, plane: Plane | undefined): number[] {
  const { rows } = calls;
  const distances = zones.map(() => new Mean());
  for (const head of sampleOf(calls, 100_000)) {
    const [at, centre] = [plane?.toKm({ x: rows.x[head], y: rows.y[head] }), plane?.toKm(zones[rows.zone[head]])];
    if (at && centre) distances[rows.zone[head]].add(apart(at, centre));
  }
  return distances.map(({ value = 0 }) => value);
}

/** Puts back the figures of journeys that the planner has changed since the last log. */
function withEdits(
  fresh: Scenario,
  before: Scenario,
  edited: (figure: FigureName) => boolean,
  origins: Origins,
): Scenario {
  const theirs = byId(before.priorities, (priority) => priority);
  const hospitals = byId(before.hospitals ?? [], (hospital) => hospital);
  const [scene, transport, handover] = (['scene', 'transport', 'handover'] as const).map(edited);
  for (const figure of ['scene', 'transport', 'handover'] as const) if (edited(figure)) origins[figure] = undefined;
  return {
    ...fresh,
    priorities: fresh.priorities.map((priority) => {
      const { sceneMinutes = priority.sceneMinutes, transportShare = priority.transportShare } =
        own(theirs, priority.id) ?? {};
      return { ...priority, ...(scene && { sceneMinutes }), ...(transport && { transportShare }) };
    }),
    hospitals: fresh.hospitals?.map((hospital) => {
      const { handoverMinutes } = (handover ? own(hospitals, hospital.id) : undefined) ?? hospital;
      return { ...hospital, handoverMinutes };
    }),
  };
}

function sayFit(freedom: Freedom, { law, responses, shortfall }: TravelFit, fitted: Scenario, remarks: Remarks): void {
  const factors = fitted.priorities.flatMap((priority) =>
    priority.travelFactor ? `${priority.travelFactor} for ${callsOf(priority)}` : [],
  );
  const how = [
    freedom === 'factors'
      ? 'the region’s travel times stand'
      : `a drive takes ${lineText({ fixed: law.startMinutes, perKm: law.pace })}`,
    law.zoneFactors && 'each zone has a correction of its own',
    factors.length > 0 && `the travel factor is ${factors.join(', ')}`,
    `drives scatter by ${percent(fitted.travelCv ?? 0, 0)}`,
  ];
  remarks.notes.push(
    `Travel was fitted to ${count(responses)} responses by simulating the service: ${how.filter(Boolean).join('; ')}.`,
  );
  if (Math.abs(shortfall - 1) <= MOST_SHORTFALL) return;
  const limit =
    freedom === 'factors'
      ? 'travel factor'
      : `speed (${PLAUSIBLE_KMH.least} to ${PLAUSIBLE_KMH.most} km/h in a straight line)`;
  remarks.warnings.push(
    `No plausible ${limit} gives responses as ${shortfall > 1 ? 'slow' : 'quick'} as the log’s, which take ${fixed(shortfall, 2)} times as long. Check how many units are on duty, where they wait, and when the log’s clock starts.`,
  );
}

export function fitRegion(
  start: Scenario,
  { like, sorted, study, simulable }: Given,
  remarks: Remarks,
  watch: Watch,
): { scenario: Scenario; origins: Origins } {
  const { reading, log } = sorted;
  const { plane, trips, fit } = study;
  const edited = (figure: FigureName): boolean =>
    !log.options.replaceEdits &&
    like !== undefined &&
    own(like.callLog?.baseline?.sources, figure) !== undefined &&
    !isFromImport(like, figure);

  watch('Reading the journeys');
  const journeys =
    plane && withJourneys(start, reading, staysOf(start, fit.calls, plane, log.options.addSecondUnits), plane, remarks);
  const origins: Origins = { ...journeys?.origins };
  let scenario = journeys ? withEdits(journeys.scenario, start, edited, origins) : start;
  if (hasJourneys(scenario))
    scenario = refined(refined(scenario, 'busyCv', journeys?.busyCv), 'turnoutMinutes', standingTurnout(trips));
  if (!simulable) return { scenario, origins };

  const measured = scenario;
  const adjust = (timed: Scenario, round?: Round): Scenario => {
    if (!round || !journeys || !origins.scene || !hasJourneys(timed)) return timed;
    const priorities = timed.priorities.map((priority, p) => {
      const needed = Math.max(0, journeys.onTaskMinutes[p] - (round.afterScene[p].value ?? NaN));
      return Math.abs(needed - (priority.sceneMinutes ?? 0)) > SAME_ON_TASK_MINUTES
        ? { ...priority, sceneMinutes: hundredths(needed) }
        : priority;
    });
    return { ...timed, priorities };
  };
  const travels = travelsOf(measured, study.region, radiiOf(measured, fit.calls, plane));
  const earlier = byId(like?.priorities ?? [], ({ travelFactor = 1 }) => travelFactor);
  const law = { ...startingLaw(measured), factors: measured.priorities.map(({ id }) => own(earlier, id) ?? 1) };
  const ownUnits = !study.madeUp;
  let found: TravelFit | undefined;
  try {
    found = fitTravel(
      { travels, start: law, reading, calls: fit.calls, ownUnits, keepScatter: edited('travelScatter'), adjust },
      watch,
    );
  } catch (error) {
    // What keeps the region from being simulated is said by the check that follows.
    if (!(error instanceof RuncardError) || error.kind !== 'input') throw error;
    return { scenario, origins };
  }
  if (!found) {
    remarks.warnings.push(
      `Travel was not fitted, since the log has under ${FEWEST_RESPONSES} calls of any priority with times of dispatch and arrival.`,
    );
    return { scenario, origins };
  }
  scenario = adjust(travels.with(found.law), found.round);
  // The log's time before dispatch includes any wait for a unit, which the simulation adds for itself.
  const handling = scenario.callHandlingMinutes;
  if (handling && log.options.clockFromCall)
    scenario = refined(scenario, 'callHandlingMinutes', Math.max(0.01, handling - (found.round.wait.value ?? 0)));
  sayFit(travels.freedom, found, scenario, remarks);
  const moved = (field: 'sceneMinutes' | 'travelFactor', before: (p: number) => number | undefined): boolean =>
    range(scenario.priorities.length).some((p) => (scenario.priorities[p][field] ?? 1) !== (before(p) ?? 1));
  if (moved('sceneMinutes', (p) => measured.priorities[p].sceneMinutes)) {
    origins.scene = 'fitted';
    remarks.notes.push(
      'The time at the scene was adjusted, so that with the simulated trips to hospital a unit is busy for as long as in the log.',
    );
  }
  if (travels.freedom !== 'factors' || !like?.travel || moved('travelFactor', (p) => law.factors[p]))
    origins.travel = 'fitted';
  if (!edited('travelScatter')) origins.travelScatter = 'fitted';
  return { scenario, origins };
}
