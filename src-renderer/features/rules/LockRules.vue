<script setup lang="ts">
import { greatest } from 'd3-array';
import { computed, ref } from 'vue';
import { count } from '@shared/text/format';
import { byId, nameOf, own } from '@shared/records';
import type { Scenario } from '@shared/scenario/schema';
import { withLock } from './edits';
import { useListsView } from '@renderer/features/lists/store';
import { useRegion } from '@renderer/features/region/store';
import { Places } from '@renderer/features/lists/places';

type Lock = NonNullable<Scenario['locks']>[number];

const PAGE = 100;

const props = defineProps<{ scenario: Scenario }>();
const [region, lists] = [useRegion(), useListsView()];
const [zoneId, priorityId, unitId] = [ref<string>(), ref<string>(), ref<string>()];
const shown = ref(PAGE);

const locks = computed(() => props.scenario.locks ?? []);
const names = computed(() => ({
  zones: byId(props.scenario.zones, nameOf),
  priorities: byId(props.scenario.priorities, nameOf),
  units: byId(props.scenario.units, nameOf),
}));
const unitName = (id: string): string => own(names.value.units, id) ?? id;
const listName = ({ zone, priority }: Lock): string =>
  `${own(names.value.zones, zone) ?? zone}, ${own(names.value.priorities, priority) ?? priority}`;

/** The list that the form names, its lock so far, and the units that could come next, closest first. */
const form = computed(() => {
  const { scenario } = props;
  const zone = scenario.zones.find(({ id }) => id === zoneId.value) ?? scenario.zones.at(0);
  const priority = scenario.priorities.find(({ id }) => id === priorityId.value) ?? scenario.priorities.at(0);
  if (!zone || !priority) return null;
  const places = new Places(scenario, scenario.locks);
  const its = locks.value.filter((lock) => lock.zone === zone.id && lock.priority === priority.id);
  const first = greatest(its, (lock) => lock.first.length)?.first ?? [];
  const free = places.closest(zone, priority).filter((id) => !first.includes(id));
  const unit = free.find((id) => id === unitId.value) ?? free.at(0);
  return { zone: zone.id, priority: priority.id, first, unit, units: places.of(zone, priority, free) };
});
const valueOf = ({ target }: Event): string => (target as HTMLSelectElement).value;

function set({ zone, priority }: Lock, first: string[]): void {
  const label = first.length > 0 ? 'Lock a list' : 'Unlock a list';
  region.editShown(label, (scenario) => withLock(scenario, zone, priority, first));
}
</script>

<template>
  <p class="muted">
    A lock is your explicit word, as for a contract or a bridge that the travel times do not know. The rest of the list
    is still found for you. You can also drag a unit along its row in the table of lists.
  </p>
  <form v-if="form" class="row" @submit.prevent="form.unit !== undefined && set(form, [...form.first, form.unit])">
    <select :value="form.zone" aria-label="Zone to lock" @change="zoneId = valueOf($event)">
      <option v-for="zone in scenario.zones" :key="zone.id" :value="zone.id">{{ nameOf(zone) }}</option>
    </select>
    <select :value="form.priority" aria-label="Priority to lock" @change="priorityId = valueOf($event)">
      <option v-for="item in scenario.priorities" :key="item.id" :value="item.id">{{ nameOf(item) }}</option>
    </select>
    <span class="clip">starts with {{ form.first.map((id) => `${unitName(id)}, then `).join('') }}</span>
    <select :value="form.unit" aria-label="Unit to lock" @change="unitId = valueOf($event)">
      <option v-for="unit in form.units" :key="unit.id" :value="unit.id">{{ unit.title }}</option>
    </select>
    <button class="primary" :disabled="form.unit === undefined">Lock</button>
  </form>
  <table v-if="locks.length > 0" class="figures">
    <thead>
      <tr>
        <th class="text">List</th>
        <th class="text">Starts with</th>
        <td>
          <button class="small" @click="region.editShown('Unlock every list', (now) => ({ ...now, locks: undefined }))">
            Unlock all
          </button>
        </td>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(lock, index) in locks.slice(0, shown)" :key="index">
        <th>{{ listName(lock) }}</th>
        <td class="text first">
          <button
            v-for="(id, k) in lock.first"
            :key="k"
            class="small"
            :aria-label="`Take ${unitName(id)} out of the lock on ${listName(lock)}`"
            @click="set(lock, lock.first.toSpliced(k, 1))"
          >
            {{ unitName(id) }} <span class="muted">✕</span>
          </button>
        </td>
        <td>
          <button class="small" :aria-label="`Show ${listName(lock)}`" @click="lists.show(lock.zone, lock.priority)">
            Show
          </button>
          <button class="small" :aria-label="`Unlock ${listName(lock)}`" @click="set(lock, [])">Unlock</button>
        </td>
      </tr>
    </tbody>
  </table>
  <p v-else>No list is locked.</p>
  <p v-if="locks.length > shown">
    <button class="small" @click="shown *= 4">Show more of the {{ count(locks.length) }}</button>
  </p>
</template>

<style scoped>
form {
  flex-wrap: wrap;
}

select {
  max-width: 240px;
}

table.figures .first {
  white-space: normal;
}

td button {
  margin: 1px 4px 1px 0;
}
</style>
