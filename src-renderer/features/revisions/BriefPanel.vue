<script setup lang="ts">
import { onUnmounted, watch } from 'vue';
import type { Scenario } from '@shared/scenario/schema';
import { createJob } from '@renderer/api/job';
import CardPage from '@renderer/features/cards/CardPage.vue';
import PrintedPages from '@renderer/features/cards/PrintedPages.vue';
import { useRegion } from '@renderer/features/region/store';
import AwaitingLists from '@renderer/features/solve/AwaitingLists.vue';
import UnfinishedRegion from '@renderer/shell/UnfinishedRegion.vue';
import EmptyState from '@renderer/ui/EmptyState.vue';
import ComparedSides from './ComparedSides.vue';
import { usePapers } from './papers';
import { useService } from './store';

defineProps<{ base: Scenario }>();
const [region, service, papers] = [useRegion(), useService(), usePapers('brief')];
const preview = createJob('drawPack');

async function draw(): Promise<void> {
  preview.reset();
  const input = await papers.input();
  if (input) await preview.run(input);
}

watch([() => service.request, () => service.print], draw, { immediate: true });
onUnmounted(() => preview.reset());
</script>

<template>
  <section class="panel brief" aria-label="Brief">
    <div class="toolbar">
      <ComparedSides />
      <span class="grow" />
      <button :disabled="!preview.output || !papers.idle" @click="papers.save('pdf', preview.output?.warnings)">
        Save PDF
      </button>
      <button :class="{ primary: service.later }" :disabled="!preview.output || !papers.idle" @click="papers.print()">
        Print…
      </button>
    </div>
    <UnfinishedRegion v-if="region.flaws.length > 0" class="bare" />
    <AwaitingLists v-else-if="!service.lists && !service.later" class="bare" />
    <EmptyState
      v-else-if="service.error ?? preview.error"
      title="The brief cannot be made"
      :text="service.error ?? preview.error"
    />
    <div v-else-if="preview.output" class="pages scroll" tabindex="0" role="region" aria-label="Preview">
      <CardPage
        v-for="(marks, index) in preview.output.pages"
        :key="index"
        :marks
        :width="preview.output.width"
        :height="preview.output.height"
        :label="`Page ${index + 1} of the brief`"
      />
    </div>
    <EmptyState
      v-else-if="papers.waiting || preview.running || !service.request"
      :title="service.weighing.running ? 'Weighing the change…' : 'Making the brief…'"
    />
    <EmptyState v-else title="The brief was not finished"><button @click="draw">Make the brief</button></EmptyState>
    <PrintedPages
      v-if="papers.printing.output"
      :drawn="papers.printing.output"
      :paper="service.print.paper"
      @done="papers.printing.reset()"
    />
  </section>
</template>

<style scoped>
.brief {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}

.bare {
  border: 0;
}

.pages {
  display: grid;
  flex: 1;
  grid-template-columns: repeat(2, minmax(0, 780px));
  grid-auto-rows: max-content;
  justify-content: center;
  gap: 16px;
  padding: 14px;
  background: var(--sunken);
  outline-offset: -2px;
}

.pages > svg {
  box-shadow: 0 1px 5px rgb(0 0 0 / 25%);
}
</style>
