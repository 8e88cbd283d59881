/** Which cards are shown, and how they are to look. */
import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { DEFAULT_DEPTH, rosterOf, type CardOptions, type CardSource, type Roster } from '@shared/cards/cards';
import { periodsOf } from '@shared/scenario/book';
import { usesBook } from '@shared/scenario/subject';
import type { PrintOptions } from '@shared/scenario/card-fields';
import { useRegion } from '@renderer/features/region/store';
import { useSolve } from '@renderer/features/solve/store';

export function printOptionsOf({ paper, layout, depth }: PrintOptions): PrintOptions {
  return { paper, layout, depth };
}

export const useCards = defineStore('cards', () => {
  const [region, solve] = [useRegion(), useSolve()];
  const paper = /-(US|CA|MX|PH)$/.test(navigator.language) ? 'letter' : 'a4';
  const print = ref<PrintOptions>({ paper, layout: 'page', depth: DEFAULT_DEPTH.page });
  const shape = ref<CardOptions['shape']>('long');
  /** A revision's number, or null for the lists that were found. */
  const chosen = ref<number | null>(null);

  const revisions = computed(() => region.base?.revisions ?? []);
  const revision = computed(() => revisions.value.find(({ number }) => number === chosen.value));

  /** Stale lists keep the roster that they were found for. */
  const roster = computed<Roster | undefined>((before) => {
    if (solve.stale) return before;
    return region.base && solve.plan && usesBook(region.base)
      ? rosterOf(periodsOf(region.base, region.caseId))
      : undefined;
  });
  const source = computed((): CardSource | null => {
    if (revision.value) return { revision: revision.value };
    if (!solve.plan) return null;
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
  // A revision is shown as it was adopted, and a draft like the binder that it would join.
  watch(
    () => revision.value ?? revisions.value.at(-1),
    (like, before) => like && like.checksum !== before?.checksum && (print.value = printOptionsOf(like)),
    { immediate: true, flush: 'sync' },
  );

  return { print, shape, chosen, revisions, revision, source };
});
