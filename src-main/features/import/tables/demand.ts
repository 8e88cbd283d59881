/** The demand in a table of zones: a column for each priority, a row for each, one total, or a share by population. */
import { range, sum } from 'd3-array';
import { inputError } from '@shared/errors';
import { count, listed, plural, quoted } from '@shared/text/format';
import { ANSWERS, type Question, type TableOptions } from '@shared/import/options';
import { urgencyOf } from '@shared/import/priority-codes';
import type { Remarks } from '@shared/import/report';
import { own } from '@shared/records';
import type { Scenario } from '@shared/scenario/schema';
import { question, Unsettled } from '@main/formats/questions';
import { matcher } from '@main/formats/table/cells';
import { readNumber, rounded } from '@main/formats/table/numbers';
import { ONLY_PRIORITY } from '../region';
import { AMOUNT_WORDS, CALL_WORDS, HOURS_IN, hoursIn, isNoDemand, priorityIn } from './demand-headings';
import type { Places } from './places';
import type { Sheet } from './sheet';

/** For each place, calls an hour by priority. The priority '' is a total. */
export type Demand = Map<string, number>[];

const OTHER_PRIORITY = 'other';
const PART_OF_WEEK = /^(day ?time|day|night( ?time)?|overnight|morning|afternoon|evening|week(day|end|night)s?)$/i;
/** Figures that were rounded one by one miss their total by up to this share. */
const SLACK = 0.02;
/** The busiest cities have under half of this. */
const MOST_CALLS_AN_HOUR = 1000;

interface Column {
  column: number;
  /** Its priority, or '' for none. */
  id: string;
}

const isNumber = (cell: string): boolean => (readNumber(cell, 'point') ?? NaN) >= 0;

function statedHours(sheet: Sheet, column: number): number | undefined {
  const { demandPer } = sheet.options;
  const name = sheet.names[column];
  return (
    hoursIn(name.replace(priorityIn(name), '')) ??
    (demandPer && HOURS_IN[demandPer]) ??
    hoursIn(sheet.table.title, true)
  );
}

function ratesIn(sheet: Sheet, column: number): number[] {
  const values = sheet.amounts(column);
  sheet.refuseProblems();
  const name = quoted(sheet.names[column]);
  const hours = statedHours(sheet, column);
  if (!hours)
    throw new Unsettled(
      `${name} adds up to ${rounded(sum(values), 4)} calls, and does not say in how long. Is that per hour, day, week, month or year?`,
      ...ANSWERS.demandPer.map((demandPer): [string, TableOptions] => [`Per ${demandPer}`, { demandPer }]),
    );
  if (hours > HOURS_IN.year)
    sheet.remarks.notes.push(`${name} was read as the calls of ${rounded(hours / HOURS_IN.year, 3)} years.`);
  if (sum(values) / hours > MOST_CALLS_AN_HOUR)
    sheet.remarks.warnings.push(
      `${name} makes ${count(sum(values) / hours)} calls an hour, which no city has; check its period.`,
    );
  return values.map((value = 0) => rounded(value / hours));
}

/** Whatever its heading, a column that is the sum of two or more others is their total. */
function withTotalsFound(sheet: Sheet, columns: Column[]): Column[] {
  const labelled = columns.filter(({ id }) => id !== '');
  if (labelled.length < 3 || labelled.length > 20 || sheet.rows.length < 2) return columns;
  const values = labelled.map(({ column }) => sheet.cells(column).map((cell) => readNumber(cell, 'point') || 0));
  const total = labelled.find(
    ({ id }, c) =>
      urgencyOf(id) === undefined &&
      !/\d$/.test(id) &&
      values[c].every((value, k) => Math.abs(sum(values, (other) => other[k]) - 2 * value) <= SLACK * value),
  );
  return columns.map((item) => (item === total ? { ...item, id: '' } : item));
}

