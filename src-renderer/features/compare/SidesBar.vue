<script setup lang="ts">
/** Which lists every row shows, and the reference that they are set against. */
import { computed } from 'vue';
import { caseName, POLICY_NAMES, referenceOf } from '@shared/results/compare/figures';

import type { Scenario } from '@shared/scenario/schema';
import { useCompare } from './store';

const CHOICES = { ...POLICY_NAMES, nearest: 'As dispatched' };

const props = defineProps<{ base: Scenario }>();
const compare = useCompare();
const referenceCase = computed({
  get: () => compare.referenceAsked.case,
  set: (id) => (compare.referenceAsked = { ...compare.referenceAsked, case: id }),
});
const referencePolicy = computed({
  get: () => compare.referenceAsked.policy,
  set: (policy) => (compare.referenceAsked = { ...compare.referenceAsked, policy }),
});
/** The case that the chosen one was made from, where that is not the reference. */
const parent = computed(() => {
  const id = referenceOf(props.base, compare.to.case);
  return id === compare.referenceAsked.case ? null : id;
});
</script>

<template>
  <div class="toolbar">
    <select v-model="compare.policy" aria-label="Lists shown">
      <option v-for="policy in compare.policies" :key="policy" :value="policy">{{ CHOICES[policy] }}</option>
    </select>
    <span class="muted">against</span>
    <select v-model="referenceCase" class="case" aria-label="Reference case">
      <option v-for="{ id } in compare.rows" :key="JSON.stringify(id)" :value="id">{{ caseName(base, id) }}</option>
    </select>
    <span class="muted">with</span>
    <select v-model="referencePolicy" aria-label="Reference lists">
      <option v-for="policy in compare.policies" :key="policy" :value="policy">{{ CHOICES[policy] }}</option>
    </select>
    <button
      v-if="parent !== null"
      class="link clip"
      :title="`The chosen case was made from ${caseName(base, parent)}`"
      @click="referenceCase = parent"
    >
      Set against {{ caseName(base, parent) }}
    </button>
  </div>
</template>

<style scoped>
select,
span {
  flex: none;
}

select.case {
  flex: 0 1 auto;
  min-width: 110px;
  max-width: 320px;
}

button.link {
  flex: 1 1 0;
  text-align: right;
  white-space: nowrap;
}
</style>
