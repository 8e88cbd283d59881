/** Zones from a table or a GIS file, with their demand, times on task, groups and targets. */
import { median } from 'd3-array';
import { inputError } from '@shared/errors';
import { count, listed, quoted } from '@shared/text/format';
import type { Answer, TableOptions } from '@shared/import/options';
import { byUrgency } from '@shared/import/priority-codes';
import type { Scenario, Zone } from '@shared/scenario/schema';
import { Unsettled } from '@main/formats/questions';
import { withPriorities } from '../region';
import { matcher } from '@main/formats/table/cells';
import { readMinutes, rounded, timeUnitIn } from '@main/formats/table/numbers';
import type { Source } from '@main/formats/table/source';
import { demandOf, shared, spreadDemand, spreadOffer } from './demand';
import { priorityIn } from './demand-headings';
import { merged, readPlaces } from './places';
import { columnsWith, type Findings, type Sheet } from './sheet';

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
  remarks: Findings,
  { shapesOnly = false, anchored = true },
): Promise<Scenario> {
  if (options.callsPerYear && !options.demandFrom)
    throw inputError('A year’s calls need a column to be spread by; name one with --demand-from.');
  const read = await readPlaces(source, 'zones', start, options, remarks, anchored);
  const { sheet, places, used } = read;
  const onTaskColumn = sheet.find([/on task|task time|time on|service time/], used);
  const groupColumn = sheet.find([/^(zone )?group$/], used);
  const targetColumns = columnsWith(sheet.words, /target/);
  const onTask = minutesIn(sheet, onTaskColumn);
  const given = shapesOnly
    ? undefined
    : options.demandFrom
      ? spreadDemand(read, remarks)
      : demandOf(read, [onTaskColumn, ...targetColumns], remarks);
  const demand = given && shared(read.region, start, given, remarks);
  const ids = [...new Set(demand?.flatMap((rates) => [...rates.keys()]))];
  const { order, by } = byUrgency(ids);
  const ordered = by === 'meaning' || ids.every((id) => /\d$/.test(id)) ? order : ids;
  const region = withPriorities(read.region, ordered, remarks);
  if (by !== 'meaning' && ids.length > 1 && read.region.priorities.length === 0)
    remarks.notes.push(`The priorities are taken to run ${listed(ordered)}, most urgent first; check that order.`);
  if (!demand && !shapesOnly) remarks.offers?.push(...spreadOffer(read));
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
