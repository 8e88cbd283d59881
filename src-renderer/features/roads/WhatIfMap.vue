<script setup lang="ts">
import { computed, ref } from 'vue';
import { editableGeometry } from '@shared/map/geometry';
import { indexById, nameOf } from '@shared/records';
import { describeCase } from '@shared/scenario/case-words';
import { applyCase } from '@shared/scenario/cases';
import type { Scenario } from '@shared/scenario/schema';
import { useCompare } from '@renderer/features/compare/store';
import { useEditor } from '@renderer/features/region/editor-store';
import { useRegion } from '@renderer/features/region/store';
import EmptyState from '@renderer/ui/EmptyState.vue';
import SplitPanes from '@renderer/ui/SplitPanes.vue';
import { useUi } from '@renderer/ui/store';
import { byDrive, byDriveChange, timeChanges } from './drive-change';
import { changeRoad, dropStation, moveSite, staff } from './map-cases';
import RemotePlaces from './RemotePlaces.vue';
import { useRerouting } from './rerouting';
import RoadChanges from './RoadChanges.vue';
import RoadMap from './RoadMap.vue';

/** `scenario` is the case in view. */
const props = defineProps<{ scenario: Scenario }>();
const [ui, region, rerouting] = [useUi(), useRegion(), useRerouting()];
const [zone, station] = [ref<number | null>(null), ref<string | null>(null)];
const base = computed(() => applyCase(region.base ?? props.scenario, null));
const inView = computed(() => region.base?.cases?.find(({ id }) => id === region.caseId));
const geometry = computed(() => editableGeometry(props.scenario));
const colouring = computed(
  () =>
    geometry.value &&
    (inView.value
      ? byDriveChange(base.value, props.scenario, geometry.value)
      : byDrive(props.scenario, geometry.value)),
);
const others = computed(() =>
  inView.value
    ? describeCase(base.value, { ...inView.value, changes: { ...inView.value.changes, roadChanges: undefined } }).join(
        '; ',
      )
    : '',
);
const times = computed(() => timeChanges(base.value, props.scenario));
const homes = computed(() => new Map(base.value.units.map((unit) => [unit.id, unit.station])));
const arrows = computed(() =>
  props.scenario.units.flatMap((unit) => {
    const from = homes.value.get(unit.id) ?? unit.station;
    return from === unit.station ? [] : { from, to: unit.station, label: nameOf(unit) };
  }),
);
const added = computed(() => {
  const known = indexById(base.value.stations);
  const movedTo = (id: string): string | undefined =>
    props.scenario.units.find((unit) => unit.station === id && homes.value.has(unit.id))?.id;
  return props.scenario.stations.flatMap((item) => (known.has(item.id) ? [] : { ...item, unit: movedTo(item.id) }));
});

function seeCost(): void {
  useCompare().tab = 'cases';
  ui.view = 'compare';
}

function openRoads(): void {
  useEditor().tab = 'roads';
  ui.view = 'region';
}
</script>

<template>
  <SplitPanes v-if="geometry && colouring" name="the what-if map" :first="75">
    <template #first>
      <RoadMap
        v-model:zone="zone"
        v-model:station="station"
        :geometry
        :colouring
        :arrows
        drops
        :label="inView ? 'Zones by how their drives change' : 'Zones by their drive from the nearest station'"
        @change="changeRoad"
        @move="moveSite"
        @drop="dropStation"
      />
    </template>
    <template #second>
      <section class="panel padded stack scroll" aria-label="This what-if">
        <template v-if="inView">
          <h2>{{ nameOf(inView) }}</h2>
          <RoadChanges :scenario />
          <p v-if="others && others !== nameOf(inView)">{{ others }}.</p>
          <label v-for="item in added" :key="item.id" class="field">
            {{ nameOf(item) }} is staffed by
            <select
              :value="item.unit ?? ''"
              @change="staff(item.id, ($event.target as HTMLSelectElement).value || null)"
            >
              <option value="">A new unit</option>
              <option v-for="unit in scenario.units.filter(({ id }) => homes.has(id))" :key="unit.id" :value="unit.id">
                {{ nameOf(unit) }}, moved there
              </option>
            </select>
          </label>
          <hr />
          <p role="status">
            {{ rerouting.busy ? 'Routing…' : times.join(' ') || 'No travel time of the base case changes.' }}
          </p>
          <RemotePlaces v-if="scenario.roadChanges" v-model:zone="zone" v-model:station="station" :scenario cut-off />
          <button class="primary" @click="seeCost">See what it costs</button>
          <button @click="region.caseId = null">Start another what-if</button>
        </template>
        <template v-else>
          <h2>Try it on the map</h2>
          <p>
            {{ scenario.roads ? 'Close or slow a road, drag a station' : 'Drag a station' }} or drop a new one. Your
            first change starts a case, and the base case stays as it is.
          </p>
        </template>
        <template v-if="scenario.roads && scenario.travel?.kind !== 'matrix'">
          <p class="worse">The travel times come from distance, so closing a road changes none of them.</p>
          <button @click="openRoads">Route them again…</button>
        </template>
        <template v-else-if="!scenario.roads">
          <p class="muted">
            With the region’s roads, you could close them too, and a new site’s times would be routed.
          </p>
          <button @click="openRoads">Add the roads…</button>
        </template>
      </section>
    </template>
  </SplitPanes>
  <EmptyState v-else title="This region has no map" text="Give its stations and zones coordinates under Region." />
</template>

<style scoped>
h2 {
  overflow-wrap: anywhere;
}
</style>
