/** The `solve` and `evaluate` jobs. */
import type { ListsSource } from '@shared/api';
import type { Given, PeriodsInput } from '@shared/calls/solve';
import { inputError } from '@shared/errors';
import { inputsFingerprint } from '@shared/fingerprint';
import { DEFAULT_GAP, DEFAULT_TIME_LIMIT_SECONDS, type Result, type SolveOptions } from '@shared/result';
import type { Scenario } from '@shared/scenario/schema';
import { INERTIAS } from '../engine/approximate/search';
import { isExact } from '../engine/choose-model';
import { closestLists, type Lists } from '../engine/lists/lists';
import type { Score } from '../engine/score';
import type { ExactRequest } from '../engine/solve-exact';
import {
  currentLists,
  indexLists,
  resolveLists,
  ruleWarnings,
  startingLists,
  stopsShort,
} from '../planning/named-lists';
import { buildResult, type Findings, type Setting } from '../planning/result';
import type { JobContext } from './context';
import { Estimator } from './estimate';
import { hasStopped, stopOn, type RunOptions, type Stop } from './runner';
import { solveWithHighs } from './solve-highs';

function needsExactModel({ policy, solver }: SolveOptions): string | undefined {
  if (solver === 'highs') return 'HiGHS';
  return policy === 'unrestricted' ? 'The unrestricted policy' : undefined;
}

/** Scoring and checking the largest regions takes a good part of the minute, which their search must leave. */
function defaultSeconds({ units, zones, priorities }: Scenario): number {
  return DEFAULT_TIME_LIMIT_SECONDS - Math.floor((units.length * zones.length * priorities.length) / 5e5);
}

class SolveJob {
  private readonly started = performance.now();
  private readonly stop: Stop;
  private stoppedEarly = false;
  /** The model's own score of closest-first, once another core has it. */
  private closestScore: Score | undefined;

  constructor(
    private readonly scenario: Scenario,
    private readonly options: SolveOptions,
    private readonly context: JobContext,
  ) {
    this.stop = stopOn(context.signal, Date.now() + 1000 * (options.timeLimitSeconds ?? defaultSeconds(scenario)));
  }

  async run(given?: ListsSource): Promise<Result> {
    const { scenario, options, context } = this;
    const { divert = false, gap = DEFAULT_GAP, model } = options;
    const policy = given && given !== 'closest' ? 'given' : (options.policy ?? 'list');
    const prepared = await context.runner.run('prepare', {
      scenario,
      divert,
      model,
      exactFor: needsExactModel(options),
    });
    const setting: Setting = { scenario, ...prepared, policy, divert, gap, inputs: inputsFingerprint(scenario) };
    const { problem } = prepared;

    const fixed = given
      ? resolveLists(scenario, problem, given)
      : policy === 'closest'
        ? closestLists(problem)
        : undefined;
    const current = scenario.currentLists && indexLists(scenario, problem, scenario.currentLists);
    const start = options.start && startingLists(scenario, problem, options.start);
    const findings = isExact(prepared.choice.model)
      ? await this.exactly(setting, {
          policy: fixed ?? (policy === 'unrestricted' ? policy : 'list'),
          gap,
          persist: options.timeLimitSeconds !== undefined,
          start,
          current,
        })
      : await this.byEstimate(setting, fixed, start, current);

    const warnings = [...(findings.warnings ?? []), ...(fixed ? ruleWarnings(scenario, problem, fixed) : [])];
    if (divert && !scenario.priorities.some((priority) => priority.mayDivert))
      warnings.push('Mutual aid changes nothing here, since no priority has mayDivert.');
    const stopped = !this.stoppedEarly ? null : context.signal.aborted ? 'cancelled' : 'time-limit';
    return buildResult(setting, { ...findings, warnings }, stopped, this.seconds());
  }

  private seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  private watching(setting: Setting): RunOptions {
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
    const { problem, choice } = setting;
    const { solver, formulation = 'compact' } = this.options;
    const findings =
      solver === 'highs'
        ? await solveWithHighs({ problem, choice, request, formulation }, this.stop, this.context)
        : await this.context.runner.run('solveExact', { problem, choice, request }, this.watching(setting));
    this.stoppedEarly = hasStopped(this.stop);
    return findings;
  }

  private async byEstimate(setting: Setting, fixed?: Lists, start?: Lists, current?: Lists): Promise<Findings> {
    const { problem, choice } = setting;
    const calibrated = choice.method === 'cube';
    const estimator = new Estimator(problem, calibrated, this.context);
    if (fixed) return estimator.assess(fixed, current);
    const searches = (calibrated ? [undefined] : INERTIAS).map((inertia, index) =>
      this.context.runner.run(
        'searchEstimated',
        { problem, start, inertia },
        index === 0 ? this.watching(setting) : { stop: this.stop },
      ),
    );
    const [found] = await Promise.all([
      Promise.all(searches).finally(() => (this.stoppedEarly = hasStopped(this.stop))),
      calibrated && estimator.prepare((score) => (this.closestScore = score)),
    ]);
    this.context.onProgress?.({ stage: 'Checking the lists by simulation' });
    return estimator.judge(await estimator.bestOf(found), current);
  }
}

export async function solve(
  input: { scenario: Scenario; options: SolveOptions },
  context: JobContext,
): Promise<Result> {
  if (input.options.solver === 'highs' && input.options.policy === 'closest')
    throw inputError('Closest-first leaves HiGHS nothing to solve; use the list or the unrestricted policy.');
  return new SolveJob(input.scenario, input.options, context).run();
}

export async function evaluate(
  { scenario, lists, model, divert: asked, changeDepth }: Given & { scenario: Scenario },
  context: JobContext,
): Promise<Result> {
  // Lists that stop short are bounded by the policies that may divert too.
  const divert =
    asked || (lists !== 'closest' && stopsShort(scenario, lists === 'current' ? currentLists(scenario) : lists));
  return new SolveJob(scenario, { model, divert, changeDepth, policy: 'closest' }, context).run(lists);
}

export async function solvePeriods(
  _input: PeriodsInput & { options: SolveOptions },
  _context: JobContext,
): Promise<Result> {
  throw inputError('One book for all periods is not available yet.');
}

export async function evaluatePeriods(_input: PeriodsInput & Given, _context: JobContext): Promise<Result> {
  throw inputError('One book for all periods is not available yet.');
}
