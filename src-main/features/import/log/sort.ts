/** A log's rows, sorted into incidents that each have a zone and a priority; and the report of that. */
import { range, sum } from 'd3-array';
import { RuncardError } from '@shared/errors';
import { count, listed, percent, plural } from '@shared/text/format';
import { type LogOptions, type Question } from '@shared/import/options';
import { MPDS_MAPPING } from '@shared/import/priority-codes';
import type { LogReport, Remarks } from '@shared/import/report';
import { byId } from '@shared/records';
import type { Scenario } from '@shared/scenario/schema';
import { LIMITS } from '@shared/scenario/size-limits';
import type { System } from '@main/formats/gis/coordinates';
import { projectionOf, type Projection } from '@main/formats/gis/projection';
import { question, Unsettled } from '@main/formats/questions';
import { ONLY_PRIORITY, withPriorities } from '../region';
import { isoDay } from '@main/formats/table/dates';
import type { NamedSource } from '@main/formats/table/source';
import type { Watch } from '@main/workers/watch';
import { accountFor, nothingLeft } from './accounts';
import { ambulanceOffer } from './ambulances';
import { dateOrderOf } from './date-order';
import { countByDay, dayOf, gapsIn, hoursCovered, hoursOf, periodOf, type Period } from './days';
import { profileOf } from './demand';
import { groupIncidents, without, type Calls } from './incidents';
import { columnNames, hasPlainCoordinates, openLog, type Log } from './open';
import { assignPriorities, codesOf, mapCodes, mpdsOffer, orderOffer } from './priorities';
import { settlePlaces } from './places';
import { lacksZone } from './shapes';
import { readRows, type Reading } from './read';
import { measureTimes } from './times';
import { spreadOf } from './update';
import { assignZones, checkZoning, zoningOf, type Zoned } from './zoning';

export interface LogRequest {
  log: NamedSource;
  /** A GIS file, or a table of zones with coordinates. */
  outlines?: NamedSource;
  like?: Scenario;
  options: LogOptions;
  /** Make a scenario, and not only the report. */
  build: boolean;
  inApp?: boolean;
}

/** A log whose incidents each have a zone and a priority of `region`. */
export interface Sorted extends Zoned {
  log: Log;
  reading: Reading;
  period: Period;
  report: LogReport;
}

function covered(log: Log, reading: Reading, all: Calls, remarks: Remarks, offers: Question[]): [Calls, Period] {
  const counts = countByDay(all);
  const whole = periodOf(counts, log.options);
  const calls = without(all, reading, (head) =>
    dayOf(all, head) < whole.first || dayOf(all, head) > whole.last ? 'strayDate' : undefined,
  );
  const gaps = gapsIn(calls, counts, whole);
  if (gaps.length === 0) return [calls, whole];
  const text =
    gaps
      .slice(0, 5)
      .map((gap) => gap.text)
      .join('; ') + (gaps.length > 5 ? `; and ${gaps.length - 5} more` : '');
  const left = new Set(gaps.flatMap((gap) => gap.days));
  const partial = [...counts.keys()].every((day) => left.has(day));
  const [opens, closes] = hoursCovered(calls);
  const hours = closes - opens + 1;
  const cut = partial && hours < hoursOf(whole);
  if (cut && log.options.skipGaps) {
    remarks.warnings.push(`Demand is that of only ${plural(hours, 'hour')}, which may not be usual ones.`);
    return [calls, { ...whole, hours }];
  }
  if (!log.options.skipGaps || partial) {
    remarks.warnings.push(
      cut
        ? `The log covers only ${plural(hours, 'hour')} of the ${count(hoursOf(whole))} counted, which makes demand too low: ${text}.`
        : `The log seems to cover some days only in part, which makes demand too low: ${text}.`,
    );
    const label = cut ? `Count only its ${plural(hours, 'hour')}` : `Leave ${left.size > 1 ? 'them' : 'it'} out`;
    if (cut || !partial)
      offers.push(question(`${plural(left.size, 'day')} may be partial or missing.`, [label, { skipGaps: true }]));
    return [calls, whole];
  }
  remarks.notes.push(`${plural(left.size, 'partial or missing day')} left out: ${text}.`);
  const days = range(whole.first, whole.last + 1).filter((day) => !left.has(day));
  const period = { first: days[0], last: days[days.length - 1], left };
  return [without(calls, reading, (head) => (left.has(dayOf(calls, head)) ? 'partialDay' : undefined)), period];
}

/** Where zones do not come from coordinates, those that do not fit the region are no reason to refuse the log. */
function placesOf(
  { log, reading, calls }: Pick<Sorted, 'log' | 'reading' | 'calls'>,
  region: Scenario,
  projection: Projection | undefined,
  build: boolean,
  remarks: Remarks,
  offers: Question[],
): System | undefined {
  const needed = log.options.zoning === 'grid' || log.options.zoning === 'shapes';
  const helpful = log.options.zoning === 'column' && calls.heads.some((head) => lacksZone(calls, head));
  if (!build && !needed && !helpful) return undefined;
  try {
    return settlePlaces(log, reading, calls, region, projection, remarks);
  } catch (error) {
    if (needed || !(error instanceof RuncardError)) throw error;
    const asked = error instanceof Unsettled ? error.question : undefined;
    if (asked && build && (log.options.crs || (asked.choices.length > 0 && hasPlainCoordinates(log)))) throw error;
    remarks.warnings.push(`The log’s coordinates were not used. ${error.message}`);
    if (asked) offers.push({ ...asked, text: 'The log’s coordinates could put its zones on the map.' });
    for (const column of [calls.rows.x, calls.rows.fromX, calls.rows.fromY]) column.fill(NaN, 0, calls.rows.length);
    return undefined;
  }
}

