/** Zones from a table, with their demand: a column for each priority, a row for each, or one total. */
import { median, sum } from 'd3-array';
import { inputError } from '@shared/errors';
import { count, listed, quoted } from '@shared/text/format';
import { ANSWERS, type Answer, type TableOptions } from '@shared/import/options';
import { byUrgency, urgencyOf } from '@shared/import/priority-codes';
import type { Remarks } from '@shared/import/report';
import { own } from '@shared/records';
import type { Scenario, Zone } from '@shared/scenario/schema';
import { Unsettled } from '@main/formats/questions';
import { withPriorities } from '../region';
import { matcher, wordsOf } from '@main/formats/table/cells';
import { readMinutes, readNumber, rounded, timeUnitIn } from '@main/formats/table/numbers';
import type { Source } from '@main/formats/table/source';
import { merged, readPlaces, type Places } from './places';
import { columnsWith, type Sheet } from './sheet';

type Per = Answer<'demandPer'>;

const HOURS_IN: Record<Per, number> = { hour: 1, day: 24, week: 168, month: 730, year: 8760 };
const PER_WORDS: Record<Per, RegExp> = {
  hour: /\b(hour|hourly|hr|h)\b/,
  day: /\b(day|daily)\b/,
  week: /\b(week|weekly|wk)\b/,
  month: /\b(month|monthly)\b/,
  year: /\b(year|yearly|annual|annually|annum|yr|(19|20)\d\d)\b/,
};
const DEMAND_WORDS =
  /\b(calls?|demand|incidents?|volume|rate|runs|responses|count)\b|\b(per|an?) (hour|day|week|month|year)\b/;
const FILLER =
  /^(calls?|demand|incidents?|volume|rate|runs|responses|count|per|an|of|in|number|no|avg|average|mean|priority|total|all|hour(ly)?|hr|day|daily|week(ly)?|month(ly)?|year(ly)?|yr|annual(ly)?|annum|(19|20)\d\d)$/i;
const WHOLE_DAY = /\b24[ _-]?h(ou)?r?s?\b/i;
const ONE_PRIORITY = 'all';

/** The words of a header that are left for a priority's name. */
function priorityIn(name: string): string {
  const exact = /^(.+) (calls per \w+|target minutes)$/.exec(name)?.[1];
  if (exact && !/\b(priority|total|all|average|mean)\b/i.test(exact)) return exact;
  const words = name
    .replace(WHOLE_DAY, 'day')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/\/\s*h\b|\ba (day|week|month|year)\b/i, ' ')
    .split(/[^\p{L}\p{N}]+/u);
  return words.filter((word) => word !== '' && !FILLER.test(word)).join(' ');
}

function hoursFor(sheet: Sheet, column: number, total: number): number {
  const named = (words: string): Per | undefined => ANSWERS.demandPer.find((per) => PER_WORDS[per].test(words));
  const inTitle = /\b(per|an?) (hour|day|week|month|year)\b|\b(hourly|daily|weekly|monthly|annual|yearly)\b/.exec(
    wordsOf(sheet.table.title),
  );
  const header = sheet.names[column].replace(WHOLE_DAY, 'day').replace(priorityIn(sheet.names[column]), '');
  const per = named(wordsOf(header)) ?? sheet.options.demandPer ?? named(inTitle?.[0] ?? '');
  if (per) return HOURS_IN[per];
  throw new Unsettled(
    `${quoted(sheet.names[column])} adds up to ${rounded(total, 4)} calls, and does not say in how long. Is that per hour, day, week, month or year?`,
    ...ANSWERS.demandPer.map((demandPer): [string, TableOptions] => [`Per ${demandPer}`, { demandPer }]),
  );
}

function ratesIn(sheet: Sheet, column: number): (number | undefined)[] {
  const values = sheet.amounts(column);
  sheet.refuseProblems();
  const hours = hoursFor(sheet, column, sum(values));
  return values.map((value) => (value === undefined ? undefined : rounded(value / hours)));
}

