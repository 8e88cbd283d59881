<script setup lang="ts">
import { computed, watchEffect } from 'vue';
import type { Call, Sent, Situation } from '@shared/results/inspection';
import { nameOf, own } from '@shared/records';
import type { NamedLists, Scenario } from '@shared/scenario/schema';
import { createJob } from '@renderer/api/job';
import NoticeBar from '@renderer/ui/NoticeBar.vue';
import { callName, sentName } from './names';

const props = defineProps<{ scenario: Scenario; lists: NamedLists; divert: boolean; callsMatter: boolean }>();
const busy = defineModel<Situation>({ required: true });
const job = createJob('dispatchIn');

const calls = computed(() => {
  const { zones, priorities } = props.scenario;
  const all = zones.flatMap((zone) =>
    priorities.filter(({ id }) => own(zone.callsPerHour, id)).map(({ id }): Call => ({ zone: zone.id, priority: id })),
  );
  return props.callsMatter ? all : all.slice(0, 1);
});

function choiceOf(unit: string): number {
  const call = own(busy.value, unit);
  return call
    ? Math.max(
        0,
        calls.value.findIndex(({ zone, priority }) => zone === call.zone && priority === call.priority),
      )
    : -1;
}

function choose(unit: string, event: Event): void {
  const call = calls.value[Number((event.target as HTMLSelectElement).value)];
  busy.value = Object.fromEntries([
    ...Object.entries(busy.value).filter(([id]) => id !== unit),
    ...(call ? [[unit, call]] : []),
  ]);
}

const show = (sent: Sent): string => sentName(props.scenario, sent);
watchEffect(
  () => void job.run({ scenario: props.scenario, lists: props.lists, divert: props.divert, busy: busy.value }),
);
</script>

<template>
  <section class="panel" aria-label="Try a situation">
    <div class="toolbar">
      <h2>Try a situation</h2>
      <span class="muted grow">Set which units are busy, and see what each policy sends.</span>
      <button @click="busy = {}">Free all</button>
    </div>
    <div class="probe">
      <div class="stack padded">
        <label v-for="unit in scenario.units" :key="unit.id">
          <strong class="clip grow">{{ show(unit.id) }}</strong>
          <select
            :value="choiceOf(unit.id)"
            :aria-label="`State of unit ${nameOf(unit)}`"
            @change="choose(unit.id, $event)"
          >
            <option :value="-1">Free</option>
            <option v-for="(call, index) in calls" :key="index" :value="index">
              {{ callsMatter ? `Busy: ${callName(scenario, call)}` : 'Busy' }}
            </option>
          </select>
        </label>
      </div>
      <NoticeBar v-if="job.error" kind="error" :text="job.error" />
      <table v-else class="figures">
        <thead>
          <tr>
            <th
              v-for="head in ['The next call', 'Unrestricted', 'These lists', 'Closest-first']"
              :key="head"
              class="text"
            >
              {{ head }}
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(dispatch, index) in job.output" :key="index">
            <th>{{ callName(scenario, dispatch) }}</th>
            <td class="text">{{ show(dispatch.unrestricted) }}</td>
            <td class="text">
              {{ show(dispatch.list) }}
              <small
                v-if="dispatch.list !== dispatch.unrestricted"
                :class="dispatch.listIsOptimal ? 'muted' : 'worse'"
                >{{ dispatch.listIsOptimal ? 'as good' : 'worse here' }}</small
              >
            </td>
            <td class="text">{{ show(dispatch.closest) }}</td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
</template>

<style scoped>
.probe {
  display: grid;
  grid-template-columns: 340px minmax(0, 1fr);
  align-items: start;
  gap: 12px;
}

select {
  width: 220px;
}
</style>
