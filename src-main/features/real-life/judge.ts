/** Simulates lists on one plan, beside all that they are held against, and makes a result of them. */
import { depthsInUse } from '@shared/cards/cards';
import { mutualAidOverYear } from '@shared/cards/mutual-aid';
import { byId } from '@shared/records';
import { harmOf, harmWarnings, worstSkips } from '@shared/results/harm';
import type { CallMeasures, Measures } from '@shared/results/measures';
import {
  outcomeOf,
  type Baseline,
  type LifeFigures,
  type LifeGain,
  type RealLifeResult,
} from '@shared/results/real-life';
import type { Result } from '@shared/results/result';
import type { Terms } from '@shared/rules/rule';
import type { Scenario } from '@shared/scenario/schema';
import {
  closestLists,
  completeClosestFirst,
  copyLists,
  countChanged,
  sameLists,
  type Lists,
} from '@main/engine/core/lists';
import type { Problem } from '@main/engine/core/problem';
import type { Score } from '@main/engine/core/score';
import type { LifePlan } from '@main/engine/simulate/life/plan';
import type { Dispatch } from '@main/engine/simulate/life/service';
import { poolRuns } from '@main/engine/simulate/life/tally';
import { baselineOf } from '@main/planning/life/baseline';
import type { Life } from '@main/planning/life/build-life';
import { lifeGain } from '@main/planning/life/figures';
import { upToLikeUnits } from '@main/planning/life/like-units';
import { lifeResult } from '@main/planning/life/result';
import { lifeScore } from '@main/planning/life/scores';
import { buildResult, type Setting } from '@main/planning/result';
import type { JobContext } from '@main/workers/context';
import type { Stop } from '@main/workers/runner';
import { KnownRuns } from './known-runs';
import { overloadWarnings, runSide, type RunSide } from './trial';

export const SKIPS_LISTED = 6;
/** Student's t at 97.5% for the 8 replications of one part, over that for all 32. */
const ONE_PART_WIDENING = 2.3646 / 2.0395;

export interface LifeSetting extends Setting {
  life: Life;
  /** The depths at which the gain is also given. By default, those that the scenario prints and exports. */
  depths?: number[];
  terms?: Terms;
  /** In place of how the agency dispatches today. */
  rival?: { against: Baseline; dispatch: Dispatch };
}

function cutTo(problem: Problem, lists: Lists, depth: number): Lists {
  const cut = copyLists(lists);
  for (let w = 0; w < problem.types; w++) {
    if (lists.length[w] <= depth) continue;
    completeClosestFirst(problem, cut, w, depth);
    cut.length[w] = problem.eligible[w];
  }
  return cut;
}

/** The same figures as the verdict's, so that no share is worked out in two ways. */
function withFigures<Shown extends Measures>(scenario: Scenario, measures: Shown, figures: LifeFigures): Shown {
  const brief = (all: LifeFigures['priorities']): Measures['priorities'] =>
    byId(scenario.priorities, ({ id }): CallMeasures => {
      const { onTimeShare, meanResponseMinutes, lostShare } = all[id];
      return { onTimeShare, meanResponseMinutes, lostShare };
    });
  const { rewardPerHour, rewardHalfWidth, priorities, groups, noUnitFreeShare, hospitalHoursPerYear } = figures;
  const zones = Object.fromEntries(Object.entries(figures.zones).map(([id, all]) => [id, brief(all)]));
  return {
    ...measures,
    rewardPerHour,
    rewardHalfWidth,
    priorities,
    zones,
    groups,
    noUnitFreeShare,
    hospitalHoursPerYear,
  };
}

export class Judge {
  private readonly closest: Lists;
  private readonly baseline: { against: Baseline; dispatch: Dispatch };
  private readonly runs: { lists: Lists; side: Promise<RunSide> }[] = [];
  private readonly known: KnownRuns;
  private byPosition: Promise<RunSide> | undefined;

  /** `pilot` is a run of closest-first on this plan, if there is one. */
  constructor(
    private readonly setting: LifeSetting,
    private readonly plan: LifePlan,
    private readonly context: JobContext,
    private readonly stop?: Stop,
    pilot?: RunSide,
  ) {
    const { scenario, life, book, today, rival } = setting;
    this.known = new KnownRuns(setting, plan);
    this.closest = closestLists(book.problem);
    this.baseline = rival ?? baselineOf(scenario, life, scenario.currentLists && today);
    // With periods, the book's closest-first is not that of each period.
    if (pilot && !setting.periods) this.runs.push({ lists: this.closest, side: Promise.resolve(pilot) });
  }

  /** How many full runs a result takes, with the shorter ones counted by their length. */
  static runsFor({ scenario, life }: LifeSetting): number {
    const nearest = scenario.dispatch === 'nearest' ? 2 : 0.5;
    return 2.25 + Number(!!scenario.currentLists) + (life.journeys ? nearest : 0);
  }

  /** The runs that need no search, for other threads to do meanwhile. */
  async prepare(): Promise<void> {
    await Promise.all([this.run(this.closest), this.run(this.setting.today), this.runBaseline()]);
  }

  run(lists: Lists): Promise<RunSide> {
    const { runs } = this;
    const known = runs.find((run) => sameLists(run.lists, lists));
    const side = known?.side ?? this.simulate(lists);
    if (!known) runs.push({ lists, side });
    return side;
  }

  async gain(lists: Lists, over: Lists): Promise<LifeGain> {
    const [ours, theirs] = await Promise.all([this.run(lists), this.run(over)]);
    return lifeGain(ours.tally, theirs.tally);
  }

