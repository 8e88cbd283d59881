<script setup lang="ts">
/** The part of Region that asks whether the model matches the last log. */
import { computed, ref, watch } from 'vue';
import { byError } from '@shared/baseline/error-map';
import { provenanceOf } from '@shared/baseline/provenance';
import * as words from '@shared/baseline/wording';
import { buildGeometry } from '@shared/map/geometry';
import { own } from '@shared/records';
import { callsOf } from '@shared/results/wording';
import type { Scenario } from '@shared/scenario/schema';
import { pickFile } from '@renderer/api/files';
import { TABLE_TYPES } from '@renderer/features/import/upload';
import ChartCanvas, { type ChartSpec } from '@renderer/ui/ChartCanvas.vue';
import EmptyState from '@renderer/ui/EmptyState.vue';
import MapFrame from '@renderer/ui/map/MapFrame.vue';
import NoticeBar from '@renderer/ui/NoticeBar.vue';
import PagedTable from '@renderer/ui/PagedTable.vue';
import PrioritySelect from '@renderer/ui/PrioritySelect.vue';
import SplitPanes from '@renderer/ui/SplitPanes.vue';
import { useUi } from '@renderer/ui/store';
import BaselineSummary from './BaselineSummary.vue';
import FigureTable from './FigureTable.vue';
import ReplayDialog from './ReplayDialog.vue';
import { useBaseline } from './store';

const props = defineProps<{ scenario: Scenario }>();
const [ui, baseline] = [useUi(), useBaseline()];
const { comparing } = baseline;
const zone = ref<number | null>(null);

const report = computed(() => comparing.output);
const priority = computed(() => props.scenario.priorities.at(baseline.priority) ?? props.scenario.priorities[0]);
const pair = computed(() => own(report.value?.priorities, priority.value.id));
const geometry = computed(() => buildGeometry(props.scenario));
const colouring = computed(
  () => geometry.value && report.value && byError(props.scenario, geometry.value, report.value, priority.value),
);
const zones = computed(() => report.value && words.zoneTable(props.scenario, report.value, priority.value));
const hours = computed(() => (pair.value ? words.hourTable(pair.value) : []));
const charts = computed(() => {
  const seen = pair.value?.observed.calls ? pair.value : undefined;
  const spec = (chart: words.LineChart | null | undefined, stepped = false): ChartSpec | undefined =>
    chart ? { ...chart, kind: 'line', stepped } : undefined;
  return {
    curve: spec(seen && words.curveChart(priority.value, seen)),
    hours: spec(seen && words.hourChart(priority.value, seen)),
    roster: spec(report.value && words.rosterChart(report.value), true),
  };
});

watch(() => baseline.request, baseline.refresh, { immediate: true });

async function replay(): Promise<void> {
  await baseline.replay(await pickFile(TABLE_TYPES));
}
</script>

<template>
  <div class="baseline">
    <EmptyState
      v-if="!scenario.callLog?.baseline"
      class="panel"
      title="Does the model match what happened?"
      :text="`${scenario.callLog ? 'Import the call log again' : 'Import a call log'}, and this page sets its response times beside a simulation of today’s service. Only totals are kept. ${provenanceOf(scenario).sentences.slice(1).join(' ')}`"
    >
      <div class="row">
        <button class="primary" @click="ui.view = 'import'">Import a call log</button>
        <button :disabled="!baseline.request" @click="replay">Replay a log…</button>
      </div>
    </EmptyState>
    <EmptyState
      v-else-if="!baseline.request"
      class="panel"
      title="The region is not finished"
      text="The model can be set beside the log once the region has all that a simulation needs."
    />
    <EmptyState
      v-else-if="comparing.error"
      class="panel"
      role="alert"
      title="The model cannot be set beside the log"
      :text="comparing.error"
    />
    <EmptyState v-else-if="!report && comparing.running" class="panel" title="Simulating today’s service…" />
    <EmptyState v-else-if="!report" class="panel" title="The simulation was stopped">
      <button class="primary" @click="baseline.refresh">Simulate again</button>
    </EmptyState>
    <SplitPanes v-else name="the baseline" :first="48" :aria-busy="comparing.running">
      <template #first>
        <section class="panel column" aria-label="Observed and simulated">
          <div class="toolbar">
            <label
              >Priority <PrioritySelect v-model="baseline.priority" :priorities="scenario.priorities" label="Priority"
            /></label>
            <span class="grow" />
            <button
              title="Play a log’s own calls, in order, against today’s dispatch and the new lists"
              @click="replay"
            >
              Replay a log…
            </button>
            <button class="primary" :disabled="baseline.printing.running" @click="baseline.savePdf">Save PDF</button>
          </div>
          <div class="scroll padded stack" tabindex="0" role="region" aria-label="The baseline">
            <BaselineSummary :scenario :report />
            <NoticeBar
              v-if="baseline.unkept"
              kind="warning"
              text="Verdicts and reports do not yet state this check."
              dismiss="Keep this check"
              @dismiss="baseline.keep"
            />
            <NoticeBar v-for="warning in report.warnings" :key="warning" kind="warning" :text="warning" />
            <template v-if="charts.curve">
              <h3>{{ charts.curve.title }}</h3>
              <ChartCanvas class="short" :spec="charts.curve" />
            </template>
            <h3>The parts of a call</h3>
            <FigureTable :table="words.partsTable(scenario, report)" :text-columns="2" />
            <h3>Where the figures came from</h3>
            <FigureTable :table="words.sourceTable(report)" :text-columns="2" />
            <p class="muted">{{ words.baselineNotes(scenario, report).join(' ') }}</p>
            <template v-if="charts.roster">
              <h3>{{ charts.roster.title }}</h3>
              <ChartCanvas class="short" :spec="charts.roster" />
            </template>
            <template v-if="charts.hours">
              <h3>{{ charts.hours.title }}</h3>
              <ChartCanvas class="short" :spec="charts.hours" />
              <FigureTable :table="hours" :text-columns="1" />
              <p class="muted">{{ words.BEYOND_CHANCE }}</p>
            </template>
          </div>
        </section>
      </template>
      <template #second>
        <div class="stack places">
          <MapFrame
            v-if="geometry && colouring"
            v-model:zone="zone"
            class="panel map"
            :zones="scenario.zones"
            :geometry
            :colouring
            :label="`The model’s error in each zone, for ${callsOf(priority)}`"
          >
            <h3>The model’s share on time, against the log’s</h3>
          </MapFrame>
          <section v-if="zones" class="panel scroll zones" tabindex="0" aria-label="By zone">
            <PagedTable
              :heads="zones.rows[0]"
              :rows="zones.rows.slice(1)"
              :text-columns="1"
              :chosen="zones.zones.indexOf(zone ?? -1)"
              :pick="(row) => (zone = zones?.zones[row] ?? null)"
            />
            <p class="muted padded">{{ words.BEYOND_CHANCE }}</p>
          </section>
        </div>
      </template>
    </SplitPanes>
    <ReplayDialog v-if="baseline.log" :scenario :name="baseline.log.name" />
  </div>
</template>

<style scoped>
.baseline,
.column {
  display: flex;
  flex-direction: column;
  min-height: 0;
}

.baseline > *,
.column {
  flex: 1;
}

.column {
  overflow: hidden;
}

.places {
  flex: 1;
  min-width: 0;
  min-height: 0;
}

.map {
  flex: 3 1 0;
}

.zones {
  flex: 2 1 0;
}

.scroll {
  outline-offset: -2px;
}

.scroll > h3 {
  margin-top: 6px;
}

.scroll .short {
  height: 190px;
}
</style>
