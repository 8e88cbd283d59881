/** Answers questions about the unrestricted policy, in ids. */
import { inputError } from '@shared/errors';
import { quoted } from '@shared/text/format';
import type { Call, Dispatch, Inspection, Sent, Situation } from '@shared/results/inspection';
import { own } from '@shared/records';
import { DEFAULT_GAP } from '@shared/results/result';
import type { NamedLists, Scenario } from '@shared/scenario/schema';
import { buildChain, ExactModel } from '@main/engine/models/build-model';
import { EXACT, type Chain } from '@main/engine/models/chain/chain';
import { digitOf, type StateSpace } from '@main/engine/models/chain/state-space';
import type { Snapshot } from '@main/engine/models/chain/sweeper';
import { chooseModel, type ModelChoice } from '@main/engine/models/choose-model';
import { agreement, findConflict, listItem } from '@main/engine/bounds/compare-policies';
import { rewardPerCall } from '@main/engine/search/improve';
import { closestLists } from '@main/engine/core/lists';
import { mayTake, UNTIMED, type Problem } from '@main/engine/core/problem';
import type { Observer } from '@main/engine/core/observer';
import { solvePlain } from '@main/engine/solve/exact';
import { buildProblem } from '@main/planning/build-problem';
import { indexLists } from '@main/planning/named-lists';

export interface InspectInput {
  scenario: Scenario;
  divert: boolean;
  lists: NamedLists;
}

interface Solved {
  problem: Problem;
  choice: ModelChoice;
  optimum: Chain;
  rewardPerHour: number;
}

/** A user tries one situation after another on the same scenario. A chain lasts for one task, so its solution is kept. */
let last: (Omit<Solved, 'optimum'> & { key: string; space: StateSpace; solution: Snapshot }) | undefined;

function solveOptimum({ scenario, divert }: InspectInput): Solved {
  const key = JSON.stringify([scenario, divert]);
  if (last?.key === key) {
    const optimum = buildChain(last.problem, 'policies', last.space);
    optimum.restoreUnrestricted(last.solution);
    return { ...last, optimum };
  }
  const problem = buildProblem({ ...scenario, locks: undefined }, divert);
  const choice = chooseModel(problem, 'full', 'Comparing policies state by state');
  const optimum = buildChain(problem, 'policies');
  const { boundPerHour } = optimum.solveUnrestricted(UNTIMED);
  optimum.solveStationary();
  last = { key, problem, choice, rewardPerHour: boundPerHour, space: optimum.space, solution: optimum.sweeper.save() };
  return { ...last, optimum };
}

function callOf({ zones, priorities }: Scenario, w: number): Call {
  return { zone: zones[Math.floor(w / priorities.length)].id, priority: priorities[w % priorities.length].id };
}

function sent({ units }: Scenario, item: number): Sent {
  return units[item]?.id ?? null;
}

function situationOf(scenario: Scenario, { problem, space }: Chain, s: number): Situation {
  const { first, classOf } = space.classes;
  return Object.fromEntries(
    scenario.units.flatMap((unit, j) => {
      const k = first[j] + digitOf(space, s, j) - 1;
      const w = problem.active.find((type) => mayTake(problem, type, j) && classOf[type * problem.units + j] === k);
      return k < first[j] || w === undefined ? [] : [[unit.id, callOf(scenario, w)]];
    }),
  );
}

function stateOf(scenario: Scenario, { problem, space }: Chain, busy: Situation): number {
  return scenario.units.reduce((s, unit, j) => {
    const call = own(busy, unit.id);
    if (!call) return s;
    const w = problem.active.find(
      (type) => callOf(scenario, type).zone === call.zone && callOf(scenario, type).priority === call.priority,
    );
    if (w === undefined)
      throw inputError(
        `Zone ${quoted(call.zone)} has no calls of priority ${quoted(call.priority)} for a unit to be on.`,
      );
    if (!mayTake(problem, w, j))
      throw inputError(
        `${quoted(unit.id)} may not take calls of priority ${quoted(call.priority)}, so it cannot be on one.`,
      );
    return s + space.offset[space.classes.classOf[w * problem.units + j]];
  }, 0);
}

export function inspectPolicy(input: InspectInput, observer: Observer): Inspection {
  const { scenario } = input;
  const { problem, choice, optimum, rewardPerHour } = solveOptimum(input);
  const unruled = { ...problem, maxExtraMinutes: problem.maxExtraMinutes.map(() => Infinity) };
  const best = solvePlain(
    new ExactModel(unruled, choice),
    { policy: 'list', gap: DEFAULT_GAP, persist: false },
    observer,
  );
  const enough = rewardPerHour * (1 - DEFAULT_GAP);
  const reached = best.score.rewardPerHour >= enough;
  const conflict = reached ? undefined : findConflict(optimum);
  const listProven = best.boundPerHour <= best.score.rewardPerHour * (1 + DEFAULT_GAP);

  const lists = indexLists(scenario, problem, input.lists);
  const evaluator = buildChain(problem, 'lists', optimum.space);
  evaluator.evaluate(lists, EXACT);
  return {
    isList: reached || (listProven || best.boundPerHour < enough || conflict?.strict ? false : null),
    unrestrictedRewardPerHour: Math.max(rewardPerHour, best.score.rewardPerHour),
    listRewardPerHour: best.score.rewardPerHour,
    listProven,
    conflict: conflict
      ? {
          call: callOf(scenario, conflict.w),
          sides: conflict.sides.map(({ item, state }) => ({
            busy: situationOf(scenario, optimum, state),
            sends: sent(scenario, item),
          })),
        }
      : null,
    agreement: agreement(optimum, evaluator, lists, closestLists(problem)),
    callsMatter: optimum.space.offset.length > problem.units,
  };
}

/** What each policy sends to each call type that has calls. */
export function dispatchIn(input: InspectInput & { busy: Situation }): Dispatch[] {
  const { scenario } = input;
  const { problem, optimum } = solveOptimum(input);
  const s = stateOf(scenario, optimum, input.busy);
  const free = optimum.space.free[s];
  const lists = indexLists(scenario, problem, input.lists);
  const closest = closestLists(problem);
  const tie = 1e-9 * rewardPerCall(problem);
  return Array.from(problem.active, (w) => {
    const best = optimum.bestItem(s, w);
    const listed = listItem(problem, lists, w, free);
    return {
      ...callOf(scenario, w),
      unrestricted: sent(scenario, best),
      list: sent(scenario, listed),
      closest: sent(scenario, listItem(problem, closest, w, free)),
      listIsOptimal: optimum.advantage(s, w, listed) >= optimum.advantage(s, w, best) - tie,
    };
  });
}
