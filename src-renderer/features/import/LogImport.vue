<script setup lang="ts">
import { computed } from 'vue';
import { pickFile } from '@renderer/api/files';
import { saveTemplate, TABLE_TYPES } from './upload';
import { LOG_STEPS, useLogImport, type LogStep } from './log-store';
import { useIntakeTarget } from './target';
import EmptyState from '@renderer/ui/EmptyState.vue';
import NoticeBar from '@renderer/ui/NoticeBar.vue';
import ApplyBar from './ApplyBar.vue';
import ColumnsStep from './ColumnsStep.vue';
import ReviewStep from './ReviewStep.vue';
import ZonesStep from './ZonesStep.vue';

const [log, target] = [useLogImport(), useIntakeTarget()];
const STEPS = Object.keys(LOG_STEPS) as LogStep[];
const at = computed(() => STEPS.indexOf(log.step));
const last = computed(() => target.like?.callLog);

async function choose(): Promise<void> {
  await log.open(await pickFile(TABLE_TYPES));
}
</script>

<template>
  <section class="panel log" aria-label="Import a call log">
    <EmptyState
      v-if="!log.file"
      :title="last ? 'Bring the region up to date' : 'Start from your dispatch system’s export'"
      :text="
        last
          ? `The last log ran from ${last.from} to ${last.to}. A new one is read the same way. It updates demand and times, keeps your edits and rules, and shows what moved.`
          : 'A CSV or Excel file with a row for each call, or for each unit sent. It needs a date and a place: a zone or coordinates. Priorities and the times of dispatch, arrival and clearing make it better. A year of calls is ideal.'
      "
    >
      <div class="row start">
        <button class="primary" @click="choose">Choose a call log…</button>
        <button @click="saveTemplate('calls', 'xlsx')">Save a template</button>
      </div>
      <p class="muted">Or drop the file on this window.</p>
      <p class="muted">
        It stays on this computer, and only totals are kept: no address, incident number or patient detail.
      </p>
    </EmptyState>
    <template v-else>
      <div class="toolbar">
        <nav class="row" aria-label="Steps">
          <button
            v-for="(id, k) in STEPS"
            :key="id"
            class="quiet stage"
            :aria-current="id === log.step ? 'step' : undefined"
            :disabled="!log.preview.output"
            @click="log.step = id"
          >
            <span class="number" aria-hidden="true">{{ k + 1 }}</span>{{ LOG_STEPS[id] }}
          </button>
        </nav>
        <span class="grow clip muted file">{{ log.file.name }}</span>
        <button @click="choose">Another file…</button>
        <button @click="log.adopt(null)">Close</button>
      </div>
      <NoticeBar
        v-if="log.preview.error && log.preview.output && log.step !== 'review'"
        class="fault"
        kind="error"
        :text="log.preview.error"
      />
      <ReviewStep v-if="log.step === 'review'" />
      <component
        :is="log.step === 'columns' ? ColumnsStep : ZonesStep"
        v-else-if="log.preview.output"
        :preview="log.preview.output"
      />
      <EmptyState
        v-else-if="log.preview.error"
        role="alert"
        title="This file cannot be read as a call log"
        :text="log.preview.error"
      />
      <EmptyState v-else title="Looking at the log…" />
      <div v-if="log.preview.output" class="toolbar foot">
        <button v-if="at > 0" @click="log.step = STEPS[at - 1]">Back</button>
        <span class="grow" />
        <button v-if="log.step !== 'review'" class="primary" @click="log.step = STEPS[at + 1]">Next</button>
        <ApplyBar v-else v-model:name="log.name" :ready="log.ready" @apply="log.apply" />
      </div>
    </template>
  </section>
</template>

<style scoped>
.log {
  display: flex;
  flex-direction: column;
}

.start {
  margin: 10px 0;
}

.stage {
  display: flex;
  align-items: center;
  gap: 7px;
}

.number {
  width: 20px;
  border: 1px solid var(--line-strong);
  border-radius: 10px;
  font-size: 12px;
  line-height: 18px;
}

[aria-current] {
  font-weight: 700;
}

[aria-current] .number {
  border-color: var(--accent);
  background: var(--accent);
  color: var(--on-accent);
}

.file {
  text-align: right;
}

.fault {
  margin: var(--gap) var(--gap) 0;
}

.foot {
  gap: 12px;
  border-top: 1px solid var(--line);
  border-bottom: 0;
}
</style>
