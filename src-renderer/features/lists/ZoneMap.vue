<script setup lang="ts">
import { computed, ref } from 'vue';
import { colourMap, THEMES, type Theme } from '@shared/map/colouring';
import type { Geometry } from '@shared/map/geometry';
import type { Result } from '@shared/results/result';
import type { Priority, Scenario } from '@shared/scenario/schema';
import { useUi } from '@renderer/ui/store';
import MapFrame from '@renderer/ui/map/MapFrame.vue';

const props = defineProps<{ scenario: Scenario; geometry: Geometry; result: Result; priority: Priority }>();
const ui = useUi();
const theme = ref<Theme>('station');
const colouring = computed(() => colourMap(theme.value, props.scenario, props.geometry, props.result, props.priority));
</script>

<template>
  <MapFrame v-model:zone="ui.zone" :zones="scenario.zones" :geometry :colouring :label="`Zones by ${THEMES[theme]}`">
    <select v-model="theme" aria-label="Colour the map by">
      <option v-for="(name, id) in THEMES" :key="id" :value="id">{{ name }}</option>
    </select>
    <slot />
  </MapFrame>
</template>
