/** What the Lists view shows. It outlasts a visit to another view, but not the region. */
import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { useRegion } from '@renderer/features/region/store';
import { useSolve } from '@renderer/features/solve/store';

export type Baseline = 'closest' | 'current';

export const BASELINE_NAMES: Record<Baseline, string> = { closest: 'closest-first', current: 'today’s cards' };

export const useListsView = defineStore('lists-view', () => {
  const [region, solve] = [useRegion(), useSolve()];
  const tab = ref<'Lists' | 'Workload' | 'Breakdown'>('Lists');
  const wanted = ref<Baseline>('closest');
  const priorityId = ref<string | null>(null);
  /** The warnings that have been read. */
  const dismissed = ref('');

  /** What the gain, the marks and the reasons are measured from. */
  const against = computed({
    get: () => (solve.result?.current ? wanted.value : 'closest'),
    set: (baseline) => (wanted.value = baseline),
  });
  /** The index of the priority on the map and in the selected zone. */
  const p = computed({
    get: () => Math.max(0, solve.scenario?.priorities.findIndex(({ id }) => id === priorityId.value) ?? 0),
    set: (index) => (priorityId.value = solve.scenario?.priorities[index]?.id ?? null),
  });

  watch(
    () => region.opened,
    () => ([tab.value, wanted.value, priorityId.value, dismissed.value] = ['Lists', 'closest', null, '']),
  );

  return { tab, against, p, dismissed };
});
