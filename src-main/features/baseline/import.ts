/** What an import adds for real life: the fleet that the log shows, its journeys, the fit of travel, and the check. */
import { sum } from 'd3-array';
import { FIGURE_NAMES, stampOf, type FigureName } from '@shared/baseline/figures';
import { isFromImport, withCheck } from '@shared/baseline/provenance';
import type { BaselineReport } from '@shared/baseline/report';
import { baselineHeadline } from '@shared/baseline/wording';
import { RuncardError } from '@shared/errors';
import type { LogImport, Remarks } from '@shared/import/report';
import { own } from '@shared/records';
import type { BaselineRecord } from '@shared/scenario/baseline-fields';
import { hasJourneys, journeysLack } from '@shared/scenario/journeys';
import { hasShifts } from '@shared/scenario/roster';
import type { Scenario } from '@shared/scenario/schema';
import { flawsOf, validateDraft } from '@shared/scenario/validate';
import { listed, plural } from '@shared/text/format';
import { callRates, profileOf } from '@main/features/import/log/demand';
import { withFleet } from '@main/features/import/log/fleet';
import { movedBetween } from '@main/features/import/log/moved';
import type { Sorted } from '@main/features/import/log/sort';
import { updated, type Updated } from '@main/features/import/log/update';
import { centreOf, isPlaced } from '@main/formats/gis/coordinates';
import { hundredths } from '@main/formats/table/numbers';
import type { Watch } from '@main/workers/watch';
import { compareWithLog } from './compare';
import { splitDays, type SplitDays } from './days';
import { fitRegion } from './fit-region';
import { inferFleet, reviewFleet, type Origins, type Staffed } from './fleet';
import { observeTotals } from './observe';
import { planeOf, type Plane } from './plane';
import { tripsOf, type Trips } from './trips';

const MOST_UNPLACED_SHARE = 0.05;
/** A fleet or travel times that rest on fewer are called invented. */
const FEWEST_INCIDENTS = 100;

/** A log, studied for real life. Its `region` has the fleet that the log shows. */
export interface Study extends Staffed, SplitDays {
  trips: Trips;
  plane: Plane | undefined;
  /** Demand and the roster both follow the hours of the week, so cases for day and night would count them twice. */
  byTheHour: boolean;
}

/** One zone with no place would leave the whole region without journeys, so a few small ones go in its middle. */
function withEveryZonePlaced(region: Scenario, demand: number[], remarks: Remarks): Scenario {
  const lost = region.zones.filter((zone) => !isPlaced(zone));
  const calls = sum(region.zones, (zone, z) => (isPlaced(zone) ? 0 : demand[z]));
  if (lost.length === 0 || !region.coordinates || calls > MOST_UNPLACED_SHARE * sum(demand)) return region;
  const middle = centreOf(region.zones.filter(isPlaced));
  remarks.warnings.push(
    `The log gives no place for ${listed(
      lost.map(({ id }) => id),
      5,
    )}, with ${plural(calls, 'call')}, so ${lost.length > 1 ? 'they stand' : 'it stands'} in the middle of the region. Correct that on the map.`,
  );
  return { ...region, zones: region.zones.map((zone) => (isPlaced(zone) ? zone : { ...zone, ...middle })) };
}

export function studyLog(
  { region: zoned, reading, calls, period, log }: Sorted,
  remarks: Remarks,
  watch: Watch,
): Study {
  watch('Finding the roster');
  const { options } = log;
  const demand = zoned.zones.map(() => 0);
  for (const head of calls.heads) demand[calls.rows.zone[head]]++;
  const region = withEveryZonePlaced(zoned, demand, remarks);
  const days = splitDays({ calls, period });
  const plane = planeOf(region);
  const trips = tripsOf(region, plane, { calls, period }, days.fit.period);
  const evidence = { reading, trips, plane, demand };
  const study = (staffed: Staffed): Study => ({
    ...days,
    ...staffed,
    trips,
    plane,
    byTheHour: hasShifts(staffed.region) && !region.periods?.length,
  });
  // Hours on duty need a whole day with its times, and a fleet needs travel times from somewhere.
  const timed = trips.all.length > 0 && profileOf(calls, period) !== undefined;
  if (region.stations.length > 0)
    return study(
      timed ? reviewFleet(region, evidence, options.replaceEdits ?? false, remarks) : { region, origins: {} },
    );
  const origins: Origins = { roster: 'invented', stations: 'invented', dispatch: 'invented' };
  if (timed && (region.zones.some(isPlaced) || trips.all.some(({ drive }) => drive >= 0))) {
    const inferred = inferFleet(region, evidence, options.units, remarks);
    return study(trips.all.length < FEWEST_INCIDENTS ? { ...inferred, origins } : inferred);
  }
  return study({ region: withFleet(region, reading, calls, period, options, remarks), origins });
}

/** Times come from the days of the fit, and demand, like the roster, from all days. The fit says for itself where its times came from. */
export function updatedForRealLife(
  region: Scenario,
  earlier: string[],
  sorted: Sorted,
  { fit }: Study,
  remarks: Remarks,
): Updated {
  const { reading, calls, period, log } = sorted;
  const result = updated(region, earlier, reading, fit.calls, fit.period, log.options, { ...remarks, notes: [] });
  const { scenario } = result;
  const rates = callRates(region, calls, period);
  const zones = scenario.zones.map((zone) => ({ ...zone, callsPerHour: own(rates, zone.id) ?? {} }));
  return {
    ...result,
    scenario: { ...scenario, zones, demandByHour: profileOf(calls, period) ?? scenario.demandByHour },
  };
}

