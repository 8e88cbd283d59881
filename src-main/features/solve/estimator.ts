/**
 * Scores lists in a model that is not exact, and holds the model to account by simulation: lists must beat
 * closest-first, and the calibrated model's reward must lie within 1% of the simulated one.
 *
 * Each question is put to runs of growing length until one answers it. The seeds are fixed, and no search uses them.
 */
import type { SimulationCheck } from '@shared/results/result';
import type { Estimate } from '@shared/results/simulation';
import { listsIn, partScores, poolScores, type Book } from '@main/engine/constraints/book';
import { keepsBudgets } from '@main/engine/constraints/budgets';
import { fallbackLists } from '@main/engine/constraints/changes';
import { isCap, keepsLimits, limitExcess } from '@main/engine/constraints/limits';
import { closestLists, sameLists, type Lists } from '@main/engine/core/lists';
import { totalCallsPerHour, type Problem } from '@main/engine/core/problem';
import type { Score } from '@main/engine/core/score';
import { gainEstimate, rewardEstimate, simulatedLimit, sumOf } from '@main/engine/simulate/intervals';
import { MODEL_ASSUMPTIONS, planSimulation } from '@main/engine/simulate/plan';
import { CALLS, type Tally } from '@main/engine/simulate/tally';
import { SEEDS } from '@main/engine/core/seeds';
import type { Findings } from '@main/planning/result';
import { totalOf } from '@main/planning/simulation-report';
import type { JobContext } from '@main/workers/context';
import { simulateLists } from '@main/features/simulate/simulate-lists';

const RUN_CALLS = [400_000, 1_200_000, 4_000_000, 16_000_000, 64_000_000];
/** Simulated figures come from this run, or a longer one if so few calls are answered that it is too rough. */
const SCORING_RUN = 2;
/** The run that the calibrated model's limits are held to: it sees a unit's busy share to about 0.2 points. */
const LIMITS_RUN = 1;
const LAST_CHECK = 3;
/** A call can walk past every unit, so large fleets are spared the longer runs. In calls × units. */
const MOST_WORK = 1e9;
const MOST_DRIFT = 0.01;
/** A smaller gain prints as 0.00%, which is no reason to change a card. */
const LEAST_GAIN_PERCENT = 0.005;
/** A limit is missed in simulation only if it is missed by more than this many standard errors. */
const STANDARD_ERRORS = 3;

function memo<T>(known: Map<Lists, T>, lists: Lists, make: () => T): T {
  if (!known.has(lists)) known.set(lists, make());
  return known.get(lists) as T;
}

export class Estimator {
  private readonly closest: Lists;
  /** What the search must beat, and falls back on. */
  private readonly fallback: Lists;
  private readonly calibrated: boolean;
  /** By run, then period. */
  private readonly tallies = new Map<Lists, Promise<Tally[]>[]>();
  private readonly modelScores = new Map<Lists, Promise<Score>>();
  private readonly simulatedScores = new Map<Lists, Promise<Score>>();

  constructor(
    private readonly book: Book,
    private readonly context: JobContext,
  ) {
    this.calibrated = book.parts[0].choice.method === 'cube';
    this.closest = closestLists(book.problem);
    const fallback = fallbackLists(book.problem, book.changes);
    this.fallback = sameLists(fallback, this.closest) ? this.closest : fallback;
  }

  /** Work that needs no search, for another core to do meanwhile: the scores to beat, and their first simulation. */
  async prepare(onScore: (closest: Score) => void): Promise<void> {
    onScore(await this.modelScore(this.closest));
    await this.tally(this.closest, 0);
    await this.modelScore(this.fallback);
  }

  /** Which of several searches' lists is best. Choosing is part of the search, so it has a seed that no check uses. */
  async bestOf(candidates: Lists[]): Promise<number> {
    const { problem, parts } = this.book;
    if (candidates.every((lists) => sameLists(lists, candidates[0])) || this.context.signal.aborted) return 0;
    // The candidates differ by hundredths of a point, which takes a long run to see.
    const calls = Math.min(32e6, Math.max(RUN_CALLS[SCORING_RUN], MOST_WORK / 2 / problem.units)) / parts.length;
    const tallies = await Promise.all(
      candidates.map((lists) => this.simulate(lists, { calls, seed: SEEDS.choosing, keep: 'sums' })),
    );
    const rewards = tallies.map((tally) => this.reward(tally).value);
    return rewards.indexOf(Math.max(...rewards));
  }

