<script setup lang="ts">
/** In real life, what lists earn when only their first places are printed or exported. It is empty if none is cut. */
import { computed, onUnmounted, watch } from 'vue';
import { depthLines, type ChangeRequest } from '@shared/cards/changes';
import { createJob } from '@renderer/api/job';
import VerdictLines from '@renderer/features/verdict/VerdictLines.vue';
import { useService } from './store';

/** Without `revision`, it is of the new lists. */
const props = defineProps<{ revision?: number; depth: number; layout: ChangeRequest['layout'] }>();
const service = useService();
const job = createJob('weighChanges', 'Weighing the lists at that depth');
const request = computed((): ChangeRequest | null => {
  const [{ subject, realLife }, { depth, layout }, to] = [service, props, props.revision ?? service.lists];
  return subject && realLife && to !== null ? { ...subject, to, depth, layout, realLife } : null;
});
const lines = computed(() =>
  request.value && job.output?.verdict ? depthLines(request.value, job.output.verdict) : [],
);

watch(
  request,
  (asked) => {
    job.reset();
    if (asked) void job.run(asked);
  },
  { immediate: true },
);
onUnmounted(() => job.reset());
</script>

<template>
  <VerdictLines v-if="lines.length > 0" :lines />
</template>
