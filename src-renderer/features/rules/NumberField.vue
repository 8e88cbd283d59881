<script setup lang="ts">
/** A number that is taken on Enter or on leaving. What cannot be taken stays as typed, with the reason beside it. */
import { computed, ref, useId, watch } from 'vue';
import { readNumber, type Range } from './numbers';

/** A `%` unit shows a share as a percentage. `empty` says what no number means; without it, one is needed. */
const props = defineProps<{ value: number | undefined; label: string; unit?: string; empty?: string; range: Range }>();
const emit = defineEmits<{ set: [value: number | undefined] }>();
const id = useId();
const text = ref('');
const problem = ref('');
const scaled = (value: number, by: number): number => Number((value * (props.unit === '%' ? by : 1)).toPrecision(12));
const held = computed(() => (props.value === undefined ? '' : String(scaled(props.value, 100))));

function show(): void {
  text.value = held.value;
  problem.value = '';
}

function take(): void {
  const typed = text.value.trim().replace(props.unit ?? '', '');
  const read = typed === '' && props.empty ? undefined : readNumber(typed, props.range);
  problem.value = typeof read === 'string' ? read : '';
  if (typeof read !== 'string') emit('set', read === undefined ? undefined : scaled(read, 0.01));
}

watch(() => props.value, show, { immediate: true });
</script>

<template>
  <span class="number">
    <input
      v-model="text"
      type="text"
      inputmode="decimal"
      :aria-label="label"
      :placeholder="empty"
      :aria-invalid="problem !== ''"
      :aria-describedby="problem ? id : undefined"
      :data-settled="text === held"
      @change="take"
      @keydown.esc="show"
    />
    <span v-if="unit" class="muted">{{ unit }}</span>
    <small v-if="problem" :id class="worse" role="alert">{{ problem }}</small>
  </span>
</template>

<style scoped>
.number {
  display: inline-grid;
  grid-template-columns: 78px auto;
  align-items: center;
  gap: 2px 5px;
  font-weight: 400;
  text-align: left;
}

input {
  text-align: right;
}

input::placeholder {
  color: var(--muted);
}

small {
  grid-column: 1 / -1;
  max-width: 170px;
  white-space: normal;
}
</style>
