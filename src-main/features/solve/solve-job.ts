/** One solve, or the scoring of given lists, for a scenario or for its periods. */
import type { ListsSource } from '@shared/calls/api';
import { inputError } from '@shared/errors';
import { inputsFingerprint } from '@shared/cards/fingerprint';
import { harmOf, harmWarnings } from '@shared/results/harm';
import { DEFAULT_GAP, DEFAULT_TIME_LIMIT_SECONDS, type Result, type SolveOptions } from '@shared/results/result';
import type { Terms } from '@shared/rules/rule';
import { hasShifts } from '@shared/scenario/roster';
import type { Scenario } from '@shared/scenario/schema';
import type { Book } from '@main/engine/constraints/book';
import { isExact } from '@main/engine/models/choose-model';
import { closestLists } from '@main/engine/core/lists';
import type { Score } from '@main/engine/core/score';
import type { ExactRequest } from '@main/engine/solve/exact';
import type { Resolved } from '@shared/scenario/subject';
import { obstacleSentence, type Impasse } from '@main/planning/impasse';
import { readLists, resolveLists, startingLists } from '@main/planning/named-lists';
import { buildResult, settingWarnings, type Findings, type Setting } from '@main/planning/result';
import type { JobContext } from '@main/workers/context';
import { Estimator } from './estimator';
import { hasStopped, stopOn, type RunOptions, type Stop } from '@main/workers/runner';
import { searchAndVerify } from './search-and-verify';
import { solveWithHighs } from './with-highs';

function needsExactModel({ policy, solver }: SolveOptions): string | undefined {
  if (solver === 'highs') return 'HiGHS';
  return policy === 'unrestricted' ? 'The unrestricted policy' : undefined;
}

function shiftsWarning(terms: Terms = 'file'): string {
  const remedy = terms === 'file' ? 'Add --real-life' : 'Turn real life on';
  return `The paper's model ignores shifts, so every unit counts as on duty at all hours. ${remedy} to follow them.`;
}

/** Scoring and checking the largest regions takes a good part of the minute, which their search must leave. */
export function secondsFor({ units, zones, priorities }: Scenario, { timeLimitSeconds }: SolveOptions): number {
  const size = units.length * zones.length * priorities.length;
  return timeLimitSeconds ?? DEFAULT_TIME_LIMIT_SECONDS - Math.floor(size / 5e5);
}

export class SolveJob {
  private readonly started = performance.now();
  private readonly stop: Stop;
  private stoppedEarly = false;
  /** The model's own score of closest-first, once another core has it. */
  private closestScore: Score | undefined;

  constructor(
    private readonly subject: Resolved,
    private readonly options: SolveOptions,
    private readonly context: JobContext,
    /** The most searches by sampling to run side by side. */
    private readonly searches = Infinity,
  ) {
    this.stop = stopOn(context.signal, Date.now() + 1000 * secondsFor(subject.scenario, options));
  }

  /** `onStart` is called once the search has its place in the queue of the workers. */
  async solve(onStart?: (book: Book) => void): Promise<Result | Impasse> {
    const { policy = 'list', solver } = this.options;
    if (solver === 'highs' && policy === 'closest')
      throw inputError('Closest-first leaves HiGHS nothing to solve; use the list or the unrestricted policy.');
    if (policy === 'closest') return this.evaluate('closest');
    const { setting, impasse } = await this.prepare(policy);
    if (impasse && policy === 'list') return impasse;
    const search = this.find(setting, policy);
    onStart?.(setting.book);
    const findings = await search;
    const result = this.finish(setting, findings);
    if (policy !== 'list' || result.rules.every(({ kept }) => kept)) return result;
    const stopped = this.stoppedEarly;
    return { proven: findings.impossible ?? false, stopped, broken: result.rules.filter(({ kept }) => !kept) };
  }

