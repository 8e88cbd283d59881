<script setup lang="ts">
/** Names the places that are far from a road, or cannot be reached by one. */
import { computed, ref } from 'vue';
import { remoteWords, type RemotePlace } from '@shared/roads/report';
import type { Scenario } from '@shared/scenario/schema';
import { plural } from '@shared/text/format';
import { useAnswer } from '@renderer/api/use-answer';

const FEW = 4;

/** With `cutOff`, only those that cannot be reached. */
const props = defineProps<{ scenario: Scenario; cutOff?: boolean }>();
/** What the map shows. The zone is an index. */
const zone = defineModel<number | null>('zone', { required: true });
const station = defineModel<string | null>('station', { required: true });
const all = ref(false);
const { output } = useAnswer('remotePlaces', () => {
  const { format, version, coordinates, roads, roadChanges, stations, zones, hospitals } = props.scenario;
  const bare = zones.map(({ id, name, x, y }) => ({ id, name, x, y, callsPerHour: {} }));
  const places = { stations, zones: bare, hospitals, units: [], priorities: [] };
  return roads && { draft: { format, version, coordinates, roads, roadChanges, ...places } };
});
const places = computed(() => output.value?.filter(({ problem }) => !props.cutOff || problem === 'cut-off') ?? []);

function show({ kind, id }: RemotePlace): void {
  zone.value = kind === 'zone' ? props.scenario.zones.findIndex((item) => item.id === id) : null;
  station.value = kind === 'station' ? id : null;
}
</script>

<template>
  <section v-if="places.length > 0" class="remote" aria-label="Places to check">
    <h3>{{ plural(places.length, 'place') }} {{ cutOff ? 'cut off' : 'to check' }}</h3>
    <button
      v-for="place in all ? places : places.slice(0, FEW)"
      :key="`${place.kind} ${place.id}`"
      class="small quiet"
      @click="show(place)"
    >
      {{ remoteWords(place) }}
    </button>
    <button v-if="!all && places.length > FEW" class="small" @click="all = true">Show all</button>
  </section>
  <p v-else-if="output && !cutOff" class="muted">Every station, zone and hospital is near a road.</p>
</template>

<style scoped>
.remote {
  display: grid;
  justify-items: start;
  gap: 4px;
}

button.small.quiet {
  height: auto;
  padding: 1px 0;
  text-align: left;
  white-space: normal;
}
</style>
