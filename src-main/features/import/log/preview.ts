/** A quick look at a log, from which the planner corrects the guesses. */
import { median } from 'd3-array';
import type { LogOptions } from '@shared/import/options';
import type { LogPreview, Remarks } from '@shared/import/report';
import { LIMITS, type Scenario } from '@shared/scenario/schema';
import { emptyRegion } from '../region';
import { tidy } from '@main/formats/table/cells';
import type { Source } from '@main/formats/table/source';
import { ARRIVED, DISPATCHED, Moments, RECEIVED } from './moments';
import { ambulanceOffer, columnNames, openLog, type Log } from './open';
import { inOrder, mapCodes, mpdsOffer, type Code } from './priorities';
import { Names } from './responses';
import { zoningOf } from './zoning';

const SURVEYED_ROWS = 20_000;
const SHOWN_ROWS = 8;
const MOST_VALUES = 100;
const MOST_CODES = 3000;

/** From dispatch to arrival, by the clock alone, since the order of day and month is not yet known. */
function reachReader(log: Log): (cells: string[]) => number {
  const readers = (['dmy', 'mdy'] as const).map((order) => new Moments(log, order));
  const { received = -1, dispatched = -1, arrived = -1 } = log.columns;
  return (cells) => {
    const texts = [cells[received] ?? '', cells[dispatched] ?? '', '', cells[arrived] ?? ''];
    const times = readers.map((moments) => {
      moments.read('2000-01-01', texts);
      return moments.at[ARRIVED] - moments.at[dispatched < 0 ? RECEIVED : DISPATCHED];
    });
    return times.find((seconds) => seconds >= 0 && seconds < 7200) ?? NaN;
  };
}

export async function previewLog(source: Source, given: LogOptions, like: Scenario | undefined): Promise<LogPreview> {
  const remarks: Remarks = { warnings: [], notes: [] };
  const log = await openLog(source, given, like, remarks);
  const { table, columns, options } = log;
  const values = table.names.slice(0, 200).map(() => new Map<string, number>());
  const names = new Names(table.names[columns.priority ?? -1], 'codes', SURVEYED_ROWS + 1);
  const tallies: { calls: number; times: number[] }[] = [];
  const reachOf = reachReader(log);
  const rows: string[][] = [];
  let sampled = 0;
  table.each(({ cells, fault, repeat }) => {
    if (fault || repeat) return true;
    for (const [at, seen] of values.entries()) {
      if (seen.size > MOST_VALUES) continue;
      const text = tidy(cells[at]).slice(0, 200);
      seen.set(text, (seen.get(text) ?? 0) + 1);
    }
    if (log.keeps(cells)) {
      if (rows.length < SHOWN_ROWS) rows.push(cells.map((cell) => cell.trim().slice(0, 80)));
      const index = names.indexOf(cells[columns.priority ?? -1] ?? '');
      const tally = index < 0 ? undefined : (tallies[index] ??= { calls: 0, times: [] });
      if (tally && ++tally.calls <= 1000) tally.times.push(reachOf(cells));
    }
    return ++sampled < SURVEYED_ROWS;
  });
  const codes = tallies
    .map(({ calls, times }, k): Code => ({
      code: names.names[k],
      calls,
      reach: calls >= 20 ? median(times) : undefined,
    }))
    .sort((a, b) => b.calls - a.calls)
    .slice(0, MOST_CODES);
  const region = like ?? emptyRegion('');
  const mapped = mapCodes(codes, options.priorities, region);
  const rowsOf = new Map(codes.map(({ code, calls }) => [code, calls]));
  return {
    names: table.names,
    rows,
    sampled,
    whole: sampled < SURVEYED_ROWS,
    values: values.map((seen) => (seen.size > MOST_VALUES ? null : [...seen].sort((a, b) => b[1] - a[1]))),
    sheets:
      table.sheet === undefined ? [] : [table.sheet, ...(table.sheets ?? []).filter((name) => name !== table.sheet)],
    options: { ...options, columns: { ...options.columns, ...columnNames(log) }, zoning: zoningOf(log, region, false) },
    codes: inOrder(codes).order.map((code) => ({
      code,
      rows: rowsOf.get(code) ?? 0,
      priority: mapped.priorityOf(code),
    })),
    priorities: mapped.ids.length > LIMITS.priorities ? [] : mapped.ids,
    offers: [...ambulanceOffer(log), ...(options.priorities?.length ? [] : mpdsOffer(codes))],
    warnings: remarks.warnings,
  };
}
