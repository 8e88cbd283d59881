/** The one way in from the window. Each host checks who is calling, then hands the request here. */
import type { CallName, Input, Output, Reply } from '@shared/calls/api';
import { problemsError, toFailure } from '@shared/errors';
import type { Progress } from '@shared/results/result';
import { isRecord } from '@shared/scenario/places';
import { checkShape } from '@shared/scenario/shape';
import { validateDraft, validateScenario } from '@shared/scenario/validate';
import type { Library } from '@main/files/library';
import { Answers } from '@main/features/solve/answers';
import type { JobContext } from '@main/workers/context';
import type { Services } from '@main/workers/threads';
import { ANALYSIS_CALLS } from '@main/features/simulate/calls';
import type { CallTable, Dialogs, Host } from '@main/features/call-table';
import { BASELINE_CALLS } from '@main/features/baseline/calls';
import { DEPLOY_CALLS } from '@main/features/deploy/calls';
import { REASON_CALLS } from '@main/features/reasons/calls';
import { FILE_CALLS } from './file-calls';
import { IMPORT_CALLS } from '@main/features/import/calls';
import { CARD_CALLS } from '@main/features/cards/calls';
import { SOLVE_CALLS } from '@main/features/solve/calls';
import { COMPARE_CALLS } from '@main/features/compare/calls';
import { ROAD_CALLS } from '@main/features/roads/calls';
import { routeCases } from '@main/features/roads/routing';

const CALLS: CallTable<CallName> = {
  ...FILE_CALLS,
  ...ROAD_CALLS,
  ...SOLVE_CALLS,
  ...DEPLOY_CALLS,
  ...COMPARE_CALLS,
  ...ANALYSIS_CALLS,
  ...CARD_CALLS,
  ...IMPORT_CALLS,
  ...BASELINE_CALLS,
  ...REASON_CALLS,
};

function isCallName(name: unknown): name is CallName {
  return typeof name === 'string' && Object.hasOwn(CALLS, name);
}

export class Gateway {
  private readonly host: Host;
  private readonly running = new Map<string, AbortController>();

  constructor(
    private readonly services: Services,
    library: Library,
    dialogs?: Dialogs,
  ) {
    this.host = { library, dialogs, resources: services.resources, answers: new Answers() };
  }

  /** Never rejects. */
  async call(request: unknown, onProgress: (progress: Progress) => void): Promise<Reply> {
    if (!isRecord(request) || typeof request.id !== 'string' || !isCallName(request.name))
      return { failure: { kind: 'input', message: 'That is not a call that Runcard knows.' } };
    const controller = new AbortController();
    this.running.set(request.id, controller);
    try {
      const { runner, highs } = this.services;
      return {
        output: await this.dispatch(request.name, request.input, {
          runner,
          highs,
          signal: controller.signal,
          onProgress,
        }),
      };
    } catch (error) {
      // When one of a job's tasks fails, the others must not run on.
      controller.abort();
      return { failure: toFailure(error) };
    } finally {
      this.running.delete(request.id);
    }
  }

  cancel(id: unknown): void {
    if (typeof id === 'string') this.running.get(id)?.abort();
  }

  cancelAll(): void {
    for (const controller of this.running.values()) controller.abort();
  }

  private async dispatch<Name extends CallName>(
    name: Name,
    input: unknown,
    context: JobContext,
  ): Promise<Output<Name>> {
    const { problems } = checkShape(CALLS[name].input, input, [], 'planner');
    if (problems.length > 0) throw problemsError(problems);
    const { scenario, draft } = isRecord(input) ? input : {};
    const regions = [scenario !== undefined && validateScenario(scenario), draft !== undefined && validateDraft(draft)];
    // Applying a case routes whatever is not yet known, which must not hold up this thread.
    const appliesCases = !Object.hasOwn(FILE_CALLS, name) && !Object.hasOwn(ROAD_CALLS, name);
    for (const region of regions)
      if (region && region.scenario.roads && appliesCases) await routeCases(region.scenario, context);
    // The value itself goes on: a parsed copy would lose ids such as `__proto__`.
    return CALLS[name].handle(input as Input<Name>, context, this.host);
  }
}
