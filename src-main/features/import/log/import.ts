/** A call log, from its rows to a report and a scenario. */
import { sum } from 'd3-array';
import { inputError } from '@shared/errors';
import { listed, plural } from '@shared/text/format';
import { logMapping } from '@shared/import/options';
import type { LogImport, Remarks, Trial } from '@shared/import/report';
import { byId, type ById } from '@shared/records';
import { type Scenario } from '@shared/scenario/schema';
import { flawsOf } from '@shared/scenario/validate';
import { inFile } from '@main/formats/questions';
import { studyLog, updatedForRealLife, withBaseline, type Study } from '@main/features/baseline/import';
import { withRoadsFollowing } from '@main/features/roads/after-import';
import type { Watch } from '@main/workers/watch';
import { emptyRegion, finished, guarded, withTimeOnTask } from '../region';
import { withZones } from '../tables/zones';
import { timeCases } from './demand';
import { withFleet } from './fleet';
import { movedBetween } from './moved';
import { during, observe, split } from './observed';
import { asMapping } from './priorities';
import { fleetIds } from './travel';
import { updated } from './update';

import { sortLog, type LogRequest, type Sorted } from './sort';

const quietly = (): Remarks => ({ warnings: [], notes: [] });

function withTimeCases(scenario: Scenario, { calls, period }: Sorted, remarks: Remarks): Scenario {
  const made = timeCases(scenario, calls, period);
  if (made.length === 0) remarks.warnings.push('The log has no times of day, so it gives no cases for day and night.');
  const cases = (scenario.cases ?? []).map((item) => {
    const fresh = made.find(({ change }) => change.id === item.id);
    return fresh ? { ...item, callsPerHour: fresh.change.callsPerHour } : item;
  });
  // One that the planner has deleted or renamed does not come back.
  const added =
    scenario.callLog?.mapping.timeCases && scenario.cases?.length
      ? []
      : made.filter(({ change }) => !cases.some(({ id }) => id === change.id));
  const periods =
    made.length === 3 && added.length === 3
      ? made.map(({ change, hoursPerWeek }) => ({ case: change.id, hoursPerWeek }))
      : undefined;
  return made.length === 0
    ? scenario
    : { ...scenario, cases: [...cases, ...added.map(({ change }) => change)], periods: scenario.periods ?? periods };
}

function trialOf(
  scenario: Scenario,
  region: Scenario,
  earlier: string[],
  { reading, calls, period, log }: Sorted,
): Trial | null {
  if (flawsOf(scenario).length > 0) return null;
  const parts = split(period);
  const [fit, check] = parts ? [during(calls, parts.fit), during(calls, parts.check)] : [];
  const bare = { cases: undefined, periods: undefined, results: undefined, revisions: undefined, callLog: undefined };
  if (parts && fit?.heads.length && check?.heads.length) {
    const fitted = updated(region, earlier, reading, fit, parts.fit, log.options, quietly()).scenario;
    const trial = finished(withTimeOnTask({ ...fitted, ...bare }, quietly()), quietly());
    if (flawsOf(trial).length === 0)
      return { scenario: trial, observed: observe(region, reading, check, parts.check, true) };
  }
  return { scenario: { ...scenario, ...bare }, observed: observe(scenario, reading, calls, period, false) };
}

