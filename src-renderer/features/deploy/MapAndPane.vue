<script setup lang="ts">
/** The map beside an answer. Without `colour`, it shows where the calls are. A region with no coordinates has no map. */
import { computed, ref } from 'vue';
import { byDemand, type Colouring } from '@shared/map/colouring';
import { buildGeometry, type Geometry } from '@shared/map/geometry';
import type { Scenario } from '@shared/scenario/schema';
import FillButton from '@renderer/ui/FillButton.vue';
import MapFrame from '@renderer/ui/map/MapFrame.vue';
import type { Arrow } from '@renderer/ui/map/MapPlaces.vue';
import PrioritySelect from '@renderer/ui/PrioritySelect.vue';
import SplitPanes from '@renderer/ui/SplitPanes.vue';
import { useDeploy } from './store';

const props = defineProps<{
  scenario: Scenario;
  colour?: (geometry: Geometry) => Colouring;
  arrows?: Arrow[];
  picked?: string | null;
}>();
const deploy = useDeploy();
const filled = ref(false);
const geometry = computed(() => buildGeometry(props.scenario));
const colouring = computed(
  () => geometry.value && (props.colour?.(geometry.value) ?? byDemand(props.scenario, geometry.value)),
);
</script>

<template>
  <SplitPanes name="the map and the plan" :first="46">
    <template v-if="geometry && colouring" #first>
      <MapFrame
        :zones="scenario.zones"
        :geometry
        :colouring
        :arrows
        :picked-station="picked"
        label="Map of the plan"
        view-name="deploy"
      >
        <PrioritySelect v-model="deploy.chosenPriority" :priorities="scenario.priorities" label="Priority shown" />
        <FillButton v-model="filled" />
      </MapFrame>
    </template>
    <template v-if="!filled" #second>
      <div class="panel scroll sections answer" tabindex="0" role="region" aria-label="The answer in full">
        <slot />
      </div>
    </template>
  </SplitPanes>
</template>

<style scoped>
.answer {
  display: flex;
  flex-direction: column;
}

.answer :deep(section > :is(p, ul, .row)) {
  padding: 4px 10px;
}

.answer :deep(table.figures tbody th) {
  font-weight: 400;
  white-space: normal;
}
</style>
