/** What both kinds of import do to a scenario: start one, give it priorities, and see what it still lacks. */
import { inputError } from '@shared/errors';
import { count, listed } from '@shared/text/format';
import { nemsisPriority } from '@shared/import/nemsis';
import type { Remarks } from '@shared/import/report';
import { DEFAULT_EXTRA_MINUTES } from '@shared/results/real-life';
import { fitToFleet } from '@shared/scenario/fit';
import { removeIds } from '@shared/scenario/ids';
import type { Priority, Scenario } from '@shared/scenario/schema';
import { LIMITS } from '@shared/scenario/size-limits';
import { flawsOf, validateDraft } from '@shared/scenario/validate';

export const USUAL = { onTaskMinutes: 45, turnoutMinutes: 1, speedKmh: 45, detour: 1.3 } as const;
/** The priority of every call, where a file gives none. */
export const ONLY_PRIORITY = 'all';
const TARGETS = [9, 12, 15, 20, 25, 30, 30, 30];

export function emptyRegion(fileName: string): Scenario {
  const name = fileName.replace(/^.*[\\/]/, '').replace(/\.\w+$/, '');
  return {
    format: 'runcard',
    version: 1,
    name: name.slice(0, 200),
    stations: [],
    units: [],
    zones: [],
    priorities: [],
  };
}

export function checkCount(found: number, what: 'units' | 'stations' | 'zones' | 'priorities'): void {
  if (found > LIMITS[what])
    throw inputError(`That makes ${count(found)} ${what}, and ${count(LIMITS[what])} is the most that Runcard takes.`);
}

/**
 * Adds those of `ids` that it lacks, after its own. If it has none of them, they take the place of its own.
 * The last may go to mutual aid, unless it is `blind`: last only for want of knowing better.
 */
export function withPriorities(region: Scenario, ids: readonly string[], remarks: Remarks, blind = false): Scenario {
  const ours = region.priorities.map(({ id }) => id);
  const fresh = ids.filter((id) => !ours.includes(id));
  if (fresh.length === 0) return region;
  const replaced = ours.length > 0 && fresh.length === ids.length;
  const rest = replaced ? removeIds(region, 'priorities', ours) : region;
  const total = rest.priorities.length + fresh.length;
  checkCount(total, 'priorities');
  const added = fresh.map((id, k): Priority => {
    const rank = rest.priorities.length + k;
    const last = rank > 0 && rank === total - 1 && !blind && rest.priorities.length === 0;
    return {
      id,
      ...(/^\d+$/.test(id) && { name: nemsisPriority(id) ?? `Priority ${id}` }),
      weight: 2 ** -rank,
      targetMinutes: TARGETS[rank],
      ...(last && { mayDivert: true }),
    };
  });
  if (replaced)
    remarks.warnings.push(
      `None of the scenario’s priorities (${listed(ours)}) is in this file, so they and their rules gave way to ${listed(fresh)}.`,
    );
  else if (ours.length > 0)
    remarks.warnings.push(`New to the scenario, and put after its own priorities: ${listed(fresh)}.`);
  remarks.notes.push(
    `Targets and weights are assumed; set your own. ${added.map((item) => `Priority ${item.id}: ${item.targetMinutes} minutes, weight ${item.weight}.`).join(' ')}`,
  );
  return { ...rest, priorities: [...rest.priorities, ...added] };
}

/** For the priorities that nothing else gives a busy time. */
export function withTimeOnTask(region: Scenario, remarks: Remarks): Scenario {
  const given =
    region.busyMinutes !== undefined ||
    (region.units.length > 0 && region.units.every((unit) => unit.busyMinutes !== undefined)) ||
    region.zones.every((zone) => zone.onTaskMinutes !== undefined);
  if (given || region.priorities.every((priority) => priority.onTaskMinutes !== undefined)) return region;
  remarks.warnings.push(`Where no time on task is given, ${USUAL.onTaskMinutes} minutes is assumed; set your own.`);
  const priorities = region.priorities.map((item) => ({
    ...item,
    onTaskMinutes: item.onTaskMinutes ?? USUAL.onTaskMinutes,
  }));
  return { ...region, priorities };
}

/** A region made in the app never sends a much further unit to its most urgent calls, until the planner says so. */
export function guarded(region: Scenario): Scenario {
  const [first, ...rest] = region.priorities;
  return first
    ? { ...region, priorities: [{ maxExtraMinutes: DEFAULT_EXTRA_MINUTES.first, ...first }, ...rest] }
    : region;
}

/** A sound draft, with a warning of what it needs before it can be solved. */
export function finished(region: Scenario, remarks: Remarks): Scenario {
  const { scenario } = validateDraft(fitToFleet(region));
  const lacking = (['stations', 'zones'] as const).filter((name) => scenario[name].length === 0);
  const needs =
    lacking.length > 0
      ? `It has no ${lacking.join(' or ')}; import a table of them.`
      : !scenario.travel && flawsOf(scenario).length > 0
        ? 'It has no travel times; import a table of them, or the coordinates of stations and zones.'
        : flawsOf(scenario)[0]?.message;
  if (needs) remarks.warnings.push(`The scenario cannot be solved yet. ${needs}`);
  return scenario;
}
