/** Lists by id, as people and files know them, to and from the engine's lists. */
import type { ListsSource } from '@shared/calls/api';
import { inputError, problemsError } from '@shared/errors';
import { byId, cell, indexById } from '@shared/records';
import { eligibleUnits } from '@shared/scenario/eligibility';
import { listProblems } from '@shared/scenario/lists';
import type { NamedLists, Scenario } from '@shared/scenario/schema';
import { closestLists, completeClosestFirst, copyList, plainLists, type Lists } from '@main/engine/core/lists';
import { keepsOrderRules } from '@main/engine/core/order-rules';
import { mayTake, type Problem } from '@main/engine/core/problem';

export function nameLists({ zones, priorities, units }: Scenario, { order, length }: Lists): NamedLists {
  const ids = units.map((unit) => unit.id);
  return byId(zones, (_zone, z) =>
    byId(priorities, (_priority, p) => {
      const w = z * priorities.length + p;
      const list: string[] = [];
      for (let k = 0; k < length[w]; k++) list.push(ids[order[w * ids.length + k]]);
      return list;
    }),
  );
}

/** Takes what it can: units that do not exist or may not take the call are dropped, and missing lists are closest-first. */
export function readLists(scenario: Scenario, problem: Problem, named: NamedLists): Lists {
  const lists = closestLists(problem);
  const indexOf = indexById(scenario.units);
  scenario.zones.forEach((zone, z) => {
    scenario.priorities.forEach((priority, p) => {
      const w = z * problem.priorities + p;
      const ids = cell(named, zone.id, priority.id);
      if (!ids) return;
      const list = [...new Set(ids)].flatMap((id) => indexOf.get(id) ?? []).filter((j) => mayTake(problem, w, j));
      lists.order.set(list, w * problem.units);
      lists.length[w] = list.length;
      completeClosestFirst(problem, lists, w, list.length);
    });
  });
  return lists;
}

export function checkLists(scenario: Scenario, named: NamedLists): void {
  const problems = listProblems(scenario, named);
  if (problems.length > 0) throw problemsError(problems);
}

export function indexLists(scenario: Scenario, problem: Problem, named: NamedLists): Lists {
  checkLists(scenario, named);
  return readLists(scenario, problem, named);
}

/** Lists from before an edit, made to fit the scenario and its rules as they are now. */
export function startingLists(scenario: Scenario, problem: Problem, named: NamedLists): Lists {
  const lists = readLists(scenario, problem, named);
  const plain = plainLists(problem);
  for (let w = 0; w < problem.types; w++) {
    if (!problem.mayDivert[w]) lists.length[w] = problem.eligible[w];
    if (problem.callsPerHour[w] === 0 || !keepsOrderRules(problem, lists, w)) copyList(problem.units, w, plain, lists);
  }
  return lists;
}

export function stopsShort(scenario: Scenario, named: NamedLists): boolean {
  return scenario.priorities.some((priority) => {
    const full = eligibleUnits(scenario, priority).length;
    return scenario.zones.some((zone) => (cell(named, zone.id, priority.id)?.length ?? full) < full);
  });
}

export function currentLists(scenario: Scenario): NamedLists {
  if (!scenario.currentLists)
    throw inputError('The scenario has no currentLists; add them, or use "closest" or a file of lists.');
  return scenario.currentLists;
}

export function resolveLists(scenario: Scenario, problem: Problem, source: ListsSource): Lists {
  if (source === 'closest') return closestLists(problem);
  return indexLists(scenario, problem, source === 'current' ? currentLists(scenario) : source);
}
