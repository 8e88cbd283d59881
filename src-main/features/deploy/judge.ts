/** A plan's lists and its verdict. Both are made from the plan's case, so keeping that case keeps what was judged. */
import type { PlanCase } from '@shared/results/deploy';
import type { RealLifeResult } from '@shared/results/real-life';
import { inputsOf } from '@shared/scenario/inputs';
import { toSavedResult } from '@shared/scenario/saved';
import type { Case, NamedLists } from '@shared/scenario/schema';
import { resolveSubject, settingsOf, type Resolved } from '@shared/scenario/subject';
import { fullPlan, runPilot, runSide, type Side } from '@main/features/real-life/trial';
import { solve } from '@main/features/solve/solve';
import { baselineOf } from '@main/planning/life/baseline';
import { lifeResult } from '@main/planning/life/result';
import { stopOn } from '@main/workers/runner';
import type { Planner } from './planner';

/** After a cancel the verdict rests on this many calls, so that it comes quickly. */
const CALLS_AFTER_CANCEL = 250_000;

export interface Listed extends PlanCase {
  lists: NamedLists;
  changedLists: number;
  realLife: RealLifeResult;
  warnings: string[];
}

/** Against today's service, or against nearest-unit dispatch without a move-up table. */
async function verdictOn(planner: Planner, ours: Side, rival: 'today' | 'nearest'): Promise<RealLifeResult> {
  const { context, resolved, effort } = planner;
  const { scenario } = resolved;
  const { life, lists } = await context.runner.run('buildService', { resolved, lists: scenario.currentLists });
  const { against, dispatch } = baselineOf(
    rival === 'today' ? scenario : { ...scenario, dispatch: 'nearest', posts: undefined },
    life,
    scenario.currentLists && lists,
  );
  const theirs = { scenario, life, dispatch };
  const { aborted } = context.signal;
  const calls = aborted ? CALLS_AFTER_CANCEL : effort * (await runPilot(theirs, context)).calls;
  const plan = fullPlan(life, calls);
  const [a, b] = await Promise.all(
    [ours, theirs].map((side) => runSide(side, plan, context, aborted ? undefined : stopOn(context.signal))),
  );
  return context.signal.aborted && !aborted ? verdictOn(planner, ours, rival) : lifeResult(a, b, against);
}

/** Cards are followed unless the scenario dispatches by position. Without `lists`, they are closest-first under the locks. */
async function sideOf(
  { context }: Planner,
  resolved: Resolved,
  lists?: NamedLists,
): Promise<Side & { named: NamedLists }> {
  const { scenario } = resolved;
  const built = await context.runner.run('buildService', { resolved, lists, named: !lists });
  return {
    scenario,
    life: built.life,
    dispatch: baselineOf(scenario, built.life, built.lists).dispatch,
    named: lists ?? built.named ?? {},
  };
}

/** The verdict on a plan with no lists of its own. */
export async function judgeCase(planner: Planner, plan: Case, rival: 'today' | 'nearest'): Promise<RealLifeResult> {
  return verdictOn(planner, await sideOf(planner, resolveSubject(planner.subjectWith(plan))), rival);
}

/** Today's cards are in the wrong order for a `changed` fleet, so its lists start from closest-first and have no cap. */
export async function listsFor(planner: Planner, plan: Case, changed: boolean, search: boolean): Promise<Listed> {
  const { context } = planner;
  const subject = planner.subjectWith(plan);
  const [base, resolved] = [subject.scenario, resolveSubject(subject)];
  if (!search || context.signal.aborted) {
    const side = await sideOf(planner, resolved);
    return {
      case: plan,
      lists: side.named,
      changedLists: 0,
      realLife: await verdictOn(planner, side, 'today'),
      warnings: [],
    };
  }

  const settings = {
    ...settingsOf({ ...base, settings: { ...base.settings, realLife: true } }, planner.shown),
    terms: planner.terms,
  };
  const options = changed ? { ...settings, maxChanges: undefined } : settings;
  const scenario = changed ? { ...base, currentLists: undefined } : base;
  const onProgress =
    context.onProgress &&
    (({ done }: { done?: number }) => context.onProgress?.({ stage: 'Making the lists for the plan', done }));
  const result = await solve({ ...subject, scenario, options }, { ...context, onProgress }).catch((error: unknown) =>
    context.signal.aborted ? null : Promise.reject(error),
  );
  if (!result) return listsFor(planner, plan, changed, false);
  const lists = result.lists ?? {};
  const verdict = await verdictOn(planner, await sideOf(planner, resolved, lists), 'today');
  const { skips = [], byPosition = null } = result.realLife ?? {};
  const uncapped = changed && settings.maxChanges !== undefined;
  return {
    case: plan,
    saved:
      base.settings?.realLife && !uncapped
        ? toSavedResult(resolved.scenario, inputsOf(base, plan.id), result)
        : undefined,
    lists,
    changedLists: result.changes?.count ?? result.changedLists ?? 0,
    realLife: verdict.against === 'nearest' ? verdict : { ...verdict, skips, byPosition },
    warnings: [
      ...result.warnings,
      ...(uncapped ? ['The cap on changed lists was set aside, since a changed fleet changes most lists.'] : []),
    ],
  };
}
