/** Travel times from a table. They replace those of the pairs that it gives, and the others stay. */
import { max, median, min, sum } from 'd3-array';
import { inputError } from '@shared/errors';
import { count, listed, plural, quoted } from '@shared/text/format';
import type { TableOptions } from '@shared/import/options';
import type { Remarks } from '@shared/import/report';
import { cell, own } from '@shared/records';
import type { Scenario } from '@shared/scenario/schema';
import { Unsettled } from '@main/formats/questions';
import { readTable, type Row } from '@main/formats/table/table';
import { isBlank, matcher, tidy } from '@main/formats/table/cells';
import { hasOwnUnit, readMinutes, readNumber, rounded, timeUnitIn } from '@main/formats/table/numbers';
import type { Source } from '@main/formats/table/source';
import { Sheet, type Findings } from './sheet';
import {
  DISTANCE_WORDS,
  WITH_LENGTH,
  headerScore,
  hits,
  layoutOf,
  lenient,
  straightLines,
  type Entry,
  type Finders,
  type Layout,
} from './travel-layouts';
import { kmIn, LONGEST_MINUTES, scaleOf } from './travel-units';

/** What routing tools write where they find no route, besides a huge number. */
const NO_ROUTE =
  /^(inf(inity)?|∞|no (route|path)|unreachable|not (reachable|found)|-1([.,]0+)?|-9{2,}|\d[.,]?\d*e\+?\d{3})$/i;
const HUGE = 1e6;

/** By station, then zone. */
type Minutes = Map<string, Map<string, number>>;
type Time = Entry & { value: number };

function unmatched(sheet: Sheet, find: Finders, region: Scenario): Error {
  const labels = [
    ...sheet.names,
    ...sheet.rows.slice(0, 2000).flatMap((row) => row.cells.filter((cell) => /\p{L}/u.test(cell))),
  ];
  const kind = hits(labels, find.zone) === 0 ? 'zones' : 'stations';
  const ids = region[kind].map(({ id }) => id);
  const usual =
    median(sheet.rows.slice(0, 200).flatMap((row) => row.cells.map((cell) => readNumber(cell, 'point')))) ?? 0;
  return inputError(
    `The table names no ${kind}${ids.length > 0 ? ` of the scenario, such as ${listed(ids, 3)}` : `, since the scenario has none: import its ${kind} too`}. ` +
      `Its headers are ${listed(sheet.names.filter(Boolean), 3)}. It must give the time from each station to each zone.` +
      (usual > LONGEST_MINUTES
        ? ` Its values, usually about ${count(usual)}, also look like seconds and not minutes.`
        : ''),
  );
}

const trip = ({ station, zone, row }: Entry): string =>
  `from ${quoted(station)} to ${quoted(zone)}, in row ${row.number}`;

/** Times for the pairs that have no route, as the planner has chosen. */
function unrouted({ options, remarks }: Sheet, blocked: Entry[], times: Time[]): Time[] {
  if (blocked.length === 0) return [];
  const [first] = blocked;
  if (!options.noRoute)
    throw new Unsettled(
      `row ${first.row.number}: ${quoted(tidy(first.row.cells[first.column]))} is no time, but what a routing tool writes when it finds no route: zone ${quoted(first.zone)} cannot be reached from station ${quoted(first.station)}` +
        `${blocked.length > 1 ? `, and there ${blocked.length > 2 ? 'are' : 'is'} ${plural(blocked.length - 1, 'more such pair')}` : ''}. What should stand there?`,
      ['Twice the table’s longest time, so that the station comes last', { noRoute: 'last' }],
      ['The time that it has, or else an estimate from the distance', { noRoute: 'estimate' }],
    );
  const value = 2 * (max(times, (time) => time.value) ?? 0);
  const fate = options.noRoute === 'last' ? `set to ${value.toFixed(1)} minutes` : 'taken as empty';
  remarks.warnings.push(`${plural(blocked.length, 'pair')} with no route, such as ${trip(first)}: ${fate}.`);
  return options.noRoute === 'last' ? blocked.map((entry) => ({ ...entry, value })) : [];
}

