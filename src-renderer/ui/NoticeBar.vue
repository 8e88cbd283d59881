<script setup lang="ts">
import type { Notice } from './store';

/** A longer text may scroll, so the keyboard must reach it. */
const LONG = 150;

/** `dismiss` is the label of its button, if it has one. */
defineProps<{ kind: Notice['kind']; text: string; dismiss?: string }>();
defineEmits<{ dismiss: [] }>();
</script>

<template>
  <div class="bar" :class="kind" :role="kind === 'error' ? 'alert' : 'status'">
    <strong aria-hidden="true">{{ kind === 'done' ? '✓' : '!' }}</strong>
    <p class="grow scroll" :tabindex="text.length > LONG ? 0 : undefined">{{ text }}</p>
    <button v-if="dismiss" class="small" @click="$emit('dismiss')">{{ dismiss }}</button>
  </div>
</template>

<style scoped>
.bar {
  display: flex;
  flex: none;
  align-items: baseline;
  gap: 10px;
  padding: 7px 12px;
  border-left: 3px solid var(--worse);
  border-radius: var(--radius);
  background: var(--warning-soft);
}

.done {
  border-color: var(--accent);
  background: var(--accent-soft);
}

p {
  max-height: 150px;
  overflow-wrap: anywhere;
  white-space: pre-line;
}
</style>
