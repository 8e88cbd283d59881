<script setup lang="ts">
import { computed } from 'vue';
import { callsOf } from '@shared/results/wording';
import type { Scenario } from '@shared/scenario/schema';
import { and, plural } from '@shared/text/format';
import { useSolve } from '@renderer/features/solve/store';
import PartActions from '@renderer/ui/PartActions.vue';
import { useUi } from '@renderer/ui/store';
import SaveZones from './SaveZones.vue';

const LIFE_HINT =
  'On: calls queue, times scatter, and every figure is simulated. Off: the paper’s model, in which the best lists can be proven.';

const props = defineProps<{ scenario: Scenario }>();
const [ui, solve] = [useUi(), useSolve()];

const realLife = computed({ get: () => solve.settings.realLife === true, set: solve.useRealLife });
const aidHint = computed(() =>
  solve.canDivert
    ? `A list for ${and(props.scenario.priorities.filter(({ mayDivert }) => mayDivert).map(callsOf))} may stop short, to keep a unit for something more urgent.`
    : 'No priority of this region may be sent to mutual aid while a unit is free.',
);
</script>

<template>
  <PartActions>
    <button v-if="solve.handEdits > 0" @click="solve.clearByHand()">
      Put back {{ plural(solve.handEdits, 'hand edit') }}
    </button>
    <button v-if="solve.origin === 'adopted' && !solve.job.running" @click="solve.start()">
      Look for better lists
    </button>
    <button v-else-if="solve.solved?.stopped && !solve.job.running" @click="solve.start()">Search again</button>
    <label class="switch" :title="LIFE_HINT">
      <input v-model="realLife" type="checkbox" role="switch" />Real life
    </label>
    <label class="switch" :title="aidHint">
      <input v-model="solve.divert" type="checkbox" role="switch" :disabled="!solve.canDivert" />Use mutual aid
    </label>
    <SaveZones v-if="solve.result" :scenario :result="solve.result" :disabled="solve.job.running" />
    <button class="primary" :disabled="!solve.plan || solve.job.error !== null" @click="ui.view = 'cards'">
      Make the cards
    </button>
  </PartActions>
</template>

<style scoped>
.switch {
  margin-inline: 4px;
  white-space: nowrap;
}
</style>
