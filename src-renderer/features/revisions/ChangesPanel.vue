<script setup lang="ts">
import { computed } from 'vue';
import { sameLook } from '@shared/cards/cards';
import { changeSummary } from '@shared/cards/changes';
import type { Scenario } from '@shared/scenario/schema';
import PrintedPages from '@renderer/features/cards/PrintedPages.vue';
import { useRegion } from '@renderer/features/region/store';
import AwaitingLists from '@renderer/features/solve/AwaitingLists.vue';
import UnfinishedRegion from '@renderer/shell/UnfinishedRegion.vue';
import EmptyState from '@renderer/ui/EmptyState.vue';
import NoticeBar from '@renderer/ui/NoticeBar.vue';
import ChangedCards from './ChangedCards.vue';
import ComparedSides from './ComparedSides.vue';
import { usePapers } from './papers';
import { useService } from './store';
import VerdictCard from './VerdictCard.vue';

const props = defineProps<{ base: Scenario }>();
const [region, service, papers] = [useRegion(), useService(), usePapers('pack')];
const comparison = computed(() => service.comparing.output);
const failure = computed(() => service.error ?? papers.printing.error);
const laidOutAnew = computed(() => {
  const held = props.base.revisions?.find(({ number }) => number === service.from);
  return held !== undefined && !sameLook(held, service.print);
});
const canPack = computed(() => papers.idle && (service.changes.length > 0 || laidOutAnew.value));
</script>

<template>
  <section class="panel changes" aria-label="Changes">
    <div class="toolbar">
      <ComparedSides />
      <span class="grow" />
      <span v-if="papers.waiting" class="muted" role="status">Waiting for the reasons…</span>
      <button :disabled="!canPack" @click="papers.print()">Print change pack…</button>
      <button :disabled="!canPack" @click="papers.save('pdf')">Save PDF</button>
      <button :disabled="!canPack" @click="papers.save('xlsx')">Save Excel</button>
    </div>
    <UnfinishedRegion v-if="region.flaws.length > 0" class="bare" />
    <AwaitingLists v-else-if="!service.lists && !service.later" class="bare" />
    <EmptyState
      v-else-if="service.comparing.error"
      title="The cards cannot be compared"
      :text="service.comparing.error"
    />
    <EmptyState v-else-if="!comparison" title="Comparing the cards…" />
    <div v-else class="halves">
      <div class="stack padded scroll" tabindex="0" role="region" aria-label="The verdict">
        <NoticeBar v-for="warning in comparison.warnings" :key="warning" kind="warning" :text="warning" />
        <NoticeBar v-if="failure" kind="error" :text="failure" />
        <VerdictCard :scenario="region.shown ?? base" />
      </div>
      <ChangedCards
        :summary="changeSummary(comparison)"
        :changes="service.changes"
        :pending="service.explaining.running"
        :laid-out-anew
      >
        <button v-if="!service.explaining.output" :disabled="service.explaining.running" @click="service.explain()">
          Show reasons
        </button>
      </ChangedCards>
    </div>
    <PrintedPages
      v-if="papers.printing.output"
      :drawn="papers.printing.output"
      :paper="service.print.paper"
      @done="papers.printing.reset()"
    />
  </section>
</template>

<style scoped>
.changes {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}

.toolbar {
  flex-wrap: wrap;
}

.bare {
  border: 0;
}

.halves {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 9fr) minmax(0, 11fr);
  min-height: 0;
}

.halves > :first-child {
  border-right: 1px solid var(--line);
  outline-offset: -2px;
}
</style>
