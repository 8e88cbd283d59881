/** What a book for each period would add to the one book. */
import { byId, own } from '@shared/records';
import { poolMeasures } from '@shared/results/pooling';
import type { Outcome, Result, SolveOptions } from '@shared/results/result';
import { callsAYear } from '@shared/results/yearly';
import type { Period } from '@shared/scenario/book';
import type { Book } from '@main/engine/constraints/book';
import type { Resolved } from '@shared/scenario/subject';
import { isImpasse } from '@main/planning/impasse';
import type { JobContext } from '@main/workers/context';
import { secondsFor, SolveJob } from './solve-job';

export function outcomeOf({ status, rewardPerHour, priorities }: Outcome): Outcome {
  return { status, rewardPerHour, priorities };
}

function meanOver(periods: Period[], outcomes: Outcome[]): Outcome {
  const priorities = byId(periods[0].scenario.priorities, ({ id }) =>
    poolMeasures(
      periods.map(({ scenario, share }, p) => ({
        calls: share * callsAYear(scenario, id),
        measures: own(outcomes[p].priorities, id),
      })),
    ),
  );
  const has = (status: Outcome['status']): boolean => outcomes.some((outcome) => outcome.status === status);
  return {
    status: (['estimated', 'bounded'] as const).find(has) ?? 'optimal',
    rewardPerHour: periods.reduce((sum, { share }, p) => sum + share * outcomes[p].rewardPerHour, 0),
    priorities,
  };
}

function withSeparateBooks(
  { scenario, periods }: Resolved & { periods: Period[] },
  { maxChanges }: SolveOptions,
  result: Result,
  found: (Outcome | null)[],
): Result {
  // A period can always use the one book, unless skipping its absent units moves the places that a rule counts.
  const usable = !scenario.budgets?.length && maxChanges === undefined;
  const status = result.status === 'estimated' ? result.status : 'bounded';
  const each = (result.periods ?? []).map((period, p) => {
    const alone = found[p];
    const beaten = !alone || (alone.status !== 'optimal' && alone.rewardPerHour < period.rewardPerHour);
    return { ...period, separate: usable && beaten ? outcomeOf({ ...period, status }) : alone };
  });
  const outcomes = each.flatMap(({ separate }) => separate ?? []);
  const separateBooks = outcomes.length === periods.length ? meanOver(periods, outcomes) : null;
  return { ...result, periods: each, separateBooks };
}

export class SeparateBooks {
  private readonly dropped = new AbortController();
  private readonly deadline: number;
  /** Null for a period in which no lists were found. */
  private found: Promise<(Outcome | null)[]> | undefined;

  constructor(
    private readonly subject: Resolved & { periods: Period[] },
    private readonly options: SolveOptions,
    private readonly context: JobContext,
  ) {
    this.deadline = Date.now() + 1000 * secondsFor(subject.scenario, options);
  }

  /** A model with states leaves a core idle, and its proof may use all the time. Sampling uses every core. */
  startBeside({ parts }: Book): void {
    if (parts[0].choice.method === 'sampling' || (this.options.policy ?? 'list') !== 'list') return;
    this.found = this.solveEach(this.options);
    // A failure is met where it is awaited, unless the book itself fails first.
    this.found.catch(() => undefined);
  }

  async addTo(book: Result): Promise<Result> {
    const { subject, options, context } = this;
    context.onProgress?.({ stage: 'Solving each period by itself', result: { ...book, stopped: 'searching' } });
    const timeLimitSeconds = (this.deadline - Date.now()) / 1000;
    if (!this.found && (timeLimitSeconds <= 0 || context.signal.aborted))
      return { ...book, warnings: [...book.warnings, 'The search ended before each period was solved by itself.'] };
    const persist = options.persist ?? options.timeLimitSeconds !== undefined;
    this.found ??= this.solveEach({ ...options, start: book.lists ?? undefined, timeLimitSeconds, persist });
    return withSeparateBooks(subject, options, book, await this.found);
  }

  drop(): void {
    this.dropped.abort();
  }

  private solveEach(options: SolveOptions): Promise<(Outcome | null)[]> {
    const signal = AbortSignal.any([this.context.signal, this.dropped.signal]);
    const context = { ...this.context, signal, onProgress: undefined };
    return Promise.all(
      this.subject.periods.map(async ({ scenario }) => {
        const answer = await new SolveJob({ scenario, periods: null }, options, context, 1).solve();
        return isImpasse(answer) ? null : outcomeOf(answer);
      }),
    );
  }
}
