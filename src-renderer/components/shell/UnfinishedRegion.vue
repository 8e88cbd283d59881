<script setup lang="ts">
import { useRegion } from '../../stores/region';
import { useSolve } from '../../stores/solve';
import { useUi } from '../../stores/ui';
import EmptyState from '../EmptyState.vue';

const [ui, region, solve] = [useUi(), useRegion(), useSolve()];
</script>

<template>
  <EmptyState class="panel" title="The region cannot be solved yet" :text="region.flaws[0]?.message ?? solve.job.error">
    <button class="primary" @click="ui.view = region.flaws.length > 0 ? 'region' : 'rules'">Finish the region</button>
  </EmptyState>
</template>
