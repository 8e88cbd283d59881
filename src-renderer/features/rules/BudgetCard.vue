<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { problemsError } from '@shared/errors';
import type { Scenario } from '@shared/scenario/schema';
import { readWeights, writeWeights, type Budget } from './budget-rows';
import { useRegion } from '@renderer/features/region/store';
import NoticeBar from '@renderer/ui/NoticeBar.vue';
import { ANY_NUMBER } from '@renderer/ui/grid/parse';
import NumberField from '@renderer/ui/NumberField.vue';

const props = defineProps<{ scenario: Scenario; budget: Budget; title: string }>();
const emit = defineEmits<{ set: [changes: Partial<Budget>]; remove: [] }>();
const region = useRegion();
const text = ref('');
const problem = ref('');
const example = computed(() => {
  const { zones, priorities, units } = props.scenario;
  return `${[zones, priorities, units].map((items) => items.at(0)?.id).join(', ')}, 1, 2.5`;
});

function take(): void {
  const added = region.base?.cases?.flatMap(({ addUnits = [] }) => addUnits) ?? [];
  const units = [...props.scenario.units, ...added];
  const { weights, problems } = readWeights({ ...props.scenario, units }, text.value);
  problem.value = problems.length > 0 ? problemsError(problems).message : '';
  if (!problem.value) emit('set', { weights });
}

watch(
  () => writeWeights(props.budget.weights),
  (written) => ([text.value, problem.value] = [written, '']),
  { immediate: true },
);
</script>

<template>
  <fieldset :aria-label="title">
    <hr />
    <div class="row">
      <input
        type="text"
        class="grow"
        aria-label="Name"
        :value="budget.name"
        :placeholder="title"
        @change="emit('set', { name: ($event.target as HTMLInputElement).value.trim() || undefined })"
      />
      may weigh at most
      <NumberField
        :value="budget.capacity"
        label="Capacity"
        :range="ANY_NUMBER"
        @set="emit('set', { capacity: $event })"
      />
      <button @click="emit('remove')">Remove</button>
    </div>
    <label class="field"
      ><span class="muted">Weights, one a line: zone, priority, unit, rank, weight</span>
      <textarea v-model="text" rows="5" :placeholder="example" :aria-invalid="problem !== ''" @change="take" />
    </label>
    <NoticeBar v-if="problem" kind="error" :text="`These weights are not in use yet.\n${problem}`" />
  </fieldset>
</template>

<style scoped>
textarea {
  tab-size: 14;
  white-space: pre;
}
</style>
