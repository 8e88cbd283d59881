<script setup lang="ts">
import { computed, onUnmounted, watch } from 'vue';
import type { Scenario } from '@shared/scenario/schema';
import MutualAidPanel from '@renderer/features/cards/MutualAidPanel.vue';
import DispatchPanel from '@renderer/features/dispatch-export/DispatchPanel.vue';
import { useRegion } from '@renderer/features/region/store';
import BriefPanel from './BriefPanel.vue';
import ChangesPanel from './ChangesPanel.vue';
import PublishFlow from './PublishFlow.vue';
import RevisionsPanel from './RevisionsPanel.vue';
import { useService } from './store';

const PANELS = {
  changes: ChangesPanel,
  brief: BriefPanel,
  dispatch: DispatchPanel,
  revisions: RevisionsPanel,
  aid: MutualAidPanel,
};

const props = defineProps<{ scenario: Scenario }>();
const [region, service] = [useRegion(), useService()];
const base = computed(() => region.base ?? props.scenario);

watch(
  () => (service.section === 'changes' || (service.section === 'brief' && !service.briefIsKept)) && service.request,
  (request) => request !== false && service.refresh(),
  { immediate: true },
);
onUnmounted(() => service.running && service.stop());
</script>

<template>
  <PublishFlow><component :is="PANELS[service.section]" :base /></PublishFlow>
</template>
