<script setup lang="ts">
/** For a file whose lists were saved under the paper's model before the planner had a choice. */
import { useRegion } from '@renderer/features/region/store';
import { mayOfferRealLife } from './real-life-default';
import { useSolve } from './store';

const [region, solve] = [useRegion(), useSolve()];
</script>

<template>
  <div v-if="region.base && mayOfferRealLife(region.base)" class="offer row" role="status">
    <p class="grow">
      These lists are for the paper’s model, in which no call waits and every drive takes its mean time. Lists made for
      real life keep more of their gain on the road.
    </p>
    <button class="small primary" @click="solve.useRealLife(true)">Use real life</button>
    <button class="small" @click="solve.useRealLife(false)">Keep these lists</button>
  </div>
</template>

<style scoped>
.offer {
  flex: none;
  padding: 7px 12px;
  border-left: 3px solid var(--accent);
  border-radius: var(--radius);
  background: var(--accent-soft);
}
</style>
