import type { Scenario } from '@shared/scenario/schema';
import { UNTIMED } from '@main/engine/core/problem';
import { planLife } from '@main/engine/simulate/life/plan';
import { simulateLifePart } from '@main/engine/simulate/life/simulate';
import { REPLICATIONS } from '@main/engine/simulate/plan';
import { inRealLife, todayOf } from '@main/features/baseline/today';
import { csv } from './import';

const HEADER = [
  ...['Incident No', 'Priority', 'Zone', 'X km', 'Y km', 'Unit', 'Station', 'Hospital'],
  ...['Call Received', 'Dispatched', 'En Route', 'On Scene', 'Left Scene', 'At Hospital', 'Available'],
];
const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri'] as const;

/** Sixteen kilometres by twelve, with five stations, nine units on three kinds of shift, and two hospitals. */
export function riverside(): Scenario {
  const stations = { West: [3, 3], North: [4, 10], Centre: [8, 6], South: [12, 2], East: [13, 9] };
  const zones = Array.from({ length: 48 }, (_, k) => ({ x: 1 + 2 * (k % 8), y: 1 + 2 * Math.floor(k / 8) }));
  return {
    format: 'runcard',
    version: 1,
    name: 'Riverside',
    coordinates: 'planar',
    stations: Object.entries(stations).map(([id, [x, y]]) => ({ id, x, y })),
    units: [
      ...Object.keys(stations).map((station) => ({ id: `${station[0]}1`, station })),
      { id: 'C2', station: 'Centre' },
      { id: 'W2', station: 'West', shifts: [{ from: '08:00', to: '20:00' }] },
      { id: 'E2', station: 'East', shifts: [{ from: '14:00', to: '02:00' }] },
      { id: 'S2', station: 'South', shifts: [{ days: [...WEEKDAYS], from: '09:00', to: '17:00' }] },
    ],
    zones: zones.map(({ x, y }, k) => {
      const rate = 0.01 + 0.05 * Math.exp(-((x - 8) ** 2 + (y - 6) ** 2) / 40);
      return { id: `Z${k + 1}`, x, y, callsPerHour: { high: rate, low: rate } };
    }),
    priorities: [
      { id: 'high', weight: 1, targetMinutes: 9, sceneMinutes: 20, transportShare: 0.75 },
      { id: 'low', weight: 0.5, targetMinutes: 12, sceneMinutes: 26, transportShare: 0.5, travelFactor: 1.4 },
    ],
    hospitals: [
      { id: 'General', x: 6, y: 4.5, handoverMinutes: 32 },
      { id: 'Mercy', x: 12, y: 8, handoverMinutes: 18 },
    ],
    travel: { kind: 'distance', speedKmh: 42 },
    turnoutMinutes: 1.5,
    travelCv: 0.4,
    busyCv: 0.45,
    demandByHour: Array.from({ length: 24 }, (_, hour) => (hour >= 8 && hour < 22 ? 1.25 : 0.65)),
  };
}

export interface LogSettings {
  days?: number;
  seed?: number;
  /** Columns to leave out. */
  without?: string[];
  /** What the log calls a unit, at a minute counted from a Monday. */
  nameOf?(id: string, minute: number): string;
}

/** The rows of a log of today's service, from the simulator of real life. It starts on Monday, 7 January 2030. */
export function eachSimulatedRow(scenario: Scenario, settings: LogSettings, visit: (row: unknown[]) => void) {
  const { days = 28, seed = 1, without = [], nameOf = (id) => id } = settings;
  const kept = (row: unknown[]) => row.filter((_, c) => !without.includes(HEADER[c]));
  const stamp = (minute: number) =>
    new Date(Date.UTC(2030, 0, 7) + 1000 * Math.round(60 * minute)).toISOString().slice(0, 19).replace('T', ' ');
  const { life, dispatch } = todayOf(inRealLife(scenario));
  const plan = { ...planLife(life.parts, { calls: 1, seed }), minutes: 1440 * days - 1 };
  let number = 7_000_000;
  visit(kept(HEADER));
  simulateLifePart({ parts: life.parts, dispatch, plan, part: 0, of: REPLICATIONS }, UNTIMED, (call) => {
    const [zone, unit, hospital] = [
      scenario.zones[call.zone],
      scenario.units[call.unit],
      life.hospitals[call.hospital],
    ];
    const sent = call.minute + (scenario.callHandlingMinutes ?? 0) + call.waitMinutes;
    const there = sent + call.turnoutMinutes + call.driveMinutes;
    const left = there + call.sceneMinutes;
    const transport = hospital ? [left, left + call.toHospitalMinutes].map(stamp) : ['', ''];
    const names = [
      scenario.priorities[call.priority].id,
      zone.id,
      zone.x,
      zone.y,
      nameOf(unit.id, call.minute),
      unit.station,
    ];
    const times = [...[call.minute, sent, sent + call.turnoutMinutes, there].map(stamp), ...transport];
    visit(kept([++number, ...names, hospital?.id ?? '', ...times, stamp(sent + call.busyMinutes)]));
  });
}

export function simulatedLog(scenario: Scenario, settings: LogSettings = {}): string {
  const rows: unknown[][] = [];
  eachSimulatedRow(scenario, settings, (row) => rows.push(row));
  return csv(rows);
}
