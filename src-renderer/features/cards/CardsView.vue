<script setup lang="ts">
import { until } from '@vueuse/core';
import { computed, onUnmounted, ref, watch } from 'vue';
import {
  DEFAULT_DEPTH,
  MOVE_UP_CARD,
  printOptionsOf,
  today,
  type CardFormat,
  type CardOptions,
} from '@shared/cards/cards';
import type { PrintOptions } from '@shared/scenario/card-fields';
import { sameValue } from '@shared/scenario/patch';
import type { Scenario } from '@shared/scenario/schema';
import { fileName } from '@renderer/api/files';
import { createJob } from '@renderer/api/job';
import DepthGain from '@renderer/features/revisions/DepthGain.vue';
import PublishFlow from '@renderer/features/revisions/PublishFlow.vue';
import { useService } from '@renderer/features/revisions/store';
import AwaitingLists from '@renderer/features/solve/AwaitingLists.vue';
import { useSolve } from '@renderer/features/solve/store';
import UnfinishedRegion from '@renderer/shell/UnfinishedRegion.vue';
import EmptyState from '@renderer/ui/EmptyState.vue';
import NoticeBar from '@renderer/ui/NoticeBar.vue';
import { usePrinter } from '@renderer/ui/printing';
import { useUi } from '@renderer/ui/store';
import CardPage from './CardPage.vue';
import { saveOutput } from './exports';
import PrintedPages from './PrintedPages.vue';
import PrintFields from './PrintFields.vue';
import { useCards } from './store';

/** The preview shows a spread. */
const SHOWN = 2;

const props = defineProps<{ scenario: Scenario }>();
const [ui, solve, cards, service] = [useUi(), useSolve(), useCards(), useService()];
const preview = createJob('drawCards');
const printing = createJob('drawCards', 'Laying out the pages');
const exporting = createJob('exportCards', 'Writing the cards');
const page = ref(0);
const pageCount = computed(() => preview.output?.pageCount ?? 0);

const paper = ref<'cards' | 'wall chart' | 'move-up table'>('cards');
/** The chart hangs beside the binder, so how it looks does not change the next revision. */
const chart = ref<PrintOptions>({
  paper: cards.print.paper,
  layout: 'wall',
  depth: DEFAULT_DEPTH.wall,
  codes: cards.print.codes,
});
const hasPosts = computed(() => paper.value === 'move-up table' || preview.output?.cards.at(-1)?.id === MOVE_UP_CARD);
const options = computed((): CardOptions => ({
  ...(paper.value === 'wall chart' ? chart.value : cards.print),
  only: paper.value === 'move-up table' ? MOVE_UP_CARD : undefined,
  shape: cards.shape,
  date: today(),
}));
const units = computed(() => Math.max(props.scenario.units.length, cards.revision?.depth ?? 1));
const warnings = computed(() => preview.output?.warnings.filter((text) => !ui.notice?.text.includes(text)) ?? []);
const idle = computed(() => cards.source !== null && !exporting.running && !printing.running);
const chosen = computed({ get: () => cards.revision?.number ?? null, set: (number) => (cards.chosen = number) });
const asAdopted = computed(
  () => cards.revision && sameValue(printOptionsOf(cards.revision), printOptionsOf(cards.print)),
);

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

let shown = true;
async function print(): Promise<void> {
  const source = await until(() => cards.source).toBeTruthy();
  if (!shown) return;
  const drawn = await printing.run({ ...source, options: options.value, from: 0, count: Number.MAX_SAFE_INTEGER });
  if (drawn && paper.value === 'cards') service.tick('cards', cards.revision);
}

async function save(format: CardFormat): Promise<void> {
  const { source, revision } = cards;
  if (!source) return;
  const what = revision
    ? `revision ${revision.number}${paper.value === 'cards' ? '' : ` ${paper.value}`}`
    : `draft ${paper.value}`;
  const title = [props.scenario.name, !revision && props.scenario.caseName].filter(Boolean).join(', ');
  const run = exporting.run({ ...source, options: options.value, format });
  const saved = await saveOutput(fileName(title, ` ${what}.${format}`), exporting, run, preview.output?.warnings);
  if (saved && paper.value === 'cards' && (format === 'pdf' || format === 'html')) service.tick('cards', revision);
}

