<script setup lang="ts">
import { computed } from 'vue';
import { signed } from '@shared/text/format';

const props = defineProps<{ change: number; digits: number; unit: string; lowerIsBetter?: boolean }>();
const text = computed(() => signed(props.change, props.digits));
const verdict = computed(() => {
  if (Number(text.value) === 0) return 'same';
  return props.change < 0 === props.lowerIsBetter ? 'better' : 'worse';
});
</script>

<template>
  <span v-if="verdict === 'same'" class="muted">same</span>
  <span v-else :class="verdict"
    >{{ text }}{{ unit }} <small>{{ verdict }}</small></span
  >
</template>
