<script setup lang="ts">
import { computed } from 'vue';
import type { Contrast } from '@shared/results/compare/types';
import { count, plural } from '@shared/text/format';
import { nameOf } from '@shared/records';
import type { Scenario } from '@shared/scenario/schema';
import PagedTable from '@renderer/ui/PagedTable.vue';

/** With a `zone`, only that zone's lists. */
const props = defineProps<{ scenario: Scenario; contrast: Contrast; zone: string | undefined }>();
const rows = computed(() => {
  const [zones, priorities] = [props.scenario.zones, props.scenario.priorities].map(
    (items) => new Map(items.map((item) => [item.id, nameOf(item)])),
  );
  return props.contrast.lists
    .filter((list) => (props.zone ?? list.zone) === list.zone)
    .map(({ zone, priority, before, after, reordered }) => [
      zones.get(zone) ?? zone,
      priorities.get(priority) ?? priority,
      ...[before, after].map((list) => list.join(' ') || 'Mutual aid'),
      reordered ? 'New order' : 'Fleet only',
    ]);
});
</script>

<template>
  <p class="summary">
    <strong>{{ count(contrast.changedCards) }} of {{ plural(contrast.cards, 'card') }} change.</strong>
    <template v-if="contrast.changedCards > contrast.reorderedCards">
      On {{ count(contrast.changedCards - contrast.reorderedCards) }}, only a unit comes or goes.
    </template>
    <template v-if="contrast.changedLists > contrast.lists.length">
      The first {{ plural(contrast.lists.length, 'list') }} are shown.</template
    >
    <template v-if="zone !== undefined"> These are the selected zone’s.</template>
  </p>
  <PagedTable
    v-if="rows.length > 0"
    class="scroll"
    tabindex="0"
    :heads="['Zone', 'Priority', 'A', 'B', 'Change']"
    :rows
    :text-columns="5"
  />
</template>

<style scoped>
.summary {
  padding: 8px 10px 4px;
}
</style>
