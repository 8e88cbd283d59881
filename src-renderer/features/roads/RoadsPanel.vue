<script setup lang="ts">
import { computed, ref } from 'vue';
import { editableGeometry } from '@shared/map/geometry';
import { roadChangeWords, withRoadChange } from '@shared/roads/changes';
import { fitWords, roadsSummary, routedWords, WHERE_TO_GET_ROADS } from '@shared/roads/report';
import type { RoadChange } from '@shared/scenario/road-fields';
import type { Scenario } from '@shared/scenario/schema';
import { pickFile } from '@renderer/api/files';
import { moveTo } from '@renderer/features/region/placing';
import { useRegion } from '@renderer/features/region/store';
import NoticeBar from '@renderer/ui/NoticeBar.vue';
import SplitPanes from '@renderer/ui/SplitPanes.vue';
import { useUi } from '@renderer/ui/store';
import { byDrive } from './drive-change';
import RemotePlaces from './RemotePlaces.vue';
import RoadChanges from './RoadChanges.vue';
import RoadMap from './RoadMap.vue';
import RoadSpeeds from './RoadSpeeds.vue';
import { EXTRACT_TYPES, useRoadImport } from './store';

const props = defineProps<{ scenario: Scenario }>();
const [ui, region, roads] = [useUi(), useRegion(), useRoadImport()];
const [zone, station] = [ref<number | null>(null), ref<string | null>(null)];
const geometry = computed(() => editableGeometry(props.scenario));
const colouring = computed(() => geometry.value && byDrive(props.scenario, geometry.value));
const busy = computed(() => roads.job !== undefined || roads.sending !== null);
const mayImport = computed(() => props.scenario.coordinates === 'lonlat' && geometry.value !== null);
const routed = computed(() => {
  if (!roads.routed) return null;
  const [text, warnings] = [routedWords(roads.routed.report), roads.routed.cautions];
  return { kind: warnings.length > 0 ? ('warning' as const) : ('done' as const), text: [text, ...warnings].join('\n') };
});

function change(made: RoadChange): void {
  region.editShown(roadChangeWords(made), (shown) => withRoadChange(shown, made));
}

async function remove(): Promise<void> {
  const text =
    'The base case keeps its travel times as a table. Closed and slowed roads go from every case, and a case that moves or adds a station loses its routed times.';
  if (!(await ui.ask({ title: 'Remove the roads?', text, choices: ['Remove them'] }))) return;
  region.edit('Remove the roads', (base) => ({
    ...base,
    roads: undefined,
    roadChanges: undefined,
    cases: base.cases?.map((item) =>
      item.changes ? { ...item, changes: { ...item.changes, roadChanges: undefined } } : item,
    ),
  }));
}
</script>

<template>
  <SplitPanes name="the roads" :first="28">
    <template #first>
      <section class="panel padded stack scroll" aria-label="Roads">
        <h2>{{ scenario.roads ? roadsSummary(scenario.roads) : 'Travel times from real roads' }}</h2>
        <template v-if="!scenario.roads">
          <p>
            With an OpenStreetMap extract, Runcard routes every travel time, even from a site that is not yet built. You
            can then close a bridge with a click.
          </p>
          <p class="muted">{{ WHERE_TO_GET_ROADS }}</p>
          <p v-if="!mayImport" class="worse">First give the stations and zones a longitude and a latitude.</p>
        </template>
        <div v-if="busy" class="row" role="status">
          <span class="grow clip">{{ roads.job?.progress?.stage ?? `Opening ${roads.sending}` }}…</span>
          <progress v-if="roads.job?.progress?.done" :value="roads.job.progress.done" aria-label="Progress" />
          <progress v-else aria-label="Progress" />
          <button class="small" @click="roads.cancel">Cancel</button>
        </div>
        <NoticeBar v-if="roads.error" kind="error" :text="`Nothing was changed. ${roads.error}`" />
        <NoticeBar v-else-if="routed" v-bind="routed" />
        <template v-if="scenario.roads">
          <RoadChanges :scenario />
          <RoadSpeeds :roads="scenario.roads" />
          <p v-if="scenario.roads.fit" class="muted">{{ fitWords(scenario.roads.fit) }}</p>
        </template>
        <label title="A what-if moves them by as much as it moves their routes.">
          <input v-model="roads.keepMeasured" type="checkbox" />Keep times that were measured or typed
        </label>
        <div class="row actions">
          <template v-if="scenario.roads">
            <button
              :disabled="busy"
              title="To the call log’s trips, or else to the measured times"
              @click="roads.route(true)"
            >
              Fit the speeds
            </button>
            <button :disabled="busy" @click="roads.route(false)">Route again</button>
          </template>
          <button
            :class="{ primary: !scenario.roads }"
            :disabled="busy || !mayImport"
            @click="pickFile(EXTRACT_TYPES).then(roads.importFile)"
          >
            {{ scenario.roads ? 'Another extract…' : 'Choose an extract…' }}
          </button>
          <button v-if="scenario.roads" :disabled="busy" @click="remove">Remove the roads</button>
        </div>
        <RemotePlaces v-if="scenario.roads" v-model:zone="zone" v-model:station="station" :scenario />
      </section>
    </template>
    <template v-if="geometry && colouring" #second>
      <RoadMap
        v-model:zone="zone"
        v-model:station="station"
        :geometry
        :colouring
        label="The roads, and zones by their drive from the nearest station"
        @change="change"
        @move="(id, to, site) => moveTo(site, id, to)"
      />
    </template>
  </SplitPanes>
</template>

<style scoped>
h2 {
  overflow-wrap: anywhere;
}

.actions {
  flex-wrap: wrap;
}

progress {
  width: 90px;
}
</style>
