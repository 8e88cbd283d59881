/**
 * The `sweep` job. It goes over its points twice: first it scores the lists that exist, which is quick and already ranks
 * the points, and then it makes lists for each.
 */
import { headlineOf, measuresOf, scoreShare, settingOf } from '@shared/results/compare/figures';
import { rankedBy, standingOf } from '@shared/results/compare/tables';
import type { Sweep, SweepKind, SweepPoint } from '@shared/results/compare/types';
import { problemsError } from '@shared/errors';
import { freshId, nameOf } from '@shared/records';
import { briefLife } from '@shared/results/real-life';
import type { Result } from '@shared/results/result';
import { applyCase, BASE_NAME, findCase, newUnitAt, stackedCase } from '@shared/scenario/cases';
import { fitLists } from '@shared/scenario/fit';
import { answerKey } from '@shared/scenario/inputs';
import { resolveSubject, subjectOf } from '@shared/scenario/subject';
import type { Scenario } from '@shared/scenario/schema';
import { flawsOf } from '@shared/scenario/validate';
import { scoreCase, solveCase, type Answers, type Question } from '@main/features/solve/answers';
import { asFailure, inLanes } from './compare';
import { expendable, throwIfCancelled, type JobContext } from '@main/workers/context';

const DEMAND_PERCENTS = [50, 75, 100, 125, 150, 175, 200];
/** A search that starts from the case's own lists has made most of its gain by then. */
export const SECONDS_A_POINT = 5;

function stepsOf(kind: SweepKind, base: Scenario, scenario: Scenario): Pick<SweepPoint, 'name' | 'change'>[] {
  if (kind === 'demand')
    return DEMAND_PERCENTS.map((percent) => ({ name: `${percent}%`, change: { demandScale: percent / 100 } }));
  if (kind === 'outage')
    return scenario.units.map((unit) => ({ name: nameOf(unit), change: { withoutUnits: [unit.id] } }));
  return scenario.stations.map((station) => ({
    name: nameOf(station),
    change: { addUnits: [newUnitAt(base, scenario, station.id)] },
  }));
}

function unchanged(result: Result): Omit<SweepPoint['figures'], 'made'> {
  const nearest = measuresOf(result, 'nearest');
  return {
    kept: headlineOf(result),
    current: result.current && headlineOf(result.current),
    closest: headlineOf(result.closest),
    nearest: nearest && headlineOf(nearest),
  };
}

function ranked(kind: SweepKind, reference: SweepPoint, points: SweepPoint[]): SweepPoint[] {
  if (kind === 'demand') return points;
  const policy = rankedBy({ reference, points });
  const merit = (point: SweepPoint): number => {
    const standing = standingOf(point, policy);
    return standing ? (kind === 'extra' ? 1 : -1) * scoreShare(standing) : -Number.MAX_VALUE;
  };
  return points.toSorted((a, b) => merit(b) - merit(a));
}

/** A cancel keeps the points that are done. */
export async function sweepCase(
  question: Question & { kind: SweepKind },
  answers: Answers,
  context: JobContext,
): Promise<Sweep> {
  const { base, kind, options } = question;
  const subject = subjectOf(base, question.caseId);
  const caseId = subject.caseId ?? null;
  const quiet = expendable(context);
  context.onProgress?.({ stage: 'Solving the region as it is' });
  const { solved, edited } = await answers.answer(
    { base, caseId, options: { ...options, timeLimitSeconds: undefined } },
    quiet,
  );
  throwIfCancelled(context);
  const [own, scenario] = [edited ?? solved, resolveSubject(subject).scenario];
  const parent = caseId === null ? undefined : findCase(base, caseId);
  const reference: SweepPoint = {
    name: 'As it is',
    change: {},
    ...settingOf(scenario),
    status: solved.status,
    failure: null,
    figures: { made: headlineOf(solved), ...unchanged(own) },
    ...briefLife(solved),
  };
  const points = stepsOf(kind, base, scenario).map((step): SweepPoint =>
    step.change.demandScale === 1
      ? { ...reference, ...step }
      : {
          ...reference,
          ...step,
          status: null,
          realLife: undefined,
          figures: { made: null, kept: null, current: null, closest: null, nearest: null },
        },
  );
  const open = points.filter((point) => !point.status);
  const fixed = { kind, caseName: parent ? nameOf(parent) : BASE_NAME, key: answerKey(base, caseId), reference };
  const sweep = (finished: boolean): Sweep => ({ ...fixed, points: ranked(kind, reference, points), finished });

  const id = freshId(base.cases ?? [], 'swept');
  let done = 0;
  const pass = (
    stage: string,
    work: (point: SweepPoint, asked: Question, there: Scenario) => Promise<void>,
  ): Promise<void> =>
    inLanes(context, base, open, async (point) => {
      if (context.signal.aborted) return;
      context.onProgress?.({ stage, done: done++ / (2 * open.length), sweep: sweep(false) });
      if (point.failure) return;
      try {
        const file = { ...base, cases: [...(base.cases ?? []), { ...stackedCase(base, parent, point.change), id }] };
        const flaws = flawsOf(applyCase(file, id));
        if (flaws.length > 0) throw problemsError(flaws.map((flaw) => flaw.message));
        await work(
          point,
          { base: file, caseId: id, options: { ...options, depths: [] } },
          resolveSubject(subjectOf(file, id)).scenario,
        );
      } catch (error) {
        if (!context.signal.aborted) point.failure = asFailure(error);
      }
    });

  await pass('Scoring the lists that exist', async (point, asked, there) => {
    const result = await scoreCase(asked, fitLists(there, own.lists ?? {}), quiet);
    Object.assign(point, settingOf(there), { figures: { made: null, ...unchanged(result) } });
  });
  await pass('Making lists for each', async (point, asked, there) => {
    const timeLimitSeconds = options?.timeLimitSeconds ?? SECONDS_A_POINT;
    const persist = options?.timeLimitSeconds !== undefined;
    const result = await solveCase(
      {
        ...asked,
        options: { ...asked.options, timeLimitSeconds, persist, start: fitLists(there, solved.lists ?? {}) },
      },
      quiet,
    );
    if (!context.signal.aborted)
      Object.assign(point, briefLife(result), {
        status: result.status,
        figures: { ...point.figures, made: headlineOf(result) },
      });
  });
  return sweep(!context.signal.aborted);
}
