/** The baseline and a replay in the words, tables and series that the screen, the paper and the commands all show. */
import { cell, nameOf, own } from '../records';
import { BASELINE_NAMES, gainText } from '../results/verdict';
import { callsOf } from '../results/wording';
import { change } from '../results/yearly';
import type { Source } from '../scenario/baseline-fields';
import type { Priority, Scenario, Zone } from '../scenario/schema';
import { and, capitalised, count, fixed, percent, plural, signed, timeOfDay, UNKNOWN } from '../text/format';
import { SOURCE_NAMES } from './provenance';
import {
  CLOSE_ENOUGH,
  FEWEST_CALLS,
  type BaselineReport,
  type Pair,
  type PriorityCheck,
  type PriorityResponses,
  type Replay,
  type Replayed,
  type Responses,
} from './report';

type Names = Pick<Scenario, 'priorities' | 'zones'>;

/** A share nearer to 0 or 1 than this would have next to no error, so that one late call would seem beyond chance. */
const LEAST_SHARE = 0.02;
const HEADS = ['Observed', 'Simulated', 'Difference'];
const signedOr = (value: number | null, unit: string): string =>
  value === null ? UNKNOWN : `${signed(value, 1)}${unit}`;
const minutesOr = (value: number | null): string => (value === null ? UNKNOWN : `${fixed(value, 1)} min`);

function shares(observed: number | null, simulated: number | null): string[] {
  return [percent(observed), percent(simulated), signedOr(change(simulated, observed, 100), ' points')];
}

function minutes(observed: number | null, simulated: number | null): string[] {
  return [minutesOr(observed), minutesOr(simulated), signedOr(change(simulated, observed), ' min')];
}

/** It names the priorities unless the same holds for all that the log has. */
export function baselineHeadline(names: Names, report: BaselineReport): string {
  const [matching, off, unsure] = [true, false, null].map((verdict) =>
    and(checked(names, report).flatMap(([priority, { matches }]) => (matches === verdict ? callsOf(priority) : []))),
  );
  if (!matching && !off) return 'The log has too few timed calls to show whether the model matches';
  const verb = matching ? 'matches' : 'does not match';
  if (!unsure && !(matching && off)) return `The model ${verb} the log`;
  const but = matching && off ? `, but not for ${off}` : '';
  return `The model ${verb} the log for ${matching || off}${but}${unsure && `. There are too few ${unsure} to tell`}`;
}

/** The standard error of the difference in shares on time, in points, were the simulated share the true one. */
export function errorPoints({ observed, simulated }: Pair<Responses>): number {
  const share = Math.min(1 - LEAST_SHARE, Math.max(LEAST_SHARE, simulated.onTimeShare ?? 0.5));
  return 100 * Math.sqrt(share * (1 - share) * (1 / observed.calls + 1 / simulated.calls));
}

/** Half its 95% interval. */
const chancePoints = (pair: Pair<Responses>): number => 1.96 * errorPoints(pair);

/** What was compared, and how far it can be trusted. The error itself is the first of `report.model.sentences`. */
export function baselineNotes({ priorities }: Names, report: BaselineReport): string[] {
  const { from, to, days, heldOut, fromCall, against, matches } = report;
  const first = priorities.find(({ id }) => own(report.priorities, id)?.error);
  const pair = first && own(report.priorities, first.id);
  const notes = [
    `The log’s ${plural(days, 'day')} from ${from} to ${to}${heldOut ? ' that were left out of the fit' : ''} ${days === 1 ? 'is' : 'are'} set beside a simulation of ${BASELINE_NAMES[against]}, with responses timed from ${fromCall ? 'the call' : 'dispatch'}.`,
    !heldOut &&
      'No day was left out of the fit, so a match is weaker evidence; that takes a real-life import of two weeks or more.',
    pair &&
      pair.observed.onTimeShare !== null &&
      `With ${count(pair.observed.calls)} ${callsOf(first)}, chance alone moves the observed share on time by up to ${fixed(chancePoints(pair), 1)} points.`,
    pair &&
      `A priority matches when it is within ${CLOSE_ENOUGH.onTimePoints} points on time, ${CLOSE_ENOUGH.p90Minutes} minutes at the 90th percentile and ${plural(CLOSE_ENOUGH.meanMinutes, 'minute')} on average.`,
    matches === false &&
      'Correct what was invented, starting with the roster and where units wait, before you rely on a what-if.',
  ];
  return notes.filter((note) => typeof note === 'string');
}

