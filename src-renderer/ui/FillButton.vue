<script setup lang="ts">
/** Lets a map fill the window. Escape gives the other panes back. */
import { onKeyStroke } from '@vueuse/core';

const filled = defineModel<boolean>({ required: true });
onKeyStroke('Escape', () => (filled.value = false));
</script>

<template>
  <button
    class="quiet"
    aria-label="Fill the window with the map"
    :title="filled ? 'Bring back the other panes (Esc)' : 'Fill the window with the map'"
    :aria-pressed="filled"
    @click="filled = !filled"
  >
    <svg viewBox="0 0 16 16" width="16" height="16" aria-hidden="true">
      <path :d="filled ? 'M6 2v4H2M10 2v4h4M6 14v-4H2M10 14v-4h4' : 'M2 6V2h4M14 6V2h-4M2 10v4h4M14 10v4h-4'" />
    </svg>
  </button>
</template>

<style scoped>
button {
  margin-left: auto;
  padding: 0 6px;
}

svg {
  display: block;
  fill: none;
  stroke: currentcolor;
  stroke-width: 1.5;
}
</style>
