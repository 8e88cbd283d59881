<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { Scenario } from '@shared/scenario/schema';
import { DEFAULT_BUSY_CV, DEFAULT_TRAVEL_CV } from '@shared/results/simulation';
import { useRegion } from './store';
import NumberField from '@renderer/ui/NumberField.vue';

type NumberKey = 'callHandlingMinutes' | 'turnoutMinutes' | 'busyCv' | 'travelCv';

const props = defineProps<{ scenario: Scenario }>();
const region = useRegion();
const [name, notes] = [ref(''), ref('')];
watch(
  () => props.scenario.name,
  (now = '') => (name.value = now),
  { immediate: true },
);
watch(
  () => props.scenario.notes,
  (now = '') => (notes.value = now),
  { immediate: true },
);
const placed = computed(() =>
  [...props.scenario.stations, ...props.scenario.zones].some(({ x, y }) => (x ?? y) !== undefined),
);
const handled = computed(() => props.scenario.callHandlingMinutes !== undefined);

function setNumber(key: NumberKey, label: string, value: number | undefined): void {
  region.editShown(`Edit ${label}`, (shown) => ({ ...shown, [key]: value }));
}

function field(key: NumberKey, label: string): InstanceType<typeof NumberField>['$props'] {
  const value = props.scenario[key];
  return {
    label,
    labelled: true,
    value,
    changed: value !== region.base?.[key],
    onSet: (now) => setNumber(key, label, now),
  };
}

function setInBase(label: string, fields: Partial<Scenario>): void {
  region.edit(label, (base) => ({ ...base, ...fields }));
}
</script>

<template>
  <div class="general scroll">
    <section class="panel padded stack" aria-label="About the region">
      <h2>About the region</h2>
      <label class="field">
        Name, as on the cards
        <input
          v-model="name"
          type="text"
          maxlength="500"
          :data-settled="name === (scenario.name ?? '')"
          @change="setInBase('Rename the region', { name: name.trim() || undefined })"
        />
      </label>
      <label class="field">
        Notes, such as where the figures came from
        <textarea
          v-model="notes"
          rows="9"
          :data-settled="notes === (scenario.notes ?? '')"
          @change="setInBase('Edit the notes', { notes: notes || undefined })"
        />
      </label>
      <fieldset>
        <legend>Places are given as</legend>
        <label
          ><input
            type="radio"
            name="places"
            :checked="scenario.coordinates === 'lonlat'"
            @change="setInBase('Use degrees', { coordinates: 'lonlat' })"
          />Longitude and latitude</label
        >
        <label
          ><input
            type="radio"
            name="places"
            :checked="scenario.coordinates === 'planar'"
            @change="setInBase('Use kilometres', { coordinates: 'planar' })"
          />Kilometres east and north</label
        >
        <label
          ><input
            type="radio"
            name="places"
            :checked="!scenario.coordinates"
            :disabled="placed"
            @change="setInBase('Use no places', { coordinates: undefined })"
          />Not at all: there is no map</label
        >
        <p v-if="placed" class="muted">Changing this says what your numbers mean. It does not convert them.</p>
      </fieldset>
    </section>
    <div class="stack">
      <section class="panel padded stack" aria-label="The clock">
        <h2>The clock</h2>
        <fieldset>
          <legend>Response times and targets count from</legend>
          <label
            ><input
              type="radio"
              name="clock"
              :checked="!handled"
              @change="setNumber('callHandlingMinutes', 'the clock', undefined)"
            />The moment a unit is sent</label
          >
          <label
            ><input
              type="radio"
              name="clock"
              :checked="handled"
              @change="setNumber('callHandlingMinutes', 'the clock', 1)"
            />The moment the call is answered</label
          >
        </fieldset>
        <div class="row times">
          <NumberField v-if="handled" v-bind="field('callHandlingMinutes', 'Call handling')" unit="min" />
          <NumberField v-bind="field('turnoutMinutes', 'Turnout')" unit="min" empty="0" />
        </div>
        <p class="muted">
          A response is {{ handled ? 'call handling, then ' : '' }}turnout, then travel. The unit is busy from being
          sent until its time on task is over.
        </p>
      </section>
      <section class="panel padded stack" aria-label="Scatter">
        <h2>Scatter, for the Test view</h2>
        <div class="row times">
          <NumberField v-bind="field('busyCv', 'Busy times')" :range="{ most: 5 }" :empty="String(DEFAULT_BUSY_CV)" />
          <NumberField
            v-bind="field('travelCv', 'Travel times')"
            :range="{ most: 5 }"
            :empty="String(DEFAULT_TRAVEL_CV)"
          />
        </div>
        <p class="muted">Each is the standard deviation over the mean. The lists do not depend on them.</p>
      </section>
    </div>
  </div>
</template>

<style scoped>
.general {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  align-items: start;
  gap: var(--gap);
}

.times {
  gap: 24px;
}
</style>