/** For each place, calls an hour by priority. The priority '' is a total. Undefined when no column gives demand. */
function demandOf(
  { sheet, places, used, region }: Places,
  taken: number[],
  remarks: Remarks,
): Map<string, number>[] | undefined {
  const find = matcher(region.priorities);
  const idOf = (name: string): string => find(name) ?? find(name.replace(/^p(?=\d)/i, '')) ?? name.slice(0, 200);
  const numeric = (column: number): boolean =>
    sheet.cells(column).some((cell) => (readNumber(cell, 'point') ?? NaN) >= 0);
  const long = sheet.find([/^(call )?priority( id| code| level)?$/], used);
  const columns = sheet.names.flatMap((name, column) => {
    const words = sheet.words[column];
    if (
      [...used, ...taken, long].includes(column) ||
      /\b(time|minutes|target|percent|pct|share|density|capita)\b|%/.test(`${words} ${name}`)
    )
      return [];
    const label = priorityIn(name);
    const named =
      find(label) !== undefined ||
      /^(p|priority|prio|cat|category|code) ?\d$/.test(words) ||
      (!/ /.test(label) && urgencyOf(label) !== undefined);
    return (DEMAND_WORDS.test(words) || named) && numeric(column)
      ? [{ column, id: label === '' ? '' : idOf(label) }]
      : [];
  });
  const ours = columns.filter(({ id }) => region.priorities.some((priority) => priority.id === id));
  const labelled = columns.filter(({ id }) => id !== '');
  const chosen =
    long >= 0
      ? columns.slice(0, 1)
      : ours.length > 0
        ? labelled.filter((item) => ours.includes(item) || urgencyOf(item.id) !== undefined || /\d$/.test(item.id))
        : labelled.length > 0
          ? labelled
          : columns.slice(0, 1);
  if (chosen.length === 0) return undefined;
  const twice = chosen.find((item, k) => chosen.findIndex(({ id }) => id === item.id) < k);
  if (twice) throw inputError(`Two columns give the demand of priority ${quoted(twice.id)}; keep one.`);
  const unread = columns.filter((item) => !chosen.includes(item)).map(({ column }) => sheet.names[column]);
  if (unread.length > 0)
    remarks.notes.push(
      `Demand was read from ${listed(chosen.map(({ column }) => sheet.names[column]))}, and not from ${listed(unread)}.`,
    );

  const rates = chosen.map(({ column }) => ratesIn(sheet, column));
  const spelled = matcher(
    [...new Set(long < 0 ? [] : sheet.rows.map((row) => sheet.text(row, long).toLowerCase()))].map((id) => ({ id })),
  );
  const firstSpelling = new Map<string | undefined, string>();
  const doubles = new Set<number>();
  const demand = places.map(({ rows }) => {
    const byPriority = new Map<string, number>();
    for (const k of rows) {
      for (const [c, { id, column }] of chosen.entries()) {
        const code = sheet.text(sheet.rows[k], long);
        if (long >= 0 && code === '') sheet.complain(sheet.rows[k], long, 'a priority');
        if (!firstSpelling.has(spelled(code))) firstSpelling.set(spelled(code), code);
        const priority = long < 0 ? id : idOf(firstSpelling.get(spelled(code)) ?? code);
        const rate = rates[c][k] ?? 0;
        if (!byPriority.has(priority)) byPriority.set(priority, rate);
        else if (byPriority.get(priority) === rate) doubles.add(k);
        else
          sheet.complain(
            sheet.rows[k],
            column,
            `the same as in row ${sheet.rows[rows[0]].number}, which has the same zone`,
          );
      }
    }
    return byPriority;
  });
  sheet.doubled([...doubles].map((k) => sheet.rows[k]));
  return demand;
}

/** A total is shared among the priorities as the region's demand was. */
function shared(
  region: Scenario,
  start: Scenario,
  demand: Map<string, number>[],
  remarks: Remarks,
): Map<string, number>[] {
  if (!demand.some((rates) => rates.has(''))) return demand;
  const ids = region.priorities.length > 0 ? region.priorities.map(({ id }) => id) : [ONE_PRIORITY];
  const totals = ids.map((id) => sum(start.zones, (zone) => own(zone.callsPerHour, id)));
  const shares = totals.map((total) => (sum(totals) > 0 ? total / sum(totals) : 1 / ids.length));
  if (ids.length > 1)
    remarks.warnings.push(
      `The table gives one total for each zone, which was shared among the priorities ${sum(totals) > 0 ? 'as the scenario’s calls were' : 'evenly'}.`,
    );
  return demand.map((rates) => new Map(ids.map((id, p) => [id, rounded((rates.get('') ?? 0) * shares[p])])));
}

