/**
 * The simulations that one verdict rests on. A short pilot run of closest-first says how noisy the region is and how
 * fast it simulates. That sets the length of the full run, which so depends on the subject alone: the same lists always
 * get the same figures. Only a time limit can shorten it.
 */
import { inputError } from '@shared/errors';
import { MOST_CALLS } from '@shared/results/simulation';
import type { Scenario } from '@shared/scenario/schema';
import { count } from '@shared/text/format';
import { rewardEstimate } from '@main/engine/simulate/intervals';
import { callsPlayed, planLife, type LifePlan, type LifeRequest } from '@main/engine/simulate/life/plan';
import type { Dispatch } from '@main/engine/simulate/life/service';
import { poolRuns, type LifeTally } from '@main/engine/simulate/life/tally';
import { PARTS, REPLICATIONS } from '@main/engine/simulate/plan';
import { CALLS, type Tally } from '@main/engine/simulate/tally';
import { SEEDS } from '@main/engine/core/seeds';
import type { Life } from '@main/planning/life/build-life';
import { simulatedSide, type SimulatedSide } from '@main/planning/life/result';
import { totalOf } from '@main/planning/simulation-report';
import type { JobContext } from '@main/workers/context';
import type { Stop } from '@main/workers/runner';
import { runLifeByPeriod } from './run-life';

export const PILOT_CALLS = 250_000;
/** The pilot's first parts run before the code is optimised, so its speed is that of the last, up to this many times. */
const MOST_WARMING = 2.5;
/** The full run is a whole number of millions. It has enough for each call type, and for the score to be this close. */
const FULL_RUN = { step: 1e6, most: 8e6, aType: 4000, mostForTypes: 4e6, halfWidth: 0.0016 };
/** A fleet is overloaded when its runs end with this many calls waiting each, and with this share of all the calls. */
const BACKLOG = { calls: 20, share: 0.005 };

export interface Side {
  /** With periods, the scenario that the book is printed from. */
  scenario: Scenario;
  life: Life;
  dispatch: Dispatch;
}

export interface RunSide extends SimulatedSide {
  periods: LifeTally[];
}

export function planFor({ parts }: Life, request: LifeRequest): LifePlan {
  const plan = planLife(parts, request);
  const played = callsPlayed(parts, plan);
  if (played > 1.01 * MOST_CALLS)
    throw inputError(
      `This run would need ${count(played)} calls, and the most is ${count(MOST_CALLS)}. Check the zones' calls an hour.`,
    );
  return plan;
}

export async function runSide(
  { scenario, life, dispatch }: Side,
  plan: LifePlan,
  { runner }: JobContext,
  stop?: Stop,
  onPart?: () => void,
): Promise<RunSide> {
  const periods = await runLifeByPeriod(runner, { parts: life.parts, dispatch, plan }, stop, onPart);
  return { ...simulatedSide(scenario, life, poolRuns(periods)), periods };
}

export function overloadWarnings(tallies: Tally[]): string[] {
  const overloaded = (tally: Tally): boolean => {
    const backlog = tally.replications.reduce((sum, run) => sum + run.backlog, 0);
    return backlog > BACKLOG.calls * REPLICATIONS && backlog > BACKLOG.share * totalOf(tally, CALLS);
  };
  return tallies.some(overloaded)
    ? [
        'Calls arrive faster than the fleet can clear them, so the queue keeps growing and the waits depend on the length of the run.',
      ]
    : [];
}

export interface Pilot {
  plan: LifePlan;
  closest: RunSide;
  /** Calls played a second, on all the threads. */
  speed: number;
  /** How many the full run should count. */
  calls: number;
}

export async function runPilot(side: Omit<Side, 'dispatch'>, context: JobContext): Promise<Pilot> {
  const { life } = side;
  const plan = planFor(life, { calls: PILOT_CALLS, seed: SEEDS.pilot, keep: 'zones' });
  const started = performance.now();
  const ends: number[] = [];
  const onPart = (): void => void ends.push(performance.now());
  const closest = await runSide({ ...side, dispatch: { lists: 'closest' } }, plan, context, undefined, onPart);
  const [middle, end] = [ends[PARTS / 2 - 1], ends[PARTS - 1]];
  const milliseconds = Math.min(end - started, Math.max(2 * (end - middle), (end - started) / MOST_WARMING));
  const speed = (1000 * callsPlayed(life.parts, plan)) / milliseconds;
  const { value, halfWidth } = rewardEstimate(closest.tally, 1);
  const forScore = value > 0 ? totalOf(closest.tally, CALLS) * (halfWidth / value / FULL_RUN.halfWidth) ** 2 : 0;
  const forTypes = Math.min(FULL_RUN.mostForTypes, FULL_RUN.aType * life.parts[0].region.callsPerHour.length);
  // A queue that never stops growing has no figures to be precise about.
  const swamped = overloadWarnings(closest.periods).length > 0;
  const wanted = swamped ? FULL_RUN.step : Math.min(FULL_RUN.most, Math.max(forScore, forTypes));
  return { plan, closest, speed, calls: FULL_RUN.step * Math.ceil(wanted / FULL_RUN.step) };
}

export function fullPlan(life: Life, calls: number): LifePlan {
  return planFor(life, { calls, seed: SEEDS.verdict, keep: 'zones' });
}
