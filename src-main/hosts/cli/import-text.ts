/** An import, for people at a terminal. */
import Papa from 'papaparse';
import { count, fixed, listed, percent, plural, signed } from '@shared/text/format';
import {
  ROLE_NAMES,
  ROLES,
  type LogOptions,
  type Question,
  type TableOptions,
  type Typed,
} from '@shared/import/options';
import { MPDS_MAPPING } from '@shared/import/priority-codes';
import {
  figureText,
  linesText,
  SKIP_REASONS,
  type LogReport,
  type Moved,
  type Reality,
  type SkipReason,
} from '@shared/import/report';
import { flagOf } from './import-flags';
import { table } from './terminal';

const MOST_PRIORITIES_SHOWN = 12;

/** A user's text as one word of a command line. */
function word(text: string): string {
  return /^[\w.,=-]+$/.test(text) ? text : /["$`\\!]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}

/** NAME=a,b as `--where` and `--priority` read it: a value with a comma goes in double quotes. */
function pair(name: string, values: string[]): string {
  return word(`${name}=${Papa.unparse([values])}`);
}

function columnFlag(role: string, name: string): string {
  return role === 'zone' || role === 'priority'
    ? `--${role}-column ${word(name)}`
    : `--column ${word(`${role}=${name}`)}`;
}

const TYPED: Partial<Record<Typed, string>> = {
  crs: 'To name the projection: add --crs EPSG:N',
  demand: 'To say how many: add --calls-per-year N',
  gridKm: 'To set their size: add --grid KM',
  priorities: 'To map them: add --priority "high=CODE,CODE" for each, most urgent first',
  latitude: 'To name the columns: add --column latitude=HEADER --column longitude=HEADER',
};

function flagsFor({ columns, where, priorities, zoning, same, neighbour, ...rest }: LogOptions & TableOptions): string {
  const plain = Object.entries(rest).map(
    ([name, value]) => `${flagOf(name)}${value === true ? '' : ` ${word(String(value))}`}`,
  );
  const mapping =
    JSON.stringify(priorities) === JSON.stringify(MPDS_MAPPING)
      ? ['--mpds']
      : priorities?.map(({ id, codes }) => `--priority ${pair(id, codes)}`);
  return [
    ...(zoning === 'one' ? ['--one-zone'] : []),
    ...(zoning === 'grid' ? ['--grid'] : []),
    ...Object.entries(columns ?? {}).map(([role, name]) => columnFlag(role, name)),
    ...(same ?? []).map(({ text, id }) => `--same ${word(`${text}=${id}`)}`),
    ...(neighbour ?? []).map((name) => `--neighbour ${word(name)}`),
    ...(where ?? []).map(({ column, values, exclude }) => `--where ${pair(exclude ? `${column}!` : column, values)}`),
    ...(mapping ?? []),
    ...plain,
  ].join(' ');
}

export function questionText({ text, choices, typed }: Question): string {
  const lines = choices.map(({ label, options }) => `${label}: add ${flagsFor(options)}`);
  if (typed) lines.push(TYPED[typed] ?? `To name the column: add ${columnFlag(typed, 'HEADER')}`);
  return [text, ...lines].join('\n  ');
}

function movedText({ figures, zones, newZones, travelTimesChanged, keptEdits }: Moved): string[] {
  const rows = figures.map(({ what, before, after }) => [
    what,
    fixed(before, 1),
    fixed(after, 1),
    before === null || after === null ? '' : signed(after - before, 1),
  ]);
  const zoneRows = zones.map(({ zone, before, after, beyondChance }) => [
    `Calls a day, zone ${zone}${beyondChance ? ' (beyond chance)' : ''}`,
    fixed(before, 1),
    fixed(after, 1),
    signed(after - before, 1),
  ]);
  const kept = keptEdits.slice(0, 10).map(({ what, before, after }) => [what, fixed(before, 2), fixed(after, 2)]);
  return [
    table([['What moved', 'Before', 'Now', 'Change'], ...rows, ...zoneRows]),
    `${plural(travelTimesChanged, 'travel time')} moved by half a minute or more.${newZones.length > 0 ? ` New zones: ${listed(newZones)}.` : ''}`,
    ...(kept.length > 0
      ? [
          `${table([['Your edits, which stay', 'Yours', 'The log’s'], ...kept])}\n  To take the log’s: add --replace-edits`,
        ]
      : []),
  ];
}

function realityText({ from, to, heldOut, lists, figures, verdict }: Reality): string {
  const rows = figures.map(({ what, kind, observed, model }) => [
    what,
    figureText(kind, observed),
    figureText(kind, model),
  ]);
  return [
    `The model under ${lists === 'current' ? 'today’s cards' : 'closest-first'}, against ${from} to ${to} (${heldOut ? 'left out of the fit' : 'the days that it was fitted to'}):`,
    table([['', 'Observed', 'Model'], ...rows]),
    verdict,
  ].join('\n');
}

export function logText(report: LogReport): string {
  const { secondUnits, hours } = report;
  const rates = Object.entries(report.callsPerHour).sort(([, a], [, b]) => b - a);
  const skipped = Object.entries(report.skipped) as [SkipReason, number][];
  const minutes = (what: string, value: number | null): string[] =>
    value === null ? [] : [`${what} ${value.toFixed(2)} minutes`];
  const times = [
    ...minutes('Busy', report.meanBusyMinutes).map(
      (text) => `${text} for each unit sent (coefficient of variation ${fixed(report.busyCv, 2)})`,
    ),
    ...minutes('turnout', report.turnoutMinutes),
    ...minutes('time on task', report.onTaskMinutes),
  ];
  return [
    `${plural(report.incidents, 'incident')} in ${plural(report.zones, 'zone')} over ${count(hours)} hours, ${report.from} to ${report.to}.`,
    table([
      ['Priority', 'Incidents', 'Calls an hour'],
      ...rates.slice(0, MOST_PRIORITIES_SHOWN).map(([id, rate]) => [id, count(rate * hours), rate.toFixed(3)]),
    ]) + (rates.length > MOST_PRIORITIES_SHOWN ? `\n…and ${rates.length - MOST_PRIORITIES_SHOWN} more.` : ''),
    (times.length > 0 ? `${times.join('; ')}.\n` : '') +
      `Second units: ${plural(secondUnits.responses, 'response')}, ${count(secondUnits.busyHours)} hours, ${percent(secondUnits.shareOfBusyTime)} of busy time, ${secondUnits.added ? 'added to' : 'not in'} the load.`,
    [
      `${plural(report.rowsRead, 'row')}: ${count(report.rows)} used`,
      ...skipped.map(
        ([reason, rows]) =>
          `  ${count(rows)} ${SKIP_REASONS[reason]} (${linesText(report.skippedLines[reason] ?? [], rows)})`,
      ),
    ].join('\n'),
    table(
      [
        ['Read as', 'Column'],
        ...ROLES.flatMap((role) =>
          report.columns[role] === undefined ? [] : [[ROLE_NAMES[role], report.columns[role]]],
        ),
      ],
      2,
    ),
    ...(report.moved ? movedText(report.moved) : []),
    ...(report.reality ? [realityText(report.reality)] : []),
    [...report.notes, ...report.offers.map(questionText)].join('\n'),
  ]
    .filter(Boolean)
    .join('\n\n');
}
