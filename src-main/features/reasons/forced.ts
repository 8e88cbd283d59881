/** The lock or rule, if any, that stands between a list and the order that it is compared with. */
import type { ChoiceEffect } from '@shared/results/reasons';
import { lockedUnits, tierOf } from '@shared/scenario/eligibility';
import { rulesOf, typedPercent, type Rule } from '@shared/rules/rules';
import { TIE_MINUTES } from '@shared/scenario/times';
import { callsOf } from '@shared/results/wording';
import type { Lists } from '@main/engine/core/lists';
import { called } from './effect-words';
import { listAt, type Measured, type Sides } from './trial';

/** A search that is not exact keeps a margin from a limit, and a sampled share is itself about this rough. */
const NEAR_LIMIT = 0.015;
/** Shares that move by less have not moved. */
const LEAST_MOVE = 1e-6;

export interface Force {
  rule: string;
  why: string;
}

/** The first thing in a list that a rule of order forbids, as the end of a sentence about that list. */
function fault({ scenario, problem }: Sides, w: number, list: number[], locked: number): Force | undefined {
  const priority = scenario.priorities[w % problem.priorities];
  const { units } = scenario;
  const tier = (j: number): string => tierOf(units[j], priority.id);
  const minutes = (j: number): number => problem.responseMinutes[w * problem.units + j];
  const waiting = new Set([...units.keys()].filter((j) => tier(j) !== 'barred'));
  for (const [k, j] of list.entries()) {
    waiting.delete(j);
    for (const other of k < locked ? [] : waiting) {
      const sends = `sends ${called('unit', units[j])} ahead of ${called('unit', units[other])}`;
      if (tier(j) === 'lastResort' && tier(other) === 'regular')
        return { rule: 'units.lastResort', why: `${sends}, though ${called('unit', units[j])} is a last resort.` };
      const extra = minutes(j) - minutes(other);
      if (tier(j) === tier(other) && extra > problem.maxExtraMinutes[w] + TIE_MINUTES)
        return {
          rule: `priorities.${priority.id}.maxExtraMinutes`,
          why: `${sends}, which is ${extra.toFixed(1)} minutes closer; the rules allow ${priority.maxExtraMinutes}.`,
        };
    }
  }
  return undefined;
}

function byOrder(book: Sides, w: number, rival: string): Force | undefined {
  const { scenario, problem } = book;
  const zone = scenario.zones[Math.floor(w / problem.priorities)];
  const lock = lockedUnits(scenario, zone.id, scenario.priorities[w % problem.priorities].id);
  const [ours, theirs] = [book.ours, book.theirs].map((lists) => listAt(problem, lists, w));
  const obeys = (list: number[]): boolean => lock.every((id, k) => scenario.units[list[k]]?.id === id);
  const start = ours.slice(0, lock.length).map((j) => called('unit', scenario.units[j]));
  if (obeys(ours) && !obeys(theirs)) return { rule: 'locks', why: `This list is locked to start ${start.join(', ')}.` };
  const broken = fault(book, w, ours, lock.length) ? undefined : fault(book, w, theirs, lock.length);
  return broken && { ...broken, why: `A rule requires a change: ${rival} ${broken.why}` };
}

function byBudget({ scenario, problem, ours, theirs }: Sides, w: number, rival: string): Force | undefined {
  const zones = new Map(scenario.zones.map(({ id }, z) => [id, z]));
  for (const { id, name, budget } of rulesOf(scenario)) {
    const row = budget === undefined ? undefined : scenario.budgets?.[budget];
    if (!row) continue;
    const used = (own: Lists): number =>
      row.weights.reduce((sum, { zone, priority, unit, rank, weight }) => {
        const type =
          (zones.get(zone) ?? NaN) * problem.priorities + scenario.priorities.findIndex((p) => p.id === priority);
        const { order, length } = type === w ? own : ours;
        return rank <= length[type] && scenario.units[order[type * problem.units + rank - 1]].id === unit
          ? sum + weight
          : sum;
      }, 0);
    if (used(theirs) > Math.max(used(ours), row.capacity) + 1e-9)
      return { rule: id, why: `A rule requires a change: ${name} has no room for ${rival} here.` };
  }
  return undefined;
}

/** How much room the lists leave under one limit in one place, and how much of that undoing the list would take. */
interface Margin {
  room: number;
  given: number;
  why: () => string;
}

function margins({ part, effect }: Measured, { kind, limit, priority, group }: Rule): Margin[] {
  const { scenario, problem, meter } = part;
  if (limit === null) return [];
  if (kind === 'maxBusyShare')
    return scenario.units.map((unit, j) => ({
      room: limit - meter.score.busyShare[j],
      given: -effect.busyShare[j],
      why: () =>
        `This order takes work from ${called('unit', unit)}, to keep it under the workload cap of ${typedPercent(limit)}.`,
    }));
  const p = scenario.priorities.findIndex(({ id }) => id === priority);
  const floor = (place: string, zones: number[]): Margin => {
    const types = zones.map((z) => z * problem.priorities + p);
    const calls = (share: (w: number) => number): number =>
      types.reduce((sum, w) => sum + problem.callsPerHour[w] * share(w), 0);
    return {
      room: calls((w) => meter.score.onTime[w]) / calls(() => 1) - limit,
      given: calls((w) => effect.onTimeByType[w]) / calls(() => 1),
      why: () =>
        `This order helps to keep ${callsOf(scenario.priorities[p])} in ${place} above their floor of ${typedPercent(limit)} on time.`,
    };
  };
  if (kind === 'minOnTimeShare') return scenario.zones.map((zone, z) => floor(called('zone', zone), [z]));
  if (kind !== 'minGroupOnTimeShare' || group === undefined) return [];
  return [
    floor(
      group,
      [...scenario.zones.keys()].filter((z) => scenario.zones[z].group === group),
    ),
  ];
}

/** A limit explains a list if undoing it would cross the limit, or if it gives up score to stay clear of one nearby. */
function byLimit(measured: Measured[], { finding }: ChoiceEffect): Force | undefined {
  const [most] = measured
    .flatMap((one) =>
      rulesOf(one.part.scenario).flatMap((rule) =>
        margins(one, rule)
          .filter(({ room, given }) => {
            const crosses = one.part.method !== 'simulated' && room > -LEAST_MOVE && given > room;
            return given > LEAST_MOVE && (crosses || (finding === 'loss' && Math.abs(room) < NEAR_LIMIT));
          })
          .map((margin) => ({ ...margin, rule: rule.id })),
      ),
    )
    .sort((a, b) => b.given - a.given);
  return most && { rule: most.rule, why: most.why() };
}

/** `rival` names the other list, such as "closest-first". */
export function forceOn(
  book: Sides,
  w: number,
  rival: string,
  measured: Measured[],
  effect: ChoiceEffect,
): Force | undefined {
  return byOrder(book, w, rival) ?? byBudget(book, w, rival) ?? byLimit(measured, effect);
}
