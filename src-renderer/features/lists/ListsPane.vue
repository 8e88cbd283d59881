<script setup lang="ts">
/** Every list, or the changed ones, above the list that is selected. */
import { computed, useTemplateRef } from 'vue';
import type { Result } from '@shared/results/result';
import { BASELINE_NAMES } from '@shared/results/verdict';
import type { Scenario } from '@shared/scenario/schema';
import type { Job } from '@renderer/api/job';
import { useRegion } from '@renderer/features/region/store';
import { useSolve } from '@renderer/features/solve/store';
import SplitPanes from '@renderer/ui/SplitPanes.vue';
import { useUi } from '@renderer/ui/store';
import ChangedLists from './ChangedLists.vue';
import ListsTable from './ListsTable.vue';
import { Places } from './places';
import { useListsView } from './store';
import ZoneDetail from './ZoneDetail.vue';

const props = defineProps<{ scenario: Scenario; result: Result; ranking: Job<'explainLists'> }>();
const [ui, view, region, solve] = [useUi(), useListsView(), useRegion(), useSolve()];
const detail = useTemplateRef('detail');
const table = useTemplateRef('table');
const places = computed(() => new Places(props.scenario, (solve.caseId === null ? region.base : region.shown)?.locks));
const zone = computed(() => props.scenario.zones[ui.zone ?? -1]);

function closeZone(): void {
  ui.zone = null;
  table.value?.focus();
}
</script>

<template>
  <div class="lists-pane">
    <SplitPanes name="the table and the selected list" vertical :first="55">
      <template #first>
        <ChangedLists v-if="view.tab === 'Changed'" :scenario :result :places :ranking />
        <section v-else class="panel table" aria-label="Lists">
          <ListsTable ref="table" :scenario :result :places @edit="detail?.focus()" />
          <p v-if="!zone" class="key muted">
            <span class="differs">Marked</span> places differ from {{ BASELINE_NAMES[view.against] }}. Drag a unit to
            <span class="locked">lock</span> a start. Select a list to see why.
          </p>
        </section>
      </template>
      <template v-if="zone" #second>
        <ZoneDetail ref="detail" :scenario :result :places :zone @close="closeZone" />
      </template>
    </SplitPanes>
  </div>
</template>

<style scoped>
.lists-pane,
.table {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}

.key {
  padding: 5px 10px;
  border-top: 1px solid var(--line);
  font-size: 12px;
}

.key span {
  padding: 1px 4px 3px;
  border-radius: 3px;
  color: var(--text);
}

/* A locked place is marked by a bar under it, and a unit that is being dragged by where it would land. */
.lists-pane :deep(.locked) {
  box-shadow: inset 0 -3px var(--text);
}

.lists-pane :deep(.unit) {
  cursor: grab;
  user-select: none;
}

.lists-pane :deep(.landing) {
  outline: 2px dashed var(--accent);
  outline-offset: -2px;
}
</style>