function warnOfOdd(times: Time[], region: Scenario, remarks: Remarks): void {
  const nearest = min(times, ({ value }) => value) ?? 0;
  const usual = median(times, ({ value }) => value) ?? 0;
  const long = times.filter(
    ({ value, row, column }) =>
      value > LONGEST_MINUTES + nearest || (value > 8 * usual && /^9{3,}/.test(row.cells[column])),
  );
  if (long.length > 0)
    remarks.warnings.push(
      `${plural(long.length, 'travel time')} too long to believe, such as ${count(long[0].value)} minutes ${trip(long[0])}. Is that seconds, a slip, or a mark for no route?`,
    );
  const kmOf = straightLines(region);
  const none = times.filter((time) => time.value === 0 && kmOf(time) > 2);
  if (none.length > 0)
    remarks.warnings.push(
      `${plural(none.length, 'travel time')} of 0 between places over 2 km apart, such as ${trip(none[0])}. If that marks no route, leave the cell empty.`,
    );
}

/** In minutes. */
function timesIn(sheet: Sheet, layout: Layout, region: Scenario): Time[] {
  const { options } = sheet;
  const decimal = sheet.decimal([...new Set(layout.entries.map(({ column }) => column))]);
  const unit = options.timeUnit ?? timeUnitIn(layout.words);
  const clock = unit === 'hours' ? 'hours' : 'minutes';
  const huge = unit === 'milliseconds' ? 100 * HUGE : HUGE;
  const lengths =
    DISTANCE_WORDS.test(layout.words) &&
    layout.entries.some(({ row, column }) => WITH_LENGTH.test(tidy(row.cells[column])));
  const readKm = (text: string): number | undefined => {
    const [, number, length] = WITH_LENGTH.exec(tidy(text)) ?? [];
    return isBlank(text) ? undefined : (readNumber(number ?? '', decimal) ?? NaN) * kmIn(length ?? '');
  };
  const [read, bare, blocked]: [Time[], Time[], Entry[]] = [[], [], []];
  for (const { station, zone, row, column } of layout.entries) {
    const text = row.cells[column] ?? '';
    const worded = hasOwnUnit(text);
    const value = worded ? readMinutes(text, decimal, clock) : lengths ? readKm(text) : readNumber(text, decimal);
    if (value === undefined) continue;
    // Not a spread, which took a quarter of the time on the largest table.
    const time = { station, zone, row, column, value };
    if (value >= 0 && value < huge) {
      read.push(time);
      if (!worded) bare.push(time);
    } else if (value >= huge || NO_ROUTE.test(tidy(text))) blocked.push(time);
    else sheet.complain(row, column, lengths ? 'a distance with its unit' : 'a time, 0 or more');
  }
  sheet.refuseProblems();
  if (read.length === 0)
    throw inputError(
      `The table names stations and zones, but every time in it is ${blocked.length > 0 ? 'too large, or marks no route' : 'empty'}.`,
    );
  const scale = bare.length > 0 ? scaleOf(sheet, lengths ? 'km' : layout.words, bare, region) : 1;
  for (const time of bare) time.value *= scale;
  if (
    bare.length === 0 &&
    clock === 'minutes' &&
    !options.timeUnit &&
    read.every(({ row, column }) => /^00?:\d\d$/.test(tidy(row.cells[column])))
  )
    throw new Unsettled(
      'Times such as 00:07 may be hours and minutes, or minutes and seconds. What comes before the colon?',
      ['Hours', { timeUnit: 'hours' }],
      ['Minutes', { timeUnit: 'minutes' }],
    );
  warnOfOdd(read, region, sheet.remarks);
  return read.concat(unrouted(sheet, blocked, read));
}

