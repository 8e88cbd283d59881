<script setup lang="ts">
import { computed, onUnmounted, ref, watch } from 'vue';
import { today, type CardFormat, type CardOptions } from '@shared/cards/cards';
import { sameValue } from '@shared/scenario/patch';
import type { Scenario } from '@shared/scenario/schema';
import { fileName } from '@renderer/api/files';
import { createJob } from '@renderer/api/job';
import AwaitingLists from '@renderer/features/solve/AwaitingLists.vue';
import CardPage from './CardPage.vue';
import EmptyState from '@renderer/ui/EmptyState.vue';
import NoticeBar from '@renderer/ui/NoticeBar.vue';
import { saveOutput } from './exports';
import PrintedPages from './PrintedPages.vue';
import PrintFields from './PrintFields.vue';
import UnfinishedRegion from '@renderer/shell/UnfinishedRegion.vue';
import { printOptionsOf, useCards } from './store';
import { useSolve } from '@renderer/features/solve/store';
import { useUi } from '@renderer/ui/store';

/** The preview shows a spread. */
const SHOWN = 2;

const props = defineProps<{ scenario: Scenario }>();
const [ui, solve, cards] = [useUi(), useSolve(), useCards()];
const preview = createJob('drawCards');
const printing = createJob('drawCards', 'Laying out the pages');
const exporting = createJob('exportCards', 'Writing the cards');
const page = ref(0);
const pageCount = computed(() => preview.output?.pageCount ?? 0);
const options = computed((): CardOptions => ({ ...cards.print, shape: cards.shape, date: today() }));
const idle = computed(() => cards.source !== null && !exporting.running && !printing.running);
const chosen = computed({ get: () => cards.revision?.number ?? null, set: (number) => (cards.chosen = number) });
const asAdopted = computed(() => cards.revision && sameValue(printOptionsOf(cards.revision), { ...cards.print }));

/** A revision may have zones that the region no longer has. */
const zone = ref<string | null>(null);
function goTo(id: string): void {
  const index = props.scenario.zones.findIndex((item) => item.id === id);
  zone.value = id;
  if (index >= 0) ui.zone = index;
}

async function draw(): Promise<void> {
  if (cards.source) await preview.run({ ...cards.source, options: options.value, from: page.value, count: SHOWN });
}

function turnToZone(): void {
  const card = preview.output?.cards.find(({ id }) => id === zone.value);
  page.value = card?.page ?? (page.value < pageCount.value ? page.value : 0);
}

async function print(): Promise<void> {
  ui.printWanted = false;
  if (cards.source)
    await printing.run({ ...cards.source, options: options.value, from: 0, count: Number.MAX_SAFE_INTEGER });
}

async function save(format: CardFormat): Promise<void> {
  if (!cards.source) return;
  const what = cards.revision
    ? `revision ${cards.revision.number}`
    : cards.revisions.length > 0
      ? 'draft cards'
      : 'cards';
  const title = [props.scenario.name, !cards.revision && props.scenario.caseName].filter(Boolean).join(', ');
  await saveOutput(
    fileName(title, ` ${what}.${format}`),
    exporting,
    exporting.run({ ...cards.source, options: options.value, format }),
  );
}

watch(
  () => ui.zone,
  (index) => index !== null && (zone.value = props.scenario.zones[index]?.id ?? null),
  { immediate: true },
);
watch(
  () => cards.print.layout,
  () => (page.value = 0),
  { flush: 'sync' },
);
watch(
  [() => cards.source, () => cards.print],
  async () => {
    await draw();
    turnToZone();
  },
  { immediate: true },
);
watch(page, draw);
watch(zone, turnToZone);
watch([() => ui.printWanted, () => cards.source], () => ui.printWanted && cards.source && print(), { immediate: true });
onUnmounted(() => (ui.printWanted = false));
</script>

