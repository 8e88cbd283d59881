/** The `levers` job: what each way of improving the service is worth by itself, against today's service. */
import { RuncardError } from '@shared/errors';
import {
  LEVERS,
  type DeployPlan,
  type Lever,
  type LeverKind,
  type Levers,
  type PlanCase,
} from '@shared/results/deploy';
import { costOfPlan, harmSentence, LEVER_NAMES } from '@shared/results/deploy-words';
import type { RealLifeResult } from '@shared/results/real-life';
import { journeysLack } from '@shared/scenario/journeys';
import { plural } from '@shared/text/format';
import { expendable, type JobContext } from '@main/workers/context';
import { deploy } from './deploy';
import { judgeCase, listsFor } from './judge';
import { moveUp } from './move-up';
import { effectOf, Planner, type DeployRequest } from './planner';

/** What a lever asks of the agency and what it gives, or why it cannot be tried. */
type Pulled = string | { cost: string; realLife: RealLifeResult; plan: PlanCase | null };

const LOCATION = 'vehicle location in dispatch';

/** A cancel keeps the levers that were finished. */
export async function levers(request: DeployRequest & { moves: number }, context: JobContext): Promise<Levers> {
  const quiet = expendable(context);
  const planner = await Planner.open(request, {}, quiet);
  const { shown, today } = planner;
  const lack = journeysLack(shown);
  const ofPlan = (plan: DeployPlan): Pulled =>
    plan.steps.length > 0
      ? { cost: costOfPlan(plan), realLife: plan.realLife, plan: { case: plan.case } }
      : 'No move gains clearly.';
  const pull: Record<LeverKind, () => Promise<Pulled>> = {
    async cards() {
      if (shown.dispatch === 'nearest') return 'You dispatch by position, so cards are only a fallback.';
      const { realLife, changedLists } = await listsFor(
        planner,
        await planner.caseOf('Better cards', today),
        false,
        true,
      );
      return { cost: `${plural(changedLists, 'list')} to change`, realLife, plan: null };
    },
    async position() {
      if (shown.dispatch === 'nearest') return 'You dispatch by position already.';
      if (lack) return `It needs journeys, but ${lack}.`;
      const plan = await planner.caseOf('Dispatch by position', today, { dispatch: 'nearest', posts: undefined });
      return { cost: `Needs ${LOCATION}`, realLife: await judgeCase(planner, plan, 'today'), plan: { case: plan } };
    },
    async 'move-up'() {
      if (lack) return `It needs journeys, but ${lack}.`;
      const table = await moveUp(request, quiet, 'today');
      const cost = `Crews return to other stations${shown.dispatch === 'nearest' ? '' : `; needs ${LOCATION}, whose gain it includes`}`;
      return { cost, realLife: table.realLife, plan: { case: table.case } };
    },
    moves: async () => ofPlan(await deploy({ ...request, options: { moves: request.moves } }, quiet, false)),
    unit: async () => ofPlan(await deploy({ ...request, options: { add: 1 } }, quiet, false)),
  };

  const found: Lever[] = [];
  let baseline: RealLifeResult['baseline'] | undefined;
  for (const kind of LEVERS) {
    const name = LEVER_NAMES[kind](request.moves);
    context.onProgress?.({ stage: name, done: found.length / LEVERS.length, levers: found });
    const pulled = await pull[kind]().catch((error: unknown) => {
      if (error instanceof RuncardError && error.kind !== 'internal') return error.message;
      throw error;
    });
    if (context.signal.aborted) break;
    if (typeof pulled === 'string') found.push({ kind, name, cost: pulled, effect: null, plan: null });
    else {
      const { realLife, plan } = pulled;
      const cost = `${pulled.cost}. ${harmSentence(shown, realLife)}`;
      baseline ??= realLife.baseline;
      found.push({
        kind,
        name,
        cost,
        effect: effectOf(realLife, realLife.priorities, realLife.baseline.priorities),
        plan,
      });
    }
  }
  return { levers: found, today: baseline?.priorities ?? {}, ...planner.finished() };
}
