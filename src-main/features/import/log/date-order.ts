/** Day or month first: settled by any date in the log that fits only one, and otherwise asked. */
import { quoted } from '@shared/text/format';
import { ANSWERS, MOMENTS } from '@shared/import/options';
import type { Remarks } from '@shared/import/report';
import { Unsettled } from '@main/formats/questions';
import { clockDigits, isoDay, openDate, type DateOrder } from '@main/formats/table/dates';
import type { Watch } from '@main/workers/watch';
import type { Log } from './open';

const NAMES = { dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' };
/** So many different dates that fit one order alone settle a long log, without reading it to its end. */
const ENOUGH = 2;

type Days = Record<DateOrder, number>;

function fitting(dates: Days[], order: DateOrder): number[] {
  return dates.map((days) => days[order]).filter((day) => day > 0);
}

/** The orders under which the most dates are real. A year comes first only if that also brings them closer together. */
function likeliest(dates: Days[]): DateOrder[] {
  const most = Math.max(...ANSWERS.dateOrder.map((order) => fitting(dates, order).length));
  const orders = ANSWERS.dateOrder.filter((order) => fitting(dates, order).length === most);
  const span = (order: DateOrder): number => Math.max(...fitting(dates, order)) - Math.min(...fitting(dates, order));
  return orders.filter(
    (order) => order !== 'ymd' || orders.every((other) => other === 'ymd' || span('ymd') < span(other)),
  );
}

/** Undefined when no date leaves it open. */
export function dateOrderOf(log: Log, remarks: Remarks, watch: Watch): DateOrder | undefined {
  const { columns, sample, options } = log;
  const dated = [columns.date, ...MOMENTS.map((role) => columns[role])]
    .filter((at) => at !== undefined)
    .filter((at) => !log.dateless.has(at))
    .filter((at) => {
      const cells = sample.map((row) => row[at] ?? '');
      return cells.some(openDate) && (at === columns.date || clockDigits(cells) === 0);
    });
  if (dated.length === 0) return undefined;
  const seen = new Map<string, Days | undefined>();
  const only = { dmy: [] as string[], mdy: [] as string[] };
  let rows = 0;
  log.table.each(
    ({ cells, fault }) => {
      for (const at of fault ? [] : dated) {
        const cell = (cells[at] ?? '').trim();
        const text = /^\d+[-/.]\d+[-/.]\d+/.exec(cell)?.[0] ?? cell;
        if (seen.has(text) || seen.size > 20_000) continue;
        const days = openDate(text);
        seen.set(text, days);
        if (days && days.dmy > 0 !== days.mdy > 0) only[days.dmy > 0 ? 'dmy' : 'mdy'].push(text);
      }
      return ++rows < 50_000 || only.dmy.length + only.mdy.length < ENOUGH;
    },
    (done) => watch('Reading the dates', done),
  );

  const dates = [...seen.values()].filter((days) => days !== undefined);
  const mixed = Math.min(only.dmy.length, only.mdy.length) > 0.1 * Math.max(only.dmy.length, only.mdy.length);
  const orders = likeliest(dates);
  const answer = options.dateOrder;
  if (orders.length === 1 && (!mixed || orders[0] === 'ymd')) {
    if (answer && answer !== orders[0])
      remarks.warnings.push(
        `The dates were read ${NAMES[orders[0]].toLowerCase()}, since they do not fit ${NAMES[answer].toLowerCase()}.`,
      );
    return orders[0];
  }
  if (answer) return answer;
  if (mixed)
    throw new Unsettled(
      `Some dates have the day first, as ${quoted(only.dmy[0])}, and some the month, as ${quoted(only.mdy[0])}. ` +
        'Export the log again, or choose one order and lose the rows that do not fit it.',
      [NAMES.dmy, { dateOrder: 'dmy' }],
      [NAMES.mdy, { dateOrder: 'mdy' }],
    );
  const differing = [...seen].find(
    ([, days]) =>
      days && new Set(orders.map((order) => days[order])).size > 1 && orders.every((order) => days[order] > 0),
  );
  if (!differing?.[1]) return orders[0];
  const [text, days] = differing;
  throw new Unsettled(
    `A date such as ${quoted(text)} is ambiguous, and no date in the log says whether the day or the month comes first.`,
    ...orders.map((dateOrder): [string, { dateOrder: DateOrder }] => [
      `${NAMES[dateOrder]}: it is ${isoDay(days[dateOrder])}`,
      { dateOrder },
    ]),
  );
}