<template>
  <div v-if="cards.source || cards.revisions.length > 0" class="with-sidebar">
    <div class="panel padded stack scroll">
      <template v-if="cards.revisions.length > 0">
        <label class="field">
          <strong>Cards to show</strong>
          <select v-model="chosen">
            <option :value="null">Draft: the new lists</option>
            <option v-for="{ number, effective } in cards.revisions.toReversed()" :key="number" :value="number">
              Revision {{ number }}, from {{ effective }}
            </option>
          </select>
        </label>
        <p v-if="!cards.revision" class="muted">These say DRAFT until they are adopted.</p>
        <p v-else-if="asAdopted" class="muted">Exactly as adopted.</p>
        <p v-else class="row muted">
          <span class="grow">The adopted lists, laid out anew.</span>
          <button class="small" @click="cards.print = printOptionsOf(cards.revision)">Reset</button>
        </p>
      </template>
      <PrintFields v-model="cards.print" :units="Math.max(scenario.units.length, cards.revision?.depth ?? 1)" />
      <button class="primary" :disabled="!idle || preview.error !== null" @click="print">Print…</button>
      <div class="row">
        <button class="grow" :disabled="!idle" @click="save('pdf')">Save PDF</button>
        <button class="grow" :disabled="!idle" @click="save('html')">Save HTML</button>
      </div>
      <hr />
      <fieldset>
        <legend>As a spreadsheet</legend>
        <label><input v-model="cards.shape" type="radio" value="long" />A row for each place in a list</label>
        <label><input v-model="cards.shape" type="radio" value="wide" />A row for each list</label>
      </fieldset>
      <div class="row">
        <button class="grow" :disabled="!idle" @click="save('csv')">Save CSV</button>
        <button class="grow" :disabled="!idle" @click="save('xlsx')">Save Excel</button>
      </div>
      <p class="muted">
        Spreadsheets have every unit of every list. For a dispatch system's own columns, see Dispatch system.
      </p>
      <NoticeBar
        v-if="solve.result?.stopped && cards.source && !cards.revision"
        kind="warning"
        text="The search ended early, so these are the best lists found until then."
      />
      <NoticeBar v-for="warning in preview.output?.warnings" :key="warning" kind="warning" :text="warning" />
      <NoticeBar v-if="printing.error" kind="error" :text="printing.error" />
    </div>
    <section v-if="cards.source" class="panel preview" aria-label="Preview">
      <div class="toolbar">
        <button :disabled="page === 0" @click="page = Math.max(0, page - SHOWN)">Previous</button>
        <button :disabled="page + SHOWN >= pageCount" @click="page += SHOWN">Next</button>
        <span v-if="pageCount > 0" class="muted">Page {{ page + 1 }} of {{ pageCount }}</span>
        <span class="grow" />
        <label>
          Go to zone
          <select :value="zone ?? ''" class="zones" @change="goTo(($event.target as HTMLSelectElement).value)">
            <option value="" disabled>Choose…</option>
            <option v-for="{ id, name } in preview.output?.cards" :key="id" :value="id">{{ name }}</option>
          </select>
        </label>
      </div>
      <EmptyState v-if="preview.error" title="These cards cannot be laid out" :text="preview.error" />
      <div v-else-if="preview.output" class="spread">
        <CardPage
          v-for="(marks, index) in preview.output.pages"
          :key="index"
          :marks
          :width="preview.output.width"
          :height="preview.output.height"
        />
      </div>
      <EmptyState v-else title="Laying out the cards…" />
    </section>
    <UnfinishedRegion v-else-if="!solve.scenario" />
    <AwaitingLists v-else />
    <PrintedPages v-if="printing.output" :drawn="printing.output" :paper="options.paper" @done="printing.reset()" />
  </div>
  <AwaitingLists v-else />
</template>

<style scoped>
.preview {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}

.zones {
  width: 200px;
}

.spread {
  display: flex;
  flex: 1;
  justify-content: center;
  align-items: center;
  gap: 16px;
  min-height: 0;
  padding: 12px;
  background: var(--sunken);
}

.spread svg {
  max-width: 49%;
  max-height: 100%;
  height: 100%;
  box-shadow: 0 1px 5px rgb(0 0 0 / 25%);
}
</style>
