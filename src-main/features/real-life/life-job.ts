/** One solve in real life, or the judging of given lists. */
import { inputsFingerprint } from '@shared/cards/fingerprint';
import { inputError } from '@shared/errors';
import { DEFAULT_GAP, type Result, type SolveOptions } from '@shared/results/result';
import { journeysLack } from '@shared/scenario/journeys';
import type { ListsSource } from '@shared/scenario/lists';
import type { Resolved } from '@shared/scenario/subject';
import { count } from '@shared/text/format';
import { partScores, type Book } from '@main/engine/constraints/book';
import { keepsBudgets } from '@main/engine/constraints/budgets';
import { fallbackLists } from '@main/engine/constraints/changes';
import { keepsLimits, limitExcess } from '@main/engine/constraints/limits';
import { countChanged, sameLists, type Lists } from '@main/engine/core/lists';
import { callsPlayed } from '@main/engine/simulate/life/plan';
import { obstacleSentence, type Impasse } from '@main/planning/impasse';
import { withDefaultRules } from '@main/planning/life/prepare';
import { resolveLists, startingLists } from '@main/planning/named-lists';
import { settingWarnings } from '@main/planning/result';
import { throwIfCancelled, type JobContext } from '@main/workers/context';
import { stopOn } from '@main/workers/runner';
import { secondsFor } from '../solve/solve-job';
import { Judge, type LifeSetting } from './judge';
import { searchLife } from './search';
import { fullPlan, PILOT_CALLS, runPilot, type Pilot } from './trial';

/** Under a time limit, the simulations that the figures come from get at most this share of it. */
const SHARE_FOR_FIGURES = 0.3;
/** Wording a result takes about this many times as long as preparing its problem did. */
const WORDING = 1.5;
/** The search leaves time for this many full runs, to check the lists that it finds. */
const CHECKING_RUNS = 1.5;
/** A preview of a larger problem, in units × call types, takes too long to be worth a second one. */
const MOST_PAIRS_PREVIEWED_TWICE = 2e5;
const CHECKING = 'Checking the lists by simulation';

export class LifeJob {
  private readonly started = performance.now();
  private readonly subject: Resolved;
  private warnings: string[] = [];
  private isSearching = true;

  constructor(
    private readonly given: Resolved,
    private readonly options: SolveOptions,
    private readonly context: JobContext,
  ) {
    if (options.solver === 'highs')
      throw inputError(
        "HiGHS solves the paper's model, and not real life. Leave the solver on auto, or real life off.",
      );
    if (options.policy === 'unrestricted')
      throw inputError(
        "The unrestricted policy belongs to the paper's model. Leave the policy on list, or real life off.",
      );
    this.subject = options.rulesAsGiven ? given : withDefaultRules(given);
  }

  /** With the impasse that a glance at the rules shows, if there is one. */
  async prepare(policy: Result['policy']): Promise<{ setting: LifeSetting; impasse?: Impasse }> {
    const { subject, given } = this;
    const { divert = false, model, maxChanges, changeDepth, depths, terms } = this.options;
    const request = { ...subject, divert, model, maxChanges, changeDepth };
    const { obstacle, warnings, ...prepared } = await this.context.runner.run('prepareLife', request);
    const inputs = inputsFingerprint(given, true);
    const setting = { ...subject, ...prepared, changeDepth, depths, terms, policy, divert, gap: DEFAULT_GAP, inputs };
    this.warnings = warnings;
    if (!obstacle) return { setting };
    const cause = obstacleSentence(subject, setting.book, obstacle, terms);
    return { setting, impasse: { proven: obstacle.certain, stopped: false, broken: [], cause } };
  }

  /** `against` takes the place of how the agency dispatches today. */
  async evaluate(given: ListsSource, against?: ListsSource): Promise<Result> {
    const { context } = this;
    const { setting } = await this.prepare(given === 'closest' ? 'closest' : 'given');
    const read = (source: ListsSource): Lists => resolveLists(setting.scenario, setting.book.problem, source);
    const lists = read(given);
    if (against)
      setting.rival = { against: typeof against === 'string' ? against : 'given', dispatch: { lists: read(against) } };
    context.onProgress?.({ stage: 'Simulating real life' });
    const plan = fullPlan(setting.life, this.callsFor(setting, await runPilot(setting, context)));
    const result = await new Judge(setting, plan, context, stopOn(context.signal)).result(lists, null);
    throwIfCancelled(context);
    return this.finish(setting, result);
  }

  async solve(): Promise<Result | Impasse> {
    if (this.options.policy === 'closest') return this.evaluate('closest');
    const { setting, impasse } = await this.prepare('list');
    if (impasse) return impasse;
    const result = this.finish(setting, await this.search(setting));
    const broken = result.rules.filter(({ kept }) => !kept);
    return broken.length === 0 ? result : { proven: false, stopped: result.stopped !== null, broken };
  }

