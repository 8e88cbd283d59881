<script setup lang="ts">
import { computed, ref, useId, watch } from 'vue';
import { toFailure } from '@shared/errors';
import { numberIn, type Range } from '@renderer/ui/grid/parse';
import { fullValue } from '@renderer/ui/grid/sheet';

/** It hands over its number when it is left, and says what is wrong while it is typed. */
const props = defineProps<{
  label: string;
  value?: number;
  range?: Range;
  unit?: string;
  placeholder?: string;
  changed?: boolean;
  bare?: boolean;
}>();
const emit = defineEmits<{ set: [value: number | undefined] }>();
const id = useId();
const held = computed(() => String(fullValue(props.value) ?? ''));
const text = ref(held.value);
watch(held, (now) => (text.value = now));
const reading = computed((): { value?: number; complaint?: string } => {
  try {
    return { value: numberIn(props.range)(text.value.trim()) };
  } catch (error) {
    return { complaint: toFailure(error).message };
  }
});

function commit(): void {
  if (reading.value.complaint !== undefined || text.value === held.value) return;
  emit('set', reading.value.value);
  text.value = held.value;
}
</script>

<template>
  <label class="number">
    <span v-if="!bare">{{ label }}</span>
    <input
      v-model="text"
      type="text"
      inputmode="decimal"
      :class="{ differs: changed }"
      :placeholder
      :title="changed ? 'It differs from the base case.' : undefined"
      :aria-label="label"
      :aria-invalid="reading.complaint !== undefined"
      :aria-describedby="id"
      :data-settled="text === held"
      @change="commit"
      @keydown.esc="text = held"
    />
    <span v-if="unit" class="muted">{{ unit }}</span>
    <small :id role="alert">{{ reading.complaint }}</small>
  </label>
</template>

<style scoped>
.number {
  position: relative;
  flex: none;
}

input {
  width: 72px;
  text-align: right;
}

input.differs {
  background: var(--accent-soft);
}

small:not(:empty) {
  top: 100%;
  left: 0;
  z-index: 3;
  width: max-content;
  max-width: 280px;
  padding: 3px 8px;
  border: 1px solid var(--worse);
  background: var(--warning-soft);
  font-size: 12px;
}

small {
  position: absolute;
}
</style>
