<script setup lang="ts">
import { storeToRefs } from 'pinia';
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue';
import { plural } from '@shared/text/format';
import { editableGeometry } from '@shared/map/geometry';
import { describeCase } from '@shared/scenario/case-words';
import type { Scenario } from '@shared/scenario/schema';
import SheetGrid from '@renderer/ui/grid/SheetGrid.vue';
import PartActions from '@renderer/ui/PartActions.vue';
import SplitPanes from '@renderer/ui/SplitPanes.vue';
import RegionMap from './RegionMap.vue';
import RewardCurve from './RewardCurve.vue';
import TravelTools from './TravelTools.vue';
import { groupSheet } from './group-sheet';
import { hospitalSheet } from './hospital-sheet';
import { PARTS, type Tab } from './part-table';
import { prioritySheet } from './priority-sheet';
import { doubtsAbout, problemOf, type Problem } from './problems';
import { useTypedMoves } from './use-typed-moves';
import type { Sheet } from '@renderer/ui/grid/sheet';
import { DEMAND_UNITS, stationSheet, unitSheet, zoneSheet } from './sheets';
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
const [row, column] = [ref<string | null>(null), ref<string>()];
watch(tab, () => (row.value = null), { flush: 'sync' });
const moves = useTypedMoves();

function reach(id: string | null, columnKey?: string): void {
  [row.value, column.value] = [id, columnKey];
  moves.reached(id, columnKey);
}

function leave({ relatedTarget }: FocusEvent): void {
  if (relatedTarget instanceof Element && !relatedTarget.closest('.grid')) moves.reached(null);
}

function sheetOf(scenario: Scenario): Sheet | null {
  const around = { base: region.base ?? scenario, inCase: region.caseId !== null };
  const sheets: Partial<Record<Tab, () => Sheet | null>> = {
    stations: () => stationSheet(scenario, around),
    units: () => unitSheet(scenario, around),
    zones: () => zoneSheet(scenario, around, demandUnit.value),
    groups: () => groupSheet(scenario, solve.stale ? null : solve.job.output),
    priorities: () => prioritySheet(scenario, around),
    hospitals: () => hospitalSheet(scenario, around),
    travel: () => (scenario.travel ? travelSheet(scenario) : null),
  };
  return sheets[tab.value]?.() ?? null;
}
const sheet = computed(() => sheetOf(props.scenario));
const inCase = computed(() => {
  const change = region.base?.cases?.find(({ id }) => id === region.caseId);
  return region.base && change ? describeCase(region.base, change).join('; ') : null;
});
const baseSheet = computed(() => (region.base && region.caseId !== null ? sheetOf(region.base) : null));
const problems = computed(() => [
  ...region.flaws.map((flaw) => problemOf(props.scenario, flaw)),
  ...doubtsAbout(props.scenario),
]);
const mappable = computed(
  () =>
    sheet.value &&
    tab.value !== 'priorities' &&
    (tab.value !== 'travel' || props.scenario.roads) &&
    editableGeometry(props.scenario),
);
const geometry = computed(() => mapShown.value && mappable.value);
const p = computed(() =>
  Math.max(
    0,
    props.scenario.priorities.findIndex(({ id }) => id === row.value),
  ),
);

async function go({ tab: to, row: id, column: key }: Omit<Problem, 'text'>, focus = true): Promise<void> {
  if (to === null) return void (ui.view = 'rules');
  tab.value = to;
  await nextTick();
  const of = sheet.value?.columns.find((other) => other.key === key);
  await grid.value?.show(id ?? sheet.value?.rows.find((other) => of && of.value(other) === undefined) ?? 0, key, focus);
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
      <label v-if="mappable"><input v-model="mapShown" type="checkbox" />Map</label>
    </PartActions>
    <component :is="PARTS[tab].panel" v-if="PARTS[tab].panel" class="grow" :scenario />
    <TravelTools v-if="tab === 'travel'" :scenario />
    <SplitPanes
      v-if="sheet"
      :key="String(tab === 'priorities')"
      :name="tab === 'priorities' ? 'the priorities' : 'the table and its map'"
      :vertical="tab === 'priorities'"
      :first="tab === 'priorities' ? 45 : 56"
    >
      <template #first>
        <SheetGrid
          ref="grid"
          :key="tab"
          :title="PARTS[tab].label"
          :sheet
          :base-sheet
          :problems="problems.filter((problem) => problem.tab === tab)"
          @cell="reach"
          @written="moves.written"
          @focusout="leave"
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
          <template v-if="inCase !== null" #hint
            >Edits go into this case, and <span class="differs">marked</span> cells differ from the base.
            {{ inCase }}</template
          >
          <template v-else-if="tab === 'groups'" #hint
            >To make a group, type its name in the Group column under Zones.</template
          >
          <template v-else-if="tab === 'travel'" #hint
            >Minutes from each station, without turnout.{{
              scenario.roads ? '' : ' For a closed road, select the times that use it and choose Change by.'
            }}</template
          >
          <template v-else-if="tab === 'hospitals'" #hint
            >To see what a slower handover costs, change it in a what-if case.</template
          >
        </SheetGrid>
      </template>
      <template v-if="geometry || (tab === 'priorities' && scenario.priorities[p])" #second>
        <RegionMap
          v-if="geometry"
          :scenario
          :geometry
          :tab
          :row
          :column
          @pick="(to, id, key) => go({ tab: to, row: id, column: key }, false)"
        />
        <RewardCurve v-else :priority="scenario.priorities[p]" />
      </template>
    </SplitPanes>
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
.differs {
  padding: 0 4px;
  color: var(--text);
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
