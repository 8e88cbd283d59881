/** What every question of Deploy starts from: the subject with its sites, the simulations, and the way back to ids. */
import { byId, freshId, nameOf, own } from '@shared/records';
import { DEPLOY_SECONDS, type DeployOptions, type Effect, type PlannedStep } from '@shared/results/deploy';
import { outcomeOf, type LifeFigures, type LifeGain } from '@shared/results/real-life';
import type { SolveOptions } from '@shared/results/result';
import { change } from '@shared/results/yearly';
import { applyCase, caseFor, findCase, newUnitAt, stackedCase } from '@shared/scenario/cases';
import type { Case, Scenario, Station, Unit } from '@shared/scenario/schema';
import { realLifeSubject, resolveSubject, type Resolved, type Subject } from '@shared/scenario/subject';
import { usedIds } from '@shared/scenario/used-ids';
import { and, plural } from '@shared/text/format';
import type { Deployment, Change } from '@main/engine/deploy/deployment';
import type { Freedom } from '@main/engine/deploy/proposals';
import type { Objective } from '@main/engine/deploy/quick-model';
import { gainOver, Racer, type Player } from '@main/engine/deploy/race';
import type { Helpers } from '@main/engine/deploy/search';
import { rewardEstimate } from '@main/engine/simulate/intervals';
import { planLife } from '@main/engine/simulate/life/plan';
import { joinParts, type LifeTally } from '@main/engine/simulate/life/tally';
import { SEEDS } from '@main/engine/core/seeds';
import { withRoutedStations } from '@main/features/roads/routing';
import { describeLife } from '@main/planning/life/figures';
import type { JobContext } from '@main/workers/context';
import { stopOn } from '@main/workers/runner';
import type { Prepared } from './ground';
import { delayedShifts, newShifts } from './shifts';
import { lacksTimes, zoneSites, type ZoneSite } from './sites';

/** A finalist meets so many calls for each unit, within these bounds. That tells gains of about 0.1% apart. */
const CALLS = { eachUnit: 25_000, least: 400_000, most: 2_000_000 };
/** One report simulates no more than this many times the calls of a finalist, or `AFTER_CANCEL` once it is cancelled. */
const REPORTING_WORK = 50;
const AFTER_CANCEL = 3;
/** No one deployment of a report meets more than this many times the calls of a finalist. */
const MOST_WORK_EACH = 3;

export interface DeployRequest {
  /** The base. */
  scenario: Scenario;
  caseId?: string;
  /** Scales every simulation. Less than 1 is quicker, and sees only larger gains. */
  effort?: number;
  terms?: SolveOptions['terms'];
}

export function effectOf(gain: LifeGain, ours: LifeFigures['priorities'], theirs: LifeFigures['priorities']): Effect {
  const priorities = Object.entries(ours).map(([id, { onTimeShare, p90ResponseMinutes, callsPerYear }]) => {
    const onTimeCallsPerYear = change(onTimeShare, own(theirs, id)?.onTimeShare, callsPerYear);
    return [id, { onTimeCallsPerYear, onTimeShare, p90ResponseMinutes }];
  });
  const { gainPercent, gainHalfWidth, verdict } = gain;
  return { gainPercent, gainHalfWidth, verdict, priorities: Object.fromEntries(priorities) };
}

/** The scenario with these stations. Those that lack times get them from the roads, or else by estimate. */
async function withSites(scenario: Scenario, stations: Station[], context: JobContext): Promise<Scenario> {
  if (stations.length === 0) return scenario;
  const known = new Set(scenario.stations.map(({ id }) => id));
  const wider = await withRoutedStations(
    scenario,
    stations.filter(({ id }) => !known.has(id)),
    context,
  );
  if (!wider.busyMinutes && !stations.some((station) => lacksTimes(wider, station))) return wider;
  const { travel, busyMinutes } = await context.runner.run('withEstimates', { scenario: wider, stations });
  return { ...wider, travel, busyMinutes };
}

export class Planner {
  readonly racer: Racer;
  readonly today: Deployment;
  readonly effort: number;
  readonly terms: SolveOptions['terms'];
  readonly warnings: string[] = [];
  /** Set once the search is over, after which a late preview would be wrong. */
  searched = false;
  private readonly started = performance.now();
  private readonly deadline: number;
  private ranOut = false;

