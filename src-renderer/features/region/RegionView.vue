<script setup lang="ts">
import { storeToRefs } from 'pinia';
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue';
import { plural } from '@shared/text/format';
import { editableGeometry } from '@shared/map/geometry';
import type { Scenario } from '@shared/scenario/schema';
import SheetGrid from '@renderer/ui/grid/SheetGrid.vue';
import PartActions from '@renderer/ui/PartActions.vue';
import GeneralPanel from './GeneralPanel.vue';
import RegionMap from './RegionMap.vue';
import RewardCurve from './RewardCurve.vue';
import TravelTools from './TravelTools.vue';
import { groupSheet } from './group-sheet';
import { doubtsAbout, problemOf, TABS, type Problem, type Tab } from './problems';
import type { Sheet } from '@renderer/ui/grid/sheet';
import { DEMAND_UNITS, prioritySheet, stationSheet, unitSheet, zoneSheet } from './sheets';
import { travelSheet } from './travel-sheet';
import { useEditor } from './editor-store';
import { useRegion } from './store';
import { useSolve } from '@renderer/features/solve/store';
import { useUi } from '@renderer/ui/store';

const PROBLEMS_SHOWN = 20;

const props = defineProps<{ scenario: Scenario }>();
const [ui, region, solve] = [useUi(), useRegion(), useSolve()];
const { tab, demandUnit, mapShown } = storeToRefs(useEditor());
const grid = useTemplateRef('grid');
const row = ref<string | null>(null);
watch(tab, () => (row.value = null), { flush: 'sync' });

function sheetOf(scenario: Scenario): Sheet | null {
  const around = { base: region.base ?? scenario, inCase: region.caseId !== null };
  const sheets: Record<Tab, () => Sheet | null> = {
    stations: () => stationSheet(scenario, around),
    units: () => unitSheet(scenario, around),
    zones: () => zoneSheet(scenario, around, demandUnit.value),
    groups: () => groupSheet(scenario, solve.stale ? null : solve.job.output),
    priorities: () => prioritySheet(scenario, around),
    travel: () => (scenario.travel ? travelSheet(scenario) : null),
    general: () => null,
  };
  return sheets[tab.value]();
}
const sheet = computed(() => sheetOf(props.scenario));
const baseSheet = computed(() => (region.base && region.caseId !== null ? sheetOf(region.base) : null));
const problems = computed(() => [
  ...region.flaws.map((flaw) => problemOf(props.scenario, flaw)),
  ...doubtsAbout(props.scenario),
]);
const mappable = computed(
  () => ['stations', 'units', 'zones', 'groups'].includes(tab.value) && editableGeometry(props.scenario),
);
const geometry = computed(() => mapShown.value && mappable.value);
const p = computed(() =>
  Math.max(
    0,
    props.scenario.priorities.findIndex(({ id }) => id === row.value),
  ),
);

async function go({ tab: to, row: id, column }: Omit<Problem, 'text'>, focus = true): Promise<void> {
  if (to === null) return void (ui.view = 'rules');
  tab.value = to;
  await nextTick();
  const of = sheet.value?.columns.find(({ key }) => key === column);
  await grid.value?.show(
    id ?? sheet.value?.rows.find((other) => of && of.value(other) === undefined) ?? 0,
    column,
    focus,
  );
}

function raise(): void {
  const [index, { id }] = [p.value, props.scenario.priorities[p.value]];
  region.edit('Reorder the priorities', (base) => {
    const priorities = [...base.priorities];
    priorities.splice(index - 1, 0, ...priorities.splice(index, 1));
    return { ...base, priorities };
  });
  void go({ tab: 'priorities', row: id }, false);
}
</script>

<template>
  <div class="stack">
    <PartActions>
      <span class="grow muted clip scope">
        <template v-if="scenario.caseName"
          >Edits go into this case. <span class="differs">Marked</span> cells differ from the base.</template
        >
      </span>
      <label v-if="mappable"><input v-model="mapShown" type="checkbox" />Map</label>
    </PartActions>
    <GeneralPanel v-if="tab === 'general'" class="grow" :scenario />
    <TravelTools v-if="tab === 'travel'" :scenario />
    <div v-if="sheet" class="work" :class="[tab, { mapped: geometry }]">
      <SheetGrid
        ref="grid"
        :key="tab"
        :title="TABS[tab]"
        :sheet
        :base-sheet
        :problems="problems.filter((problem) => problem.tab === tab)"
        @row="row = $event"
      >
        <select v-if="tab === 'zones'" v-model="demandUnit" aria-label="Show calls">
          <option v-for="(_, unit) in DEMAND_UNITS" :key="unit" :value="unit">Calls {{ unit }}</option>
        </select>
        <button
          v-if="tab === 'priorities'"
          :disabled="p === 0 || region.caseId !== null"
          title="Priorities stand most urgent first"
          @click="raise"
        >
          Move up
        </button>
        <template v-if="tab === 'groups'" #hint
          >To make a group, type its name in the Group column under Zones.</template
        >
        <template v-else-if="tab === 'travel'" #hint
          >Minutes from each station, without turnout. For a closed road, select the times that use it and choose Change
          by.</template
        >
      </SheetGrid>
      <RegionMap v-if="geometry" :scenario :geometry :tab :row @pick="(to, id) => go({ tab: to, row: id }, false)" />
      <RewardCurve v-if="tab === 'priorities' && scenario.priorities[p]" :priority="scenario.priorities[p]" />
    </div>
    <section v-if="problems.length > 0" class="problems" aria-label="Problems">
      <strong>{{ region.flaws.length > 0 ? 'To solve this region' : 'Check this' }}</strong>
      <ul class="scroll">
        <li v-for="(problem, index) in problems.slice(0, PROBLEMS_SHOWN)" :key="index">
          <button class="small quiet" @click="go(problem)">{{ problem.text }}</button>
        </li>
        <li v-if="problems.length > PROBLEMS_SHOWN" class="muted">
          …and {{ plural(problems.length - PROBLEMS_SHOWN, 'more problem') }}.
        </li>
      </ul>
      <button v-if="scenario.zones.length === 0" @click="ui.view = 'import'">Import from files instead</button>
    </section>
  </div>
</template>

<style scoped>
.scope span {
  padding: 0 4px;
  color: var(--text);
}

.work {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  gap: var(--gap);
  min-height: 0;
}

.mapped {
  grid-template-columns: minmax(0, 11fr) minmax(0, 8fr);
}

.mapped:is(.zones, .groups) {
  grid-template-columns: minmax(0, 11fr) minmax(0, 6fr);
}

.priorities {
  grid-template-rows: minmax(0, 1fr) minmax(0, 1fr);
}

.problems {
  display: flex;
  flex: none;
  align-items: baseline;
  gap: 12px;
  margin-top: auto;
  padding: 6px 12px;
  border-left: 3px solid var(--worse);
  border-radius: var(--radius);
  background: var(--warning-soft);
}

.problems ul {
  flex: 1;
  max-height: 68px;
  list-style: none;
}

.problems li button {
  height: auto;
  padding-block: 1px;
  outline-offset: -2px;
  font-size: 13px;
  text-align: left;
  text-decoration: underline dotted;
  white-space: normal;
}
</style>
