/** The open region: its base, the case in view, and every edit as a named step that can be undone. */
import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import { toFailure } from '@shared/errors';
import { indexById } from '@shared/records';
import { applyCase, caseFor, findCase } from '@shared/scenario/cases';
import { fitAfterEdit } from '@shared/scenario/fit';
import { followDemand } from '@shared/scenario/follow-demand';
import { sameValue } from '@shared/scenario/patch';
import type { Scenario } from '@shared/scenario/schema';
import { flawsOf, validateDraft } from '@shared/scenario/validate';
import { listed } from '@shared/text/format';
import { guardRevisions } from '@renderer/features/files/undo-guard';
import { useUi } from '@renderer/ui/store';

/** Steps share whatever they do not change, so they are cheap to keep. */
const MOST_STEPS = 500;

type Change = (scenario: Scenario) => Scenario;

/** The base on the other side of an edit, and the case that was in view. */
interface Step {
  label: string;
  base: Scenario;
  caseId: string | null;
}

export const useRegion = defineStore('region', () => {
  const ui = useUi();
  /** Counts the regions opened, so that whatever belongs to one can start afresh with the next. */
  const opened = ref(0);
  const base = shallowRef<Scenario | null>(null);
  const chosen = ref<string | null>(null);
  const past = shallowRef<Step[]>([]);
  const future = shallowRef<Step[]>([]);
  const lastEdit = shallowRef<{ before: Scenario; after: Scenario } | null>(null);

  const caseId = computed({
    get: () => (base.value?.cases?.some(({ id }) => id === chosen.value) ? chosen.value : null),
    set: (id) => (chosen.value = id),
  });
  const shown = computed(() => base.value && applyCase(base.value, caseId.value));
  /** The last scenario without flaws. The next check skips the parts that it shares with this one. */
  let flawless: Scenario | undefined;
  const flaws = computed(() => {
    const found = shown.value ? flawsOf(shown.value, flawless) : [];
    if (found.length === 0) flawless = shown.value ?? undefined;
    return found;
  });
  const lastSound = computed<{ of: string; scenario: Scenario | null }>((before) => {
    const of = JSON.stringify([opened.value, caseId.value]);
    return { of, scenario: flaws.value.length === 0 ? shown.value : before?.of === of ? before.scenario : null };
  });
  /** The last `shown` that had no flaw. */
  const scenario = computed(() => lastSound.value.scenario);

  function load(next: Scenario): void {
    base.value = next;
    chosen.value = null;
    past.value = future.value = [];
    opened.value++;
  }

  /** False, with a notice, when the result could not be saved and opened again. */
  function edit(label: string, change: Change): boolean {
    const before = base.value;
    if (!before) return false;
    try {
      const { scenario: after, unmoved } = followDemand(before, fitAfterEdit(before, change(before)));
      if (sameValue(before, after)) return true;
      validateDraft(after, before, 'planner');
      past.value = [...past.value.slice(1 - MOST_STEPS), { label, base: before, caseId: caseId.value }];
      future.value = [];
      lastEdit.value = { before, after };
      base.value = after;
      if (ui.notice?.kind === 'error') ui.notice = null;
      if (unmoved.length > 0)
        ui.notify('warning', `The edit does not reach the cases that have their own demand there: ${listed(unmoved)}.`);
      return true;
    } catch (error) {
      ui.notify('error', `${label}: nothing was changed.\n${toFailure(error).message}`);
      return false;
    }
  }

  /** With a case in view, the edit is kept as that case's differences from the base. */
  function editShown(label: string, change: Change): boolean {
    const [id, before] = [caseId.value, shown.value];
    if (id === null || !before) return edit(label, change);
    return edit(label, (now) => {
      const edited = caseFor(now, findCase(now, id), change(before));
      return { ...now, cases: now.cases?.map((item) => (item.id === id ? edited : item)) };
    });
  }

  /** Makes the edits of `work` part of the last step, and drops that step if they take it back. */
  function amend(work: () => unknown): void {
    const steps = past.value;
    work();
    if (steps.length > 0) past.value = sameValue(steps.at(-1)?.base, base.value) ? steps.slice(0, -1) : steps;
  }

  function travel(from: typeof past, to: typeof past): void {
    const step = from.value.at(-1);
    if (!step || !base.value) return;
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, { ...step, base: base.value }];
    const known = indexById(base.value.cases ?? []);
    base.value = step.base;
    chosen.value = step.base.cases?.find(({ id }) => !known.has(id))?.id ?? step.caseId;
  }

  function travelWithCare(from: typeof past, to: typeof past): void {
    const step = from.value.at(-1);
    if (step && base.value) guardRevisions(base.value, step.base, () => from.value.at(-1) === step && travel(from, to));
  }

  return {
    opened,
    base,
    caseId,
    shown,
    flaws,
    scenario,
    undoLabel: computed(() => past.value.at(-1)?.label ?? null),
    redoLabel: computed(() => future.value.at(-1)?.label ?? null),
    load,
    amend,
    lastEdit,
    /** Puts in what follows from the last edit and took time to find. It is no step of its own. */
    complete: (completed: Scenario) => void (base.value = completed),
    edit,
    editShown,
    undo: () => travelWithCare(past, future),
    redo: () => travelWithCare(future, past),
  };
});
