<script setup lang="ts">
/** The map of worth, the best sites, and the best move of a whole station. */
import { computed, ref, watch } from 'vue';
import type { Geometry } from '@shared/map/geometry';
import { nameOf } from '@shared/records';
import { relocationSentence, sitesTable } from '@shared/results/deploy-words';
import { callsOf } from '@shared/results/wording';
import type { Scenario } from '@shared/scenario/schema';
import { plural } from '@shared/text/format';
import { deliverCsv, fileName } from '@renderer/api/files';
import EmptyState from '@renderer/ui/EmptyState.vue';
import PagedTable from '@renderer/ui/PagedTable.vue';
import { byWorth } from './colours';
import MapAndPane from './MapAndPane.vue';
import { useDeploy } from './store';

const PITCH =
  'Ranks every station by what one more unit would gain there. To try a site of your own, add it in Region as a station with no unit.';

const props = defineProps<{ scenario: Scenario; stale: boolean }>();
const deploy = useDeploy();
const ranking = computed(() => deploy.jobs.sites.output);
const priority = computed(() => deploy.priorityIn(props.scenario));
const table = computed(() => (ranking.value ? sitesTable(ranking.value, priority.value) : []));
const chosen = ref(0);
watch(ranking, () => (chosen.value = 0));
const site = computed(() => ranking.value?.best.at(chosen.value));

const marked = computed((): Scenario => {
  const { scenario } = props;
  const wanted = [site.value?.station, ranking.value?.relocation?.to].flatMap((station) => station ?? []);
  const stations = new Map([...scenario.stations, ...wanted].map((station) => [station.id, station]));
  return stations.size > scenario.stations.length ? { ...scenario, stations: [...stations.values()] } : scenario;
});
const colour = computed(() => {
  const sites = ranking.value?.sites.filter(({ station }) => station.x !== undefined) ?? [];
  return sites.length > 0 ? (geometry: Geometry) => byWorth(props.scenario, sites, geometry) : undefined;
});
const arrows = computed(() => {
  const relocation = ranking.value?.relocation;
  return relocation ? [{ from: relocation.from, to: relocation.to.id }] : [];
});

function saveCsv(): Promise<void> {
  const rows = (ranking.value?.sites ?? []).map(({ station, gainPercent, gainHalfWidth }) => [
    nameOf(station),
    station.x ?? '',
    station.y ?? '',
    gainPercent,
    gainHalfWidth ?? 'estimated',
  ]);
  return deliverCsv(fileName(props.scenario.name, ' sites.csv'), [
    ['Site', 'x', 'y', 'Gain in score, %', '±'],
    ...rows,
  ]);
}
</script>

<template>
  <MapAndPane :scenario="marked" :colour :arrows :picked="site?.station.id">
    <EmptyState
      v-if="!ranking"
      :title="deploy.jobs.sites.running ? 'Ranking…' : 'Where would a new station help most?'"
      :text="PITCH"
    />
    <template v-else>
      <section v-if="site">
        <h3>
          The best of {{ plural(ranking.sites.length, 'site')
          }}<span>For {{ callsOf(priority) }}, before any lists are made</span>
        </h3>
        <PagedTable
          :heads="table[0]"
          :rows="table.slice(1)"
          :text-columns="1"
          :chosen
          :pick="(row: number) => (chosen = row)"
        />
        <div class="row">
          <button class="primary" :disabled="stale" @click="deploy.keep(site)">Keep the chosen site as a case</button>
          <button @click="saveCsv">Save every site as CSV</button>
        </div>
      </section>
      <section v-else><h3>No station has room for another unit.</h3></section>
      <section>
        <h3>Moving one station</h3>
        <p>{{ relocationSentence(scenario, ranking, priority) }}</p>
        <div v-if="ranking.relocation" class="row">
          <button :disabled="stale" @click="deploy.keep(ranking.relocation)">Keep the move as a case</button>
        </div>
      </section>
    </template>
  </MapAndPane>
</template>
