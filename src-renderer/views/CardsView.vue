<script setup lang="ts">
import { useEventListener } from '@vueuse/core';
import { computed, nextTick, onUnmounted, ref, watch } from 'vue';
import { today, type CardFormat, type CardOptions } from '@shared/cards';
import { nameOf } from '@shared/records';
import type { Scenario } from '@shared/scenario/schema';
import { deliver, fileName } from '../api/files';
import { createJob } from '../api/job';
import AwaitingLists from '../components/AwaitingLists.vue';
import CardPage from '../components/CardPage.vue';
import EmptyState from '../components/EmptyState.vue';
import NoticeBar from '../components/NoticeBar.vue';
import { useCards } from '../stores/cards';
import { useSolve } from '../stores/solve';
import { useUi } from '../stores/ui';

/** The preview shows a spread. */
const SHOWN = 2;

const props = defineProps<{ scenario: Scenario }>();
const ui = useUi();
const solve = useSolve();
const cards = useCards();
const preview = createJob('drawCards');
const printing = createJob('drawCards', 'Laying out the pages');
const exporting = createJob('exportCards', 'Writing the cards');
const page = ref(0);
const pageCount = computed(() => preview.output?.pageCount ?? 0);
const options = computed<CardOptions>(() => ({
  ...cards.options,
  depth: Math.min(cards.options.depth, props.scenario.units.length),
  date: today(),
}));

async function draw(): Promise<void> {
  if (solve.plan) await preview.run({ ...solve.plan, options: options.value, from: page.value, count: SHOWN });
}

function turnToZone(): void {
  page.value = preview.output?.cards[ui.zone ?? -1]?.page ?? 0;
}

async function print(): Promise<void> {
  ui.printWanted = false;
  if (
    !solve.plan ||
    !(await printing.run({ ...solve.plan, options: options.value, from: 0, count: 2 * props.scenario.zones.length }))
  )
    return;
  await Promise.all([nextTick(), document.fonts.load('10px Cards'), document.fonts.load('700 10px Cards')]);
  window.print();
}

async function save(format: CardFormat): Promise<void> {
  const output = solve.plan && (await exporting.run({ ...solve.plan, options: options.value, format }));
  if (output) await deliver({ name: fileName(props.scenario.name, ` cards.${format}`), base64: output.base64 });
  else if (exporting.error) ui.notify('error', exporting.error);
}

watch(
  [() => solve.plan, options],
  async () => {
    page.value = 0;
    await draw();
    turnToZone();
  },
  { immediate: true },
);
watch(page, draw);
watch(() => ui.zone, turnToZone);
watch([() => ui.printWanted, () => solve.plan], () => ui.printWanted && solve.plan && print(), { immediate: true });
useEventListener('afterprint', () => printing.reset());
onUnmounted(() => (ui.printWanted = false));
</script>

<template>
  <div v-if="solve.plan" class="with-sidebar">
    <div class="panel padded stack scroll">
      <fieldset>
        <legend>Layout</legend>
        <label><input v-model="cards.options.layout" type="radio" value="page" />One zone a page</label>
        <label><input v-model="cards.options.layout" type="radio" value="book" />Compact book, with an index</label>
      </fieldset>
      <div class="row">
        <label class="field grow">
          Paper
          <select v-model="cards.options.paper">
            <option value="a4">A4</option>
            <option value="letter">Letter</option>
          </select>
        </label>
        <label class="field grow">
          Units in a list
          <select
            :value="options.depth"
            @change="cards.options.depth = ($event.target as HTMLSelectElement).selectedIndex + 1"
          >
            <option v-for="depth in scenario.units.length" :key="depth" :value="depth">
              {{ depth === scenario.units.length ? `All ${depth}` : depth }}
            </option>
          </select>
        </label>
      </div>
      <button class="primary" :disabled="printing.running || preview.error !== null" @click="print">Print…</button>
      <div class="row">
        <button class="grow" :disabled="exporting.running" @click="save('pdf')">Save PDF</button>
        <button class="grow" :disabled="exporting.running" @click="save('html')">Save HTML</button>
      </div>
      <hr />
      <fieldset>
        <legend>For a dispatch system</legend>
        <label><input v-model="cards.options.shape" type="radio" value="long" />A row for each place in a list</label>
        <label><input v-model="cards.options.shape" type="radio" value="wide" />A row for each list</label>
      </fieldset>
      <div class="row">
        <button class="grow" :disabled="exporting.running" @click="save('csv')">Save CSV</button>
        <button class="grow" :disabled="exporting.running" @click="save('xlsx')">Save Excel</button>
      </div>
      <p class="muted">Spreadsheets have every unit of every list.</p>
      <NoticeBar
        v-if="solve.result?.stopped"
        kind="warning"
        text="The search ended early, so these are the best lists found until then."
      />
      <NoticeBar v-for="warning in preview.output?.warnings" :key="warning" kind="warning" :text="warning" />
      <NoticeBar v-if="printing.error" kind="error" :text="printing.error" />
    </div>
    <section class="panel preview" aria-label="Preview">
      <div class="toolbar">
        <button :disabled="page === 0" @click="page = Math.max(0, page - SHOWN)">Previous</button>
        <button :disabled="page + SHOWN >= pageCount" @click="page += SHOWN">Next</button>
        <span v-if="pageCount > 0" class="muted">Page {{ page + 1 }} of {{ pageCount }}</span>
        <span class="grow" />
        <label>
          Go to zone
          <select v-model="ui.zone" class="zones">
            <option :value="null" disabled>Choose…</option>
            <option v-for="(zone, z) in scenario.zones" :key="zone.id" :value="z">{{ nameOf(zone) }}</option>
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
    <Teleport v-if="printing.output" to="#print">
      <CardPage
        v-for="(marks, index) in printing.output.pages"
        :key="index"
        class="sheet"
        :class="options.paper"
        :marks
        :width="printing.output.width"
        :height="printing.output.height"
      />
    </Teleport>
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

.sheet + .sheet {
  break-before: page;
}

/* A hair short of the paper, so that rounding never spills onto a blank page. */
.a4 {
  page: a4;
  width: 210mm;
  height: 296mm;
}

.letter {
  page: letter;
  width: 8.5in;
  height: 10.96in;
}
</style>
