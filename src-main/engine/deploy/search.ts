/**
 * Local search over deployments. The quick models propose, a race decides, and a step is taken only if its gain is
 * clear of noise. The races favour lucky steps, so `settle` measures each again on other calls and drops those that fail.
 */
import { column, ratioEstimate } from '../simulate/intervals';
import type { LifeTally } from '../simulate/life/tally';
import { CALLS, ON_TIME } from '../simulate/tally';
import { applyChange, distinct, keyOf, type Change, type Deployment } from './deployment';
import type { Proposer, Question } from './proposals';
import type { Objective } from './quick-model';
import { gainOver, type Gain, type Racer } from './race';

/** How many deployments of each kind enter one race. */
const FIELD = { moves: 14, retimings: 8, additions: 12, removals: 6 };
/** The search ends when this many fields in a row, each further down the ranking, have no clear winner. */
const PATIENCE = 2;
/** A step must gain this many half-widths when it is measured again, so that few fall within noise when reported. */
const CLEAR = 1.25;
/** A step that gained this many half-widths while the steps were put in order is not measured again. */
const BEYOND_DOUBT = 3;
/** A gain below this many percent is not worth moving a crew for, however sure it is. */
const LEAST_GAIN = 0.025;
/** Each pass that orders the steps of a long plan may simulate this many times the calls of one finalist. */
const ORDERING_WORK = 16;
const ORDERING_PASSES = 3;

export interface Helpers {
  racer: Racer;
  objective: Objective;
  /** Puts a question to a `Proposer`, which may be on another thread. */
  ask<Name extends Question>(name: Name, from: Deployment): Promise<ReturnType<Proposer[Name]>>;
  /** Whether time has run out, or the search was cancelled. */
  stopped(): boolean;
  onBetter(deployment: Deployment): void;
}

export function isClear({ value, halfWidth }: Gain, margin = 1): boolean {
  return value > Math.max(margin * halfWidth, LEAST_GAIN);
}

/** Moves units and their start times for as long as that gains. */
export async function improve(
  start: Deployment,
  { racer, objective, ask, stopped, onBetter }: Helpers,
): Promise<Deployment> {
  let here = start;
  while (!stopped()) {
    const [{ singles, leaps }, retimings] = await Promise.all([ask('moves', here), ask('retimings', here)]);
    let next: Deployment | undefined;
    for (let page = 0; !next && page < PATIENCE && !stopped(); page++) {
      const slice = (all: Deployment[], size: number): Deployment[] => all.slice(page * size, (page + 1) * size);
      const field = [
        ...slice(singles, FIELD.moves),
        ...slice(retimings, FIELD.retimings),
        ...(page === 0 ? leaps : []),
      ];
      const winner = await racer.race(here, distinct(field), objective);
      if (winner && isClear(winner.gain)) next = winner.deployment;
    }
    if (!next) break;
    onBetter((here = next));
  }
  return here;
}

/** With one unit more, or undefined if no station has room. Once time is up, the quick model alone chooses. */
export async function addUnit(
  from: Deployment,
  { racer, objective, ask, stopped }: Helpers,
): Promise<Deployment | undefined> {
  const field = (await ask('additions', from)).slice(0, FIELD.additions);
  // A later search moves the added units again, so half a race is enough here.
  const winner = stopped() ? undefined : await racer.race(from, field, objective, racer.calls / 2);
  return winner?.deployment ?? field[0];
}

export async function removeUnit(
  from: Deployment,
  { racer, objective, ask }: Helpers,
): Promise<Deployment | undefined> {
  const field = (await ask('removals', from)).slice(0, FIELD.removals);
  return (await racer.race(from, field, objective, racer.calls / 2))?.deployment;
}

/** Whether each priority's share on time is above its `standard` by more than noise. A standard of 0 is none. */
export function meets(tally: LifeTally, standard: number[]): boolean {
  return standard.every((share, p) => {
    const onTime = share > 0 && ratioEstimate({ y: column(tally, ON_TIME, p), x: column(tally, CALLS, p) });
    return !onTime || onTime.value - onTime.halfWidth >= share;
  });
}

/** Today's deployment, and then that after each step. */
export function ladderOf(today: Deployment, steps: Change[]): Deployment[] {
  const ladder = [today];
  for (const step of steps) ladder.push(applyChange(ladder[ladder.length - 1], step));
  return ladder;
}

/** Simulates any of a plan's steps on one new set of calls, and no deployment twice. */
function memoised(today: Deployment, racer: Racer, calls: number): (steps: Change[]) => Promise<LifeTally> {
  const plan = racer.freshPlan(calls);
  const known = new Map<string, Promise<LifeTally>>();
  return (steps) => {
    const deployment = ladderOf(today, steps)[steps.length];
    const tally = known.get(keyOf(deployment)) ?? racer.play(deployment, plan);
    known.set(keyOf(deployment), tally);
    return tally;
  };
}

/**
 * The steps to a deployment in order of worth. From the last, those are dropped whose gain is within noise, unless they
 * add a unit or the plan without them is not `enough`.
 */
export async function settle(
  today: Deployment,
  found: Deployment,
  { racer, objective, ask }: Helpers,
  enough: (tally: LifeTally) => boolean = () => true,
): Promise<Change[]> {
  let steps = await ask('steps', found);
  if (racer.cancelled()) return steps;
  const calls = racer.calls * Math.min(1, ORDERING_WORK / (steps.length + 1));
  let sure = new Set<Change>();
  const ordering = memoised(today, racer, calls);
  // A step's worth depends on those before it, so a sorted order is kept only if it gains sooner than the last one.
  for (let pass = 0, order = steps, most = -Infinity; pass < ORDERING_PASSES && steps.length > 1; pass++) {
    const tallies = await Promise.all([...order.keys(), order.length].map((count) => ordering(order.slice(0, count))));
    const gained = tallies.map((tally) => gainOver(tally, tallies[0], objective).value);
    const area = gained.reduce((sum, gain) => sum + gain);
    if (racer.cancelled() || area <= most) break;
    [steps, most] = [order, area];
    sure = new Set(steps.filter((_, k) => isClear(gainOver(tallies[k + 1], tallies[k], objective), BEYOND_DOUBT)));
    const worth = (step: Change): number => gained[steps.indexOf(step) + 1] - gained[steps.indexOf(step)];
    order = steps.toSorted((a, b) => worth(b) - worth(a));
  }

  const play = memoised(today, racer, 2 * calls);
  for (const step of steps.toReversed().filter((one) => one.kind !== 'add' && !sure.has(one))) {
    const fewer = steps.filter((other) => other !== step);
    const [withIt, without] = await Promise.all([play(steps), play(fewer)]);
    if (racer.cancelled()) break;
    if (!isClear(gainOver(withIt, without, objective), CLEAR) && enough(without)) steps = fewer;
  }
  return steps;
}
