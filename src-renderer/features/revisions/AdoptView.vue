<script setup lang="ts">
import { computed } from 'vue';
import { today } from '@shared/cards/cards';
import { inForceOn } from '@shared/cards/revisions';
import type { Scenario } from '@shared/scenario/schema';
import ChangesPanel from './ChangesPanel.vue';
import DispatchPanel from '@renderer/features/dispatch-export/DispatchPanel.vue';
import MutualAidPanel from '@renderer/features/cards/MutualAidPanel.vue';
import RevisionsPanel from './RevisionsPanel.vue';
import { useRegion } from '@renderer/features/region/store';
import { useService } from './store';
import PartActions from '@renderer/ui/PartActions.vue';

const PANELS = { changes: ChangesPanel, revisions: RevisionsPanel, dispatch: DispatchPanel, aid: MutualAidPanel };

const props = defineProps<{ scenario: Scenario }>();
const [region, service] = [useRegion(), useService()];
const base = computed(() => region.base ?? props.scenario);
const standing = computed(() => {
  const [inForce, latest] = [inForceOn(base.value, today()), base.value.revisions?.at(-1)];
  if (!latest) return 'No revision has been adopted';
  const now = inForce && `Revision ${inForce.number} is in force, since ${inForce.effective}`;
  const next = latest !== inForce && `Revision ${latest.number} takes effect on ${latest.effective}`;
  return [now, next].filter(Boolean).join(' · ');
});
</script>

<template>
  <div class="view">
    <PartActions
      ><span class="muted clip">{{ standing }}</span></PartActions
    >
    <component :is="PANELS[service.section]" :base />
  </div>
</template>

<style scoped>
.view {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
}
</style>