  async evaluate(given: ListsSource): Promise<Result> {
    const { setting } = await this.prepare(given === 'closest' ? 'closest' : 'given');
    const lists = resolveLists(setting.scenario, setting.book.problem, given);
    // Given lists may break the cap on changes, so the bound that they are set against must not assume it.
    return this.finish(setting, await this.find({ ...setting, book: { ...setting.book, changes: null } }, lists));
  }

  /** With the impasse that a glance at the rules shows, if there is one. */
  async prepare(policy: Result['policy']): Promise<{ setting: Setting; impasse?: Impasse }> {
    const { subject, options } = this;
    const { scenario } = subject;
    const { divert = false, gap = DEFAULT_GAP, model, maxChanges, changeDepth } = options;
    const request = { ...subject, divert, model, maxChanges, changeDepth, exactFor: needsExactModel(options) };
    const { book, obstacle } = await this.context.runner.run('prepareBook', request);
    const { currentLists } = scenario;
    const today = currentLists ? readLists(scenario, book.problem, currentLists) : closestLists(book.problem);
    const setting = { ...subject, book, today, changeDepth, policy, divert, gap, inputs: inputsFingerprint(subject) };
    if (!obstacle) return { setting };
    const cause = obstacleSentence(subject, book, obstacle, options.terms);
    return { setting, impasse: { proven: obstacle.certain, stopped: false, broken: [], cause } };
  }

  private find(setting: Setting, policy: ExactRequest['policy']): Promise<Findings> {
    const { scenario, book, gap, today } = setting;
    const { options } = this;
    const current = scenario.currentLists && today;
    const start = options.start && startingLists(scenario, book.problem, options.start);
    const request = { policy, gap, persist: options.persist ?? options.timeLimitSeconds !== undefined, start, current };
    return isExact(book.parts[0].choice.model) ? this.exactly(setting, request) : this.byEstimate(setting, request);
  }

  private finish(setting: Setting, findings: Findings): Result {
    const { scenario, periods } = setting;
    const { terms } = this.options;
    const stopped = !this.stoppedEarly ? null : this.context.signal.aborted ? 'cancelled' : 'time-limit';
    const result = buildResult(setting, findings, stopped, this.seconds());
    const ignoresShifts = hasShifts(scenario) && !periods && scenario.hoursPerWeek === undefined;
    const warnings = [
      ...result.warnings,
      ...(ignoresShifts ? [shiftsWarning(terms)] : []),
      ...settingWarnings(setting, result.rules, terms),
      ...(result.lists ? harmWarnings(harmOf(scenario, result.lists), terms) : []),
    ];
    return { ...result, warnings };
  }

  private seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  private watching(setting: Setting): RunOptions & { stop: Stop } {
    const { onProgress } = this.context;
    let stage = 'Starting';
    if (!onProgress) return { stop: this.stop };
    return {
      stop: this.stop,
      onProgress: ({ preview, done, ...rest }) => {
        stage = rest.stage ?? stage;
        const closest = preview?.closest ?? this.closestScore;
        const result = preview && closest && buildResult(setting, { ...preview, closest }, 'searching', this.seconds());
        onProgress({ stage, done, result });
      },
    };
  }

  private async exactly(setting: Setting, request: ExactRequest): Promise<Findings> {
    const { book } = setting;
    const { solver, formulation = 'compact' } = this.options;
    const findings =
      solver === 'highs'
        ? await solveWithHighs({ book, request, formulation }, this.stop, this.context)
        : await this.context.runner.run('solveExact', { book, request }, this.watching(setting));
    this.stoppedEarly = hasStopped(this.stop);
    return findings;
  }

  private byEstimate(setting: Setting, { policy, start, current }: ExactRequest): Promise<Findings> {
    const estimator = new Estimator(setting.book, this.context);
    if (typeof policy !== 'string') return estimator.assess(policy, current);
    return searchAndVerify(setting, estimator, this.context, {
      start,
      current,
      most: this.searches,
      watching: this.watching(setting),
      onClosest: (score) => (this.closestScore = score),
      onSearched: (stopped) => (this.stoppedEarly = stopped),
    });
  }
}