function checked({ priorities }: Names, report: BaselineReport): [Priority, PriorityCheck][] {
  return priorities.flatMap((priority) => {
    const pair = own(report.priorities, priority.id);
    return pair && pair.observed.calls > 0 ? [[priority, pair] as [Priority, PriorityCheck]] : [];
  });
}

/** A table is its header and its rows. This one has two columns of text. */
export function responseTable(names: Names, report: BaselineReport): string[][] {
  const rows = checked(names, report).flatMap(([priority, { observed, simulated }]) => [
    [
      `${nameOf(priority)} (${plural(observed.calls, 'call')})`,
      'On time',
      ...shares(observed.onTimeShare, simulated.onTimeShare),
    ],
    ['', '90th percentile', ...minutes(observed.p90ResponseMinutes, simulated.p90ResponseMinutes)],
    ['', 'Mean response', ...minutes(observed.meanResponseMinutes, simulated.meanResponseMinutes)],
  ]);
  return [['Priority', 'Measure', ...HEADS], ...rows];
}

/** Two columns of text. */
export function partsTable(names: Names, report: BaselineReport): string[][] {
  const parts = [
    ['beforeDispatchMinutes', report.fromCall ? 'Call handling' : 'Call handling (off the clock)'],
    ['turnoutMinutes', 'Turnout'],
    ['travelMinutes', 'Travel'],
    ['onTaskMinutes', 'Time on task'],
  ] as const;
  const rows = checked(names, report).flatMap(([priority, { observed, simulated }]) =>
    parts
      .filter(([part]) => observed[part] !== null)
      .map(([part, label], k) => [k === 0 ? nameOf(priority) : '', label, ...minutes(observed[part], simulated[part])]),
  );
  const { observed, simulated } = report.busyUnits;
  const busy = [
    'All',
    'Units busy',
    fixed(observed, 1),
    fixed(simulated, 1),
    signedOr(change(simulated, observed), ''),
  ];
  return [['Priority', 'On average', ...HEADS], ...rows, ...(observed === null ? [] : [busy])];
}

/** Simulated less observed, in points on time. Null for a zone with too few calls. */
export function zoneError(report: BaselineReport, zone: Zone, priority: Priority): number | null {
  const pair = cell(report.zones, zone.id, priority.id);
  return pair && pair.observed.calls >= FEWEST_CALLS
    ? change(pair.simulated.onTimeShare, pair.observed.onTimeShare, 100)
    : null;
}

const DETAIL_HEADS = ['Calls', 'On time, observed', 'Simulated', 'Difference', 'Mean, observed', 'Simulated'];
export const BEYOND_CHANCE =
  'With few calls, large differences arise by chance. One marked * is larger than chance gives 19 times in 20.';

function detail(pair: Pair<Responses>): string[] {
  const { observed, simulated } = pair;
  const points = change(simulated.onTimeShare, observed.onTimeShare, 100);
  const mark = observed.calls >= FEWEST_CALLS && Math.abs(points ?? 0) > chancePoints(pair) ? '* ' : '';
  return [
    count(observed.calls),
    percent(observed.onTimeShare),
    percent(simulated.onTimeShare),
    mark + signedOr(points, ''),
    fixed(observed.meanResponseMinutes, 1),
    fixed(simulated.meanResponseMinutes, 1),
  ];
}

/** The zones that the model is most clearly wrong about come first. `zones` has the index of each row's. */
export function zoneTable(
  { zones }: Names,
  report: BaselineReport,
  priority: Priority,
): { rows: string[][]; zones: number[] } {
  const pairs = zones
    .flatMap((zone, z) => {
      const pair = cell(report.zones, zone.id, priority.id);
      return pair ? { z, pair, size: Math.abs(zoneError(report, zone, priority) ?? 0) / chancePoints(pair) || 0 } : [];
    })
    .sort((a, b) => b.size - a.size || b.pair.observed.calls - a.pair.observed.calls);
  return {
    rows: [['Zone', ...DETAIL_HEADS], ...pairs.map(({ z, pair }) => [nameOf(zones[z]), ...detail(pair)])],
    zones: pairs.map(({ z }) => z),
  };
}

export function hourTable({ observed, simulated }: Pair<PriorityResponses>): string[][] {
  const rows = observed.byHour.flatMap((seen, hour) =>
    simulated.byHour[hour] && seen.calls > 0
      ? [[timeOfDay(60 * hour), ...detail({ observed: seen, simulated: simulated.byHour[hour] })]]
      : [],
  );
  return [['Hour', ...DETAIL_HEADS], ...rows];
}

