/** One scenario of the paper's study, with and without idling. */
import { PRINTED_LISTS } from '@shared/paper/printed';
import { paperScenario, type RegionId } from '@shared/paper/scenarios';
import { byId } from '@shared/records';
import { DEFAULT_GAP } from '@shared/results/result';
import type { NamedLists, Scenario } from '@shared/scenario/schema';
import type { StudyKey, StudyScenario } from '@shared/paper/study';
import { agreementOfSolved, type Agreement } from '@main/engine/bounds/compare-policies';
import { buildSpace, ExactModel } from '@main/engine/models/build-model';
import { EXACT } from '@main/engine/models/chain/chain';
import type { StateSpace } from '@main/engine/models/chain/state-space';
import { chooseModel, type ModelChoice } from '@main/engine/models/choose-model';
import { UNOBSERVED } from '@main/engine/core/observer';
import type { Problem } from '@main/engine/core/problem';
import { solvePlain, type ExactAnswer } from '@main/engine/solve/exact';
import { buildProblem } from '@main/planning/build-problem';
import { indexLists, nameLists } from '@main/planning/named-lists';

function printedLists({ zones, priorities }: Scenario, spelled: string): NamedLists {
  const lists = spelled.split(' ').map((list) => [...list.replace('-', '')]);
  return byId(zones, (_zone, z) => byId(priorities, (_priority, p) => lists[p * zones.length + z]));
}

interface Variant {
  answer: ExactAnswer;
  lists: NamedLists;
  printed: number | null;
  agreement: Agreement | undefined;
}

/** The model and its states, which hang on the region alone. */
interface Region {
  choice: ModelChoice;
  space: StateSpace | undefined;
}

const regions = new Map<RegionId, Region>();

function modelOf(id: RegionId, problem: Problem): ExactModel {
  let region = regions.get(id);
  if (!region) {
    const choice = chooseModel(problem, 'full');
    regions.set(id, (region = { choice, space: buildSpace(problem, choice) }));
  }
  return new ExactModel(problem, region.choice, region.space);
}

function solveVariant(key: StudyKey, scenario: Scenario, divert: boolean): Variant {
  const problem = buildProblem(scenario, divert);
  const model = modelOf(key.region, problem);
  const answer = solvePlain(model, { policy: 'list', gap: DEFAULT_GAP, persist: true }, UNOBSERVED);
  if (!answer.lists) throw new Error('A search for lists returned none.');
  const agreement = divert ? undefined : agreementOfSolved(model, answer.lists);
  const spelled =
    key.region === 'R5' && key.case === 'C2' && PRINTED_LISTS[divert ? 'divert' : 'list'][key.calls_per_hour];
  const printed = spelled
    ? model.evaluator.evaluate(indexLists(scenario, problem, printedLists(scenario, spelled)), EXACT)
    : null;
  return { answer, lists: nameLists(scenario, answer.lists), printed, agreement };
}

export function studyScenario(key: StudyKey): StudyScenario {
  const scenario = paperScenario(key.region, key.case, key.calls_per_hour);
  const [plain, idling] = [false, true].map((divert) => solveVariant(key, scenario, divert));
  const proven = [plain, idling].every(
    ({ answer }) => answer.boundPerHour <= answer.score.rewardPerHour * (1 + DEFAULT_GAP),
  );
  return {
    ...key,
    closest: plain.answer.closest.rewardPerHour,
    list: plain.answer.score.rewardPerHour,
    unrestricted: plain.answer.unrestrictedPerHour,
    list_divert: idling.answer.score.rewardPerHour,
    unrestricted_divert: idling.answer.unrestrictedPerHour,
    status: proven ? 'optimal' : 'bounded',
    agreement_unrestricted: plain.agreement?.withUnrestricted ?? 1,
    agreement_closest: plain.agreement?.withClosest ?? 1,
    lists: plain.lists,
    lists_divert: idling.lists,
    printed_list: plain.printed,
    printed_list_divert: idling.printed,
  };
}
