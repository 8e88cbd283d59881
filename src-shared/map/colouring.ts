/** What the map's colours mean. The palettes are ColorBrewer's, and safe for colour-blind readers. */
import { count, percent, signed } from '../text/format';
import { cell, nameOf } from '../records';
import type { Result } from '../results/result';
import type { Priority, Scenario, Zone } from '../scenario/schema';
import { baseStations } from '../scenario/times';
import { callsAYear, change } from '../results/yearly';
import { colourAreas, OWN_COLOURS } from './area-colours';
import type { Geometry } from './geometry';

export const THEMES = {
  station: 'First-due station',
  onTime: 'Reached on time',
  change: 'Change from closest-first',
  demand: 'Calls a year',
} as const;
export type Theme = keyof typeof THEMES;

export interface Colouring {
  /** By cell. */
  fills: string[];
  describe(zone: Zone): string;
  legend: { colour: string; label: string }[];
  stationFill?: Map<string, string>;
  /** Deeper colours mean more. Otherwise they only tell areas apart. */
  isScale?: true;
}

export const BLUES = ['#e3eef8', '#bdd7e7', '#6baed6', '#3182bd', '#08519c'];
export const DIVERGING = ['#d95f0e', '#fdb863', '#e4e4e4', '#92c5de', '#2171b5'];
const NONE = '#a9afb6';

function byStation(scenario: Scenario, { cells }: Geometry, result: Result, priority: Priority): Colouring {
  const bases = new Map(baseStations(scenario).map((station, j) => [scenario.units[j].id, station]));
  const firstDue = (zone: Zone): ReturnType<typeof bases.get> =>
    bases.get(cell(result.lists, zone.id, priority.id)?.[0] ?? '');
  const due = cells.map(({ z }) => firstDue(scenario.zones[z])?.id);

  const staffed = [...new Set(bases.values())];
  const stationFill = colourAreas(
    staffed.map(({ id }) => id),
    due,
    cells,
  );
  const few = staffed.length <= OWN_COLOURS;
  return {
    fills: due.map((id) => stationFill.get(id ?? '') ?? NONE),
    describe(zone) {
      const station = firstDue(zone);
      return station ? `First due: ${nameOf(station)}` : 'Straight to mutual aid';
    },
    legend: [
      ...(few
        ? staffed.map((station) => ({ colour: stationFill.get(station.id) ?? NONE, label: nameOf(station) }))
        : [{ colour: '', label: 'A zone has the colour of the square of the station that is sent first.' }]),
      ...(due.includes(undefined) ? [{ colour: NONE, label: 'Mutual aid' }] : []),
    ],
    stationFill,
  };
}

type ZoneCells = { cells: { z: number }[] };

interface Classes {
  /** It opens the key. */
  title?: string;
  value(zone: Zone): number | null;
  show(value: number): string;
  /** One fewer than the colours. */
  breaks: number[];
  colours: string[];
  labels: string[];
}

export function byClass(
  scenario: Scenario,
  { cells }: ZoneCells,
  { title, value, show, breaks, colours, labels }: Classes,
): Colouring {
  const values = cells.map(({ z }) => value(scenario.zones[z]));
  return {
    isScale: true,
    fills: values.map((v) => (v === null ? NONE : colours[breaks.filter((edge) => v >= edge).length])),
    describe(zone) {
      const v = value(zone);
      return v === null ? 'No figure' : show(v);
    },
    legend: [
      ...(title ? [{ colour: '', label: `${title}:` }] : []),
      ...labels.map((label, k) => ({ colour: colours[k], label })),
      ...(values.includes(null) ? [{ colour: NONE, label: 'No figure' }] : []),
    ],
  };
}

function demandClasses(scenario: Scenario, priorities: Priority[]): Classes {
  const { zones } = scenario;
  const value = (zone: Zone): number => priorities.reduce((sum, { id }) => sum + callsAYear(scenario, id, [zone]), 0);
  const sorted = zones.length > 0 ? zones.map(value).sort((a, b) => a - b) : [0];
  const breaks = [
    ...new Set(
      [0.2, 0.4, 0.6, 0.8].map((q) => Math.ceil(Number(sorted[Math.floor(q * sorted.length)].toPrecision(2)))),
    ),
  ].filter((edge) => edge > sorted[0]);
  return {
    title: 'Calls a year',
    value,
    show: (calls) => `${count(calls)} calls a year`,
    breaks,
    colours: BLUES.slice(BLUES.length - breaks.length - 1),
    labels: [...breaks.map((edge) => `under ${count(edge)}`), `${count(breaks.at(-1) ?? sorted[0])} or more`],
  };
}

export function colourMap(
  theme: Theme,
  scenario: Scenario,
  geometry: Geometry,
  result: Result,
  priority: Priority,
): Colouring {
  const onTime = (zone: Zone, policy: Result['closest'] = result): number | null =>
    cell(policy.zones, zone.id, priority.id)?.onTimeShare ?? null;
  if (theme === 'station') return byStation(scenario, geometry, result, priority);
  if (theme === 'demand') return byClass(scenario, geometry, demandClasses(scenario, [priority]));
  if (theme === 'onTime')
    return byClass(scenario, geometry, {
      value: onTime,
      show: (share) => `${percent(share)} reached on time`,
      breaks: [0.25, 0.5, 0.75, 0.9],
      colours: BLUES,
      labels: ['under 25%', '25–50%', '50–75%', '75–90%', '90% or more'],
    });
  return byChange(scenario, geometry, (zone) => change(onTime(zone), onTime(zone, result.closest), 100));
}

/** Who gains and who loses, in points of the on-time share. */
export function byChange(scenario: Scenario, geometry: ZoneCells, points: (zone: Zone) => number | null): Colouring {
  return byClass(scenario, geometry, {
    title: 'Share on time',
    value: points,
    show: (value) => `${signed(value, 1)} points on time`,
    breaks: [-5, -1, 1, 5],
    colours: DIVERGING,
    labels: ['5+ points worse', '1–5 worse', 'within 1', '1–5 better', '5+ better'],
  });
}

/** Of all priorities together. */
export function byDemand(scenario: Scenario, geometry: Geometry): Colouring {
  return byClass(scenario, geometry, demandClasses(scenario, scenario.priorities));
}

export function byGroup({ zones }: Scenario, { cells }: Geometry): Colouring {
  const groups = [...new Set(zones.flatMap((zone) => zone.group ?? []))];
  const colours = colourAreas(
    groups,
    cells.map(({ z }) => zones[z].group),
    cells,
  );
  const colourOf = (group?: string): string => colours.get(group ?? '') ?? NONE;
  const ungrouped = zones.some((zone) => zone.group === undefined) ? [undefined] : [];
  return {
    fills: cells.map(({ z }) => colourOf(zones[z].group)),
    describe: (zone) => zone.group ?? 'In no group',
    legend: [...groups, ...ungrouped].map((group) => ({
      colour: colourOf(group),
      label: group ?? 'In no group',
    })),
  };
}
