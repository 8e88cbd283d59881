/** The lock or rule, if any, that stands between a list and the order that it is compared with. */
import type { ChoiceEffect } from '@shared/results/reasons';
import { rulesOf } from '@shared/rules/rules';
import { typedPercent } from '@shared/text/format';
import { called } from '@shared/results/called';
import { callsOf } from '@shared/results/wording';
import { fits, listWeight, spent } from '@main/engine/constraints/budgets';
import { isCap, limitValue, type Limit } from '@main/engine/constraints/limits';
import type { Lists } from '@main/engine/core/lists';
import { keepsOrderRules, mustPrecede, placesAsLocked } from '@main/engine/core/order-rules';
import { tierOf } from '@main/engine/core/problem';
import { budgetsOf, limitsOf } from '@main/planning/build-book';

import { listAt, type Measured, type Sides } from './trial';

/** A search that is not exact keeps a margin from a limit, and a sampled share is itself about this rough. */
const NEAR_LIMIT = 0.015;
/** Shares that move by less have not moved. */
const LEAST_MOVE = 1e-6;

export interface Force {
  rule: string;
  why: string;
}

/** The first unit that a list sends too early, as the end of a sentence about that list. */
function fault({ scenario, problem }: Sides, lists: Lists, w: number): Force | undefined {
  const { units, responseMinutes } = problem;
  const priority = scenario.priorities[w % problem.priorities];
  const order = Array.from(lists.order.subarray(w * units, (w + 1) * units));
  for (let k = problem.locked[w]; k < lists.length[w]; k++) {
    const sent = order[k];
    const passed = order
      .slice(k + 1)
      .sort((a, b) => a - b)
      .find((other) => mustPrecede(problem, w, other, sent));
    if (passed === undefined) continue;
    const [first, second] = [sent, passed].map((j) => called('unit', scenario.units[j]));
    if (tierOf(problem, w, sent) !== tierOf(problem, w, passed))
      return { rule: 'units.lastResort', why: `sends ${first} ahead of ${second}, though ${first} is a last resort.` };
    const extra = responseMinutes[w * units + sent] - responseMinutes[w * units + passed];
    return {
      rule: `priorities.${priority.id}.maxExtraMinutes`,
      why: `sends ${first} ahead of ${second}, which is ${extra.toFixed(1)} minutes closer; the rules allow ${priority.maxExtraMinutes}.`,
    };
  }
  return undefined;
}

function byOrder(book: Sides, w: number, rival: string): Force | undefined {
  const { scenario, problem, ours, theirs } = book;
  const locked = problem.locked[w];
  if (placesAsLocked(problem, ours, w) === locked && placesAsLocked(problem, theirs, w) < locked) {
    const start = listAt(problem, ours, w)
      .slice(0, locked)
      .map((j) => called('unit', scenario.units[j]));
    return { rule: 'locks', why: `This list is locked to start ${start.join(', ')}.` };
  }
  const broken = keepsOrderRules(problem, ours, w) ? fault(book, theirs, w) : undefined;
  return broken && { ...broken, why: `A rule requires a change: ${rival} ${broken.why}` };
}

function byBudget({ scenario, problem, ours, theirs }: Sides, w: number, rival: string): Force | undefined {
  const full = budgetsOf(scenario, problem).find((budget) => {
    const more = listWeight(problem.units, budget, theirs, w) - listWeight(problem.units, budget, ours, w);
    return more > 0 && !fits(budget, spent(problem.units, budget, ours) + more);
  });
  const rule = full && rulesOf(scenario).find(({ id }) => id === full.rule);
  return rule && { rule: rule.id, why: `A rule requires a change: ${rule.name} has no room for ${rival} here.` };
}

function limitWords({ scenario, problem }: Sides, limit: Limit): string {
  const bound = typedPercent(limit.bound);
  if (isCap(limit))
    return `This order takes work from ${called('unit', scenario.units[limit.unit])}, to keep it under the workload cap of ${bound}.`;
  const [w] = limit.types;
  const group = rulesOf(scenario).find(({ id }) => id === limit.rule)?.group;
  const place = group ?? called('zone', scenario.zones[Math.floor(w / problem.priorities)]);
  return `This order helps to keep ${callsOf(scenario.priorities[w % problem.priorities])} in ${place} above their floor of ${bound} on time.`;
}

/** A limit explains a list if undoing it would cross the limit, or if it gives up score to stay clear of one nearby. */
function byLimit(measured: Measured[], { finding }: ChoiceEffect): Force | undefined {
  const pressed = measured.flatMap(({ part, effect }) =>
    limitsOf(part.scenario, part.problem, 0).flatMap((limit) => {
      const { callsPerHour } = part.problem;
      // How much room the lists leave under the limit, and how much of it undoing the list would take.
      const room = (isCap(limit) ? -1 : 1) * (limitValue(limit, part.problem, part.meter.score) - limit.bound);
      const taken = isCap(limit)
        ? -effect.busyShare[limit.unit]
        : limit.types.reduce((sum, w) => sum + callsPerHour[w] * effect.onTimeByType[w], 0) / limit.callsPerHour;
      const crosses = part.method !== 'simulated' && room > -LEAST_MOVE && taken > room;
      const explains = taken > LEAST_MOVE && (crosses || (finding === 'loss' && Math.abs(room) < NEAR_LIMIT));
      return explains ? { part, limit, taken } : [];
    }),
  );
  const [most] = pressed.sort((a, b) => b.taken - a.taken);
  return most && { rule: most.limit.rule, why: limitWords(most.part, most.limit) };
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