function candidatesIn({ sheet, region }: Places, not: number[], idOf: (name: string) => string): Column[] {
  const find = matcher(region.priorities);
  const found = sheet.names.flatMap((name, column) => {
    const [words, label] = [sheet.words[column], priorityIn(name)];
    const ours = find(label) !== undefined;
    if (not.includes(column) || isNoDemand(ours ? name.replace(label, '') : name)) return [];
    const named =
      ours ||
      /^(p|priority|prio|cat|category|code) ?\d$/.test(words) ||
      (!/ /.test(label) && urgencyOf(label) !== undefined);
    const sure = named || CALL_WORDS.test(words) || (label === '' && AMOUNT_WORDS.test(words) && words !== 'total');
    return (sure || AMOUNT_WORDS.test(words)) && sheet.cells(column).some(isNumber)
      ? { column, id: label === '' ? '' : idOf(label), sure }
      : [];
  });
  // Beside a column of calls, a "poverty rate" is not the demand of a priority called poverty.
  const calls = found.some(({ column, id }) => CALL_WORDS.test(sheet.words[column]) || id !== '');
  const sure = found.some((item) => item.sure && CALL_WORDS.test(sheet.words[item.column]));
  return withTotalsFound(
    sheet,
    found.filter((item) => item.sure || (item.id === '' ? calls : !sure)),
  );
}

/** The calls that a total has beyond the priorities' columns, by row, where there are any to speak of. */
function remainderOf(
  sheet: Sheet,
  total: Column | undefined,
  chosen: Column[],
  rates: number[][],
): number[] | undefined {
  if (!total || sheet.share(total.column, isNumber) < 1) return undefined;
  const hours = statedHours(sheet, total.column) ?? statedHours(sheet, chosen[0].column) ?? NaN;
  const totals = sheet.amounts(total.column).map((value = 0) => value / hours);
  const rest = totals.map((value, k) => value - sum(rates, (column) => column[k]));
  const sound = rest.every((value, k) => value >= -SLACK * totals[k]) && sum(rest) > SLACK * sum(totals);
  return sound ? rest.map((value) => rounded(Math.max(0, value), 10)) : undefined;
}

/** Undefined when no column gives demand. */
export function demandOf(read: Places, taken: number[], remarks: Remarks): Demand | undefined {
  const { sheet, places, used, region } = read;
  const find = matcher(region.priorities);
  const idOf = (name: string): string => find(name) ?? find(name.replace(/^p(?=\d)/i, '')) ?? name.slice(0, 200);
  const long = sheet.find([/^(call )?priority( id| code| level)?$/], used);
  const columns = candidatesIn(read, [...used, ...taken, long], idOf);
  const yearOf = ({ column }: Column): number => Number(/\b20\d\d$/.exec(sheet.words[column])?.[0] ?? 9999);
  const ours = columns.filter(({ id }) => region.priorities.some((priority) => priority.id === id));
  const labelled = columns.filter(({ id }) => id !== '');
  const chosen =
    long >= 0
      ? columns.slice(0, 1)
      : ours.length > 0
        ? labelled.filter((item) => ours.includes(item) || urgencyOf(item.id) !== undefined || /\d$/.test(item.id))
        : labelled.length > 0
          ? labelled
          : columns.toSorted((a, b) => yearOf(b) - yearOf(a)).slice(0, 1);
  if (chosen.length === 0) return undefined;
  const twice = chosen.find((item, k) => chosen.findIndex(({ id }) => id === item.id) < k);
  if (twice) throw inputError(`Two columns give the demand of priority ${quoted(twice.id)}; keep one.`);
  const rates = chosen.map(({ column }) => ratesIn(sheet, column));
  const timely = ours.length === 0 && chosen.length > 1 && chosen.every(({ id }) => PART_OF_WEEK.test(id));
  if (timely && chosen.every(({ column }) => (statedHours(sheet, column) ?? 0) >= HOURS_IN.week)) {
    remarks.notes.push(
      `${listed(chosen.map(({ column }) => sheet.names[column]))} are times and not priorities, so they were added up.`,
    );
    rates.splice(
      0,
      Infinity,
      sheet.rows.map((_row, k) => rounded(sum(rates, (column) => column[k]))),
    );
    for (const part of chosen.splice(0, Infinity, { column: chosen[0].column, id: '' }))
      columns.splice(columns.indexOf(part), 1);
  } else if (timely)
    remarks.warnings.push(
      `${listed(chosen.map(({ id }) => id))} look like times, but were read as priorities. Give one total, and make cases for them.`,
    );

  const total = long < 0 && chosen[0].id !== '' ? columns.find(({ id }) => id === '') : undefined;
  const remainder = remainderOf(sheet, total, chosen, rates);
  if (total && remainder) {
    const absent = region.priorities.filter(({ id }) => !chosen.some((item) => item.id === id));
    const id =
      ours.length > 0 ? absent.at(-1)?.id : [OTHER_PRIORITY].find((other) => !chosen.some((item) => item.id === other));
    const text = `${quoted(sheet.names[total.column])} has ${(24 * sum(remainder)).toFixed(1)} calls a day more than ${listed(chosen.map(({ column }) => sheet.names[column]))}.`;
    remarks.warnings.push(
      `${text} They ${id ? `went to the priority ${quoted(id)}` : 'were left out, since every priority has its column'}.`,
    );
    if (id) {
      chosen.push({ column: total.column, id });
      rates.push(remainder);
    }
  }
  const unread = columns.filter((item) => !chosen.some(({ column }) => column === item.column));
  if (unread.length > 0)
    remarks.notes.push(
      `Demand was read from ${listed(chosen.map(({ column }) => sheet.names[column]))}, and not from ${listed(unread.map(({ column }) => sheet.names[column]))}.`,
    );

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
        const rate = rates[c][k];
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
    for (const id of byPriority.size > 1 ? [...byPriority.keys()] : [])
      if (/^((grand |sub)?total|sum|all( calls| priorities)?)$/i.test(id) && find(id) === undefined)
        byPriority.delete(id);
    return byPriority;
  });
  sheet.doubled([...doubles].map((k) => sheet.rows[k]));
  return demand;
}

