/** What the Lists view shows. It outlasts a visit to another view, but not the region. */
import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import type { Theme } from '@shared/map/colouring';
import { indexById } from '@shared/records';
import type { Rival } from '@shared/results/summary';
import { useRegion } from '@renderer/features/region/store';
import { useSolve } from '@renderer/features/solve/store';
import { useUi } from '@renderer/ui/store';

type Tab = 'Lists' | 'Changed' | 'Verdict' | 'Workload' | 'Breakdown';

export const useListsView = defineStore('lists-view', () => {
  const [ui, region, solve] = [useUi(), useRegion(), useSolve()];
  const wantedTab = ref<Tab>('Lists');
  const theme = ref<Theme>('station');
  const wanted = ref<Rival>('closest');
  const priorityId = ref<string | null>(null);
  /** The index of the priority that leads the verdict. Selecting a list leaves it alone. */
  const lead = ref(0);
  /** The warnings that have been read. */
  const dismissed = ref('');

  const hasBreakdown = computed(() => {
    const { groups, lastResort, periods, mutualAid } = solve.result ?? {};
    return [groups, lastResort, periods, mutualAid].some((part) => Object.keys(part ?? {}).length > 0);
  });
  const tab = computed({
    get: () => (wantedTab.value === 'Breakdown' && !hasBreakdown.value ? 'Lists' : wantedTab.value),
    set: (name) => (wantedTab.value = name),
  });
  /** What the gain, the marks and the reasons are measured from. In real life, that is always the cards in use. */
  const against = computed({
    get(): Rival {
      if (solve.result?.realLife) return solve.scenario?.currentLists ? 'current' : 'closest';
      return solve.result?.current ? wanted.value : 'closest';
    },
    set: (baseline) => (wanted.value = baseline),
  });
  /** The index of the priority on the map and in the selected zone. */
  const p = computed({
    get: () => Math.max(0, solve.scenario?.priorities.findIndex(({ id }) => id === priorityId.value) ?? 0),
    set: (index) => (priorityId.value = solve.scenario?.priorities[index]?.id ?? null),
  });

  function show(zone: string, priority: string): void {
    ui.zone = indexById(solve.scenario?.zones ?? []).get(zone) ?? null;
    [priorityId.value, tab.value, ui.view] = [priority, 'Lists', 'lists'];
  }

  watch(
    () => region.opened,
    () =>
      ([tab.value, wanted.value, priorityId.value, dismissed.value, lead.value] = ['Lists', 'closest', null, '', 0]),
  );

  return { tab, theme, hasBreakdown, against, lead, p, dismissed, show };
});