  /** Findings for lists that a search produced: the fallback takes their place unless they beat it, or it breaks a rule. */
  async judge(found: Lists, current: Lists | undefined): Promise<Findings> {
    const { book, fallback } = this;
    if (sameLists(found, fallback)) return this.assess(fallback, current);
    const keepsRules = (score: Score): boolean => keepsLimits(limitExcess(book, partScores(score)));
    const usable =
      keepsBudgets(book.problem.units, book.budgets, fallback) &&
      (book.limits.length === 0 || keepsRules(await this.modelScore(fallback)));
    if (!usable) return this.assess(found, current);
    const [findings, check, instead] = await Promise.all([
      this.assess(found, current),
      this.checkGain(found),
      this.assess(fallback, current),
    ]);
    const sound = keepsRules(findings.score) && keepsBudgets(book.problem.units, book.budgets, found);
    const gains = findings.score.rewardPerHour > instead.score.rewardPerHour * (1 + LEAST_GAIN_PERCENT / 100);
    if (sound && check.beatsClosest && gains) return { ...findings, check };
    // Lists that gain but miss a limit go back to the search, which may yet mend them.
    if (check.beatsClosest && !sound) return findings;
    return keepsRules(instead.score) ? { ...instead, check: { ...check, beatsClosest: false } } : findings;
  }

  /** The fallback, if it keeps the rules: the last word when a search cannot. */
  async fallBack(current: Lists | undefined): Promise<Findings | undefined> {
    const { book, fallback } = this;
    if (!keepsBudgets(book.problem.units, book.budgets, fallback)) return undefined;
    const findings = await this.assess(fallback, current);
    return keepsLimits(limitExcess(book, partScores(findings.score))) ? findings : undefined;
  }

  async assess(given: Lists, current: Lists | undefined): Promise<Findings> {
    const known = (set: Lists): Lists => [this.closest, this.fallback].find((other) => sameLists(set, other)) ?? set;
    const lists = known(given);
    const drifted =
      this.calibrated && (await Promise.all([this.drifts(lists), this.drifts(this.closest)])).includes(true);
    const scoreOf = (set: Lists): Promise<Score> => (drifted ? this.simulatedScore(set) : this.modelScore(set));
    const [score, closest, today] = await Promise.all([
      scoreOf(lists),
      scoreOf(this.closest),
      current && scoreOf(known(current)),
    ]);
    const warnings = drifted
      ? ['The calibrated model strays from simulation in this region, so the figures shown are simulated.']
      : [];
    return { lists, score, closest, current: today, warnings };
  }

  /** By limit: the excess that is `shown`, or that of a simulation less its noise, whichever is worse. */
  async simulatedExcess(lists: Lists, shown: Float64Array): Promise<Float64Array> {
    if (!this.calibrated || this.context.signal.aborted) return shown;
    const tallies = await this.tally(lists, LIMITS_RUN);
    return shown.map((excess, i) => {
      const limit = this.book.limits[i];
      const { value, error } = simulatedLimit(limit, tallies[limit.part]);
      const missed = (isCap(limit) ? value - limit.bound : limit.bound - value) - STANDARD_ERRORS * error;
      return missed > excess ? missed : excess;
    });
  }

  private async byPeriod(
    lists: Lists,
    score: (problem: Problem, lists: Lists, p: number) => Promise<Score>,
  ): Promise<Score> {
    const { book } = this;
    const scores = book.parts.map((part, p) => score(part.problem, listsIn(book, part, lists), p));
    return poolScores(book, await Promise.all(scores));
  }

  private modelScore(lists: Lists): Promise<Score> {
    if (!this.calibrated) return this.simulatedScore(lists);
    return memo(this.modelScores, lists, () =>
      this.byPeriod(lists, (problem, worked) => this.context.runner.run('scoreCalibrated', { problem, lists: worked })),
    );
  }

