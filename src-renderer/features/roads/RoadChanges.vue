<script setup lang="ts">
/** The closures and slow stretches of the case in view. */
import { computed } from 'vue';
import { roadChangeWords, withoutRoadChange } from '@shared/roads/changes';
import type { Scenario } from '@shared/scenario/schema';
import { useRegion } from '@renderer/features/region/store';

const props = defineProps<{ scenario: Scenario }>();
const region = useRegion();
const changes = computed(() =>
  Object.entries(props.scenario.roadChanges ?? {}).map(([id, change]) => ({ id, words: roadChangeWords(change) })),
);

function lift(id: string): void {
  region.editShown('Reopen a road', (shown) => withoutRoadChange(shown, id));
}
</script>

<template>
  <ul v-if="changes.length > 0" aria-label="Closed and slowed roads">
    <li v-for="{ id, words } in changes" :key="id" class="row">
      <span class="grow">{{ words }}</span>
      <button class="small" :aria-label="`Lift: ${words}`" @click="$event.detail > 1 || lift(id)">Lift</button>
    </li>
  </ul>
</template>

<style scoped>
ul {
  display: grid;
  gap: 4px;
  list-style: none;
  overflow-wrap: anywhere;
}
</style>