function minutesIn(sheet: Sheet, column: number): (number | undefined)[] {
  if (column < 0) return [];
  const named = timeUnitIn(sheet.words[column]);
  const read = (unit: Answer<'timeUnit'>): (number | undefined)[] =>
    sheet.amounts(column, (cell, decimal) => readMinutes(cell, decimal, unit)).map((value) => value && rounded(value));
  const values = read(named ?? 'minutes');
  const usual = median(values) ?? 0;
  if (usual <= 300) return values;
  if (sheet.options.timeUnit) return read(sheet.options.timeUnit);
  throw new Unsettled(
    `${quoted(sheet.names[column])} is usually ${count(usual)}, which looks like seconds and not minutes. Which is it?`,
    ['Seconds', { timeUnit: 'seconds' }],
    ['Minutes', { timeUnit: 'minutes' }],
  );
}

/** With `shapesOnly`, demand is to come from a log. */
export async function withZones(
  start: Scenario,
  source: Source,
  options: TableOptions,
  remarks: Remarks,
  { shapesOnly = false, anchored = true },
): Promise<Scenario> {
  const read = await readPlaces(source, 'zones', start, options, remarks, anchored);
  const { sheet, places, used } = read;
  const onTaskColumn = sheet.find([/on task|task time|time on|service time/], used);
  const groupColumn = sheet.find([/^(zone )?group$/], used);
  const targetColumns = columnsWith(sheet.words, /target/);
  const onTask = minutesIn(sheet, onTaskColumn);
  const given = shapesOnly ? undefined : demandOf(read, [onTaskColumn, ...targetColumns], remarks);
  const demand = given && shared(read.region, start, given, remarks);
  const ids = [...new Set(demand?.flatMap((rates) => [...rates.keys()]))];
  const { order, sure } = byUrgency(ids);
  const region = withPriorities(read.region, sure || ids.every((id) => /\d$/.test(id)) ? order : ids, remarks);
  const absent = demand ? region.priorities.filter(({ id }) => !ids.includes(id)).map(({ id }) => id) : [];
  if (absent.length > 0)
    remarks.warnings.push(`No column gives the demand of priority ${listed(absent)}, which is now 0.`);
  if (!demand && !shapesOnly)
    remarks.warnings.push(
      `No column gives demand, so ${region.zones.length > 0 ? 'zones keep the demand that they had' : 'the zones have no calls yet'}. Head one such as "high calls per day".`,
    );
  const find = matcher(region.priorities);
  const targets = targetColumns.flatMap((column) => {
    const id = find(priorityIn(sheet.names[column]).replace(/\s*\b(target|minutes|min)\b\s*/gi, ''));
    return id === undefined ? [] : [{ id, minutes: minutesIn(sheet, column) }];
  });
  sheet.refuseProblems();

  const earlier = new Map(region.zones.map((zone) => [zone.id, zone]));
  const zones = places.map((place, z): Zone => {
    const before = earlier.get(place.id);
    const [k] = place.rows;
    const own = Object.fromEntries(targets.flatMap(({ id, minutes }) => (minutes[k] ? [[id, minutes[k]]] : [])));
    return {
      ...merged(before, place),
      ...(onTaskColumn >= 0 && { onTaskMinutes: onTask[k] }),
      ...(groupColumn >= 0 && { group: sheet.text(sheet.rows[k], groupColumn).slice(0, 200) || undefined }),
      ...(targets.length > 0 && { targetMinutes: Object.keys(own).length > 0 ? own : undefined }),
      callsPerHour: demand ? Object.fromEntries(demand[z]) : (before?.callsPerHour ?? {}),
    };
  });
  return { ...region, zones };
}