export async function sortLog(
  { log: file, outlines, options: given, build }: LogRequest,
  start: Scenario,
  remarks: Remarks,
  watch: Watch,
): Promise<Sorted> {
  const log = await openLog(file.source, given, start, remarks);
  const { options } = log;
  const zoning = zoningOf(log, start, outlines !== undefined);
  checkZoning(log, zoning);
  const projection = options.crs ? await projectionOf(options.crs) : undefined;
  const dateOrder = dateOrderOf(log, remarks, watch);
  log.options = { ...options, dateOrder, zoning };
  const ambulances = ambulanceOffer(log);
  if (ambulances && options.realLife)
    remarks.warnings.push(
      'Units that seem not to be ambulances, such as fire engines, are in the fleet and in every figure.',
    );
  const reading = readRows(log, dateOrder ?? 'dmy', zoning === 'column', watch);
  const some = (calls: Calls): Calls => {
    if (calls.heads.length === 0) throw nothingLeft(log, reading);
    return calls;
  };
  watch('Counting the incidents');
  const offers = ambulances ? [ambulances] : [];
  const [dated, period] = covered(log, reading, some(groupIncidents(reading)), remarks, offers);
  const system = placesOf({ log, reading, calls: some(dated) }, start, projection, build, remarks, offers);
  watch('Finding the zones');
  const zoned = assignZones(log, reading, dated, zoning, start, system, remarks);
  const calls = some(zoned.calls);

  const codes = codesOf(reading.codes, calls);
  const used = codes.filter((code) => code.calls > 0);
  let mapped = mapCodes(used, options.priorities, zoned.region);
  let mpds = options.priorities?.length ? [] : mpdsOffer(used);
  if (build && mapped.ids.length > LIMITS.priorities && mpds.length > 0 && start.priorities.length === 0) {
    remarks.warnings.push(
      `The log has ${count(used.length)} MPDS codes, which were grouped: Echo and Delta high, Charlie and Bravo medium, Alpha and Omega low.`,
    );
    log.options.priorities = MPDS_MAPPING;
    [mapped, mpds] = [mapCodes(used, MPDS_MAPPING, zoned.region), []];
  }
  if (build && mapped.ids.length > LIMITS.priorities) {
    const error = new Unsettled(
      `The log has ${count(mapped.ids.length)} priority codes, such as ${listed(mapped.ids, 4)}, and a scenario has at most ${LIMITS.priorities} priorities. Map the codes to priorities.`,
      ['Give every call one priority', { priorities: [{ id: ONLY_PRIORITY, codes: ['*'] }] }],
    );
    error.question.choices.unshift(...mpds.flatMap((offer) => offer.choices));
    throw error.or('priorities');
  }
  const region = build ? withPriorities(zoned.region, mapped.ids, remarks, mapped.blind) : zoned.region;
  const ids = build ? region.priorities.map(({ id }) => id) : mapped.ids;
  const codeRows = assignPriorities(calls, codes, mapped, ids, remarks);
  accountFor(log, reading, remarks);

  watch('Working out demand and times');
  const hours = hoursOf(period);
  const times = measureTimes(calls, region.zones.length, ids.length, options.addSecondUnits);
  const byPriority = ids.map(() => 0);
  for (const head of calls.heads) byPriority[calls.rows.code[head]]++;
  const secondShare = times.second.total / times.busy.total || 0;
  const profile = profileOf(calls, period);
  const byDay = countByDay(calls);
  offers.push(...mpds);
  if (!log.options.priorities?.length && start.priorities.length === 0) offers.push(...orderOffer(mapped, used));
  if (reading.skipped.counts.deletedZone)
    offers.push(question('The log has calls in zones that you deleted.', ['Bring them back', { restoreZones: true }]));
  if (times.second.total > 0 && !options.addSecondUnits)
    offers.push(
      question(`Second units make ${percent(secondShare)} of all busy time, which the model leaves out.`, [
        'Add it to the load',
        { addSecondUnits: true },
      ]),
    );
  if (profile && !options.timeCases && hours >= 168)
    offers.push(question('Demand differs by day, night and weekend.', ['Add them as cases', { timeCases: true }]));
  offers.push(...log.offers);
  const report: LogReport = {
    rows: reading.rowsRead - sum(Object.values(reading.skipped.counts)),
    rowsRead: reading.rowsRead,
    incidents: calls.heads.length,
    hours,
    from: isoDay(period.first),
    to: isoDay(period.last),
    zones: new Set(calls.heads.map((head) => calls.rows.zone[head])).size,
    callsPerHour: byId(
      ids.map((id) => ({ id })),
      (_id, p) => byPriority[p] / hours,
    ),
    meanBusyMinutes: times.busy.value ?? null,
    busyCv: times.busy.count > 0 ? spreadOf(times.busy) : null,
    turnoutMinutes: times.turnout.value ?? null,
    onTaskMinutes: times.reach.count > 0 ? (times.onTask.value ?? null) : null,
    secondUnits: {
      responses: times.secondResponses,
      busyHours: times.second.total / 60,
      shareOfBusyTime: secondShare,
      added: options.addSecondUnits ?? false,
    },
    demandByHour: profile ?? null,
    incidentsByDay: range(period.first, period.last + 1).map((day) => byDay.get(day) ?? 0),
    codes: codeRows,
    columns: columnNames(log),
    zoning,
    skipped: reading.skipped.counts,
    skippedLines: reading.skipped.lines,
    offers,
    moved: null,
    ...remarks,
  };
  return { ...zoned, region, calls, log, reading, period, report };
}