  async score(lists: Lists): Promise<Score> {
    return lifeScore(this.setting.book, this.setting.life, (await this.run(lists)).periods);
  }

  async result(lists: Lists, stopped: Result['stopped']): Promise<Result> {
    const { scenario, life, book, today, changeDepth } = this.setting;
    const [[ours, closest, current], baseline, atDepth, byPosition] = await Promise.all([
      Promise.all([lists, this.closest, today].map((set) => this.run(set))),
      this.runBaseline(),
      stopped === 'searching' ? [] : this.atDepths(lists),
      this.againstPosition(lists),
    ]);
    const scoreOf = (side: RunSide): Score => lifeScore(book, life, side.periods);
    const alike = upToLikeUnits(life, lists, today, changeDepth);
    const changes = book.changes && { ...book.changes, from: alike };
    const findings = {
      lists,
      score: scoreOf(ours),
      closest: scoreOf(closest),
      current: scenario.currentLists && scoreOf(current),
    };
    const built = buildResult({ ...this.setting, today: alike, book: { ...book, changes } }, findings, stopped, 0);
    const result = withFigures(scenario, built, ours.figures);
    const harm = harmOf(scenario, result.lists ?? {});
    const realLife: RealLifeResult = {
      ...lifeResult(ours, baseline, this.baseline.against),
      skips: worstSkips(harm, SKIPS_LISTED),
      atDepth,
      byPosition,
    };
    return {
      ...result,
      changedLists: countChanged(book.problem, lists, upToLikeUnits(life, lists, this.closest)),
      closestRewardPerHour: closest.figures.rewardPerHour,
      closest: withFigures(scenario, result.closest, closest.figures),
      current: result.current && withFigures(scenario, result.current, current.figures),
      mutualAid: result.periods ? result.mutualAid : mutualAidOverYear([{ scenario, share: 1, measures: result }]),
      warnings: [...overloadWarnings(ours.periods), ...harmWarnings(harm, this.setting.terms)],
      realLife,
    };
  }

  private async simulate(lists: Lists): Promise<RunSide> {
    const { setting, plan, context, known } = this;
    const { scenario, life } = setting;
    const before = known.find(lists);
    if (before) return { ...before, scenario, life };
    const side = await runSide({ scenario, life, dispatch: { lists } }, plan, context, this.stop);
    if (!context.signal.aborted) known.add(lists, side);
    return side;
  }

  private runBaseline(): Promise<RunSide> {
    const { setting, plan, context, stop } = this;
    const { dispatch } = this.baseline;
    if (typeof dispatch.lists !== 'string') return this.run(dispatch.lists);
    if (dispatch.lists === 'closest' || !(setting.life.journeys || setting.periods)) return this.run(this.closest);
    return (this.byPosition ??= runSide({ ...setting, dispatch }, plan, context, stop));
  }

  /** A quarter of the run, for a difference that is either large or has little noise. */
  private async gainInOnePart(lists: Lists, dispatch: Dispatch, sign: 1 | -1): Promise<LifeGain> {
    const plan = { ...this.plan, responses: false, probed: new Int32Array() };
    const task = { parts: this.setting.life.parts, dispatch, plan, part: 0 };
    const [side, periods] = await Promise.all([
      this.run(lists),
      this.context.runner.run('simulateLifePart', task, { stop: this.stop }),
    ]);
    const other = poolRuns(periods);
    const ours = { ...side.tally, replications: side.tally.replications.slice(0, other.replications.length) };
    const { gainPercent, gainHalfWidth: narrow } = sign > 0 ? lifeGain(ours, other) : lifeGain(other, ours);
    const gainHalfWidth = narrow * ONE_PART_WIDENING;
    return { gainPercent, gainHalfWidth, verdict: outcomeOf(gainPercent, gainHalfWidth) };
  }

  private atDepths(lists: Lists): Promise<RealLifeResult['atDepth']> {
    const { scenario, book, depths = depthsInUse(scenario) } = this.setting;
    const cuts = [...new Set(depths)].filter((depth) => depth < book.problem.units).sort((a, b) => a - b);
    return Promise.all(
      cuts.map(async (depth) => {
        const cut = cutTo(book.problem, lists, depth);
        const [ours, baseline, step] = await Promise.all([
          this.run(lists),
          this.runBaseline(),
          sameLists(cut, lists) ? null : this.gainInOnePart(lists, { lists: cut }, -1),
        ]);
        const whole = lifeGain(ours.tally, baseline.tally);
        if (!step) return { depth, ...whole };
        const gainPercent = whole.gainPercent + step.gainPercent * (1 + whole.gainPercent / 100);
        const gainHalfWidth = Math.hypot(whole.gainHalfWidth, step.gainHalfWidth);
        return { depth, gainPercent, gainHalfWidth, verdict: outcomeOf(gainPercent, gainHalfWidth) };
      }),
    );
  }

  private async againstPosition(lists: Lists): Promise<RealLifeResult['byPosition']> {
    const { scenario, life, today } = this.setting;
    if (this.baseline.against !== 'nearest')
      return life.journeys ? { ...(await this.gainInOnePart(lists, { lists: 'nearest' }, 1)), fallback: null } : null;
    const [ours, nearest, overCards] = await Promise.all([
      this.run(lists),
      this.runBaseline(),
      this.gain(lists, today),
    ]);
    const fallback = { ...overCards, against: scenario.currentLists ? ('current' as const) : ('closest' as const) };
    return life.journeys ? { ...lifeGain(ours.tally, nearest.tally), fallback } : null;
  }
}
