<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Scenario } from '@shared/scenario/schema';
import { callsOf } from '@shared/wording';
import AwaitingLists from '../components/AwaitingLists.vue';
import AnswerPanel from '../components/lists/AnswerPanel.vue';
import HighsCheck from '../components/lists/HighsCheck.vue';
import ListsTable from '../components/lists/ListsTable.vue';
import WorkloadTable from '../components/lists/WorkloadTable.vue';
import ZoneDetail from '../components/lists/ZoneDetail.vue';
import ZoneMap from '../components/lists/ZoneMap.vue';
import NoticeBar from '../components/NoticeBar.vue';
import PrioritySelect from '../components/PrioritySelect.vue';
import { buildGeometry } from '@shared/map/geometry';
import { useSolve } from '../stores/solve';
import { useUi } from '../stores/ui';

const props = defineProps<{ scenario: Scenario }>();
const ui = useUi();
const solve = useSolve();
const geometry = buildGeometry(props.scenario);
const p = ref(0);
const workload = ref(false);
const divertible = props.scenario.priorities
  .filter((priority) => priority.mayDivert)
  .map(callsOf)
  .join(' and ');

const policies = computed(() => {
  const { result } = solve;
  if (!result) return [];
  return [
    { name: 'These lists', busyShare: result.busyShare },
    { name: 'Closest-first', busyShare: result.closest.busyShare },
    ...(result.current ? [{ name: 'Today', busyShare: result.current.busyShare }] : []),
  ];
});
</script>

<template>
  <div class="stack">
    <div class="row">
      <label
        ><input v-model="solve.divert" type="checkbox" role="switch" :disabled="!solve.canDivert" /><strong
          >Use mutual aid</strong
        ></label
      >
      <span class="muted grow clip">
        {{
          solve.canDivert
            ? `A list for ${divertible} may stop short, to keep a unit for something more urgent.`
            : 'No priority of this region may be sent to mutual aid while a unit is free.'
        }}
      </span>
      <button v-if="solve.job.output?.stopped" @click="solve.start()">Search again</button>
      <button
        :disabled="!solve.exact || solve.highs.running"
        :title="
          solve.exact
            ? 'Prove the result again with an independent solver'
            : 'HiGHS needs an exact model, which only small fleets have'
        "
        @click="solve.checkWithHighs()"
      >
        Check with HiGHS
      </button>
      <button :disabled="!solve.plan" @click="ui.view = 'test'">Test these lists</button>
      <button class="primary" :disabled="!solve.plan" @click="ui.view = 'cards'">Make the cards</button>
    </div>
    <HighsCheck />
    <template v-if="solve.result && !solve.job.error">
      <NoticeBar v-if="solve.result.warnings.length > 0" kind="warning" :text="solve.result.warnings.join('\n')" />
      <AnswerPanel :scenario :result="solve.result" />
      <div class="below" :class="{ mapped: geometry }">
        <ZoneMap v-if="geometry" :scenario :geometry :result="solve.result" :priority="scenario.priorities[p]">
          <PrioritySelect v-model="p" :priorities="scenario.priorities" label="Priority on the map" />
        </ZoneMap>
        <section class="panel table" aria-label="Lists">
          <template v-if="workload">
            <div class="toolbar">
              <button :aria-pressed="false" @click="workload = false">Lists</button>
              <button :aria-pressed="true">Workload</button>
            </div>
            <div class="scroll" tabindex="0"><WorkloadTable :scenario :policies /></div>
          </template>
          <template v-else>
            <ListsTable :scenario :result="solve.result">
              <button :aria-pressed="true">Lists</button>
              <button :aria-pressed="false" @click="workload = true">Workload</button>
            </ListsTable>
            <ZoneDetail
              v-if="ui.zone !== null"
              :scenario
              :result="solve.result"
              :zone="scenario.zones[ui.zone]"
              :priority="scenario.priorities[p]"
            >
              <PrioritySelect v-model="p" :priorities="scenario.priorities" label="Priority of the selected zone" />
            </ZoneDetail>
            <p v-else class="key muted">
              <span class="differs">Marked</span> places differ from closest-first. Select a zone to see its whole list,
              with minutes.
            </p>
          </template>
        </section>
      </div>
    </template>
    <AwaitingLists v-else />
  </div>
</template>

<style scoped>
.below {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  gap: var(--gap);
  min-height: 0;
}

.mapped {
  grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
}

.table {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}

.key {
  padding: 5px 10px;
  border-top: 1px solid var(--line);
  font-size: 12px;
}

.key span {
  padding: 0 4px;
  border-radius: 3px;
  color: var(--text);
}
</style>
