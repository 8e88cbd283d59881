<script setup lang="ts">
import { computed } from 'vue';
import { highsVerdict, mipProgress } from '@shared/results/wording';
import { useSolve } from '@renderer/features/solve/store';
import NoticeBar from '@renderer/ui/NoticeBar.vue';

const { highs } = useSolve();
const verdict = computed(() => (highs.output?.highs ? highsVerdict(highs.output.highs) : null));
</script>

<template>
  <p v-if="highs.running" class="panel working" role="status">
    HiGHS, an independent solver, is working{{ highs.progress?.mip ? `: ${mipProgress(highs.progress.mip)}.` : '…' }}
  </p>
  <NoticeBar v-else-if="highs.error" kind="error" :text="highs.error" dismiss="Dismiss" @dismiss="highs.reset()" />
  <NoticeBar
    v-else-if="verdict"
    :kind="verdict.confirmed ? 'done' : 'warning'"
    :text="verdict.sentence"
    dismiss="Dismiss"
    @dismiss="highs.reset()"
  />
</template>

<style scoped>
.working {
  flex: none;
  padding: 7px 12px;
}
</style>
