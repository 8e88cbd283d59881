<script setup lang="ts">
import { computed } from 'vue';
import { byDemand } from '@shared/map/colouring';
import { buildGeometry } from '@shared/map/geometry';
import type { Scenario } from '@shared/scenario/schema';
import MapFrame from '@renderer/ui/map/MapFrame.vue';

const props = defineProps<{ scenario: Scenario }>();
const geometry = computed(() => buildGeometry(props.scenario));
</script>

<template>
  <MapFrame
    v-if="geometry"
    class="panel preview"
    :zones="scenario.zones"
    :geometry
    :colouring="byDemand(scenario, geometry)"
    label="The zones by their calls a year, and the stations"
    ><h3>Zones and stations</h3></MapFrame
  >
</template>

<style scoped>
.preview {
  flex: 1 0 330px;
}
</style>
