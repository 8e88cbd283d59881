/** How many units a standard needs, and the ceiling that no number of them can pass. */
import { inputError, RuncardError } from '@shared/errors';
import { indexById, own, type ById } from '@shared/records';
import type { Ceiling } from '@shared/results/deploy';
import { ceilingSentence, standardName } from '@shared/results/deploy-words';
import { hoursAYear } from '@shared/results/yearly';
import type { Scenario } from '@shared/scenario/schema';
import { LIMITS } from '@shared/scenario/size-limits';
import { targetMinutes } from '@shared/scenario/times';
import { listed, plural, quoted } from '@shared/text/format';
import { reachOf } from '@main/engine/deploy/ceiling';
import type { Deployment } from '@main/engine/deploy/deployment';
import type { Freedom } from '@main/engine/deploy/proposals';
import { addUnit, improve, meets, removeUnit, type Helpers } from '@main/engine/deploy/search';
import type { LifeTally } from '@main/engine/simulate/life/tally';
import type { Planner } from './planner';

const ZONES_NAMED = 10;
/** A fleet that is this many times today's, and at least this many units larger, is given up as no answer. */
const MOST_GROWTH = { times: 4, units: 40 };
/** The curve shows at least this many smaller fleets, and looks at no more than `most`. */
const SMALLER = { least: 2, most: 20 };

/** By priority, in the scenario's order. It is 0 where there is none. */
export function standardShares({ priorities, zones, travel }: Scenario, standard: ById<number>): number[] {
  const index = indexById(priorities);
  if (!travel) throw inputError('A standard is a share of calls on time, and this scenario has no travel times.');
  for (const id of Object.keys(standard)) {
    const priority = priorities[index.get(id) ?? -1];
    if (!priority)
      throw inputError(
        `The standard names the priority ${quoted(id)}; the priorities are ${listed([...index.keys()])}.`,
      );
    if (zones.some((zone) => targetMinutes(zone, priority) === undefined))
      throw inputError(
        `The priority ${quoted(id)} has no target in minutes, so none of its calls can be called on time.`,
      );
  }
  return priorities.map(({ id }) => own(standard, id) ?? 0);
}

/** For each priority that has calls and a target, over the stations that have or may have a unit. */
export function ceilingsOf(planner: Planner, { capacity }: Freedom): Ceiling[] {
  const { scenario } = planner.resolved;
  const { agency, sites } = planner.prepared;
  const open = sites.filter((s) => capacity[s] > 0 || agency.today.station.includes(s));
  const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);
  return scenario.priorities.flatMap((priority, p) => {
    if (!scenario.travel || scenario.zones.some((zone) => targetMinutes(zone, priority) === undefined)) return [];
    const { calls, onTime, withinTarget } = reachOf(agency.parts, open, p);
    if (sum(calls) === 0) return [];
    const zones = scenario.zones
      .map(({ id }, z) => ({
        zone: id,
        onTimeShare: onTime[z] / calls[z],
        lateCallsPerYear: hoursAYear(scenario) * (calls[z] - onTime[z]),
      }))
      .filter(({ lateCallsPerYear }) => lateCallsPerYear > 0)
      .sort((a, b) => b.lateCallsPerYear - a.lateCallsPerYear)
      .slice(0, ZONES_NAMED);
    return {
      priority: priority.id,
      onTimeShare: sum(onTime) / sum(calls),
      withinTargetShare: sum(withinTarget) / sum(calls),
      zones,
    };
  });
}

export class Sizer {
  private readonly plan;

  constructor(
    private readonly planner: Planner,
    private readonly helpers: Helpers,
    private readonly shares: number[],
  ) {
    this.plan = planner.racer.freshPlan(2 * planner.racer.calls);
  }

  readonly enough = (tally: LifeTally): boolean => meets(tally, this.shares);

  /** Adds units until the standard is met. Throws if it cannot be. A cancel returns the units so far. */
  async grow(start: Deployment, ceilings: Ceiling[]): Promise<Deployment> {
    const { planner, helpers, shares } = this;
    const { scenario } = planner.resolved;
    const { signal } = planner.context;
    if (await this.isMet(start)) return start;
    const wanted = (ceiling: Ceiling): number =>
      shares[scenario.priorities.findIndex(({ id }) => id === ceiling.priority)];
    const refusal = (cause: string, named: Ceiling[]): Error =>
      new RuncardError('rules', [cause, ...named.map((ceiling) => ceilingSentence(scenario, ceiling))].join(' '));
    const beyond = ceilings.filter((ceiling) => wanted(ceiling) >= ceiling.onTimeShare);
    if (beyond.length > 0)
      throw refusal(
        `No fleet can meet ${standardName(scenario, beyond[0].priority, wanted(beyond[0]))} from these stations, so lower the standard or allow new sites.`,
        beyond,
      );

    const units = planner.today.station.length;
    const most = Math.min(LIMITS.units, Math.max(MOST_GROWTH.times * units, units + MOST_GROWTH.units));
    let here = start;
    while (!signal.aborted && !(await this.isMet(here))) {
      const next = here.station.length < most ? await addUnit(here, helpers) : undefined;
      if (!next && !signal.aborted) {
        const why = here.station.length < most ? 'every station is full' : 'the search goes no further';
        throw refusal(
          `None found: ${plural(here.station.length, 'unit')} still miss the standard, and ${why}.`,
          ceilings.filter(wanted),
        );
      }
      helpers.onBetter((here = next ?? here));
    }
    // Units that were placed one at a time can often be placed better together, and then fewer may do.
    const placed = await improve(here, helpers);
    if (!signal.aborted && (await this.isMet(placed))) here = placed;
    while (here.station.length > units && !helpers.stopped()) {
      const fewer = await improve(
        { station: here.station.slice(0, -1), delay: here.delay.slice(0, -1) },
        { ...helpers, onBetter: () => undefined },
      );
      if (signal.aborted || !(await this.isMet(fewer))) break;
      helpers.onBetter((here = fewer));
    }
    return here;
  }

  /** Fleets with one unit fewer each, for the curve, until they miss the standard. */
  async smaller(from: Deployment): Promise<Deployment[]> {
    const fleets = [from];
    const most = Math.min(SMALLER.most, from.station.length - 1);
    while (fleets.length <= most && !this.helpers.stopped()) {
      const last = fleets[fleets.length - 1];
      const fewer =
        (fleets.length <= SMALLER.least || (await this.isMet(last))) && (await removeUnit(last, this.helpers));
      if (!fewer) break;
      fleets.push(fewer);
    }
    return fleets.slice(1);
  }

  private async isMet(deployment: Deployment): Promise<boolean> {
    return this.enough(await this.planner.racer.play(deployment, this.plan));
  }
}
