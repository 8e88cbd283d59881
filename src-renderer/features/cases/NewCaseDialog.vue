<script setup lang="ts">
import { computed, ref } from 'vue';
import { nameOf } from '@shared/records';
import { applyCase, BASE_NAME, caseFor, hoursOfCase, newUnitAt, stackedCase } from '@shared/scenario/cases';
import { describeCase } from '@shared/scenario/case-words';
import type { Case, Scenario } from '@shared/scenario/schema';
import { caseForHours } from '@shared/scenario/roster';
import { addCase } from './cases';
import { useRegion } from '@renderer/features/region/store';
import { useUi } from '@renderer/ui/store';
import ModalDialog from '@renderer/ui/ModalDialog.vue';

const KINDS = {
  lose: 'We lose a unit',
  add: 'We add a unit',
  move: 'We move a unit',
  demand: 'Demand changes',
  hospital: 'A hospital takes longer over each handover',
  hours: 'Part of the day, such as the night',
  other: 'Something else, such as a closed bridge or a new target',
} as const;

const props = defineProps<{ base: Scenario }>();
const emit = defineEmits<{ close: [] }>();
const [ui, region] = [useUi(), useRegion()];
const kind = ref<keyof typeof KINDS>(props.base.units.length > 0 ? 'lose' : 'other');
/** One part of the week cannot lie on top of another: its demand would be scaled twice. */
const starts = computed(() =>
  (props.base.cases ?? []).filter(({ id }) => kind.value !== 'hours' || hoursOfCase(props.base, id) === undefined),
);
/** A what-if about a part of the week starts from that part. */
const inView = props.base.cases?.find(({ id }) => id === region.caseId);
const chosenStart = ref(inView && !inView.madeFrom && hoursOfCase(props.base, inView.id) ? inView.id : null);
const from = computed({
  get: () => starts.value.find(({ id }) => id === chosenStart.value)?.id ?? null,
  set: (id) => (chosenStart.value = id),
});
const start = computed(() => applyCase(props.base, from.value));
const [chosenUnit, chosenStation, demandPercent, typedName] = [ref(''), ref(''), ref(120), ref('')];
const among = (items: { id: string }[], id: string): string =>
  (items.find((item) => item.id === id) ?? items[0])?.id ?? '';
const unit = computed({ get: () => among(start.value.units, chosenUnit.value), set: (id) => (chosenUnit.value = id) });
/** A unit cannot be moved to where it already is. */
const stations = computed(() => {
  const home = kind.value === 'move' ? start.value.units.find(({ id }) => id === unit.value)?.station : undefined;
  return start.value.stations.filter(({ id }) => id !== home);
});
const station = computed({
  get: () => among(stations.value, chosenStation.value),
  set: (id) => (chosenStation.value = id),
});
const [chosenHospital, longerMinutes] = [ref(''), ref(20)];
const hospitals = computed(() => start.value.hospitals ?? []);
const hospital = computed(() => hospitals.value.find(({ id }) => id === chosenHospital.value) ?? hospitals.value.at(0));
const kinds = computed(() => Object.entries(KINDS).filter(([id]) => id !== 'hospital' || hospital.value));
const possible = (id: string): boolean =>
  id === 'other' || (start.value.units.length > 0 && (id !== 'move' || start.value.stations.length > 1));

const hours = ref({ from: '23:00', to: '07:00' });
const timed = computed(() => hours.value.from !== '' && hours.value.to !== '');

const step = computed((): Omit<Case, 'id'> => {
  const changes = {
    lose: { withoutUnits: [unit.value] },
    add: { addUnits: [newUnitAt(props.base, start.value, station.value)] },
    move: { moveUnits: { [unit.value]: station.value } },
    demand: { demandScale: demandPercent.value / 100 },
    hours: kind.value === 'hours' && timed.value ? caseForHours(start.value, hours.value) : {},
    hospital: {},
    other: {},
  };
  return changes[kind.value];
});
const parent = computed(() => props.base.cases?.find(({ id }) => id === from.value));
const suggested = computed(() => {
  const named: Partial<Record<keyof typeof KINDS, string[]>> = {
    hours: [`${hours.value.from} to ${hours.value.to}`],
    hospital: hospital.value && [`${nameOf(hospital.value)} takes ${longerMinutes.value} minutes longer`],
  };
  const own = named[kind.value] ?? describeCase(start.value, step.value);
  const parts = [...(parent.value ? [nameOf(parent.value)] : []), ...own];
  return kind.value === 'other' ? `What if ${(props.base.cases?.length ?? 0) + 1}` : parts.join(', ');
});

