/** The figures that a simulation of real life rests on. Each has a stamp that changes when it does, but not with a rename. */
import { indexById } from '../records';
import { duties } from '../scenario/roster';
import type { Scenario } from '../scenario/schema';

interface Figure {
  name: string;
  /** It has many values, so that changing one does not make it the planner's. */
  inParts?: boolean;
  /** Undefined where the region has no such figure. */
  value(scenario: Scenario): unknown;
}

const ifAny = <T>(values: T[]): T[] | undefined => (values.some((value) => value !== undefined) ? values : undefined);

const rowSums = new WeakMap<object, number>();

/** A table can have a million cells, and edits leave most of its rows as they were. */
function sumOf(row: Record<string, number>): number {
  let sum = rowSums.get(row);
  if (sum === undefined) rowSums.set(row, (sum = Object.values(row).reduce((all, n) => all + Math.round(1e6 * n), 0)));
  return sum;
}

const sumsOf = (table: Record<string, Record<string, number>> = {}): number[] =>
  Object.values(table)
    .map(sumOf)
    .sort((a, b) => a - b);

const TABLE = {
  demand: {
    name: 'demand',
    inParts: true,
    value: ({ zones, demandByHour }) => [zones.map((zone) => sumOf(zone.callsPerHour)), demandByHour],
  },
  roster: {
    name: 'the roster',
    inParts: true,
    value: ({ units }) => units.map((unit) => unit.shifts?.flatMap(duties)),
  },
  stations: {
    name: 'where units wait',
    inParts: true,
    value({ stations, units, posts }) {
      const index = indexById(stations);
      const ids = [...units.map((unit) => unit.station), ...(posts ?? [])];
      return [stations.map(({ x, y }) => [x, y]), ids.map((id) => index.get(id))];
    },
  },
  dispatch: { name: 'how units are chosen', value: ({ dispatch = 'cards' }) => dispatch },
  handling: { name: 'call handling', value: (scenario) => scenario.callHandlingMinutes },
  turnout: { name: 'turnout', value: (scenario) => scenario.turnoutMinutes },
  travel: {
    name: 'travel times',
    inParts: true,
    value: ({ travel, priorities }) =>
      travel && [
        travel.kind === 'distance' && [travel.speedKmh, travel.detour],
        sumsOf(travel.minutes),
        priorities.map((priority) => priority.travelFactor),
      ],
  },
  travelScatter: { name: 'the scatter of travel', value: ({ travel, travelCv }) => travel && [travelCv] },
  scene: {
    name: 'time on task',
    inParts: true,
    value: ({ priorities, zones, units, busyMinutes }) => [
      priorities.map((priority) => [priority.sceneMinutes, priority.onTaskMinutes]),
      zones.map((zone) => zone.onTaskMinutes),
      ifAny(units.map((unit) => unit.busyMinutes)),
      sumsOf(busyMinutes),
    ],
  },
  busyScatter: { name: 'the scatter of time on task', value: ({ busyCv }) => [busyCv] },
  transport: {
    name: 'the share transported',
    value: ({ priorities }) => ifAny(priorities.map((priority) => priority.transportShare)),
  },
  hospitals: {
    name: 'where hospitals are',
    value: ({ hospitals = [] }) => ifAny(hospitals.map(({ x, y }) => [x, y])),
  },
  handover: {
    name: 'handover times',
    value: ({ hospitals = [] }) => ifAny(hospitals.map((hospital) => hospital.handoverMinutes)),
  },
  targets: {
    name: 'the response targets',
    value: ({ priorities, zones }) =>
      ifAny([
        ...priorities.map((priority) => priority.targetMinutes),
        ...zones.flatMap((zone) => Object.values(zone.targetMinutes ?? {})),
      ]),
  },
} satisfies Record<string, Figure>;

export type FigureName = keyof typeof TABLE;
export const FIGURES: Record<FigureName, Figure> = TABLE;
export const FIGURE_NAMES = Object.keys(FIGURES) as FigureName[];

/** By FNV-1a. It catches edits, not forgery. */
function stamped(value: unknown): string {
  const text = JSON.stringify(value ?? null);
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(36);
}

export function stampOf(scenario: Scenario, figure: FigureName): string {
  return stamped(FIGURES[figure].value(scenario));
}

/** Of all the figures together. */
export function modelStamp(scenario: Scenario): string {
  return stamped(FIGURE_NAMES.map((figure) => stampOf(scenario, figure)));
}
