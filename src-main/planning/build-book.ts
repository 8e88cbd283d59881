/** What is to be solved, a scenario or its periods, as the engine's book. */
import { inputError } from '@shared/errors';
import { quoted } from '@shared/text/format';
import { indexById } from '@shared/records';
import type { SolveOptions } from '@shared/results/result';
import { rulesOf } from '@shared/rules/rules';
import type { Scenario } from '@shared/scenario/schema';
import { spansOf } from '@shared/scenario/spans';
import type { Resolved } from '@shared/scenario/subject';
import { onDuty, type Book, type Part } from '@main/engine/constraints/book';
import type { Budget, Weight } from '@main/engine/constraints/budgets';
import type { Limit } from '@main/engine/constraints/limits';
import { chooseModels } from '@main/engine/models/choose-model';
import { closestLists } from '@main/engine/core/lists';
import { orderByRules } from '@main/engine/core/order-rules';
import { mayTake, type Problem } from '@main/engine/core/problem';
import { buildProblem } from './build-problem';
import { zoneGroups } from './measures';
import { readLists } from './named-lists';

export interface BookRequest extends Resolved, Pick<SolveOptions, 'divert' | 'model' | 'maxChanges' | 'changeDepth'> {
  /** Names what needs an exact model, if anything does. */
  exactFor?: string;
}

export function limitsOf(scenario: Scenario, { units, priorities, callsPerHour }: Problem, part: number): Limit[] {
  return rulesOf(scenario).flatMap(({ id: rule, kind, limit, priority, group }): Limit[] => {
    const common = { rule, part, bound: limit ?? 0 };
    if (kind === 'maxBusyShare')
      return Array.from({ length: units }, (_, unit) => ({ ...common, unit, types: [], callsPerHour: 0 }));
    if (kind !== 'minOnTimeShare' && kind !== 'minGroupOnTimeShare') return [];
    const p = scenario.priorities.findIndex(({ id }) => id === priority);
    const areas = group === undefined ? scenario.zones.map((_, z) => [z]) : [zoneGroups(scenario).get(group) ?? []];
    return areas.flatMap((zones) => {
      const types = zones.map((z) => z * priorities + p).filter((w) => callsPerHour[w] > 0);
      const calls = types.reduce((sum, w) => sum + callsPerHour[w], 0);
      return types.length > 0 ? [{ ...common, unit: -1, types, callsPerHour: calls }] : [];
    });
  });
}

export function budgetsOf(scenario: Scenario, problem: Problem): Budget[] {
  const [zoneIndex, priorityIndex, unitIndex] = [scenario.zones, scenario.priorities, scenario.units].map(indexById);
  return (scenario.budgets ?? []).map((budget, index) => {
    const weights = new Map<number, Weight[]>();
    for (const { zone, priority, unit: id, rank, weight } of budget.weights) {
      const w = (zoneIndex.get(zone) ?? NaN) * problem.priorities + (priorityIndex.get(priority) ?? NaN);
      const [unit, place] = [unitIndex.get(id), rank - 1];
      if (weight === 0 || unit === undefined || !(place < problem.eligible[w]) || !mayTake(problem, w, unit)) continue;
      const entries = weights.get(w) ?? [];
      weights.set(w, entries);
      const same = entries.find((entry) => entry.unit === unit && entry.place === place);
      if (same) same.weight += weight;
      else entries.push({ unit, place, weight });
    }
    return { rule: `budgets[${index}]`, capacity: budget.capacity, weights };
  });
}

/** A unit may stand elsewhere in another period, and `maxExtraMinutes` holds in all of them. */
function bindToPeriods(problem: Problem, parts: Part[]): void {
  const { units, responseMinutes } = problem;
  problem.periodResponses = parts.map((part) => {
    const minutes = new Float64Array(new SharedArrayBuffer(responseMinutes.byteLength));
    for (let pair = 0; pair < minutes.length; pair++) {
      const w = Math.floor(pair / units);
      const j = onDuty(part, w, pair % units);
      minutes[pair] = j < 0 ? NaN : part.problem.responseMinutes[w * part.problem.units + j];
    }
    return minutes;
  });
  problem.plain = orderByRules(problem);
}

function chooseFor(request: BookRequest, problem: Problem, problems: Problem[]): Part['choice'][] {
  const { model = 'auto', exactFor, periods } = request;
  return chooseModels(problems, problem.units, model, exactFor, (p, message) =>
    inputError(periods ? `In the period ${quoted(periods[p].name)}: ${message}` : message),
  );
}

export function buildBook(request: BookRequest): Book {
  const { scenario, periods, divert = false, maxChanges, changeDepth = Infinity } = request;
  const problem = buildProblem(scenario, divert);
  const scenarios = spansOf(request).map((span) => span.scenario);
  const problems = periods ? scenarios.map((one) => buildProblem(one, divert)) : [problem];
  const parts = chooseFor(request, problem, problems).map((choice, p): Part => {
    const index = indexById(scenarios[p].units);
    const unitOf = Int16Array.from(scenario.units, ({ id }) => index.get(id) ?? -1);
    return { problem: problems[p], choice, share: periods?.[p].share ?? 1, unitOf };
  });
  if (periods && problem.maxExtraMinutes.some(Number.isFinite)) bindToPeriods(problem, parts);
  const { currentLists } = scenario;
  return {
    problem,
    parts,
    limits: scenarios.flatMap((one, p) => limitsOf(one, problems[p], p)),
    budgets: budgetsOf(scenario, problem),
    changes:
      maxChanges === undefined
        ? null
        : {
            from: currentLists ? readLists(scenario, problem, currentLists) : closestLists(problem),
            depth: Math.min(changeDepth, problem.units),
            most: maxChanges,
          },
  };
}
