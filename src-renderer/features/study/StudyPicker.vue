<script setup lang="ts">
import { computed, ref } from 'vue';
import { percent } from '@shared/text/format';
import {
  CALL_RATES,
  callShares,
  CASE_IDS,
  paperScenario,
  REGION_IDS,
  REGIONS,
  type CaseId,
  type RegionId,
} from '@shared/paper/scenarios';
import type { NamedLists } from '@shared/scenario/schema';
import type { Study } from '@shared/paper/study';
import { useFiles } from '@renderer/features/files/store';
import PagedTable from '@renderer/ui/PagedTable.vue';

const props = defineProps<{ study: Study }>();
const files = useFiles();
const region = ref<RegionId>('R5');
const caseId = ref<CaseId>('C2');
const rate = ref<number>(9);
const row = computed(() =>
  props.study.scenarios.find(
    (one) => one.region === region.value && one.case === caseId.value && one.calls_per_hour === rate.value,
  ),
);

const spell = (lists: NamedLists, zone: string, level: string): string =>
  [...lists[zone][level], ...(lists[zone][level].length < 4 ? ['idle'] : [])].join(' ');
const lists = computed(() => {
  const { lists: plain, lists_divert: idling } = row.value ?? {};
  if (!plain || !idling) return [];
  return ['1', '2', '3', '4'].map((zone) => [
    zone,
    ...[plain, idling].flatMap((set) => ['H', 'L'].map((level) => spell(set, zone, level))),
  ]);
});
const rewards = computed(() => {
  if (!row.value) return [];
  const { closest, list, unrestricted, list_divert, unrestricted_divert } = row.value;
  return [
    ['Closest-first', closest.toFixed(6), ''],
    ['Best lists (PL, PLI)', list.toFixed(6), list_divert.toFixed(6)],
    ['Unrestricted (U)', unrestricted.toFixed(6), unrestricted_divert.toFixed(6)],
  ];
});

const open = (): void => void files.start(paperScenario(region.value, caseId.value, rate.value), true);
</script>

<template>
  <section id="study-picker" class="panel" aria-label="Pick a scenario">
    <div class="toolbar">
      <h2 class="grow">Pick a scenario</h2>
      <label
        >Case
        <select v-model="caseId">
          <option v-for="id in CASE_IDS" :key="id">{{ id }}</option>
        </select></label
      >
      <label
        >Calls an hour
        <select v-model="rate">
          <option v-for="value in CALL_RATES" :key="value" :value>{{ value }}</option>
        </select></label
      >
      <button class="primary" @click="open">Open as my own</button>
    </div>
    <div class="row padded">
      <button v-for="id in REGION_IDS" :key="id" class="region" :aria-pressed="id === region" @click="region = id">
        <svg viewBox="-2 -2 164 84" aria-hidden="true">
          <g
            v-for="([x, y], i) in REGIONS[id]"
            :key="i"
            :transform="`translate(${40 * x + 20 * (3 - Math.max(...REGIONS[id].map(([east]) => east)))} ${id === 'R1' ? 20 : 40 - 40 * y})`"
          >
            <rect width="40" height="40" :fill-opacity="0.75 * callShares(id, caseId)[i]" />
            <text x="20" y="19" font-weight="700">{{ i + 1 }}</text>
            <text x="20" y="32" font-size="10">{{ percent(callShares(id, caseId)[i], 0) }}</text>
          </g>
        </svg>
        Region {{ id }}
      </button>
    </div>
    <div class="results">
      <PagedTable
        :heads="['Location', 'High', 'Low', 'High, with idling', 'Low, with idling']"
        :rows="lists"
        :text-columns="5"
      />
      <PagedTable :heads="['Reward an hour', 'No idling', 'With idling']" :rows="rewards" :text-columns="1" />
    </div>
  </section>
</template>

<style scoped>
.region {
  flex: 1;
  height: auto;
  padding: 8px 14px 4px;
  border-color: var(--line);
}

svg {
  display: block;
  width: 100%;
  max-height: 90px;
  text-anchor: middle;
}

rect {
  fill: var(--accent);
  stroke: var(--text);
}

text {
  fill: var(--text);
}

.results {
  display: grid;
  grid-template-columns: 3fr 2fr;
  gap: 32px;
  padding: 0 4px 6px;
}
</style>
