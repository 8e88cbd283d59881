/** The answer to the case in view. An edit solves it again, and until then the last answer stays, marked as stale. */
import { defineStore } from 'pinia';
import { computed, shallowReactive, shallowRef, watch } from 'vue';
import { toFailure } from '@shared/errors';
import { indexById, own } from '@shared/records';
import { originOf, type Answer } from '@shared/results/answer';
import type { Formulation, Result, SolveOptions } from '@shared/results/result';
import { answerKey, inputsOf } from '@shared/scenario/inputs';
import { applyCase } from '@shared/scenario/cases';
import { withHandEdits } from '@shared/scenario/saved';
import type { NamedLists, Scenario, Settings } from '@shared/scenario/schema';
import { resolveSubject, settingsOf, subjectOf } from '@shared/scenario/subject';
import { createJob } from '@renderer/api/job';
import { useRegion } from '@renderer/features/region/store';
import { useResults } from './saved-results';
import { useUi } from '@renderer/ui/store';

/** Long enough for the compact model of a paper-sized region, and it can be cancelled. */
const HIGHS_SECONDS = 300;
/** A run of quick edits starts one solve. */
const PAUSE_MS = 250;

/** What is being asked: `inputs` decides the lists, and `key` their figures too. */
interface Asked {
  scenario: Scenario;
  inputs: string;
  key: string;
}

