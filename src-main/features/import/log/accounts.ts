/** The faults of a log, in words. */
import { groups, sum } from 'd3-array';
import { inputError } from '@shared/errors';
import { count, listed, percent, plural } from '@shared/text/format';
import { linesText, SKIP_REASONS, type Remarks, type SkipReason } from '@shared/import/report';
import { isBlank, loosely, tidy } from '@main/formats/table/cells';
import { columnNamed } from './columns';
import type { Log } from './open';
import { LONGEST_BUSY_HOURS, LONGEST_RESPONSE_HOURS, type Flaw, type Reading } from './read';
import type { Ledger } from './responses';

const FLAWS: Record<Flaw, string> = {
  unreadableTime: 'with a time that cannot be read. The calls count as demand, without that time',
  impossibleBusy: `with an impossible duration: clear no later than dispatch, or over ${LONGEST_BUSY_HOURS} hours after. The calls count as demand, but not in the busy times`,
  impossibleResponse: `with an impossible response: on scene before dispatch, or over ${LONGEST_RESPONSE_HOURS} hours after. Those times were not used`,
  nullIsland: 'with coordinates at 0,0, which is what systems write for an unknown place. They were not used',
  unreadablePlace: 'with coordinates that cannot be read. They were not used',
  roundedNumber:
    'with an incident number that a spreadsheet has rounded, such as 2.03E+11. Times and places told those calls apart',
  disagreeing:
    'that disagree with other rows of the same incident on its zone, priority, place or time. The row of the first unit sent was believed',
  strayPlace: 'with coordinates far from all the others. They were not used',
};

const SKIPS: Partial<Record<SkipReason, string>> = {
  duplicate: 'doubled, and counted once',
  conflicting:
    'skipped for giving the same call and unit as another row, with details that disagree. The row with the longer busy time was kept',
  badQuotes: 'skipped, since a double quote is not closed',
  extraCells:
    'skipped for having more cells than the header. Did the export gain a column part of the way through, or is a separator inside a cell without quotes',
  noDate: 'skipped for having no date that can be read',
  strayDate: 'skipped for a date months from all the others',
  noPlace: 'skipped for having no zone or usable coordinates, so demand is that much too low',
  outsideZones: 'skipped for lying outside every zone',
};

function sentences<Kind extends string>(
  { counts, lines }: Ledger<Kind>,
  words: Partial<Record<Kind, string>>,
): string[] {
  return (Object.keys(words) as Kind[]).flatMap((kind) => {
    const rows = counts[kind];
    if (!rows) return [];
    const text = `${plural(rows, 'row')} ${words[kind]} (${linesText(lines[kind] ?? [], rows)})`;
    return `${text}${kind === 'extraCells' ? '?' : '.'}`;
  });
}

function isTwelveHourClock({ rows: { start, timed, length } }: Reading): boolean {
  const hours = new Set<number>();
  let seen = 0;
  for (let r = 0; r < length && hours.size <= 12; r++) {
    if (timed[r]) hours.add(Math.floor(start[r] / 3600) % 24);
    seen += timed[r];
  }
  return seen >= 30 && hours.size >= 10 && [...hours].every((hour) => hour >= 1 && hour <= 12);
}

export function accountFor({ columns, unmet }: Log, reading: Reading, remarks: Remarks): void {
  for (const ledger of [reading.skipped, reading.flaws])
    for (const lines of Object.values(ledger.lines)) lines.sort((a, b) => a - b);
  remarks.warnings.push(...sentences(reading.skipped, SKIPS), ...sentences(reading.flaws, FLAWS));
  if (unmet().length > 0)
    remarks.warnings.push(`The filter names ${listed(unmet())}, which no row has; check the spelling.`);
  const doubled = (reading.skipped.counts.duplicate ?? 0) / reading.rowsRead;
  if (doubled > 0.02 && reading.rowsRead > 20)
    remarks.notes.push(
      `${percent(doubled, 0)} of the rows are doubles. An export does that when it gains a column, such as patient or crew, with several values for one call.`,
    );
  const alike = groups(reading.zones, loosely).find(([, zones]) => zones.length > 1)?.[1];
  if (alike)
    remarks.warnings.push(
      `The zones ${listed(alike)} differ only in leading zeros, and are kept apart. If they are one, mend the log.`,
    );
  if (reading.utc)
    remarks.warnings.push(
      'The times are in UTC, so the hours of the day are too. Export local times for a true profile, and true day and night cases.',
    );
  if (isTwelveHourClock(reading))
    remarks.warnings.push(
      'Every call is between 01:00 and 12:59, so the times seem to have lost their AM and PM. The profile by hour is wrong until you export them on the 24-hour clock.',
    );
  if (columns.incident === undefined)
    remarks.warnings.push(
      'No column gives an incident number, so rows count as one incident only when their times and place are the same.',
    );
  if (columns.cleared === undefined && columns.busy === undefined)
    remarks.warnings.push('No column gives the time at which a unit was clear, so the log says nothing of busy times.');
  else if (columns.dispatched === undefined && columns.cleared !== undefined)
    remarks.notes.push('No column gives the time of dispatch, so busy times run from the first time that the log has.');
}

export function nothingLeft({ options, table, sample }: Log, { skipped, rowsRead }: Reading): Error {
  const reasons = Object.entries(skipped.counts).map(
    ([reason, rows]) => `${count(rows)} ${SKIP_REASONS[reason as SkipReason]}`,
  );
  const filters = skipped.counts.filtered === sum(Object.values(skipped.counts)) ? (options.where ?? []) : [];
  const values = filters.map(({ column }) => {
    const cells = sample.map((row) => row[columnNamed(table.names, column)]).filter((cell) => !isBlank(cell));
    return ` ${column} has ${listed([...new Set(cells.map(tidy))], 12)}.`;
  });
  return inputError(`None of its ${plural(rowsRead, 'row')} can be used: ${reasons.join('; ')}.${values.join('')}`);
}