/** The table's times, on top of the region's. One that travels by distance goes on doing so unless the table is whole. */
function merged(region: Scenario, given: Minutes, flagged: Map<string, string[]>, remarks: Remarks): Scenario {
  const { travel, stations, zones, units } = region;
  const staffed = new Set(units.map(({ station }) => station));
  const byDistance =
    travel?.kind === 'distance' && [...staffed].some((id) => (given.get(id)?.size ?? 0) < zones.length);
  const rows = stations.map(({ id }) => {
    const times = given.get(id) ?? new Map<string, number>();
    const kept = zones.filter(
      (zone) => !times.has(zone.id) && (byDistance || cell(travel?.minutes, id, zone.id) !== undefined),
    );
    const guessed = (travel?.kind === 'matrix' && own(travel.estimated, id)) || [];
    return {
      id,
      kept,
      minutes: { ...own(travel?.minutes, id), ...Object.fromEntries(times) },
      estimated: [...guessed.filter((zone) => !times.has(zone)), ...(flagged.get(id) ?? [])],
    };
  });
  const lacking = rows.filter(({ kept }) => kept.length > 0);
  if (lacking.length > 0)
    remarks.warnings.push(
      `${plural(
        sum(lacking, ({ kept }) => kept.length),
        'travel time',
      )} missing, such as from ${quoted(lacking[0].id)} to ${quoted(lacking[0].kept[0].id)}: left as in the scenario.`,
    );
  const minutes = Object.fromEntries(
    rows.flatMap((row) => (Object.keys(row.minutes).length > 0 ? [[row.id, row.minutes]] : [])),
  );
  const estimated = rows.flatMap((row) => (row.estimated.length > 0 ? [[row.id, row.estimated]] : []));
  if (byDistance) return { ...region, travel: { ...travel, minutes } };
  return {
    ...region,
    travel: { kind: 'matrix', minutes, ...(estimated.length > 0 && { estimated: Object.fromEntries(estimated) }) },
  };
}

export async function withTravel(
  region: Scenario,
  source: Source,
  options: TableOptions,
  remarks: Findings,
): Promise<Scenario> {
  const find = { station: lenient(matcher(region.stations)), zone: lenient(matcher(region.zones)) };
  const isLabel = (text: string): boolean => (find.station(text) ?? find.zone(text)) !== undefined;
  const table = await readTable(
    source,
    (_header, names) => headerScore(names, find),
    'the zones or the stations, or the columns station, zone and minutes',
    { sheet: options.sheet, isLabel },
  );
  const sheet = new Sheet(table, options, remarks, isLabel);
  const layout = layoutOf(sheet, find, region);
  if (!layout || layout.entries.length === 0) throw unmatched(sheet, find, region);

  const minutes: Minutes = new Map(region.stations.map(({ id }) => [id, new Map()]));
  const estimated = new Map<string, string[]>();
  const doubles = new Set<Row>();
  for (const { station, zone, row, column, value } of timesIn(sheet, layout, region)) {
    const time = rounded(value);
    const before = minutes.get(station)?.get(zone);
    if (before === time) doubles.add(row);
    else if (before !== undefined)
      sheet.complain(
        row,
        column,
        `the ${before} minutes given earlier from ${quoted(station)} to ${quoted(zone)}, or be left out`,
      );
    minutes.get(station)?.set(zone, time);
    const flag = row.cells[layout.estimated ?? -1];
    if (!isBlank(flag) && !/^(no|false|0)$/i.test(tidy(flag)) && !estimated.get(station)?.push(zone))
      estimated.set(station, [zone]);
  }
  sheet.refuseProblems();
  sheet.doubled([...doubles]);
  if (layout.strangers.length > 0)
    remarks.warnings.push(`Not a station or zone of the scenario, and so not read: ${listed(layout.strangers, 6)}.`);
  return merged(region, minutes, estimated, remarks);
}
