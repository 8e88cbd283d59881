<script setup lang="ts">
import { computed, ref } from 'vue';
import type { TableName } from '@shared/import/options';
import { call } from '@renderer/api/client';
import { fileName, pickFile } from '@renderer/api/files';
import { save, saveTemplate, SHAPE_TYPES, TABLE_TYPES } from './upload';
import { useTableImport } from './tables-store';
import { useRegion } from '@renderer/features/region/store';
import ModalDialog from '@renderer/ui/ModalDialog.vue';
import NumberField from '@renderer/ui/NumberField.vue';
import ProjectionField from './ProjectionField.vue';

const ABOUT: Record<TableName, [title: string, text: string]> = {
  stations: ['Stations', 'A name, coordinates and the units there; or a zipped shapefile, KML or GeoJSON.'],
  zones: ['Zones', 'Calls for each priority, or population; with coordinates, or as a GIS file of outlines.'],
  travel: ['Travel times', 'Minutes or seconds from each station to each zone. Without them, units go by distance.'],
  current: ['Today’s cards', 'Each zone’s units or stations, in order. Short lists are completed closest-first.'],
};

const props = defineProps<{ table: TableName }>();
const [store, region] = [useTableImport(), useRegion()];
const title = computed(() => ABOUT[props.table][0]);
const noun = computed(() => title.value.toLowerCase());
const file = computed(() => store.tables[props.table]);
const shaped = computed(() => props.table === 'stations' || props.table === 'zones');
/** Null while the dialog is closed. */
const pasted = ref<string | null>(null);
const exportable = computed(() => {
  const { stations, zones, travel, currentLists } = region.base ?? {};
  return Boolean({ stations: stations?.length, zones: zones?.length, travel, current: currentLists }[props.table]);
});

async function choose(): Promise<void> {
  await store.open(props.table, await pickFile(shaped.value ? `${TABLE_TYPES},${SHAPE_TYPES}` : TABLE_TYPES));
}

function paste(): void {
  if (!pasted.value?.trim()) return;
  void store.open(props.table, new File([pasted.value], `Pasted ${noun.value}`));
  pasted.value = null;
}

function exportIt(): void {
  const { table } = props;
  const [draft, format] = [region.base, store.format];
  if (draft) void save(fileName(draft.name, ` ${noun.value}.${format}`), call('exportTable', { table, format, draft }));
}
</script>

<template>
  <section class="panel padded slot" :class="{ filled: file }" :aria-label="title">
    <h2>{{ title }}</h2>
    <p v-if="file" class="row">
      <span class="clip"
        ><strong>{{ file.name }}</strong
        ><template v-if="store.result?.read[table]">: {{ store.result.read[table] }}</template></span
      >
    </p>
    <p v-else class="muted">{{ ABOUT[table][1] }}</p>
    <div v-if="file && shaped" class="row more">
      <ProjectionField :value="file.options.crs" @set="store.answer({ crs: $event }, table)" />
      <NumberField
        v-if="file.options.callsPerYear"
        label="Calls a year"
        labelled
        :value="file.options.callsPerYear"
        :range="{ least: 1, most: 1e8 }"
        @set="store.answer({ callsPerYear: $event }, table)"
      />
    </div>
    <div class="row">
      <button @click="choose">Choose a file…</button>
      <button @click="pasted = ''">Paste…</button>
      <button v-if="file" @click="store.remove(table)">Remove</button>
      <span class="grow" />
      <button class="quiet" @click="saveTemplate(table, store.format)">Template</button>
      <button class="quiet" :disabled="!exportable" @click="exportIt">Export</button>
    </div>
    <ModalDialog v-if="pasted !== null" :title="`Paste ${noun}`" @submit="paste" @close="pasted = null">
      <label class="field">
        Copy the cells from your spreadsheet, with their headers, and paste them here.
        <textarea v-model="pasted" rows="12" wrap="off" spellcheck="false" />
      </label>
      <template #buttons><button class="primary" :disabled="!pasted.trim()">Use these cells</button></template>
    </ModalDialog>
  </section>
</template>

<style scoped>
.slot {
  display: grid;
  flex: 1;
  grid-template-columns: minmax(0, 1fr);
  align-content: space-between;
  gap: 6px;
}

.more {
  flex-wrap: wrap;
  gap: 6px 16px;
}

.filled {
  border-color: var(--accent);
}
</style>
