<script setup lang="ts">
import { ref } from 'vue';
import { count } from '@shared/text/format';
import type { Formulation } from '@shared/results/result';
import type { Scenario } from '@shared/scenario/schema';
import { deliver, fileName } from '@renderer/api/files';
import { createJob } from '@renderer/api/job';
import { useSolve } from '@renderer/features/solve/store';
import HighsCheck from '@renderer/features/lists/HighsCheck.vue';
import NoticeBar from '@renderer/ui/NoticeBar.vue';

const props = defineProps<{ scenario: Scenario }>();
const solve = useSolve();
const exporting = createJob('exportModel', 'Writing the model');
const policy = ref<'list' | 'unrestricted'>('list');
const negate = ref(false);
const formulation = ref<Formulation>('compact');

async function save(format: 'lp' | 'mps'): Promise<void> {
  const { maxChanges, changeDepth } = solve.settings;
  const cap = policy.value === 'list' ? { maxChanges, changeDepth } : {};
  const output = await exporting.run({
    scenario: props.scenario,
    options: {
      format,
      negate: negate.value,
      policy: policy.value,
      formulation: formulation.value,
      divert: solve.divert,
      ...cap,
    },
  });
  if (output)
    await deliver({ name: fileName(props.scenario.name, ` ${policy.value}.${format}`), base64: output.base64 });
}
</script>

<template>
  <div class="panel padded stack scroll">
    <h2>An independent solver</h2>
    <fieldset>
      <legend>Model</legend>
      <label
        ><input v-model="policy" type="radio" value="list" />{{
          solve.divert ? 'PLI: lists that may stop short' : 'PL: the best lists'
        }}</label
      >
      <label><input v-model="policy" type="radio" value="unrestricted" />U: the unrestricted policy</label>
    </fieldset>
    <fieldset>
      <legend>Formulation</legend>
      <label><input v-model="formulation" type="radio" value="compact" />Compact, started from our lists</label>
      <label><input v-model="formulation" type="radio" value="paper" />As the paper states it (slow)</label>
    </fieldset>
    <button class="primary" :disabled="solve.highs.running" @click="solve.checkWithHighs(formulation, policy)">
      Solve with HiGHS
    </button>
    <HighsCheck />
    <p v-if="solve.highs.output?.highs" class="muted">
      {{ count(solve.highs.output.highs.variables) }} variables and {{ count(solve.highs.output.highs.rows) }} rows.
    </p>
    <hr />
    <h2>Take the model elsewhere</h2>
    <div class="row">
      <button class="grow" :disabled="exporting.running" @click="save('lp')">Save LP</button>
      <button class="grow" :disabled="exporting.running" @click="save('mps')">Save MPS</button>
    </div>
    <label><input v-model="negate" type="checkbox" />Negate the objective, as CBC and GLPK need in MPS</label>
    <p class="muted">{{ negate ? 'Both minimise minus the' : 'Both maximise' }} reward an hour.</p>
    <NoticeBar v-if="exporting.error" kind="error" :text="exporting.error" />
  </div>
</template>
