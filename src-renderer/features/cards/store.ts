/** Which cards are shown, and how they are to look. */
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import {
  DEFAULT_DEPTH,
  printOptionsOf,
  rosterOf,
  type CardOptions,
  type CardSource,
  type Roster,
} from '@shared/cards/cards';
import type { ChangeRequest } from '@shared/cards/changes';
import { resolveSubject } from '@shared/scenario/subject';
import type { PrintOptions } from '@shared/scenario/card-fields';
import { createJob } from '@renderer/api/job';
import { useRegion } from '@renderer/features/region/store';
import { useSolve } from '@renderer/features/solve/store';
import { useUi } from '@renderer/ui/store';

export const useCards = defineStore('cards', () => {
  const [ui, region, solve] = [useUi(), useRegion(), useSolve()];
  const paper = /-(US|CA|MX|PH)$/.test(navigator.language) ? 'letter' : 'a4';
  const print = ref<PrintOptions>({ paper, layout: 'page', depth: DEFAULT_DEPTH.page });
  const shape = ref<CardOptions['shape']>('long');
  /** A revision's number, or null for the lists that were found. */
  const chosen = ref<number | null>(null);

  const revisions = computed(() => region.base?.revisions ?? []);
  const latest = computed(() => revisions.value.at(-1));

  const comparing = createJob('compareCards');
  const question = computed((): ChangeRequest | null =>
    latest.value && solve.subject && solve.plan && !solve.stale
      ? { ...solve.subject, to: solve.plan.lists, depth: latest.value.depth }
      : null,
  );
  const answer = shallowRef<{ question: ChangeRequest; same: boolean } | null>(null);
  /** It is not yet known whether the draft differs from the latest revision. */
  const checking = computed(() => question.value !== null && answer.value?.question !== question.value);
  /** A draft that says just what the latest revision does is that revision. */
  const unchanged = computed(() => question.value !== null && !checking.value && answer.value?.same === true);
  watch(
    () => (ui.view === 'cards' || ui.view === 'service') && checking.value && question.value,
    async (asked) => {
      if (!asked) return;
      const found = await comparing.run(asked);
      if (found || comparing.error)
        answer.value = { question: asked, same: found?.changes.length === 0 && found.warnings.length === 0 };
    },
    { immediate: true },
  );

  const revision = computed(
    () => revisions.value.find(({ number }) => number === chosen.value) ?? (unchanged.value ? latest.value : undefined),
  );

  /** Stale lists keep the roster that they were found for. */
  const roster = computed<Roster | undefined>((before) => {
    if (solve.stale) return before;
    const periods = solve.plan && solve.subject?.periods && resolveSubject(solve.subject).periods;
    return periods ? rosterOf(periods) : undefined;
  });
  const source = computed((): CardSource | null => {
    if (revision.value) return { revision: revision.value };
    if (!solve.plan || checking.value) return null;
    const { scenario, lists } = solve.plan;
    // A draft needs only the revision that it would replace.
    return {
      scenario: { ...scenario, revisions: revisions.value.slice(-1) },
      lists,
      roster: roster.value,
      stale: solve.stale,
    };
  });

  // Whoever edits the region or turns to another case wants to see what that does to the cards.
  watch([() => region.base, () => region.caseId], () => (chosen.value = null), { flush: 'sync' });
  // So does whoever looks for better lists than the adopted ones.
  watch(
    () => solve.origin,
    (origin) => origin !== 'adopted' && (chosen.value = null),
  );
  // A revision is shown as it was adopted, and a draft like the binder that it would join.
  watch(
    () => revision.value ?? latest.value,
    (like, before) => like && like.checksum !== before?.checksum && (print.value = printOptionsOf(like)),
    { immediate: true, flush: 'sync' },
  );

  return { print, shape, chosen, revisions, latest, revision, checking, unchanged, source };
});
