<script setup lang="ts">
import { computed, type WritableComputedRef } from 'vue';
import { DEFAULT_DEPTH, printOptionsOf } from '@shared/cards/cards';
import type { PrintOptions } from '@shared/scenario/card-fields';
import type { Scenario } from '@shared/scenario/schema';
import PaperSelect from './PaperSelect.vue';

/** `units` is the longest that a list can be. With `chart`, the layout is not asked. */
const props = defineProps<{ scenario: Scenario; units: number; chart?: boolean }>();
const print = defineModel<PrintOptions>({ required: true });
const set = (change: Partial<PrintOptions>): void => void (print.value = printOptionsOf({ ...print.value, ...change }));
const field = <Name extends keyof PrintOptions>(name: Name): WritableComputedRef<PrintOptions[Name]> =>
  computed({ get: () => print.value[name], set: (value) => set({ [name]: value }) });

const [paper, locator, codes] = [field('paper'), field('locator'), field('codes')];
const layout = computed({
  get: () => print.value.layout,
  set: (layout) => set({ layout, depth: DEFAULT_DEPTH[layout] }),
});
const depth = computed({ get: () => Math.min(print.value.depth, props.units), set: (depth) => set({ depth }) });
const hasCodes = computed(() =>
  (['zones', 'priorities', 'units'] as const).some(
    (kind) => Object.keys(props.scenario.exportMapping?.[kind] ?? {}).length > 0,
  ),
);
</script>

<template>
  <fieldset v-if="!chart">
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
  <fieldset aria-label="Also print">
    <label v-if="!chart">
      <input v-model="locator" type="checkbox" :disabled="!locator && !scenario.coordinates" />A small map on each card
    </label>
    <label :title="hasCodes ? undefined : 'Give your ids and incident codes under Dispatch system.'">
      <input v-model="codes" type="checkbox" :disabled="!codes && !hasCodes" />The dispatch system's codes
    </label>
  </fieldset>
</template>
