<script setup lang="ts">
import { computed, onUnmounted, ref, watch } from 'vue';
import type { Input } from '@shared/calls/api';
import { today, type PackFormat } from '@shared/cards/cards';
import { changeSummary, sideName } from '@shared/cards/changes';
import type { Scenario } from '@shared/scenario/schema';
import { fileName } from '@renderer/api/files';
import { createJob } from '@renderer/api/job';
import { printOptionsOf, useCards } from '@renderer/features/cards/store';
import { useRegion } from '@renderer/features/region/store';
import { useService } from './store';
import AwaitingLists from '@renderer/features/solve/AwaitingLists.vue';
import EmptyState from '@renderer/ui/EmptyState.vue';
import NoticeBar from '@renderer/ui/NoticeBar.vue';
import AdoptDialog from './AdoptDialog.vue';
import ChangedCards from './ChangedCards.vue';
import { saveOutput } from '@renderer/features/cards/exports';
import PrintedPages from '@renderer/features/cards/PrintedPages.vue';
import VerdictCard from './VerdictCard.vue';

const props = defineProps<{ base: Scenario }>();
const [region, cards, service] = [useRegion(), useCards(), useService()];
const printing = createJob('drawPack', 'Laying out the change pack');
const exporting = createJob('exportPack', 'Writing the change pack');
const adopting = ref(false);
const waiting = ref(false);
const from = computed({ get: () => service.from, set: (side) => (service.wanted = { ...service.wanted, from: side }) });
const to = computed({
  get: () => service.later?.number ?? null,
  set: (number) => (service.wanted = { to: number ?? undefined }),
});
const comparison = computed(() => service.comparing.output);
const failure = computed(() => service.weighing.error ?? service.explaining.error ?? printing.error);
const canPack = computed(() => service.changes.length > 0 && !waiting.value && !printing.running && !exporting.running);
const capital = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** A pack is never printed without its verdict and reasons, so it waits for them. */
async function pack(): Promise<Input<'drawPack'> | null> {
  waiting.value = true;
  const findings = await service.findings();
  waiting.value = false;
  const { request } = service;
  const options = { ...printOptionsOf(service.print), shape: 'long', date: today() } as const;
  return request && findings && { ...request, findings, options };
}

async function print(): Promise<void> {
  const input = await pack();
  if (input) await printing.run(input);
}

async function save(format: PackFormat): Promise<void> {
  const input = await pack();
  const name = fileName(
    props.base.name,
    ` ${to.value === null ? 'draft' : `revision ${to.value}`} change pack.${format}`,
  );
  if (input) await saveOutput(name, exporting, exporting.run({ ...input, format }));
}

watch(
  () => service.request,
  () => service.refresh(),
  { immediate: true },
);
onUnmounted(() => service.running && service.stop());
</script>

<template>
  <section class="panel changes" aria-label="Changes">
    <div class="toolbar">
      <label>
        From
        <select v-model="from">
          <option v-for="side in service.sides" :key="side" :value="side">{{ capital(sideName(side)) }}</option>
        </select>
      </label>
      <label>
        to
        <select v-model="to">
          <option :value="null">The new lists</option>
          <option v-for="{ number } in cards.revisions.toReversed()" :key="number" :value="number">
            Revision {{ number }}
          </option>
        </select>
      </label>
      <span class="grow" />
      <span v-if="waiting" class="muted" role="status">Waiting for the reasons…</span>
      <button :disabled="!canPack" @click="print">Print change pack…</button>
      <button :disabled="!canPack" @click="save('pdf')">Save PDF</button>
      <button :disabled="!canPack" @click="save('xlsx')">Save Excel</button>
      <button v-if="to === null" class="primary" :disabled="!service.request" @click="adopting = true">
        Adopt as revision {{ (cards.revisions.at(-1)?.number ?? 0) + 1 }}…
      </button>
    </div>
    <EmptyState
      v-if="region.flaws.length > 0"
      title="The region has a problem to mend"
      :text="region.flaws[0].message"
    />
    <AwaitingLists v-else-if="!service.request" class="bare" />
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
        <VerdictCard />
      </div>
      <ChangedCards
        :summary="changeSummary(comparison)"
        :changes="service.changes"
        :pending="service.explaining.running"
      >
        <button v-if="!service.explaining.output" :disabled="service.explaining.running" @click="service.explain()">
          Show reasons
        </button>
      </ChangedCards>
    </div>
    <AdoptDialog v-if="adopting" :base @close="adopting = false" />
    <PrintedPages
      v-if="printing.output"
      :drawn="printing.output"
      :paper="service.print.paper"
      @done="printing.reset()"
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