/** What any import takes from a log, as against what it found in the region and left. */
function plainOrigins(scenario: Scenario, like: Scenario | undefined, { report }: Sorted): Origins {
  const { imported } = scenario.callLog ?? {};
  const measured = (
    field: 'turnoutMinutes' | 'callHandlingMinutes' | 'busyCv',
    seen: unknown,
  ): 'measured' | undefined => (seen && imported?.[field] === scenario[field] ? 'measured' : undefined);
  const fresh = !like?.stations.length;
  return {
    demand: 'measured',
    turnout: measured('turnoutMinutes', report.turnoutMinutes),
    handling: measured('callHandlingMinutes', scenario.callLog?.mapping.clockFromCall),
    busyScatter: measured('busyCv', report.busyCv),
    scene: report.onTaskMinutes !== null ? 'measured' : like?.priorities.length ? undefined : 'invented',
    targets: like?.priorities.length ? undefined : 'invented',
    ...(fresh && { roster: 'invented', stations: 'invented', dispatch: 'invented' }),
    ...(fresh && report.columns.arrived && report.incidents >= FEWEST_INCIDENTS && { travel: 'fitted' }),
  };
}

/** A figure that this import did not set keeps the source that the last one gave it. */
function sourcesOf(scenario: Scenario, like: Scenario | undefined, origins: Origins[]): BaselineRecord['sources'] {
  const entries = FIGURE_NAMES.flatMap((figure): [FigureName, BaselineRecord['sources'][string]][] => {
    const earlier = own(like?.callLog?.baseline?.sources, figure);
    const unedited = like && isFromImport(like, figure) ? earlier?.origin : undefined;
    const origin = origins.findLast((found) => found[figure])?.[figure] ?? unedited;
    return origin ? [[figure, { origin, stamp: stampOf(scenario, figure) }]] : earlier ? [[figure, earlier]] : [];
  });
  return Object.fromEntries(entries);
}

function withRecord(scenario: Scenario, baseline: BaselineRecord): Scenario {
  return { ...scenario, callLog: scenario.callLog && { ...scenario.callLog, baseline } };
}

/** Every import keeps the log's totals, so that the model can be set beside them at any time. */
function withTotals(scenario: Scenario, like: Scenario | undefined, sorted: Sorted): Scenario {
  const sources = sourcesOf(scenario, like, [plainOrigins(scenario, like, sorted)]);
  return withRecord(scenario, { observed: observeTotals(scenario, sorted, false), sources });
}

/** `scenario` has what any import gives, and `like` is the region that it started from. */
function withRealLife(
  scenario: Scenario,
  like: Scenario | undefined,
  sorted: Sorted,
  study: Study,
  remarks: Remarks,
  watch: Watch,
): { scenario: Scenario; baseline?: BaselineReport } {
  const simulable = flawsOf(scenario).length === 0 && scenario.travel !== undefined;
  const fit = fitRegion(scenario, { like, sorted, study, simulable }, remarks, watch);
  const fitted = { ...fit.scenario, settings: { ...scenario.settings, ...(scenario.travel && { realLife: true }) } };
  if (fitted.priorities.every(({ sceneMinutes }) => sceneMinutes !== undefined) && simulable && !hasJourneys(fitted))
    remarks.notes.push(`Units are not followed to hospital and home, since ${journeysLack(fitted)}.`);
  const observed = {
    ...observeTotals(fitted, study.check, study.heldOut),
    unitsByHour: study.unitsByHour?.map(hundredths),
  };
  const sources = sourcesOf(fitted, like, [plainOrigins(scenario, like, sorted), study.origins, fit.origins]);
  const recorded = validateDraft(withRecord(fitted, { observed, sources })).scenario;
  if (!simulable) return { scenario: recorded };
  const stopped = (): boolean => (watch('Checking the model against the log'), false);
  stopped();
  try {
    const baseline = compareWithLog(recorded, undefined, { stopped });
    remarks.warnings.push(...baseline.warnings);
    if (baseline.matches === false)
      remarks.warnings.push(
        `${baselineHeadline(recorded, baseline)}. Do not yet rely on the figures of calls that it does not match.`,
      );
    return { scenario: withCheck(recorded, baseline.check), baseline };
  } catch (error) {
    if (!(error instanceof RuncardError) || error.kind !== 'input') throw error;
    remarks.warnings.push(`The model could not be checked against the log. ${error.message}`);
    return { scenario: recorded };
  }
}

/** The last step of any import that makes a scenario. With a `study`, it is for real life. */
export function withBaseline(
  { report, scenario: plain, trial }: LogImport,
  { like, sorted, study }: { like: Scenario | undefined; sorted: Sorted; study: Study | undefined },
  remarks: Remarks,
  watch: Watch,
): LogImport {
  if (!plain || !study) return { report, scenario: plain && withTotals(plain, like, sorted), trial };
  const { scenario, baseline } = withRealLife(plain, like, sorted, study, remarks, watch);
  if (study.byTheHour && sorted.log.options.timeCases)
    remarks.notes.push(
      'No cases were added for day and night, since real life follows demand and the roster by the hour.',
    );
  const offers = report.offers.filter(({ choices }) => !choices.some(({ options }) => options.timeCases));
  const moved = like && report.moved ? movedBetween(like, scenario, report.moved.keptEdits) : null;
  return { report: { ...report, offers, moved, baseline }, scenario, trial };
}