  static async open(request: DeployRequest, options: DeployOptions, context: JobContext): Promise<Planner> {
    context.onProgress?.({ stage: 'Preparing the region' });
    const subject = realLifeSubject(request.scenario, request.caseId);
    const resolved = resolveSubject(subject);
    const shown = applyCase(request.scenario, subject.caseId);
    const sites = options.sites === 'zones' ? zoneSites(request.scenario, shown) : [];
    const staffed = new Set(resolved.scenario.units.map(({ station }) => station));
    const vacant = [...shown.stations.filter(({ id }) => !staffed.has(id)), ...sites.map(({ station }) => station)];
    const widen = (scenario: Scenario): Promise<Scenario> => withSites(scenario, vacant, context);
    const wider: Resolved = {
      scenario: await widen(resolved.scenario),
      periods:
        resolved.periods &&
        (await Promise.all(
          resolved.periods.map(async (period) => ({ ...period, scenario: await widen(period.scenario) })),
        )),
    };
    const newUnit = { ...newUnitAt(request.scenario, shown, ''), shifts: newShifts(options.hours, options.days) };
    const prepared = await context.runner.run('prepareAgency', { resolved: wider, newUnit });
    return new Planner(request, options, context, subject, resolved, shown, sites, newUnit, prepared);
  }

  private constructor(
    private readonly request: DeployRequest,
    options: DeployOptions,
    readonly context: JobContext,
    readonly subject: Subject,
    readonly resolved: Resolved,
    /** The case that a plan is made from. With periods, it applies on top of each. */
    readonly shown: Scenario,
    readonly zoneSites: ZoneSite[],
    private readonly newUnit: Unit,
    readonly prepared: Prepared,
  ) {
    const { agency, guards } = prepared;
    [this.today, this.effort, this.terms] = [agency.today, request.effort ?? 1, request.terms];
    this.deadline = Date.now() + 1000 * (options.timeLimitSeconds ?? DEPLOY_SECONDS);
    const calls = Math.min(CALLS.most, Math.max(CALLS.least, CALLS.eachUnit * agency.today.station.length));
    this.racer = new Racer(agency.parts, this.player(true), guards, calls * this.effort, () => context.signal.aborted);
  }

  readonly stopped = (): boolean => (this.ranOut ||= Date.now() >= this.deadline) || this.context.signal.aborted;

  /** The fields that end every answer. */
  finished(): { stopped: 'time-limit' | 'cancelled' | null; warnings: string[]; seconds: number } {
    const stopped = this.context.signal.aborted ? 'cancelled' : this.ranOut ? 'time-limit' : null;
    return { stopped, warnings: [...new Set(this.warnings)], seconds: (performance.now() - this.started) / 1000 };
  }

  freedom(moves: number, retime = false): Freedom {
    const inShown = byId(this.shown.units, () => true);
    const { life, roves } = this.prepared;
    const pinned = this.resolved.scenario.units.map(
      ({ id, pinned }, j) => pinned === true || roves[j] || !own(inShown, id),
    );
    return { moves, retime, pinned, capacity: life.stations.map(({ capacity = Infinity }) => capacity) };
  }

  async helpers(
    freedom: Freedom,
    objective: Objective,
    onBetter: Helpers['onBetter'] = () => undefined,
  ): Promise<Helpers> {
    const { agency, sites } = this.prepared;
    const { runner } = this.context;
    const coverage = await runner.run('buildCoverage', [agency.parts, sites, objective]);
    const ask = ((name, from) =>
      runner.run('propose', { ground: { agency, coverage, freedom }, name, from })) as Helpers['ask'];
    return { racer: this.racer, objective, ask, stopped: this.stopped, onBetter };
  }

  /** One simulation on the calls that are kept for reporting. */
  async tallyOf(
    deployment: Deployment,
    plan = planLife(this.prepared.agency.parts, { calls: this.racer.calls, seed: SEEDS.plan }),
    cancellable = false,
  ): Promise<LifeTally> {
    const play = this.player(cancellable);
    return joinParts(await Promise.all([0, 1].map((part) => play(deployment, plan, part, 2))));
  }

  /** Simulates deployments on calls that chose none of them. After a cancel the runs are short, and are not stopped. */
  async report(
    deployments: Deployment[],
  ): Promise<{ figures: LifeFigures['priorities'][]; effect(of: number, over: number): Effect }> {
    const { life, agency } = this.prepared;
    const { aborted } = this.context.signal;
    const work = aborted ? AFTER_CANCEL : REPORTING_WORK;
    const calls = this.racer.calls * Math.min(MOST_WORK_EACH, work / deployments.length);
    const plan = planLife(agency.parts, { calls, seed: SEEDS.plan, keep: 'responses' });
    const runs = await Promise.all(
      deployments.map(async (deployment) => {
        const tally = await this.tallyOf(deployment, plan, !aborted);
        // The table of responses is large, so it is let go at once.
        return {
          figures: describeLife(this.resolved.scenario, life, tally).priorities,
          tally: { ...tally, responses: null },
        };
      }),
    );
    if (this.context.signal.aborted && !aborted) return this.report(deployments);
    const reward = (tally: LifeTally): number => rewardEstimate(tally, 1).value;
    const effect = (of: number, over: number): Effect => {
      const { value, halfWidth } = gainOver(runs[of].tally, runs[over].tally, 'score');
      // Each gain is a share of the first deployment's score, so that the steps of a plan add up.
      const scale = reward(runs[0].tally) > 0 ? reward(runs[over].tally) / reward(runs[0].tally) : 1;
      const [gainPercent, gainHalfWidth] = [scale * value, scale * halfWidth];
      return effectOf(
        { gainPercent, gainHalfWidth, verdict: outcomeOf(gainPercent, gainHalfWidth) },
        runs[of].figures,
        runs[over].figures,
      );
    };
    return { figures: runs.map(({ figures }) => figures), effect };
  }

