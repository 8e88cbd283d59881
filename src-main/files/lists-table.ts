/** Lists from a table, long (a row for each place) or wide (a row for each list). */
import { inputError, problemsError } from '@shared/errors';
import { listed, quoted } from '@shared/text/format';
import { eligibleUnits } from '@shared/scenario/eligibility';
import type { NamedLists, Scenario } from '@shared/scenario/schema';
import { readTable, type Row } from '@main/formats/table/table';
import { isBlank, loosely, matcher } from '@main/formats/table/cells';

const NEEDS = 'the columns zone and priority, and either rank and unit, or unit_1, unit_2 and so on';

function wideColumns(header: string[]): { rank: number; column: number }[] {
  return header.flatMap((name, column) => (/^unit\d+$/.test(name) ? [{ rank: Number(name.slice(4)), column }] : []));
}

function isHeader(header: string[]): boolean {
  const has = (name: string): boolean => header.includes(name);
  return has('zone') && has('priority') && ((has('rank') && has('unit')) || wideColumns(header).length > 0);
}

/** By rank. Null is a place with no unit, which ends the list. */
type Places = Map<number, { unit: string | null; row: number }>;

function toList(places: Places, name: string, problems: string[]): string[] {
  const list: string[] = [];
  for (const [rank, { unit, row }] of [...places].sort(([a], [b]) => a - b)) {
    if (unit === null) continue;
    if (rank !== list.length + 1) {
      problems.push(
        `row ${row}: ${name} has a unit at rank ${rank} but none at rank ${list.length + 1}; fill the gap or renumber.`,
      );
      break;
    }
    list.push(unit);
  }
  return list;
}

export async function readListsTable(bytes: Uint8Array, scenario: Scenario): Promise<NamedLists> {
  const { header, rows } = await readTable(bytes, isHeader, NEEDS);
  const long = header.includes('rank') && header.includes('unit');
  const wide = long ? [] : wideColumns(header);
  const twice = ['zone', 'priority', 'rank', 'unit'].find((name) => header.indexOf(name) !== header.lastIndexOf(name));
  if (twice) throw inputError(`The header has the column ${twice} twice; keep one.`);
  const text = (row: Row, name: string): string => row.cells[header.indexOf(name)] ?? '';
  const items = { zone: scenario.zones, priority: scenario.priorities, unit: scenario.units };
  const match = { zone: matcher(items.zone), priority: matcher(items.priority), unit: matcher(items.unit) };
  const problems: string[] = [];
  const unknown = (row: Row, kind: keyof typeof items, found: string): void =>
    void problems.push(
      `row ${row.number}: ${kind} ${quoted(found)} is not in the scenario; use ${listed(
        items[kind].map(({ id }) => id),
        5,
      )}.`,
    );
  const found = new Map<string, Map<string, Places>>();

  for (const row of rows) {
    const zone = match.zone(text(row, 'zone'));
    const priority = match.priority(text(row, 'priority'));
    // A total or a footnote names neither. Were it a real row, its list would be found incomplete.
    if (zone === undefined && text(row, 'priority').trim() === '') continue;
    if (zone === undefined || priority === undefined) {
      const kind = zone === undefined ? 'zone' : 'priority';
      unknown(row, kind, text(row, kind));
      continue;
    }
    const byPriority = found.get(zone) ?? new Map<string, Places>();
    const places: Places = byPriority.get(priority) ?? new Map();
    found.set(zone, byPriority.set(priority, places));

    const rankText = text(row, 'rank').trim();
    const entries = long ? [{ rank: Number(loosely(rankText)), column: header.indexOf('unit') }] : wide;
    for (const { rank, column } of entries) {
      const named = row.cells[column] ?? '';
      const unit = match.unit(named) ?? (isBlank(named) || loosely(named) === 'mutual aid' ? null : undefined);
      const before = places.get(rank);
      if (!Number.isInteger(rank) || rank < 1)
        problems.push(`row ${row.number}: rank is ${quoted(rankText)}; it must be a whole number from 1.`);
      else if (unit === undefined) unknown(row, 'unit', named);
      else if (before && before.unit !== unit)
        problems.push(
          `row ${row.number}: rank ${rank} of this list is given differently in row ${before.row}; keep one.`,
        );
      else places.set(rank, { unit, row: row.number });
    }
  }
  if (problems.length > 0) throw problemsError(problems);

  const eligible = new Map(scenario.priorities.map((item) => [item.id, eligibleUnits(scenario, item).length]));
  const read = (zone: string, priority: string, places: Places): string[] => {
    const name = `the list for zone ${quoted(zone)}, priority ${quoted(priority)}`;
    const list = toList(places, name, problems);
    const whole = eligible.get(priority) ?? 0;
    if (long && places.size === list.length && list.length < whole)
      problems.push(
        `row ${places.get(list.length)?.row}: ${name} ends after ${list.length} of ${whole} units. ` +
          'Add the others, or a row with the next rank and no unit to end it at mutual aid.',
      );
    return list;
  };
  const lists = Object.fromEntries(
    [...found].map(([zone, byPriority]) => [
      zone,
      Object.fromEntries([...byPriority].map(([priority, places]) => [priority, read(zone, priority, places)])),
    ]),
  );
  if (problems.length > 0) throw problemsError(problems);
  return lists;
}
