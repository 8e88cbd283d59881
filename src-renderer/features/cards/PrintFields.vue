<script setup lang="ts">
import { computed } from 'vue';
import { DEFAULT_DEPTH } from '@shared/cards/cards';
import type { PrintOptions } from '@shared/scenario/card-fields';
import PaperSelect from './PaperSelect.vue';

/** `units` is the longest that a list can be. */
const props = defineProps<{ units: number }>();
const print = defineModel<PrintOptions>({ required: true });
const layout = computed({
  get: () => print.value.layout,
  set: (layout) => (print.value = { ...print.value, layout, depth: DEFAULT_DEPTH[layout] }),
});
const paper = computed({ get: () => print.value.paper, set: (paper) => (print.value = { ...print.value, paper }) });
const depth = computed({
  get: () => Math.min(print.value.depth, props.units),
  set: (depth) => (print.value = { ...print.value, depth }),
});
</script>

<template>
  <fieldset>
    <legend>Layout</legend>
    <label><input v-model="layout" type="radio" value="page" />One zone a page</label>
    <label><input v-model="layout" type="radio" value="book" />Compact book, with an index</label>
  </fieldset>
  <div class="row">
    <label class="field grow">
      Paper
      <PaperSelect v-model="paper" />
    </label>
    <label class="field grow">
      Units in a list
      <select v-model="depth">
        <option v-for="places in units" :key="places" :value="places">{{ places }}</option>
      </select>
    </label>
  </div>
</template>