  private affords(run: number): boolean {
    if (run <= SCORING_RUN) return true;
    const { problem, parts } = this.book;
    const work = run < RUN_CALLS.length ? RUN_CALLS[run] * problem.units * parts.length : Infinity;
    return work <= MOST_WORK && !this.context.signal.aborted;
  }

  private simulate(lists: Lists, run: Parameters<typeof planSimulation>[2]): Promise<Tally[]> {
    const { book, context } = this;
    return Promise.all(
      book.parts.map((part) => {
        const plan = planSimulation(part.problem, MODEL_ASSUMPTIONS, run);
        return simulateLists(context.runner, { problem: part.problem, lists: listsIn(book, part, lists), plan });
      }),
    );
  }

  private tally(lists: Lists, run: number): Promise<Tally[]> {
    const runs = memo(this.tallies, lists, () => []);
    const keep = run >= SCORING_RUN ? 'sent' : 'sums';
    return (runs[run] ??= this.simulate(lists, { calls: RUN_CALLS[run], seed: SEEDS.checks - run, keep }));
  }

  /** By period: its part of the book's reward an hour. */
  private rewards(tallies: Tally[]): Estimate[] {
    return this.book.parts.map(({ problem, share }, p) =>
      rewardEstimate(tallies[p], share * totalCallsPerHour(problem)),
    );
  }

  private reward(tallies: Tally[]): Estimate {
    return sumOf(this.rewards(tallies));
  }

  private simulatedScore(lists: Lists): Promise<Score> {
    return memo(this.simulatedScores, lists, async () => {
      let tallies = await this.tally(lists, SCORING_RUN);
      for (let run = SCORING_RUN + 1; this.affords(run); run++) {
        const { value, halfWidth } = this.reward(tallies);
        if (halfWidth <= (MOST_DRIFT / 2) * value) break;
        tallies = await this.tally(lists, run);
      }
      const seed = SEEDS.checks - RUN_CALLS.length;
      return this.byPeriod(lists, (problem, worked, p) =>
        this.context.runner.run('scoreSimulated', { problem, lists: worked, tally: tallies[p], seed }),
      );
    });
  }

  private async drifts(lists: Lists): Promise<boolean> {
    for (let run = 0; run <= SCORING_RUN; run++) {
      const [score, tallies] = await Promise.all([this.modelScore(lists), this.tally(lists, run)]);
      const { value, halfWidth } = this.reward(tallies);
      const drift = Math.abs(score.rewardPerHour - value);
      if (drift + halfWidth <= MOST_DRIFT * value) return false;
      // Where the difference may be noise, the model is the better guess.
      if (run === SCORING_RUN) return drift > 2 * halfWidth && value > 0;
    }
    return false;
  }

  private async checkGain(lists: Lists): Promise<SimulationCheck> {
    const { book, fallback, closest } = this;
    const fromToday = book.changes && sameLists(book.changes.from, fallback);
    const against = fallback === closest ? {} : { against: fromToday ? ('current' as const) : ('ruled' as const) };
    for (let run = this.calibrated ? 0 : SCORING_RUN; ; run++) {
      const [ours, theirs] = await Promise.all([this.tally(lists, run), this.tally(fallback, run)]);
      const total = this.reward(theirs).value;
      const { value, halfWidth } = sumOf(
        this.rewards(theirs).map((reward, p) => {
          const gain = gainEstimate(ours[p], theirs[p]) ?? { value: 0, halfWidth: 0 };
          const weight = total > 0 ? reward.value / total : 0;
          return { value: weight * gain.value, halfWidth: weight * gain.halfWidth };
        }),
      );
      const last = run === LAST_CHECK || !this.affords(run + 1);
      // Looking several times is several chances to be lucky, so an early look must be clear by a wider margin.
      const beatsClosest = value > (last ? 1 : 2) * halfWidth;
      if (!beatsClosest && !last && value >= -halfWidth) continue;
      const calls = ours.reduce((sum, tally) => sum + totalOf(tally, CALLS), 0);
      return { calls, gainPercent: value, gainHalfWidth: halfWidth, beatsClosest, ...against };
    }
  }
}
