/**
 * Scores lists in a model that is not exact, and holds the model to account by simulation: lists must beat
 * closest-first, and the calibrated model's reward must lie within 1% of the simulated one.
 *
 * Each question is put to runs of growing length until one answers it. The seeds are fixed, and no search uses them.
 */
import type { SimulationCheck } from '@shared/result';
import { closestLists, countChanged, sameLists, type Lists } from '../engine/lists/lists';
import { totalCallsPerHour, type Problem } from '../engine/problem';
import type { Score } from '../engine/score';
import { gainEstimate, rewardEstimate } from '../engine/simulate/intervals';
import { MODEL_ASSUMPTIONS, planSimulation } from '../engine/simulate/plan';
import { CALLS, type Tally } from '../engine/simulate/tally';
import type { Findings } from '../planning/result';
import { totalOf } from '../planning/simulation-report';
import type { JobContext } from './context';
import { simulateLists } from './simulate-lists';

const RUN_CALLS = [400_000, 1_200_000, 4_000_000, 16_000_000, 64_000_000];
/** Simulated figures come from this run, or a longer one if so few calls are answered that it is too rough. */
const SCORING_RUN = 2;
const LAST_CHECK = 3;
/** A call can walk past every unit, so large fleets are spared the longer runs. In calls × units. */
const MOST_WORK = 1e9;
const FIRST_SEED = -1001;
const CHOOSING_SEED = -1000;
const MOST_DRIFT = 0.01;

export class Estimator {
  readonly closest: Lists;
  private readonly tallies = new Map<Lists, Promise<Tally>[]>();
  private readonly modelScores = new Map<Lists, Promise<Score>>();

  constructor(
    private readonly problem: Problem,
    private readonly calibrated: boolean,
    private readonly context: JobContext,
  ) {
    this.closest = closestLists(problem);
  }

  private modelScore(lists: Lists): Promise<Score> {
    const { problem, context } = this;
    const score =
      this.modelScores.get(lists) ??
      (this.calibrated ? context.runner.run('scoreCalibrated', { problem, lists }) : this.simulatedScore(lists));
    this.modelScores.set(lists, score);
    return score;
  }

  /** Work that needs no search, for another core to do meanwhile: closest-first's score, and its first simulation. */
  async prepare(onScore: (closest: Score) => void): Promise<void> {
    onScore(await this.modelScore(this.closest));
    await this.tally(this.closest, 0);
  }

  /** The best of several searches' lists. Choosing is part of the search, so it has a seed that no check uses. */
  async bestOf(candidates: Lists[]): Promise<Lists> {
    const { problem, context } = this;
    if (candidates.every((lists) => sameLists(lists, candidates[0])) || context.signal.aborted) return candidates[0];
    // The candidates differ by hundredths of a point, which takes a long run to see.
    const calls = Math.min(32e6, Math.max(RUN_CALLS[SCORING_RUN], MOST_WORK / 2 / problem.units));
    const plan = planSimulation(problem, MODEL_ASSUMPTIONS, { calls, seed: CHOOSING_SEED, keep: 'sums' });
    const tallies = await Promise.all(
      candidates.map((lists) => simulateLists(context.runner, { problem, lists, plan })),
    );
    const rewards = tallies.map((tally) => rewardEstimate(tally, 1).value);
    return candidates[rewards.indexOf(Math.max(...rewards))];
  }

  /** Findings for lists that a search produced: closest-first takes their place unless they beat it. */
  async judge(found: Lists, current: Lists | undefined): Promise<Findings> {
    if (countChanged(this.problem, found) === 0) return this.assess(this.closest, current);
    const [findings, check] = await Promise.all([this.assess(found, current), this.checkGain(found)]);
    if (check.beatsClosest && findings.score.rewardPerHour > findings.closest.rewardPerHour)
      return { ...findings, check };
    return { ...(await this.assess(this.closest, current)), check: { ...check, beatsClosest: false } };
  }

  async assess(given: Lists, current: Lists | undefined): Promise<Findings> {
    const lists = countChanged(this.problem, given) === 0 ? this.closest : given;
    const drifted =
      this.calibrated && (await Promise.all([this.drifts(lists), this.drifts(this.closest)])).includes(true);
    const scoreOf = (set: Lists): Promise<Score> => (drifted ? this.simulatedScore(set) : this.modelScore(set));
    const [score, closest, today] = await Promise.all([
      scoreOf(lists),
      scoreOf(this.closest),
      current && scoreOf(current),
    ]);
    const warnings = drifted
      ? ['The calibrated model strays from simulation in this region, so the figures shown are simulated.']
      : [];
    return { lists, score, closest, current: today, warnings };
  }

  private affords(run: number): boolean {
    return run <= SCORING_RUN || (RUN_CALLS[run] * this.problem.units <= MOST_WORK && !this.context.signal.aborted);
  }

  private tally(lists: Lists, run: number): Promise<Tally> {
    const { problem } = this;
    const runs = this.tallies.get(lists) ?? [];
    this.tallies.set(lists, runs);
    const keep = run >= SCORING_RUN ? 'sent' : 'sums';
    const plan = planSimulation(problem, MODEL_ASSUMPTIONS, { calls: RUN_CALLS[run], seed: FIRST_SEED - run, keep });
    return (runs[run] ??= simulateLists(this.context.runner, { problem, lists, plan }));
  }

  private async simulatedScore(lists: Lists): Promise<Score> {
    let tally = await this.tally(lists, SCORING_RUN);
    for (let run = SCORING_RUN + 1; this.affords(run); run++) {
      const { value, halfWidth } = rewardEstimate(tally, 1);
      if (halfWidth <= (MOST_DRIFT / 2) * value) break;
      tally = await this.tally(lists, run);
    }
    return this.context.runner.run('scoreSimulated', {
      problem: this.problem,
      lists,
      tally,
      seed: FIRST_SEED - RUN_CALLS.length,
    });
  }

  private async drifts(lists: Lists): Promise<boolean> {
    for (let run = 0; run <= SCORING_RUN; run++) {
      const [score, tally] = await Promise.all([this.modelScore(lists), this.tally(lists, run)]);
      const { value, halfWidth } = rewardEstimate(tally, totalCallsPerHour(this.problem));
      const drift = Math.abs(score.rewardPerHour - value);
      if (drift + halfWidth <= MOST_DRIFT * value) return false;
      // Where the difference may be noise, the model is the better guess.
      if (run === SCORING_RUN) return drift > 2 * halfWidth && value > 0;
    }
    return false;
  }

  private async checkGain(lists: Lists): Promise<SimulationCheck> {
    for (let run = this.calibrated ? 0 : SCORING_RUN; ; run++) {
      const [ours, theirs] = await Promise.all([this.tally(lists, run), this.tally(this.closest, run)]);
      const { value, halfWidth } = gainEstimate(ours, theirs) ?? { value: 0, halfWidth: 0 };
      const last = run === LAST_CHECK || !this.affords(run + 1);
      // Looking several times is several chances to be lucky, so an early look must be clear by a wider margin.
      const beatsClosest = value > (last ? 1 : 2) * halfWidth;
      if (beatsClosest || last || value < -halfWidth)
        return { calls: totalOf(ours, CALLS), gainPercent: value, gainHalfWidth: halfWidth, beatsClosest };
    }
  }
}
