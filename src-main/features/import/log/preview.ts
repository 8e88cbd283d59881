/** A quick look at a log, from which the planner corrects the guesses. */
import type { LogOptions } from '@shared/import/options';
import type { LogPreview, Remarks } from '@shared/import/report';
import type { Scenario } from '@shared/scenario/schema';
import { LIMITS } from '@shared/scenario/size-limits';
import { emptyRegion } from '../region';
import { tidy } from '@main/formats/table/cells';
import type { Source } from '@main/formats/table/source';
import { ambulanceOffer } from './ambulances';
import { ARRIVED, DISPATCHED, Moments, RECEIVED } from './moments';
import { columnNames, openLog, SURVEYED_ROWS, type Log } from './open';
import { mapCodes, mpdsOffer } from './priorities';
import { Names } from './responses';
import { Code, inOrder } from './urgency';
import { zoningOf } from './zoning';

const SHOWN_ROWS = 8;
const MOST_VALUES = 100;
const MOST_CODES = 3000;

/** To dispatch and from there to arrival, by the clock alone, since the order of day and month is not yet known. */
function responseReader(log: Log): (cells: string[]) => [handling: number, reach: number] {
  const readers = (['dmy', 'mdy'] as const).map((order) => new Moments(log, order));
  const { received = -1, dispatched = -1, arrived = -1 } = log.columns;
  return (cells) => {
    const texts = [cells[received] ?? '', cells[dispatched] ?? '', '', cells[arrived] ?? ''];
    const times = readers.map((moments): [number, number] => {
      moments.read('2000-01-01', texts);
      const sent = moments.at[dispatched < 0 ? RECEIVED : DISPATCHED];
      return [Math.max(0, sent - moments.start), moments.at[ARRIVED] - sent];
    });
    return times.find(([handling, reach]) => reach >= 0 && handling + reach < 4 * 3600) ?? [NaN, NaN];
  };
}

export async function previewLog(source: Source, given: LogOptions, like: Scenario | undefined): Promise<LogPreview> {
  const remarks: Remarks = { warnings: [], notes: [] };
  const log = await openLog(source, given, like, remarks);
  const { table, columns, options } = log;
  const values = table.names.slice(0, 200).map(() => new Map<string, number>());
  const names = new Names(table.names[columns.priority ?? -1], 'priority', SURVEYED_ROWS + 1);
  const tallies: Code[] = [];
  const responseOf = responseReader(log);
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
      const tally = index < 0 ? undefined : (tallies[index] ??= new Code(names.names[index]));
      if (tally && ++tally.calls <= 1000) tally.addResponse(...responseOf(cells));
    }
    return ++sampled < SURVEYED_ROWS;
  });
  const codes = tallies.sort((a, b) => b.calls - a.calls).slice(0, MOST_CODES);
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
    doubts: mapped.ids.length > LIMITS.priorities ? [] : mapped.doubts,
    ambulances: ambulanceOffer(log) ?? null,
    offers: [...log.offers, ...(options.priorities?.length ? [] : mpdsOffer(codes))],
    warnings: remarks.warnings,
  };
}
