<script setup lang="ts">
import { computed, ref } from 'vue';
import { count } from '@shared/text/format';

const PAGE = 100;

/** The first `textColumns` are aligned left. Long tables show a hundred rows at a time. */
const props = defineProps<{ heads: string[]; rows: string[][]; textColumns: number }>();
const shown = ref(PAGE);
const visible = computed(() => props.rows.slice(0, shown.value));
</script>

<template>
  <div>
    <table class="figures">
      <thead>
        <tr>
          <th v-for="(head, i) in heads" :key="i" :class="{ text: i < textColumns }">{{ head }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="([first, ...rest], r) in visible" :key="r">
          <th>{{ first }}</th>
          <td v-for="(value, i) in rest" :key="i" :class="{ text: i + 1 < textColumns }">{{ value }}</td>
        </tr>
      </tbody>
    </table>
    <button v-if="rows.length > shown" class="small" @click="shown *= 4">
      Show more of the {{ count(rows.length) }}
    </button>
  </div>
</template>

<style scoped>
button {
  margin: 8px 10px;
}
</style>
