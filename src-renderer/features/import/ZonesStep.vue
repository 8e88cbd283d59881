<script setup lang="ts">
import { computed } from 'vue';
import { plural } from '@shared/text/format';
import type { Zoning } from '@shared/import/options';
import type { LogPreview } from '@shared/import/report';
import { pickFile } from '@renderer/api/files';
import { send, SHAPE_TYPES } from './upload';
import { useLogImport } from './log-store';
import { useIntakeTarget } from './target';
import NoticeBar from '@renderer/ui/NoticeBar.vue';
import PriorityCodes from './PriorityCodes.vue';

defineProps<{ preview: LogPreview }>();
const [log, target] = [useLogImport(), useIntakeTarget()];
const placed = computed(() => {
  const { point, latitude, longitude } = log.options.columns;
  return Boolean(point || (latitude && longitude));
});
const ways = computed((): { id: Zoning; name: string; text: string; possible: boolean }[] => {
  const { zone } = log.options.columns;
  const zones = target.like?.zones.filter(({ x }) => x !== undefined).length ?? 0;
  const lack = 'The log has no coordinates.';
  const shapes = log.outlines
    ? `Each call goes to its outline in ${log.outlines.name}.`
    : zones > 0
      ? `Each call goes to its place among the region’s ${plural(zones, 'zone')}.`
      : 'From a zipped shapefile, or a GeoJSON, KML or KMZ file.';
  return [
    {
      id: 'column',
      name: 'A column of the log',
      text: zone ? `Each value of ${zone} is a zone.` : 'Choose the zone’s column in step 1.',
      possible: Boolean(zone),
    },
    {
      id: 'grid',
      name: 'A grid',
      text: placed.value ? 'Squares over the calls’ coordinates.' : lack,
      possible: placed.value,
    },
    { id: 'shapes', name: 'Outlines', text: placed.value ? shapes : lack, possible: placed.value },
    {
      id: 'one',
      name: 'One zone for the whole log',
      text: 'Gives demand and busy times, and one card.',
      possible: true,
    },
  ];
});

async function chooseOutlines(): Promise<void> {
  const picked = await pickFile(SHAPE_TYPES);
  const sent = picked && (await send(picked));
  if (sent) log.setOutlines(sent);
}

function setSize(event: Event): void {
  const input = event.target as HTMLInputElement;
  if (input.reportValidity()) log.choose({ gridKm: input.value === '' ? undefined : input.valueAsNumber });
}
</script>

<template>
  <div class="step">
    <fieldset class="scroll padded">
      <legend><h2>Where do zones come from?</h2></legend>
      <p class="muted">Each zone gets a card.</p>
      <NoticeBar
        v-if="!log.options.zoning"
        kind="warning"
        text="No column gives a place. Choose one in step 1, or treat the log as one zone."
      />
      <div v-for="way in ways" :key="way.id" class="way">
        <label>
          <input
            type="radio"
            name="zoning"
            :checked="log.options.zoning === way.id"
            :disabled="!way.possible"
            :aria-describedby="`way-${way.id}`"
            @change="log.choose({ zoning: way.id })"
          />
          <strong>{{ way.name }}</strong>
        </label>
        <p :id="`way-${way.id}`" class="muted">{{ way.text }}</p>
        <label v-if="way.id === 'grid' && log.options.zoning === 'grid'" class="more">
          Side in km
          <input
            type="number"
            min="0.05"
            max="500"
            step="any"
            placeholder="automatic"
            :value="log.options.gridKm"
            @change="setSize"
          />
        </label>
        <button v-if="way.id === 'shapes' && log.options.zoning === 'shapes'" class="more" @click="chooseOutlines">
          Choose outlines…
        </button>
      </div>
    </fieldset>
    <PriorityCodes :preview />
  </div>
</template>

<style scoped>
.step {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / 340px minmax(0, 1fr);
  min-height: 0;
}

.step > fieldset {
  gap: 12px;
  padding: 12px 14px;
  border-right: 1px solid var(--line);
}

legend {
  float: left;
  margin-bottom: -8px;
}

.way p,
.more {
  margin: 3px 0 0 19px;
  overflow-wrap: anywhere;
}

input[type='number'] {
  width: 110px;
}
</style>
