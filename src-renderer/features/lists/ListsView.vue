<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { plural } from '@shared/text/format';
import type { Scenario } from '@shared/scenario/schema';
import { callsOf } from '@shared/results/wording';
import { and } from '@shared/results/yearly';
import AwaitingLists from '@renderer/features/solve/AwaitingLists.vue';
import AnswerPanel from './AnswerPanel.vue';
import BreakdownTables from './BreakdownTables.vue';
import HighsCheck from './HighsCheck.vue';
import ListsTable from './ListsTable.vue';
import { Places } from './places';
import WorkloadTable from './WorkloadTable.vue';
import ZoneDetail from './ZoneDetail.vue';
import ZoneMap from './ZoneMap.vue';
import NoticeBar from '@renderer/ui/NoticeBar.vue';
import PrioritySelect from '@renderer/ui/PrioritySelect.vue';
import PartActions from '@renderer/ui/PartActions.vue';
import { hasBreakdown } from './parts';
import { buildGeometry } from '@shared/map/geometry';
import { plainly } from '@renderer/features/rules/plainly';
import { BASELINE_NAMES, useListsView } from './store';
import { useRegion } from '@renderer/features/region/store';
import { useSolve } from '@renderer/features/solve/store';
import { useUi } from '@renderer/ui/store';

const props = defineProps<{ scenario: Scenario }>();
const [ui, view, region, solve] = [useUi(), useListsView(), useRegion(), useSolve()];
const detail = useTemplateRef('detail');
const table = useTemplateRef('table');
const geometry = computed(() => buildGeometry(props.scenario));
const places = computed(() => new Places(props.scenario, (solve.caseId === null ? region.base : region.shown)?.locks));
const divertible = computed(() => and(props.scenario.priorities.filter(({ mayDivert }) => mayDivert).map(callsOf)));
const edits = computed(() => Object.values(solve.byHand).flatMap(Object.keys).length);
const warnings = computed(() => plainly(solve.result?.warnings.join('\n') ?? '', props.scenario));
const usable = computed(() => solve.plan !== null && !solve.job.error);
const zone = computed(() => props.scenario.zones[ui.zone ?? -1]);

const tab = computed(() => (view.tab === 'Breakdown' && !hasBreakdown() ? 'Lists' : view.tab));

const policies = computed(() => {
  const { result } = solve;
  if (!result) return [];
  return [
    { name: 'These lists', busyShare: result.busyShare },
    { name: 'Closest-first', busyShare: result.closest.busyShare },
    ...(result.current ? [{ name: 'Today', busyShare: result.current.busyShare }] : []),
  ];
});

function closeZone(): void {
  ui.zone = null;
  table.value?.focus();
}
</script>

<template>
  <div class="stack">
    <PartActions>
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
      <button v-if="edits > 0" @click="solve.clearByHand()">Put back {{ plural(edits, 'hand edit') }}</button>
      <button v-if="solve.solved?.stopped && !solve.job.running" @click="solve.start()">Search again</button>
      <button class="primary" :disabled="!usable" @click="ui.view = 'cards'">Make the cards</button>
    </PartActions>
    <HighsCheck />
    <template v-if="solve.result">
      <NoticeBar
        v-if="solve.job.error"
        kind="error"
        :text="plainly(solve.job.error, region.shown ?? scenario)"
        dismiss="Open the rules"
        @dismiss="ui.view = 'rules'"
      />
      <AnswerPanel :scenario :result="solve.result" />
      <div class="below" :class="{ mapped: geometry }">
        <ZoneMap
          v-if="geometry"
          class="map"
          :scenario
          :geometry
          :result="solve.result"
          :priority="scenario.priorities[view.p]"
        >
          <PrioritySelect v-model="view.p" :priorities="scenario.priorities" label="Priority on the map" />
        </ZoneMap>
        <section class="panel table" aria-label="Lists">
          <div v-if="tab === 'Lists'" id="list-filters" class="toolbar" />
          <ListsTable
            v-if="tab === 'Lists'"
            ref="table"
            :scenario
            :result="solve.result"
            :places
            @edit="detail?.focus()"
          />
          <div v-else class="scroll" tabindex="0">
            <WorkloadTable v-if="tab === 'Workload'" :scenario :policies />
            <BreakdownTables v-else :scenario :result="solve.result" />
          </div>
          <p v-if="tab === 'Lists' && !zone" class="key muted">
            <span class="differs">Marked</span> places differ from {{ BASELINE_NAMES[view.against] }}. Drag a unit to
            <span class="locked">lock</span> a start. Select a list to see why.
          </p>
        </section>
        <ZoneDetail v-if="zone" ref="detail" :scenario :result="solve.result" :places :zone @close="closeZone" />
      </div>
      <NoticeBar
        v-if="warnings && warnings !== view.dismissed"
        kind="warning"
        :text="warnings"
        dismiss="Dismiss"
        @dismiss="view.dismissed = warnings"
      />
    </template>
    <AwaitingLists v-else />
  </div>
</template>

<style scoped>
.stack {
  overflow-y: auto;
  /* Room for focus rings, which the scrolling would clip. */
  margin: -3px;
  padding: 3px;
}

.below {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  column-gap: var(--gap);
  min-height: 340px;
}

.mapped {
  grid-template-columns: minmax(0, 7fr) minmax(0, 12fr);
}

.map {
  grid-row: 1 / span 2;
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
  padding: 1px 4px 3px;
  border-radius: 3px;
  color: var(--text);
}

/* A locked place is marked by a bar under it, and a unit that is being dragged by where it would land. */
.stack :deep(.locked) {
  box-shadow: inset 0 -3px var(--text);
}

.stack :deep(.unit) {
  cursor: grab;
  user-select: none;
}

.stack :deep(.landing) {
  outline: 2px dashed var(--accent);
  outline-offset: -2px;
}
</style>