function withSlowerHospital(change: Case): Case {
  const slower = hospitals.value.map((item) =>
    item === hospital.value ? { ...item, handoverMinutes: item.handoverMinutes + longerMinutes.value } : item,
  );
  return caseFor(props.base, change, { ...start.value, hospitals: slower });
}

function create(): void {
  const stacked = stackedCase(props.base, parent.value, step.value);
  const change = kind.value === 'hospital' ? withSlowerHospital(stacked) : stacked;
  if (addCase(typedName.value || suggested.value, change)) {
    if (kind.value === 'other' || region.flaws.length > 0) ui.view = 'region';
    else if (ui.view !== 'lists') ui.view = 'compare';
  }
  emit('close');
}
</script>

<template>
  <ModalDialog title="What if…" @submit="create" @close="emit('close')">
    <fieldset aria-label="What changes">
      <label v-for="[id, text] in kinds" :key="id">
        <input v-model="kind" type="radio" name="kind" :value="id" :disabled="!possible(id)" />{{ text }}
      </label>
    </fieldset>
    <div class="row fields">
      <label v-if="starts.length > 0" class="field grow">
        On top of
        <select v-model="from">
          <option :value="null">{{ BASE_NAME }}</option>
          <option v-for="item in starts" :key="item.id" :value="item.id">{{ nameOf(item) }}</option>
        </select>
      </label>
      <label v-if="kind === 'lose' || kind === 'move'" class="field grow">
        Which unit
        <select v-model="unit">
          <option v-for="item in start.units" :key="item.id" :value="item.id">{{ nameOf(item) }}</option>
        </select>
      </label>
      <label v-if="kind === 'add' || kind === 'move'" class="field grow">
        {{ kind === 'add' ? 'At station' : 'To station' }}
        <select v-model="station">
          <option v-for="item in stations" :key="item.id" :value="item.id">{{ nameOf(item) }}</option>
        </select>
      </label>
      <label v-if="kind === 'demand'" class="field grow">
        Calls, as a percentage of today’s
        <input v-model.number="demandPercent" type="number" min="1" max="1000" step="any" required />
      </label>
      <template v-if="kind === 'hospital'">
        <label class="field grow">
          Which hospital
          <select :value="hospital?.id" @change="chosenHospital = ($event.target as HTMLSelectElement).value">
            <option v-for="item in hospitals" :key="item.id" :value="item.id">{{ nameOf(item) }}</option>
          </select>
        </label>
        <label class="field grow">
          Minutes longer <input v-model.number="longerMinutes" type="number" min="1" max="600" step="any" required />
        </label>
      </template>
      <template v-if="kind === 'hours'">
        <label class="field grow">From <input v-model="hours.from" type="time" required /></label>
        <label class="field grow">To <input v-model="hours.to" type="time" required /></label>
      </template>
    </div>
    <p v-if="kind === 'hospital' && !base.settings?.realLife" class="worse">
      The paper’s model has no hospitals. Turn on real life, in Lists, to see what this does.
    </p>
    <p v-if="kind === 'hours'">
      From the region’s demand by the hour and its units’ shifts:
      {{
        describeCase(start, step).join('; ') ||
        'nothing differs in these hours, so set their demand and units afterwards'
      }}.
    </p>
    <label class="field"
      >Name of the case <input v-model.trim="typedName" type="text" maxlength="120" :placeholder="suggested"
    /></label>
    <p class="muted">
      A case keeps only what differs from the base. You can change anything else in it under Region, and among the rules
      in Lists.
    </p>
    <template #buttons><button class="primary">Add the case</button></template>
  </ModalDialog>
</template>

<style scoped>
.fields:empty {
  display: none;
}
</style>