/** So many calls a year, spread over the zones in proportion to a column such as population. */
export function spreadDemand({ sheet, places }: Places, remarks: Remarks): Demand {
  const { demandFrom, callsPerYear } = sheet.options;
  const column = sheet.named(demandFrom ?? '');
  const values = sheet.amounts(column);
  sheet.refuseProblems();
  // The parts of one zone either each repeat its figure, or each have their own.
  const weights = places.map(({ rows }) =>
    rows.every((k) => values[k] === values[rows[0]]) ? (values[rows[0]] ?? 0) : sum(rows, (k) => values[k]),
  );
  const [name, total] = [quoted(sheet.names[column]), sum(weights)];
  if (total === 0) throw inputError(`${name} is 0 or empty for every zone, so no calls can be spread by it.`);
  if (!callsPerYear)
    throw new Unsettled(`${name} adds up to ${count(total)}. How many calls a year are to be spread by it?`).or(
      'demand',
    );
  const blank = values.filter((value) => value === undefined).length;
  if (blank > 0) remarks.warnings.push(`${name} is empty in ${plural(blank, 'row')}, and is taken as 0 there.`);
  remarks.notes.push(
    `${count(callsPerYear)} calls a year were spread in proportion to ${name}, which adds up to ${count(total)}. Real demand also follows age, work and traffic, so import a log when you have one.`,
  );
  return weights.map((weight) => new Map([['', rounded((callsPerYear * weight) / total / HOURS_IN.year)]]));
}

/** For a table with no demand: the columns that calls could be spread by, those of people first. */
export function spreadOffer({ sheet, used }: Places): Question[] {
  const people = (column: number): number => Number(/pop|resid|people|inhab|einwohner/.test(sheet.words[column]));
  const columns = range(sheet.names.length)
    .filter((column) => !used.includes(column) && !/id$|fp\d*$|code|^shape|lat|lon/.test(sheet.words[column]))
    .filter((column) => sheet.share(column, isNumber) === 1 && new Set(sheet.filled(column)).size > 1)
    .sort((a, b) => people(b) - people(a));
  const choices = columns
    .slice(0, 8)
    .map((column): [string, TableOptions] => [
      `By ${quoted(sheet.names[column])}`,
      { demandFrom: sheet.names[column] },
    ]);
  return choices.length > 0
    ? [question('A year’s calls can be spread over the zones, such as by population.', ...choices)]
    : [];
}

/** A total is shared among the priorities as the region's demand was. */
export function shared(region: Scenario, start: Scenario, demand: Demand, remarks: Remarks): Demand {
  if (!demand.some((rates) => rates.has(''))) return demand;
  const ids = region.priorities.length > 0 ? region.priorities.map(({ id }) => id) : [ONLY_PRIORITY];
  const totals = ids.map((id) => sum(start.zones, (zone) => own(zone.callsPerHour, id)));
  const shares = totals.map((total) => (sum(totals) > 0 ? total / sum(totals) : 1 / ids.length));
  if (ids.length > 1)
    remarks.warnings.push(
      `The table gives one total for each zone, which was shared among the priorities ${sum(totals) > 0 ? 'as the scenario’s calls were' : 'evenly'}.`,
    );
  return demand.map((rates) => new Map(ids.map((id, p) => [id, rounded((rates.get('') ?? 0) * shares[p])])));
}
