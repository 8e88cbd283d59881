<script setup lang="ts">
import { computed } from 'vue';
import type { Contrast } from '@shared/results/compare/types';
import { count, plural } from '@shared/text/format';
import { nameOf } from '@shared/records';
import { applyCase } from '@shared/scenario/cases';
import type { Scenario } from '@shared/scenario/schema';
import PagedTable from '@renderer/ui/PagedTable.vue';
import { useCompare } from './store';

const DEPTHS = { 'First unit': 1, 'First 3 places': 3, 'First 6 places': 6, 'Whole list': 1e6 };

/** With a `zone`, only that zone's lists. */
const props = defineProps<{ base: Scenario; scenario: Scenario; contrast: Contrast; zone: string | undefined }>();
const depth = defineModel<number>('depth', { required: true });
const compare = useCompare();
const rows = computed(() => {
  const fleets = [...applyCase(props.base, compare.from.case).units, ...props.scenario.units];
  const [zones, priorities, units] = [props.scenario.zones, props.scenario.priorities, fleets].map(
    (items) => new Map(items.map((item) => [item.id, nameOf(item)])),
  );
  return props.contrast.lists
    .filter((list) => (props.zone ?? list.zone) === list.zone)
    .map(({ zone, priority, before, after, reordered }) => [
      zones.get(zone) ?? zone,
      priorities.get(priority) ?? priority,
      ...[before, after].map((list) => list.map((id) => units.get(id) ?? id).join(', ') || 'Mutual aid'),
      reordered ? 'New order' : 'Fleet only',
    ]);
});
</script>

<template>
  <div class="row summary">
    <p class="grow">
      <strong>{{ count(contrast.changedCards) }} of {{ plural(contrast.cards, 'card') }} change.</strong>
      <template v-if="contrast.changedCards > contrast.reorderedCards">
        On {{ count(contrast.changedCards - contrast.reorderedCards) }}, only a unit comes or goes.
      </template>
      <template v-if="contrast.changedLists > contrast.lists.length">
        The first {{ plural(contrast.lists.length, 'list') }} are shown.</template
      >
      <template v-if="zone !== undefined"> These are the selected zone’s.</template>
    </p>
    <select v-model="depth" aria-label="Places that count as a change">
      <option v-for="(places, name) in DEPTHS" :key="name" :value="places">{{ name }}</option>
    </select>
  </div>
  <PagedTable
    v-if="rows.length > 0"
    class="scroll"
    tabindex="0"
    :heads="['Zone', 'Priority', compare.names.from, compare.names.to, 'Change']"
    :rows
    :text-columns="5"
  />
</template>

<style scoped>
.summary {
  padding: 8px 10px 4px;
}

.scroll :deep(table.figures :is(th, td)) {
  white-space: normal;
}
</style>
