<script setup lang="ts">
/** The speeds of the base, which all its cases share. */
import { CLASS_FACTS, ROAD_CLASSES, USUAL_START_MINUTES, type RoadClass } from '@shared/roads/classes';
import { KMH_RANGE, type Roads } from '@shared/scenario/road-fields';
import { withEntry } from '@renderer/features/region/groups';
import { useRegion } from '@renderer/features/region/store';
import NumberField from '@renderer/ui/NumberField.vue';

const props = defineProps<{ roads: Roads }>();
const region = useRegion();

function set(label: string, fields: Partial<Roads>): void {
  region.edit(label, (base) => ({
    ...base,
    roads: { ...props.roads, fit: undefined, uniformKmh: undefined, ...fields },
  }));
}

const setSpeed = (kind: RoadClass, kmh: number | undefined): void =>
  set('Edit a road speed', { speedsKmh: withEntry<number>(props.roads.speedsKmh, kind, kmh) });
</script>

<template>
  <p v-if="roads.uniformKmh" class="row">
    <span class="grow">Every road is driven at {{ roads.uniformKmh }} km/h.</span>
    <button @click="set('Use speeds by class', {})">Use speeds by class</button>
  </p>
  <div v-else class="speeds">
    <NumberField
      v-for="kind in ROAD_CLASSES"
      :key="kind"
      labelled
      :label="CLASS_FACTS[kind].label"
      unit="km/h"
      :value="roads.speedsKmh?.[kind]"
      :empty="String(CLASS_FACTS[kind].kmh)"
      :range="KMH_RANGE"
      @set="setSpeed(kind, $event)"
    />
    <NumberField
      labelled
      label="Added to each drive"
      unit="min"
      :value="roads.startMinutes"
      :empty="String(USUAL_START_MINUTES)"
      :range="{ most: 60 }"
      @set="set('Edit the time added to each drive', { startMinutes: $event })"
    />
  </div>
</template>

<style scoped>
.speeds {
  display: grid;
  gap: 2px;
}

.speeds :deep(.number) {
  display: grid;
  grid-template-columns: 1fr auto 36px;
}

.speeds :deep(input) {
  height: 24px;
}
</style>