function built(sorted: Sorted, { like, inApp }: LogRequest, remarks: Remarks, study?: Study): LogImport {
  const { log, reading, calls, period, report } = sorted;
  const { options } = log;
  const earlier = like?.priorities.map(({ id }) => id) ?? [];
  const staffed =
    study?.region ??
    (sorted.region.stations.length > 0
      ? sorted.region
      : withFleet(sorted.region, reading, calls, period, options, remarks));
  const region = inApp && earlier.length === 0 ? guarded(staffed) : staffed;
  const {
    scenario: fresh,
    imported,
    keptEdits,
    trips,
  } = study
    ? updatedForRealLife(region, earlier, sorted, study, remarks)
    : updated(region, earlier, reading, calls, period, options, remarks);
  const complete = withTimeOnTask(
    options.timeCases && !study?.byTheHour ? withTimeCases(fresh, sorted, remarks) : fresh,
    remarks,
  );
  const assumed = complete.priorities.filter((item, p) => item.onTaskMinutes !== fresh.priorities[p].onTaskMinutes);
  const namesOf = (kind: 'units' | 'stations'): ById<string> =>
    Object.fromEntries(
      fleetIds(region, reading, kind).flatMap((id, k) => (id === undefined ? [] : [[id, reading[kind][k]]])),
    );
  const known = like?.callLog?.names;
  const callLog = {
    ...like?.callLog,
    mapping: logMapping.parse({
      ...options,
      columns: { ...options.columns, ...report.columns },
      priorities: options.priorities?.length
        ? options.priorities
        : report.codes.length > 0
          ? asMapping(complete.priorities, report.codes)
          : undefined,
    }),
    from: report.from,
    to: report.to,
    hours: report.hours,
    incidents: report.incidents,
    grid: sorted.grid,
    trips,
    zonesSeen: sorted.zonesSeen ?? like?.callLog?.zonesSeen,
    names: {
      zones: { ...region.callLog?.names?.zones, ...sorted.names },
      units: { ...known?.units, ...namesOf('units') },
      stations: { ...known?.stations, ...namesOf('stations') },
    },
    imported: {
      ...imported,
      onTaskByPriority: { ...imported.onTaskByPriority, ...byId(assumed, (item) => item.onTaskMinutes ?? 0) },
    },
  };
  if (complete.roads && trips)
    remarks.warnings.push(
      `The roads’ speeds were left as they were. To fit them to this log, ${inApp ? 'choose Fit the speeds under Roads' : 'run route with --fit'}.`,
    );
  const silent = complete.zones.filter((zone) => sum(Object.values(zone.callsPerHour)) === 0).map(({ id }) => id);
  if (silent.length > 0)
    remarks.notes.push(
      `The log has no calls in ${plural(silent.length, 'zone')}, whose demand is now 0: ${listed(silent, 5)}.`,
    );
  if (keptEdits.length > 0 && !like?.callLog) {
    const text = `The log gives other values for ${plural(keptEdits.length, 'time')} that the scenario already had`;
    remarks.warnings.push(`${text}. Yours were kept${inApp ? '' : '; to take the log’s, add --replace-edits'}.`);
  }
  const scenario = finished({ ...complete, callLog, assumed: undefined }, remarks);
  const moved =
    like && (like.zones.length > 0 || keptEdits.length > 0) ? movedBetween(like, scenario, keptEdits) : null;
  return { report: { ...report, moved }, scenario, trial: study ? null : trialOf(scenario, region, earlier, sorted) };
}

export async function importLog(request: LogRequest, watch: Watch): Promise<LogImport> {
  const { log, outlines, like, options, build } = request;
  if (options.from && options.to && options.from > options.to)
    throw inputError(`The first day, ${options.from}, is after the last, ${options.to}.`);
  const remarks = quietly();
  const base = like ?? emptyRegion(log.name);
  const start = outlines
    ? await inFile(outlines.name, () =>
        withZones(
          base,
          outlines.source,
          { coordinates: options.coordinates, crs: options.crs, allowFar: options.allowFar },
          remarks,
          { shapesOnly: true },
        ),
      )
    : base;
  const read = await inFile(log.name, () => sortLog(request, start, remarks, watch));
  if (!build) return { report: read.report, scenario: null, trial: null };
  const sorted = { ...read, region: withRoadsFollowing(like, read.region, remarks) };
  const study = options.realLife ? studyLog(sorted, remarks, watch) : undefined;
  return withBaseline(built(sorted, request, remarks, study), { like, sorted, study }, remarks, watch);
}