  station(s: number): Station {
    return this.prepared.life.stations[s];
  }

  /** The stations among these that the scenario does not have yet. */
  newStations(used: number[]): Station[] {
    const known = new Set(this.resolved.scenario.stations.map(({ id }) => id));
    return [...new Set(used)].map((s) => this.station(s)).filter(({ id }) => !known.has(id));
  }

  /** Says where the times of these stations are only estimates. */
  warningsOfTimes(used: number[]): string[] {
    const { shown, today } = this;
    const { travel } = shown;
    const isEstimated = (station: Station): boolean =>
      travel?.kind === 'matrix' && (lacksTimes(shown, station) || own(travel.estimated, station.id) !== undefined);
    const guessed = [...new Set(used)]
      .filter((s) => !today.station.includes(s))
      .map((s) => this.station(s))
      .filter(isEstimated);
    if (guessed.length === 0 || shown.roads) return [];
    const which = guessed.length > 3 ? plural(guessed.length, 'site') : and(guessed.map(nameOf));
    return [
      `The travel times from ${which} are estimated from distances and the other stations' times. Add the roads to have them routed.`,
    ];
  }

  /** Every unit of a deployment. Added ones get ids that nothing in the file has. */
  unitsOf({ station, delay }: Deployment): Unit[] {
    const { units } = this.resolved.scenario;
    const taken = [...usedIds(this.request.scenario, 'units')].map((id) => ({ id }));
    return station.map((s, j) => {
      const unit = units[j] ?? { ...this.newUnit, id: freshId(taken, 'New') };
      taken.push(unit);
      return { ...unit, station: this.station(s).id, shifts: delayedShifts(unit.shifts, delay[j]) };
    });
  }

  /** `ladder` has today's deployment, and then that after each step. */
  stepsOf(changes: Change[], ladder: Deployment[]): PlannedStep[] {
    const units = this.unitsOf(ladder[changes.length]);
    return changes.map(({ kind, unit }, k) => {
      const j = kind === 'add' ? ladder[k].station.length : unit;
      const [from, to] = [
        kind === 'add' ? null : this.station(ladder[k].station[j]).id,
        this.station(ladder[k + 1].station[j]).id,
      ];
      return { kind, unit: units[j].id, from, to, ...(kind !== 'move' && { shifts: units[j].shifts }) };
    });
  }

  /** The case of the base that has this deployment, and these other changes. */
  async caseOf(name: string, deployment: Deployment, more: Partial<Scenario> = {}): Promise<Case> {
    const { shown, request, subject, today } = this;
    const [before, all] = [today.station.length, this.unitsOf(deployment)];
    const changed = byId(
      all.filter((_, j) => deployment.station[j] !== today.station[j] || deployment.delay[j] !== 0),
      (unit) => unit,
    );
    const added = all.slice(before);
    const used = [...new Set([...deployment.station, ...(deployment.posts ?? [])])].filter(
      (s) => !today.station.includes(s),
    );
    const planned: Scenario = {
      ...(await withSites(
        shown,
        used.map((s) => this.station(s)),
        this.context,
      )),
      units: [...shown.units.map((unit) => own(changed, unit.id) ?? unit), ...added],
      ...(shown.posts && { posts: [...shown.posts, ...added.map(({ station }) => station)] }),
      ...more,
    };
    const parent = subject.caseId === undefined ? undefined : findCase(request.scenario, subject.caseId);
    const { moveUnits, addUnits, changes } = caseFor(shown, { id: '' }, planned);
    const stacked = stackedCase(request.scenario, parent, { moveUnits, addUnits, changes });
    return { ...stacked, id: freshId(request.scenario.cases ?? [], 'plan'), name };
  }

  /** The subject that a plan's case stands for. */
  subjectWith(plan: Case): Subject {
    const { scenario } = this.request;
    return { ...this.subject, scenario: { ...scenario, cases: [...(scenario.cases ?? []), plan] }, caseId: plan.id };
  }

  private player(cancellable: boolean): Player {
    const { runner, signal } = this.context;
    const options = cancellable ? { stop: stopOn(signal) } : {};
    return (deployment, plan, part, of) =>
      runner.run('simulateDeployment', { agency: this.prepared.agency, deployment, plan, part, of }, options);
  }
}