export function sourceTable({ model }: Pick<BaselineReport, 'model'>): string[][] {
  const sources = (Object.keys(SOURCE_NAMES) as Source[]).filter((source) => model[source].length > 0);
  return [
    ['Source', 'Figures'],
    ...sources.map((source) => [SOURCE_NAMES[source], capitalised(model[source].join('; '))]),
  ];
}

export interface LineChart {
  title: string;
  xAxis: string;
  yAxis: string;
  series: { name: string; values: { x: number; y: number }[] }[];
  xMax?: number;
  yMax?: number;
}

function sides(values: (side: keyof Pair<unknown>) => (number | null)[]): LineChart['series'] {
  return (['observed', 'simulated'] as const).map((side) => ({
    name: capitalised(side),
    values: values(side).flatMap((y, x) => (y === null ? [] : { x, y: Number(y.toFixed(2)) })),
  }));
}

export function curveChart(priority: Priority, pair: Pair<PriorityResponses>): LineChart {
  const longest = Math.max(pair.observed.p90ResponseMinutes ?? 0, pair.simulated.p90ResponseMinutes ?? 0);
  const xMax = Math.min(pair.observed.curve.length - 1, 5 * Math.ceil((1.6 * longest + 1) / 5));
  return {
    title: `${capitalised(callsOf(priority))} reached within so many minutes`,
    xAxis: 'Minutes',
    yAxis: '% of calls',
    series: sides((side) => pair[side].curve.slice(0, xMax + 1).map((share) => 100 * share)),
    xMax,
    yMax: 100,
  };
}

/** Undefined where either side has no hours. */
export function hourChart(priority: Priority, pair: Pair<PriorityResponses>): LineChart | undefined {
  if (pair.observed.byHour.length === 0 || pair.simulated.byHour.length === 0) return undefined;
  return {
    title: `Mean response to ${callsOf(priority)} through the day`,
    xAxis: 'Hour of the day',
    yAxis: 'Minutes',
    series: sides((side) => pair[side].byHour.map(({ meanResponseMinutes }) => meanResponseMinutes)),
    xMax: 23,
  };
}

export function rosterChart({ unitsByHour }: BaselineReport): LineChart | undefined {
  if (!unitsByHour.observed) return undefined;
  const series = sides((side) => unitsByHour[side] ?? []).map(({ name, values }) => ({
    name,
    values: values.map(({ x, y }) => ({ x: Number((x / 24).toFixed(3)), y })),
  }));
  return { title: 'Units on duty through the week', xAxis: 'Days from Monday, 00:00', yAxis: 'Units', series, xMax: 7 };
}

/** Two columns of text. */
export function replayTable({ priorities }: Names, replay: Replay): string[][] {
  const measures: [string, (side: Replayed) => string][] = [
    ['On time', (side) => percent(side.onTimeShare)],
    ['90th percentile', (side) => minutesOr(side.p90ResponseMinutes)],
    ['Mean response', (side) => minutesOr(side.meanResponseMinutes)],
    ['To mutual aid', (side) => percent(side.lostShare)],
  ];
  const all = Object.values(replay.priorities);
  const shown = all.some(({ today, lists }) => today.lostShare || lists?.lostShare) ? measures : measures.slice(0, -1);
  const rows = priorities.flatMap((priority) => {
    const { observed, today, lists } = own(replay.priorities, priority.id) ?? {};
    if (!observed || !today?.calls) return [];
    const columns = lists ? [observed, today, lists] : [observed, today];
    return shown.map(([label, text], k) => [k === 0 ? nameOf(priority) : '', label, ...columns.map(text)]);
  });
  const heads = ['Observed', capitalised(BASELINE_NAMES[replay.against]), ...(replay.gain ? ['These lists'] : [])];
  return [['Priority', 'Measure', ...heads], ...rows];
}

export function replaySentence({ calls, from, to, runs, gain, against }: Replay): string {
  const played = `The log’s ${plural(calls, 'call')} from ${from} to ${to} were played in order ${plural(runs, 'time')}, each time with other drives.`;
  if (!gain) return played;
  return `${played} On them, these lists score ${gainText(gain)} against ${BASELINE_NAMES[against]}. Other days would give another figure.`;
}