  private async search(setting: LifeSetting): Promise<Result> {
    const { context, options } = this;
    const { scenario, book, life, today, divert } = setting;
    const wording = WORDING * this.seconds();
    const [standIn, pilot] = await Promise.all([
      context.runner.run('buildStandIn', { ...this.subject, book, life, divert, model: options.model }),
      runPilot(setting, context),
    ]);
    const calls = this.callsFor(setting, pilot);
    const plan = fullPlan(life, calls);
    const rough = new Judge(setting, pilot.plan, context, undefined, pilot.closest);
    const judge = new Judge(setting, plan, context, stopOn(context.signal));
    const fallback = fallbackLists(book.problem, { from: today, depth: book.changes?.depth ?? Infinity, most: 0 });
    const forced = scenario.currentLists ? countChanged(book.problem, fallback, today) : 0;
    if (forced > 0)
      this.warnings.push(
        `To keep the rules on order, ${count(forced)} of today's lists must change whatever the gain.`,
      );
    const start = options.start && startingLists(scenario, book.problem, options.start);

    const left = secondsFor(scenario, options) - this.seconds() - wording;
    const checking = (CHECKING_RUNS * callsPlayed(life.parts, plan)) / pilot.speed;
    const stop = stopOn(context.signal, Date.now() + 1000 * Math.max(left - checking, left / 2));
    const allChanges = options.allChanges ?? false;
    // After an edit a model with states is done in moments, and its lists must not wait behind the baseline's long run.
    const isQuick = start !== undefined && standIn.parts[0].choice.method !== 'sampling';
    const beside = async (): Promise<void> => {
      if (!start) await this.previewFirst(setting, standIn, rough);
      if (!isQuick) await judge.prepare();
    };
    const request = { setting, standIn, fallback, start, allChanges, calls, stop, beside };
    const { found, cut } = await searchLife(request, context);
    this.isSearching = false;
    if (!context.signal.aborted) {
      const [, result] = await Promise.all([
        this.previewLast(setting, rough, found[0]),
        this.choose(setting, judge, found, fallback, cut ? 'time-limit' : null),
      ]);
      if (!context.signal.aborted) return result;
    }
    this.warnings.push('The search was cancelled, so these figures are rough: they come from a short simulation.');
    return this.choose(setting, rough, found, fallback, 'cancelled');
  }

  /** The first of `found` that keeps the rules. If the fallback keeps them too, those lists must clearly beat it. */
  private async choose(
    { book }: LifeSetting,
    judge: Judge,
    found: Lists[],
    fallback: Lists,
    stopped: Result['stopped'],
  ): Promise<Result> {
    const keeps = async (lists: Lists): Promise<boolean> =>
      keepsBudgets(book.problem.units, book.budgets, lists) &&
      (book.limits.length === 0 || keepsLimits(limitExcess(book, partScores(await judge.score(lists)))));
    const usable = await keeps(fallback);
    for (const lists of found) {
      if (sameLists(lists, fallback) || !(await keeps(lists))) continue;
      const [result, gain] = await Promise.all([judge.result(lists, stopped), usable && judge.gain(lists, fallback)]);
      // A cancel leaves only the short run. Keeping lists for a gain that it shows would make that gain look too good.
      if (!gain || gain.verdict === 'better' || (stopped === 'cancelled' && gain.verdict !== 'worse')) return result;
      break;
    }
    return judge.result(usable ? fallback : (found.at(-1) ?? fallback), stopped);
  }

  private async previewFirst(setting: LifeSetting, standIn: Book, rough: Judge): Promise<void> {
    const { runner, onProgress } = this.context;
    if (!onProgress) return;
    const lists = await runner.run('firstLifeLists', { book: { ...standIn, changes: setting.book.changes } });
    const result = await rough.result(lists, 'searching');
    if (this.isSearching) onProgress({ stage: 'Improving the lists', result: this.finish(setting, result) });
  }

  private async previewLast(setting: LifeSetting, rough: Judge, lists: Lists | undefined): Promise<void> {
    const { onProgress } = this.context;
    if (!onProgress) return;
    onProgress({ stage: CHECKING });
    if (!lists || setting.book.problem.reward.length > MOST_PAIRS_PREVIEWED_TWICE) return;
    onProgress({ stage: CHECKING, result: this.finish(setting, await rough.result(lists, 'searching')) });
  }

  /** A limit that is a mere cap on the search, as a sweep's own is, leaves the figures those of any other solve. */
  private callsFor(setting: LifeSetting, { calls, speed }: Pilot): number {
    const { timeLimitSeconds = Infinity, persist } = this.options;
    if (persist === false) return calls;
    const affordable = (SHARE_FOR_FIGURES * timeLimitSeconds * speed) / Judge.runsFor(setting);
    return Math.min(calls, Math.max(PILOT_CALLS, affordable));
  }

  private seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  private finish(setting: LifeSetting, result: Result): Result {
    const { scenario, life, terms } = setting;
    const lack = !life.journeys && scenario.priorities.some(({ sceneMinutes }) => sceneMinutes !== undefined);
    const cause = journeysLack(scenario) ?? 'a period lacks the figures';
    const warnings = [
      ...this.warnings,
      ...settingWarnings(setting, result.rules, terms),
      ...(lack ? [`Units are not followed to the hospital and home, since ${cause}.`] : []),
      ...result.warnings,
    ];
    return { ...result, warnings, seconds: this.seconds() };
  }
}