watch(
  () => ui.zone,
  (index) => index !== null && (zone.value = props.scenario.zones[index]?.id ?? null),
  { immediate: true },
);
watch([paper, () => cards.print.layout], () => (page.value = 0), { flush: 'sync' });
watch(
  [() => cards.source, options],
  async () => {
    await draw();
    turnToZone();
  },
  { immediate: true },
);
watch(page, draw);
watch(zone, turnToZone);
usePrinter(print);
onUnmounted(() => (shown = false));
</script>

<template>
  <PublishFlow>
    <div v-if="cards.source || cards.revisions.length > 0" class="with-sidebar">
      <div class="panel padded stack scroll">
        <template v-if="cards.revisions.length > 0">
          <label class="field">
            <strong>Cards to show</strong>
            <select v-model="chosen">
              <option v-if="!cards.unchanged" :value="null">Draft: the new lists</option>
              <option v-for="{ number, effective } in cards.revisions.toReversed()" :key="number" :value="number">
                Revision {{ number }}, from {{ effective }}
              </option>
            </select>
          </label>
          <p v-if="asAdopted" class="muted">
            {{ paper === 'cards' ? 'Exactly as adopted.' : 'From the adopted cards.' }}
          </p>
          <p v-else-if="cards.revision" class="row muted">
            <span class="grow">The adopted lists, laid out anew.</span>
            <button class="small" @click="cards.print = printOptionsOf(cards.revision)">Reset</button>
          </p>
        </template>
        <p v-if="!cards.revision" class="muted">These say DRAFT until they are adopted.</p>
        <label class="field">
          <strong>What to print</strong>
          <select v-model="paper">
            <option value="cards">The cards</option>
            <option value="wall chart">A wall chart for the console</option>
            <option v-if="hasPosts" value="move-up table">The move-up table alone</option>
          </select>
        </label>
        <PrintFields v-if="paper === 'cards'" v-model="cards.print" :scenario :units />
        <PrintFields v-else-if="paper === 'wall chart'" v-model="chart" :scenario :units chart />
        <DepthGain
          v-if="preview.output?.cut"
          :revision="cards.revision?.number"
          :depth="options.depth"
          :layout="options.layout"
        />
        <button class="primary" :disabled="!idle || preview.error !== null" @click="print">Print…</button>
        <div class="row">
          <button class="grow" :disabled="!idle" @click="save('pdf')">Save PDF</button>
          <button class="grow" :disabled="!idle" @click="save('html')">Save HTML</button>
        </div>
        <hr />
        <fieldset v-if="!options.only">
          <legend>As a spreadsheet</legend>
          <label><input v-model="cards.shape" type="radio" value="long" />A row for each place in a list</label>
          <label><input v-model="cards.shape" type="radio" value="wide" />A row for each list</label>
        </fieldset>
        <div class="row">
          <button class="grow" :disabled="!idle" @click="save('csv')">Save CSV</button>
          <button class="grow" :disabled="!idle" @click="save('xlsx')">Save Excel</button>
        </div>
      </div>
      <section v-if="cards.source || cards.checking" class="panel preview" aria-label="Preview">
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
        <NoticeBar
          v-if="solve.result?.stopped && cards.source && !cards.revision"
          kind="warning"
          text="The search ended early, so these are the best lists found until then."
        />
        <NoticeBar v-if="warnings.length > 0" kind="warning" :text="warnings.join('\n')" />
        <NoticeBar v-if="printing.error" kind="error" :text="printing.error" />
        <EmptyState v-if="preview.error" title="These cards cannot be laid out" :text="preview.error" />
        <div v-else-if="preview.output && cards.source" class="spread">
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
  </PublishFlow>
</template>

<style scoped>
.preview {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}

.preview > .bar {
  border-radius: 0;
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

.spread > svg {
  max-width: 49%;
  max-height: 100%;
  height: 100%;
  box-shadow: 0 1px 5px rgb(0 0 0 / 25%);
}
</style>
