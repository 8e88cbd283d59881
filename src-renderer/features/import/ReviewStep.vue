<script setup lang="ts">
import { computed } from 'vue';
import { count, fixed } from '@shared/text/format';
import BaselineSummary from '@renderer/features/baseline/BaselineSummary.vue';
import { LOG_STEPS, useLogImport } from './log-store';
import EmptyState from '@renderer/ui/EmptyState.vue';
import ImportMap from './ImportMap.vue';
import LogCharts from './LogCharts.vue';
import LogSwitches from './LogSwitches.vue';
import MovedTables from './MovedTables.vue';
import QuestionBox from './QuestionBox.vue';
import RemarkList from './RemarkList.vue';
import RowAccount from './RowAccount.vue';

const log = useLogImport();
const report = computed(() => log.result?.report);
const figures = computed(() => {
  if (!report.value) return [];
  const { incidents, hours, zones, meanBusyMinutes, turnoutMinutes } = report.value;
  return [
    ['Incidents', count(incidents)],
    ['Days', hours % 24 === 0 ? count(hours / 24) : fixed(hours / 24, 1)],
    ['Calls a day', fixed((24 * incidents) / hours, 1)],
    ['Zones', count(zones)],
    ['Minutes busy', fixed(meanBusyMinutes, 1)],
    ['Minutes of turnout', fixed(turnoutMinutes, 1)],
  ];
});
/** The step that has the control for an answer that cannot be given here. */
const back = computed(() => {
  const typed = log.question?.typed;
  if (!typed || typed === 'crs') return undefined;
  return typed === 'gridKm' || typed === 'priorities' ? 'zones' : 'columns';
});
/** The others have switches of their own, or belong to the first step. */
const OFFERED = ['where', 'priorities', 'skipGaps', 'restoreZones', 'coordinates'] as const;
const offers = computed(
  () =>
    report.value?.offers.filter(
      ({ typed, choices: [first] }) => typed || OFFERED.some((option) => first.options[option]),
    ) ?? [],
);
</script>

<template>
  <EmptyState
    v-if="log.reading.error"
    role="alert"
    title="The log cannot be imported like this"
    :text="log.reading.error"
  >
    <button @click="log.step = 'columns'">Check the columns and rows</button>
  </EmptyState>
  <EmptyState v-else-if="log.reading.running && !report" :title="`${log.reading.progress?.stage}…`">
    <progress v-if="log.reading.progress?.done === undefined" aria-label="Reading the log" />
    <progress v-else :value="log.reading.progress.done" aria-label="Reading the log" />
    <button @click="log.reading.reset()">Stop reading</button>
  </EmptyState>
  <EmptyState v-else-if="log.question" title="One thing that the log cannot settle">
    <QuestionBox class="asked" :question="log.question" blocking :crs="log.options.crs" @answer="log.choose">
      <button v-if="back" @click="log.step = back">Go to {{ LOG_STEPS[back] }}</button>
    </QuestionBox>
  </EmptyState>
  <div v-else-if="report && log.result?.scenario" class="step" :aria-busy="log.reading.running">
    <div class="scroll padded stack" tabindex="0" role="region" aria-label="What the log holds">
      <h2>{{ report.from }} to {{ report.to }}</h2>
      <dl>
        <div v-for="[name, value] in figures" :key="name">
          <dt class="muted">{{ name }}</dt>
          <dd>{{ value }}</dd>
        </div>
      </dl>
      <RemarkList title="Check" :items="report.warnings" warning />
      <QuestionBox v-for="offer in offers" :key="offer.text" :question="offer" @answer="log.choose" />
      <MovedTables v-if="report.moved" :moved="report.moved" />
      <section class="stack">
        <h3>Does the model match the log?</h3>
        <template v-if="report.baseline">
          <BaselineSummary :scenario="log.result.scenario" :report="report.baseline" />
          <p class="muted">
            {{ report.baseline.model.sentences.slice(1).join(' ') }} Region keeps the whole check, under Baseline.
          </p>
        </template>
        <p v-else class="muted">That can be checked once the region has stations and travel times.</p>
      </section>
      <RowAccount :report />
      <RemarkList title="What was assumed" :items="report.notes" />
    </div>
    <div class="scroll padded stack side">
      <ImportMap :scenario="log.result.scenario" />
      <LogSwitches :report :scenario="log.result.scenario" />
      <LogCharts :report />
    </div>
  </div>
  <EmptyState v-else title="The reading was stopped" text="Nothing was changed.">
    <button class="primary" @click="log.read">Read the log</button>
  </EmptyState>
</template>

<style scoped>
.step {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 3fr) minmax(0, 2fr);
  min-height: 0;
}

.step > .stack {
  gap: 14px;
}

.side {
  border-left: 1px solid var(--line);
}

.asked {
  max-width: 720px;
  text-align: left;
}

progress {
  width: 320px;
}

dl {
  display: flex;
  flex-wrap: wrap;
  gap: 8px 32px;
  margin: -6px 0 0;
}

dd {
  margin: 0;
  font-size: 20px;
  font-weight: 600;
}
</style>
