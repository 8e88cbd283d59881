/** Runs a planned simulation of real life, or plays given calls. */
import { UNTIMED, type Control } from '../../core/problem';
import { PARTS, REPLICATIONS } from '../plan';
import { WEEK_MINUTES } from '../week';
import { RandomCalls, ReplayedCalls, type GivenCalls } from './calls';
import type { LifePart, LifePlan } from './plan';
import { Run, type CallWatcher } from './run';
import { callsPerHourIn, type Dispatch, type Service } from './service';
import { setUp } from './setup';
import { emptyTally, joinParts, type LifeTally } from './tally';

function tallyFor({ region }: Service, probed: Int32Array, responses: boolean): LifeTally {
  return emptyTally(region.callsPerHour.length, region.journeys?.hospitals ?? 0, probed, responses);
}

export interface LifeTask {
  parts: LifePart[];
  dispatch: Dispatch;
  plan: LifePlan;
}

/** By period: every `of`-th replication, from number `part`. */
export function simulateLifePart(
  { parts, dispatch, plan, part, of = PARTS }: LifeTask & { part: number; of?: number },
  control: Control,
  watcher?: CallWatcher,
): LifeTally[] {
  const { responses } = tallyFor(parts[0], plan.probed, plan.responses);
  return parts.map((period, p) => {
    const { region, share } = period;
    const setup = setUp(period, dispatch);
    const tally = tallyFor(period, plan.probed, false);
    tally.responses = responses;
    const table = callsPerHourIn(region) > 0 ? RandomCalls.tableFor(region) : null;
    for (let index = part; index < REPLICATIONS; index += of) {
      // A period's share of the time is no whole number of weeks, so the runs start at even steps through the week.
      const from = share < 1 ? (index * WEEK_MINUTES) / REPLICATIONS : 0;
      const span = { start: from - (table ? plan.warmUpMinutes[p] : 0), from, to: from + share * plan.minutes };
      const live = table && !control.stopped();
      if (table && !live) span.start = span.to = from;
      const calls = live ? new RandomCalls(region, table, plan.seed, p * REPLICATIONS + index, span.start) : null;
      new Run(setup, span, tally, watcher).play(calls, control);
    }
    return p === 0 ? tally : { ...tally, responses: null };
  });
}

/** By period, from the outputs of `simulateLifePart` in the order of their parts. */
export function joinLifeParts(outputs: LifeTally[][]): LifeTally[] {
  return outputs[0].map((_, p) => joinParts(outputs.map((periods) => periods[p])));
}

/** Plays the given calls `runs` times, each time with other scatter. The fleet is free when the first one arrives. */
export function replayLife(
  service: Service,
  dispatch: Dispatch,
  { calls, seed, runs = REPLICATIONS }: { calls: GivenCalls; seed: number; runs?: number },
  control: Control = UNTIMED,
  watcher?: CallWatcher,
): LifeTally {
  const setup = setUp(service, dispatch);
  const tally = tallyFor(service, new Int32Array(), true);
  const [first = 0, last = 0] = [calls.minute[0], calls.minute[calls.minute.length - 1]];
  for (let index = 0; index < runs; index++) {
    const span = { start: first - 1, from: first, to: last + 1e-3 };
    new Run(setup, span, tally, watcher).play(new ReplayedCalls(service.region, calls, seed, index), control);
  }
  return tally;
}
