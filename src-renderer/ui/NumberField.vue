<script setup lang="ts">
/** A number that is taken on Enter or on leaving. What cannot be taken stays as typed, with the reason under it. */
import { computed, ref, useId, watch } from 'vue';
import { toFailure } from '@shared/errors';
import { numberIn, type Range } from './grid/parse';
import { fullValue } from './grid/sheet';

const props = defineProps<{
  label: string;
  /** Shows the label. Without this it is only read out, for a field that stands in a sentence or a table. */
  labelled?: boolean;
  value?: number;
  /** Of the number as it is typed. */
  range?: Range;
  /** With `%`, the value is a share, and is shown and typed as a percentage. */
  unit?: string;
  /** What holds while the field is empty. Without it, a number is required. */
  empty?: string;
  /** It differs from the base case. */
  changed?: boolean;
}>();
const emit = defineEmits<{ set: [value: number | undefined] }>();
const id = useId();
const scale = computed(() => (props.unit === '%' ? 100 : 1));
const held = computed(() => (props.value === undefined ? '' : String(fullValue(props.value * scale.value))));
const text = ref(held.value);
watch(held, (now) => (text.value = now));

const reading = computed((): { value?: number; complaint?: string } => {
  if (text.value === held.value) return {};
  const limits: Range = { minutes: props.unit === 'min', ...(props.unit === '%' && { most: 100 }), ...props.range };
  try {
    const typed = text.value.replace(props.unit ?? '', '').trim();
    const value = numberIn({ ...limits, required: props.empty === undefined })(typed);
    return { value: value !== undefined && scale.value > 1 ? Number(fullValue(value / scale.value)) : value };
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
    <span v-if="labelled">{{ label }}</span>
    <input
      v-model="text"
      type="text"
      inputmode="decimal"
      :class="{ differs: changed }"
      :placeholder="empty"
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
  display: inline-flex;
  flex: none;
  font-weight: 400;
  text-align: left;
}

input {
  width: 78px;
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
  white-space: normal;
}

small {
  position: absolute;
}
</style>
