<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { TableFormat } from '@shared/cards/cards';
import { toFailure } from '@shared/errors';
import { DEFAULT_MAPPING, readBackSummary, readBackTable } from '@shared/cards/export-mapping';
import { count, plural } from '@shared/text/format';
import type { Collection } from '@shared/scenario/ids';
import type { Scenario } from '@shared/scenario/schema';
import { deliverCsv, fileName, pickFile, toUpload } from '@renderer/api/files';
import { createJob } from '@renderer/api/job';
import { useCards } from '@renderer/features/cards/store';
import { useRegion } from '@renderer/features/region/store';
import { useService } from '@renderer/features/revisions/store';
import { useUi } from '@renderer/ui/store';
import EmptyState from '@renderer/ui/EmptyState.vue';
import NoticeBar from '@renderer/ui/NoticeBar.vue';
import PagedTable from '@renderer/ui/PagedTable.vue';
import { saveOutput } from '@renderer/features/cards/exports';
import MappingForm from './MappingForm.vue';
import DepthGain from '@renderer/features/revisions/DepthGain.vue';
import NoRevision from '@renderer/features/revisions/NoRevision.vue';
import SystemIds from './SystemIds.vue';

const PARTS = {
  layout: "The file's layout",
  zones: "The system's ids for zones",
  priorities: "The system's incident codes",
  units: "The system's ids for units",
  stations: "The system's ids for stations",
};

const props = defineProps<{ base: Scenario }>();
const [ui, region, cards, service] = [useUi(), useRegion(), useCards(), useService()];
const preview = createJob('previewExport');
const exporting = createJob('exportLists', 'Writing the lists');
const reading = createJob('readBack', 'Reading the export');
const part = ref<Collection | 'layout'>('layout');
const chosen = ref<number | null>(null);
const readName = ref('');

const mapping = computed({
  get: () => props.base.exportMapping ?? DEFAULT_MAPPING,
  set: (exportMapping) => void region.edit('Change the export mapping', (base) => ({ ...base, exportMapping })),
});
const revision = computed(
  () => cards.revisions.find(({ number }) => number === chosen.value) ?? cards.revisions.at(-1),
);
const mapped = computed(() => revision.value && { revision: revision.value, mapping: mapping.value });
const rows = computed(() => preview.output?.rows.map((row) => row.map((cell) => String(cell ?? ''))) ?? []);
const differences = computed(() => (reading.output ? readBackTable(reading.output) : []));
const named = (ending: string): string => fileName(props.base.name, ` revision ${revision.value?.number} ${ending}`);

async function save(format: TableFormat): Promise<void> {
  if (!mapped.value) return;
  const run = exporting.run({ ...mapped.value, format });
  if (await saveOutput(named(`lists.${format}`), exporting, run, preview.output?.warnings))
    service.tick('dispatch', revision.value);
}

async function readBack(): Promise<void> {
  const file = await pickFile('.csv,.tsv,.txt,.xlsx');
  if (!file || !mapped.value) return;
  try {
    reading.reset();
    readName.value = file.name;
    await reading.run({ ...mapped.value, file: await toUpload(file) });
  } catch (error) {
    ui.notify('error', toFailure(error).message);
  }
}

watch(
  [revision, mapping],
  () => {
    reading.reset();
    if (mapped.value) void preview.run(mapped.value);
  },
  { immediate: true },
);
</script>

<template>
  <div class="halves">
    <section class="panel column" aria-label="Export mapping">
      <label class="toolbar">
        <strong>Set up</strong>
        <select v-model="part" class="grow">
          <option v-for="(name, id) in PARTS" :key="id" :value="id">{{ name }}</option>
        </select>
      </label>
      <MappingForm v-if="part === 'layout'" v-model="mapping" />
      <SystemIds v-else v-model="mapping" :base :collection="part" />
    </section>
    <NoRevision v-if="!revision">
      Only adopted lists are exported, so that a draft can never reach the dispatch system. The mapping can be set up
      now.
    </NoRevision>
    <section v-else class="panel column" aria-label="Export">
      <div class="toolbar">
        <select
          aria-label="Revision to export"
          :value="revision.number"
          @change="chosen = Number(($event.target as HTMLSelectElement).value)"
        >
          <option v-for="{ number } in cards.revisions.toReversed()" :key="number" :value="number">
            Revision {{ number }}
          </option>
        </select>
        <span class="grow" />
        <button :disabled="preview.error !== null || reading.running" @click="readBack">
          Check the system's export…
        </button>
        <button :disabled="preview.error !== null || exporting.running" @click="save('xlsx')">Export Excel</button>
        <button class="primary" :disabled="preview.error !== null || exporting.running" @click="save('csv')">
          Export CSV
        </button>
      </div>
      <div
        v-if="reading.output || reading.error"
        class="stack padded scroll"
        tabindex="0"
        role="region"
        aria-label="Read back"
      >
        <div class="row">
          <h2 class="grow clip">{{ readName }}</h2>
          <button
            v-if="reading.output?.matches === false"
            class="small"
            @click="deliverCsv(named('differences.csv'), readBackTable(reading.output, true))"
          >
            Save the differences
          </button>
          <button class="small" @click="reading.reset()">Back to the preview</button>
        </div>
        <template v-if="reading.output">
          <NoticeBar :kind="reading.output.matches ? 'done' : 'warning'" :text="readBackSummary(reading.output)" />
          <NoticeBar v-for="warning in reading.output.warnings" :key="warning" kind="warning" :text="warning" />
          <PagedTable
            v-if="!reading.output.matches"
            class="differences"
            :heads="differences[0]"
            :rows="differences.slice(1)"
            :text-columns="5"
          />
        </template>
        <NoticeBar v-else-if="reading.error" kind="error" :text="reading.error" />
      </div>
      <EmptyState v-else-if="preview.error" title="The mapping needs mending" :text="preview.error" role="alert" />
      <div
        v-else-if="preview.output"
        class="stack padded scroll"
        tabindex="0"
        role="region"
        aria-label="Preview of the export"
      >
        <NoticeBar v-for="warning in preview.output.warnings" :key="warning" kind="warning" :text="warning" />
        <DepthGain v-if="mapping.depth" :revision="revision.number" :depth="mapping.depth" layout="wall" />
        <p class="muted">
          {{ rows.length > preview.output.rowCount ? '' : `The first ${count(rows.length - 1)} of` }}
          {{ plural(preview.output.rowCount, 'row') }}
        </p>
        <PagedTable :heads="rows[0]" :rows="rows.slice(1)" :text-columns="rows[0].length" />
      </div>
      <EmptyState v-else title="Preparing the preview…" />
    </section>
  </div>
</template>

<style scoped>
.halves {
  display: grid;
  grid-template: minmax(0, 1fr) / 430px minmax(0, 1fr);
  gap: var(--gap);
}

.column {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}

.toolbar {
  flex-wrap: wrap;
}

.scroll {
  outline-offset: -2px;
}

.scroll :deep(table.figures thead th) {
  top: -12px;
}

.differences :deep(table.figures :is(th, td)) {
  padding-inline: 6px;
  white-space: normal;
}
</style>
