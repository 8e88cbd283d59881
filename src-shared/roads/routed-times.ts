/**
 * Travel times that follow the roads. A case stores only what it changes, such as a closure or a station's place, and
 * its times are the base's, moved by the routed difference:
 *
 *   time = base's time + routed time after the change − routed time before it
 *
 * So a routed time becomes the new routed time, and a measured one keeps what the routes do not know.
 */
import { cell, own, type ById } from '../records';
import { sameValue } from '../scenario/patch';
import type { Scenario } from '../scenario/schema';
import { withEstimatedTimes } from '../scenario/travel-estimate';
import { layoutOf, type Layout } from './layout';

type Table = ById<ById<number>>;

/** By station, then zone: the routed times that differ between two layouts. `before` lacks those of a new place. */
export interface Rerouted {
  before: Table;
  after: Table;
}

/** Undefined while the answer is on its way, as it may be in the window. */
export type Rerouter = (from: Layout, to: Layout) => Rerouted | undefined;

let rerouter: Rerouter = () => undefined;

/** Each thread that applies cases says once how it gets at the network, which a scenario only names. */
export function useRerouter(next: Rerouter): void {
  rerouter = next;
}

/** Routed times are kept to a thousandth of a minute. */
export const roundedMinutes = (minutes: number): number => Math.round(1000 * minutes) / 1000;

const sameMinutes = (a: number | undefined, b: number | undefined): boolean =>
  a === b || Math.abs((a ?? NaN) - (b ?? NaN)) < 1e-6;

function movesAny(from: Layout['zones'], to: Layout['zones']): boolean {
  const known = new Map(from.map(({ id, at }) => [id, at]));
  return to.some(({ id, at }) => known.get(id)?.[0] !== at[0] || known.get(id)?.[1] !== at[1]);
}

/** The two layouts, if the step from one scenario to the other can change a routed time. */
export function layoutChange(before: Scenario, after: Scenario): [from: Layout, to: Layout] | undefined {
  if (before.roads?.id !== after.roads?.id || after.travel?.kind !== 'matrix') return undefined;
  if ((['roads', 'roadChanges', 'stations', 'zones'] as const).every((field) => before[field] === after[field]))
    return undefined;
  const [from, to] = [layoutOf(before), layoutOf(after)];
  if (!from || !to) return undefined;
  const differs =
    JSON.stringify(from.driving) !== JSON.stringify(to.driving) ||
    movesAny(from.stations, to.stations) ||
    movesAny(from.zones, to.zones);
  return differs ? [from, to] : undefined;
}

/** A measured time that is far below its route cannot lose the whole difference, so it keeps at least half. */
function moved(time: number | undefined, before: number | undefined, after: number): number {
  if (time === undefined || before === undefined || sameMinutes(time, before)) return after;
  return roundedMinutes(Math.max(time + after - before, Math.min(time, after) / 2));
}

/** A time that the step from `before` to `after` set for itself stays as it is. */
export function withRerouted(before: Scenario, after: Scenario, rerouted: Rerouted): Scenario {
  const { travel } = after;
  if (travel?.kind !== 'matrix') return after;
  const [from, to] = layoutChange(before, after) ?? [];
  // Other speeds are another opinion of the same roads, and say nothing against a measured time.
  const keepsMeasured = JSON.stringify(from?.driving.roads) !== JSON.stringify(to?.driving.roads);
  const rows = Object.entries(rerouted.after).map(([station, routed]): [string, ById<number>] => {
    const [row, earlier] = [own(travel.minutes, station), own(before.travel?.minutes, station)];
    const cells = Object.entries(routed).flatMap(([zone, minutes]) => {
      const [time, was] = [own(row, zone), cell(rerouted.before, station, zone)];
      const stays = time !== undefined && (time !== own(earlier, zone) || (keepsMeasured && !sameMinutes(time, was)));
      return stays ? [] : [[zone, moved(time, was, minutes)]];
    });
    return [station, { ...row, ...Object.fromEntries(cells) }];
  });
  if (rows.length === 0) return after;
  return { ...after, travel: { ...travel, minutes: { ...travel.minutes, ...Object.fromEntries(rows) } } };
}

/** For checks that ask only whether each time exists, and for the moment in which the window waits for the real ones. */
export function withStandInTimes(before: Scenario, after: Scenario): Scenario {
  const [from, to] = layoutChange(before, after) ?? [];
  if (!from || !to) return after;
  const known = new Set([...from.stations.map(({ id }) => `s${id}`), ...from.zones.map(({ id }) => `z${id}`)]);
  const adds = to.stations.some(({ id }) => !known.has(`s${id}`)) || to.zones.some(({ id }) => !known.has(`z${id}`));
  return adds ? withEstimatedTimes(after) : after;
}

/** `after` was made from `before`, whose times are right. */
export function withRoutedTimes(before: Scenario, after: Scenario): Scenario {
  const layouts = layoutChange(before, after);
  if (!layouts) return after;
  const rerouted = rerouter(...layouts);
  return rerouted ? withRerouted(before, after, rerouted) : withStandInTimes(before, after);
}

/**
 * The other way: `edited` without the times that only follow from the roads, so that a case made of it stores none.
 * `plain` is the case before the edit, not yet routed.
 */
export function withoutRoutedTimes(base: Scenario, plain: Scenario, edited: Scenario): Scenario {
  const { travel } = edited;
  if (!base.roads || travel?.kind !== 'matrix' || plain.travel?.kind !== 'matrix') return edited;
  const stored = plain.travel;
  const shown = withRoutedTimes(base, plain).travel;
  // Where cases stack, the edit is itself a case, and its times have been routed too.
  const derived = [shown, withRoutedTimes(base, { ...edited, travel: stored }).travel];
  if (derived.every((table) => table === stored)) return edited;
  const rows = Object.entries(travel.minutes).flatMap(([station, row]) => {
    if (row === own(stored.minutes, station)) return [[station, row]];
    const cells = Object.entries(row).flatMap(([zone, minutes]) => {
      const follows = derived.some((table) => sameMinutes(minutes, cell(table?.minutes, station, zone)));
      const kept = follows ? cell(stored.minutes, station, zone) : minutes;
      return kept === undefined ? [] : [[zone, kept]];
    });
    return cells.length > 0 ? [[station, Object.fromEntries(cells)]] : [];
  });
  // Stand-in times are marked as estimates, and the marks go with them.
  const estimated =
    shown?.kind === 'matrix' && sameValue(travel.estimated, shown.estimated) ? stored.estimated : travel.estimated;
  return { ...edited, travel: { ...travel, minutes: Object.fromEntries(rows), estimated } };
}
