<script setup lang="ts">
import type { Question } from '@shared/import/options';
import NumberField from '@renderer/ui/NumberField.vue';
import ProjectionField from './ProjectionField.vue';

/** A `blocking` one must be answered before the import can go on. `crs` is the projection that has been named so far. */
defineProps<{ question: Question; blocking?: boolean; crs?: string }>();
defineEmits<{ answer: [options: Question['choices'][0]['options']] }>();
</script>

<template>
  <div class="box" :class="{ blocking }" :role="blocking ? 'alert' : undefined">
    <p>{{ question.text }}</p>
    <div class="row">
      <button v-for="{ label, options } in question.choices" :key="label" @click="$emit('answer', options)">
        {{ label }}
      </button>
      <ProjectionField v-if="question.typed === 'crs'" :value="crs" @set="$emit('answer', { crs: $event })" />
      <NumberField
        v-else-if="question.typed === 'demand'"
        label="Calls a year"
        labelled
        empty=""
        :range="{ least: 1, most: 1e8 }"
        @set="$emit('answer', { callsPerYear: $event })"
      />
      <slot />
    </div>
  </div>
</template>

<style scoped>
.box {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  align-items: center;
  justify-content: space-between;
  gap: 6px 12px;
  padding: 7px 12px;
  border-left: 3px solid var(--accent);
  border-radius: var(--radius);
  background: var(--accent-soft);
  overflow-wrap: anywhere;
}

.blocking {
  flex-direction: column;
  align-items: start;
  gap: 12px;
  padding: 14px 16px;
  border-color: var(--worse);
  background: var(--warning-soft);
  font-size: 14px;
}

p {
  white-space: pre-line;
}

.row {
  flex-wrap: wrap;
}
</style>
