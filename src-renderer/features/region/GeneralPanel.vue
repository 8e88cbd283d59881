<script setup lang="ts">
import { computed } from 'vue';
import type { Scenario } from '@shared/scenario/schema';
import { DEFAULT_BUSY_CV, DEFAULT_TRAVEL_CV } from '@shared/results/simulation';
import { useRegion } from './store';
import { useRunningText } from './use-running-text';
import NumberField from '@renderer/ui/NumberField.vue';

type NumberKey = 'callHandlingMinutes' | 'turnoutMinutes' | 'busyCv' | 'travelCv';

const WAYS = { cards: 'The first free one on the zone’s card', nearest: 'The nearest free one, wherever it is' };

const props = defineProps<{ scenario: Scenario }>();
const region = useRegion();
const name = useRunningText('name', 'Rename the region');
const notes = useRunningText('notes', 'Edit the notes');
const placed = computed(() =>
  [...props.scenario.stations, ...props.scenario.zones, ...(props.scenario.hospitals ?? [])].some(
    ({ x, y }) => (x ?? y) !== undefined,
  ),
);
const handled = computed(() => props.scenario.callHandlingMinutes !== undefined);
const rival = computed(() => {
  const { dispatch, posts, currentLists } = props.scenario;
  if (dispatch === 'nearest') return posts ? 'that, with your move-up table' : 'that';
  return currentLists ? 'today’s cards' : 'closest-first cards, since the region has none of its own';
});

function setDispatch(way: keyof typeof WAYS): void {
  region.editShown('Change how units are sent', (shown) => ({ ...shown, dispatch: way === 'cards' ? undefined : way }));
}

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
        <input v-bind="name" type="text" maxlength="500" />
      </label>
      <label class="field">
        Notes, such as where the figures came from
        <textarea v-bind="notes" rows="9" />
      </label>
      <fieldset :disabled="scenario.roads !== undefined">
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
        <p v-if="scenario.roads" class="muted">
          The roads are in these coordinates. To change them, remove the roads first.
        </p>
        <p v-else-if="placed" class="muted">Changing this says what your numbers mean. It does not convert them.</p>
      </fieldset>
    </section>
    <div class="stack">
      <section class="panel padded stack" aria-label="Dispatch today">
        <h2>Dispatch today</h2>
        <fieldset>
          <legend>The unit that is sent is</legend>
          <label v-for="(words, way) in WAYS" :key="way"
            ><input
              type="radio"
              name="dispatch"
              :checked="(scenario.dispatch ?? 'cards') === way"
              @change="setDispatch(way)"
            />{{ words }}</label
          >
        </fieldset>
        <p class="muted">New lists are judged against {{ rival }}.</p>
      </section>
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
        <h2>Scatter</h2>
        <div class="row times">
          <NumberField v-bind="field('busyCv', 'Busy times')" :range="{ most: 5 }" :empty="String(DEFAULT_BUSY_CV)" />
          <NumberField
            v-bind="field('travelCv', 'Travel times')"
            :range="{ most: 5 }"
            :empty="String(DEFAULT_TRAVEL_CV)"
          />
        </div>
        <p class="muted">
          Each is the standard deviation over the mean. Real life uses them, and the paper’s model does not.
        </p>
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
