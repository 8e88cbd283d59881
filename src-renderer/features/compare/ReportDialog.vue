<script setup lang="ts">
import { onUnmounted, ref } from 'vue';
import { today } from '@shared/cards/cards';
import { sideName } from '@shared/results/compare/figures';
import { SWEEP_TITLES, sweepTable } from '@shared/results/compare/tables';
import type { Side } from '@shared/results/compare/types';
import type { Scenario } from '@shared/scenario/schema';
import { deliver, fileName } from '@renderer/api/files';
import { createJob } from '@renderer/api/job';
import { useCards } from '@renderer/features/cards/store';
import { useDeploy } from '@renderer/features/deploy/store';
import { useCompare } from './store';
import { useResults } from '@renderer/features/solve/saved-results';
import ModalDialog from '@renderer/ui/ModalDialog.vue';
import NoticeBar from '@renderer/ui/NoticeBar.vue';
import PaperSelect from '@renderer/features/cards/PaperSelect.vue';

const props = defineProps<{ base: Scenario; priorityId: string }>();
const emit = defineEmits<{ close: [] }>();
const [compare, results, cards] = [useCompare(), useResults(), useCards()];
const job = createJob('report', 'Writing the report');
const sweeps = compare.freshSweeps;
/** By index. Those of the two cases in the report are ticked at first. */
const ticked = ref(sweeps.flatMap(({ caseId }, k) => ([compare.from.case, compare.to.case].includes(caseId) ? k : [])));
const plans = useDeploy().freshTables();
const plansTicked = ref([...plans.keys()]);
const question = ref('');
const nameOf = (side: Side): string => sideName(props.base, side, compare.originOf(side.case));

async function write(): Promise<void> {
  const { from, to } = compare;
  const tables = sweeps.filter((_, k) => ticked.value.includes(k)).map((sweep) => sweepTable(sweep, props.priorityId));
  const options = {
    question: question.value,
    from,
    to,
    priority: props.priorityId,
    paper: cards.print.paper,
    date: today(),
    tables: [...plans.filter((_, k) => plansTicked.value.includes(k)), ...tables],
  };
  const written = await job.run({ draft: results.attach(props.base), options });
  if (!written) return;
  emit('close');
  await deliver({ name: fileName(props.base.name, ' report.pdf'), base64: written.base64 });
}
onUnmounted(job.reset);
</script>

<template>
  <ModalDialog title="A report for a chief or medical director" @submit="write" @close="emit('close')">
    <p>
      It sets <strong>{{ nameOf(compare.to) }}</strong> against <strong>{{ nameOf(compare.from) }}</strong>, with the
      map, every case, the assumptions and the limits of the model.
    </p>
    <label class="field">
      The question that it answers
      <textarea
        v-model="question"
        rows="2"
        maxlength="1000"
        placeholder="Such as: can we do without a unit at night?"
      />
    </label>
    <label v-for="({ kind, caseName }, k) in sweeps" :key="k">
      <input v-model="ticked" type="checkbox" :value="k" />Add the sweep of {{ caseName }}:
      {{ SWEEP_TITLES[kind].toLowerCase() }}
    </label>
    <label v-for="({ title }, k) in plans" :key="title">
      <input v-model="plansTicked" type="checkbox" :value="k" />Add from Deploy: {{ title }}
    </label>
    <label>
      Paper
      <PaperSelect v-model="cards.print.paper" />
    </label>
    <NoticeBar v-if="job.error" kind="error" :text="job.error" />
    <template #buttons
      ><button class="primary" :disabled="job.running">{{ job.running ? 'Writing…' : 'Save PDF' }}</button></template
    >
  </ModalDialog>
</template>
