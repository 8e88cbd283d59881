<script setup lang="ts">
import type { VerdictLine } from '@shared/results/verdict';

defineProps<{ lines: Pick<VerdictLine, 'text' | 'tone'>[] }>();
</script>

<template>
  <ul>
    <li v-for="({ text, tone }, k) in lines" :key="k">
      <strong v-if="tone === 'warning'" class="worse" role="img" aria-label="Take note">!</strong>
      <span v-else class="muted" aria-hidden="true">•</span>
      {{ text }}
    </li>
  </ul>
</template>

<style scoped>
li {
  display: grid;
  grid-template-columns: 14px minmax(0, 760px);
  padding: 2px 0;
}
</style>