export const useSolve = defineStore('solve', () => {
  const ui = useUi();
  const region = useRegion();
  const results = useResults();
  const answering = createJob('answer', 'Starting');
  const highs = createJob('solve', 'Starting HiGHS');
  /** The last answer to each case. */
  const answers = shallowReactive(new Map<string | null, Asked & { answer: Answer }>());
  const preview = shallowRef<{ scenario: Scenario; result: Result } | null>(null);
  const waiting = shallowRef<ReturnType<typeof setTimeout> | null>(null);

  const subject = computed(() => region.base && subjectOf(region.base, region.caseId));
  const caseId = computed(() => subject.value?.caseId ?? null);
  /** The file's settings, for any job on the subject. */
  const options = computed((): SolveOptions => ({
    ...(region.base && region.shown && settingsOf(region.base, region.shown)),
    terms: 'planner',
  }));
  /** Null while the region has flaws, and a sentence where its periods cannot share a book. */
  const question = computed((): Asked | string | null => {
    const [{ base, flaws }, id] = [region, caseId.value];
    if (!base || !region.shown || flaws.length > 0) return null;
    const shown = id === region.caseId ? region.shown : applyCase(base, id);
    try {
      const scenario = subject.value?.periods ? resolveSubject(subject.value).scenario : shown;
      return {
        scenario,
        inputs: inputsOf(base, id, shown),
        key: answerKey(base, id, shown),
      };
    } catch (error) {
      return toFailure(error).message;
    }
  });
  const asked = computed(() => (typeof question.value === 'string' ? null : question.value));
  const last = computed(() => answers.get(caseId.value));
  const stale = computed(() => last.value !== undefined && last.value.key !== asked.value?.key);
  const listsHold = computed(() => last.value !== undefined && last.value.inputs === asked.value?.inputs);
  /** The scenario that `result` answers. */
  const scenario = computed(() => {
    if (last.value) return listsHold.value && asked.value ? asked.value.scenario : last.value.scenario;
    return preview.value?.scenario ?? asked.value?.scenario ?? null;
  });
  const solved = computed(() => last.value?.answer.solved ?? preview.value?.result ?? null);
  const finished = computed((): Result | null => {
    if (!last.value || !scenario.value) return null;
    const { solved, edited } = last.value.answer;
    // A hand edit shows at once, and its figures follow.
    return stale.value && listsHold.value
      ? { ...(edited ?? solved), lists: withHandEdits(scenario.value, solved.lists ?? {}) }
      : (edited ?? solved);
  });
  /** The best so far. */
  const result = computed(() => finished.value ?? solved.value);
  /** What may be printed and tested: only a finished solve's lists. */
  const plan = computed(() =>
    scenario.value && finished.value?.lists ? { scenario: scenario.value, lists: finished.value.lists } : null,
  );
  const job = computed(() => ({
    running: answering.running || waiting.value !== null,
    error: typeof question.value === 'string' ? question.value : answering.error,
    errorRules: answering.error ? answering.errorRules : [],
    output: finished.value,
  }));

  function stop(): void {
    if (waiting.value !== null) clearTimeout(waiting.value);
    waiting.value = preview.value = null;
    answering.reset();
    highs.reset();
  }

  async function run(search = false): Promise<void> {
    stop();
    const [{ base }, id, now] = [region, caseId.value, asked.value];
    if (!base || !now) return;
    // Starting from lists that the planner has seen is quicker, and changes fewer cards.
    const start = results.has(now.inputs) ? undefined : (last.value ?? answers.get(null))?.answer.solved.lists;
    const ask = async (): Promise<Answer | null> => {
      const input = { draft: results.attach(base, [id]), caseId: id, start: start ?? undefined, search };
      const found = await answering.run(input, ({ result: best }) => {
        if (best) preview.value = { scenario: now.scenario, result: best };
      });
      if (found) results.keep([found.saved]);
      if (!found?.provisional) return found;
      answers.delete(id);
      preview.value = { scenario: now.scenario, result: found.solved };
      return ask();
    };
    const answer = await ask();
    if (!answer) return;
    answers.set(id, { ...now, answer });
    preview.value = null;
  }

  /** Searches again, whatever is known or was just adopted. */
  function start(): void {
    if (asked.value) results.forget(asked.value.inputs);
    void run(true);
  }

  const settings = computed((): Settings => region.base?.settings ?? {});
  function change(changed: Settings, label = 'Change what to solve for'): boolean {
    return region.edit(label, (base) => {
      // Without a word on real life the app turns it on, so a choice of the paper's model is kept.
      const kept = Object.entries({ ...base.settings, ...changed }).filter(
        ([name, value]) => value !== undefined && (value !== false || name === 'realLife'),
      );
      return { ...base, settings: kept.length > 0 ? Object.fromEntries(kept) : undefined };
    });
  }
  const useRealLife = (realLife: boolean): boolean =>
    change({ realLife }, realLife ? 'Use real life' : 'Use the paper’s model');
  const canDivert = computed(() => region.shown?.priorities.some((priority) => priority.mayDivert) ?? false);
  const divert = computed({
    get: () => canDivert.value && settings.value.divert === true,
    set: (wanted) => void change({ divert: wanted }, wanted ? 'Use mutual aid' : 'Stop using mutual aid'),
  });

  const editAnswered: typeof region.edit = (...edit) =>
    (caseId.value === null ? region.edit : region.editShown)(...edit);
  const byHand = computed((): NamedLists => (caseId.value === null ? region.base : region.shown)?.byHand ?? {});
  const handEdits = computed(() => Object.values(byHand.value).flatMap(Object.keys).length);

  function setByHand(zone: string, priority: string, list: string[]): boolean {
    return editAnswered('Change a list by hand', (shown) => ({
      ...shown,
      byHand: { ...shown.byHand, [zone]: { ...own(shown.byHand, zone), [priority]: list } },
    }));
  }
  function clearByHand(zone?: string, priority?: string): boolean {
    const rows = Object.entries(byHand.value).flatMap(([z, row]) => {
      const kept = Object.entries(row).filter(([p]) => (zone ?? z) !== z || (priority ?? p) !== p);
      return kept.length > 0 ? [[z, Object.fromEntries(kept)]] : [];
    });
    const rest = rows.length > 0 ? Object.fromEntries(rows) : undefined;
    return editAnswered('Take back hand edits', (shown) => ({ ...shown, byHand: rest }));
  }

  const exact = computed(() => !stale.value && finished.value !== null && finished.value.status !== 'estimated');
  function checkWithHighs(formulation: Formulation = 'compact', policy: 'list' | 'unrestricted' = 'list'): void {
    if (!subject.value) return;
    highs.reset();
    const { maxChanges, changeDepth } = policy === 'list' ? settings.value : ({} as Settings);
    const asked = { divert: divert.value, maxChanges, changeDepth, formulation, policy };
    void highs.run({
      ...subject.value,
      options: { ...asked, solver: 'highs', timeLimitSeconds: HIGHS_SECONDS },
    });
  }

  watch(
    () => region.opened,
    () => answers.clear(),
    { flush: 'sync' },
  );
  watch(
    [() => region.opened, caseId, () => asked.value?.key],
    () => {
      stop();
      if (!asked.value || (last.value && !stale.value)) return;
      if (last.value && !results.has(asked.value.inputs)) waiting.value = setTimeout(() => run(), PAUSE_MS);
      else void run();
    },
    { immediate: true },
  );
  // The selection is an index, so it follows its zone when the zones change.
  watch(
    () => scenario.value?.zones,
    (zones = [], before = []) =>
      (ui.zone = ui.zone === null ? null : (indexById(zones).get(before[ui.zone]?.id) ?? null)),
    { flush: 'sync' },
  );

  return {
    job,
    highs,
    key: computed(() => last.value?.key),
    /** The last finished answer. It may be stale. */
    answer: computed(() => last.value?.answer ?? null),
    origin: computed(() => (last.value ? originOf(last.value.answer) : 'solved')),
    subject,
    options,
    caseId,
    scenario,
    result,
    solved,
    plan,
    stale,
    /** The lists answer the subject as it is, though their figures may be stale. */
    listsHold,
    exact,
    settings,
    divert,
    canDivert,
    byHand,
    handEdits,
    change,
    useRealLife,
    editAnswered,
    setByHand,
    clearByHand,
    start,
    /** Asks again after a cancel or a failure, and keeps any lists that are known. */
    resume: () => void run(),
    checkWithHighs,
  };
});
