<script setup lang="ts">
import { computed, ref } from 'vue';
import { nameOf, own } from '@shared/records';
import type { Scenario } from '@shared/scenario/schema';
import { MOST_SERVICES, type AidService } from '@shared/scenario/card-fields';
import { numberIn } from '@renderer/ui/grid/parse';
import { useRegion } from '@renderer/features/region/store';
import { useSolve } from '@renderer/features/solve/store';
import EmptyState from '@renderer/ui/EmptyState.vue';
import MutualAidTable from './MutualAidTable.vue';
import SettledInput from '@renderer/ui/SettledInput.vue';
import ValueList from '@renderer/features/dispatch-export/ValueList.vue';

const props = defineProps<{ base: Scenario }>();
const [region, solve] = [useRegion(), useSolve()];
const services = computed(() => props.base.mutualAid ?? []);
const chosen = ref<string | null>(null);
const selected = computed(() => services.value.find(({ id }) => id === chosen.value) ?? services.value.at(0));
const times = computed(() =>
  props.base.zones.map(({ id, name }) => ({
    id,
    name,
    value: String(own(selected.value?.minutesByZone, id) ?? ''),
    otherwise: String(selected.value?.responseMinutes ?? 'not known'),
  })),
);

const minutes = numberIn({ above: true, minutes: true });

function setServices(label: string, change: () => AidService[]): void {
  region.edit(label, (base) => {
    const mutualAid = change();
    return { ...base, mutualAid: mutualAid.length > 0 ? mutualAid : undefined };
  });
}

function update(service: AidService, change: () => Partial<AidService>): void {
  setServices(`Edit ${nameOf(service)}`, () =>
    services.value.map((item) => (item.id === service.id ? { ...item, ...change() } : item)),
  );
}

function add(): void {
  let number = services.value.length + 1;
  while (services.value.some(({ id }) => id === `aid${number}`)) number++;
  chosen.value = `aid${number}`;
  setServices('Add a neighbouring service', () => [
    ...services.value,
    { id: `aid${number}`, name: `Service ${number}` },
  ]);
}

function remove(service: AidService): void {
  setServices(`Remove ${nameOf(service)}`, () => services.value.filter(({ id }) => id !== service.id));
}

function setTimes(service: AidService, values: Map<string, string>): void {
  update(service, () => {
    const all = new Map<string, number | undefined>(Object.entries(service.minutesByZone ?? {}));
    for (const [zone, text] of values) all.set(zone, minutes(text));
    const known = [...all].flatMap(([zone, time]) => (time === undefined ? [] : [[zone, time]]));
    return { minutesByZone: known.length > 0 ? Object.fromEntries(known) : undefined };
  });
}

function setContact(text: string): void {
  region.edit('Change whom to call', (base) => ({ ...base, mutualAidContact: text || undefined }));
}
</script>

<template>
  <EmptyState
    v-if="!selected"
    class="panel"
    title="No neighbouring service is named"
    text="Name the services that take your calls when no unit is sent. Each card then ends with whom to call, quickest first, and the results say how many calls a year go to each."
  >
    <button class="primary" @click="add">Add a service</button>
    <label class="field contact">
      Or one contact for every card
      <SettledInput :value="base.mutualAidContact ?? ''" maxlength="200" @commit="setContact" />
    </label>
  </EmptyState>
  <div v-else class="halves">
    <div class="stack scroll">
      <section class="panel" aria-label="Neighbouring services">
        <div class="toolbar">
          <h2 class="grow">Neighbouring services</h2>
          <button :disabled="services.length >= MOST_SERVICES" @click="add">Add a service</button>
        </div>
        <table class="figures services">
          <thead>
            <tr>
              <th class="text">Name</th>
              <th class="text">How to reach it</th>
              <th class="text usual">Usual response, min</th>
              <td class="action" />
            </tr>
          </thead>
          <tbody>
            <tr v-for="(service, k) in services" :key="service.id" @focusin="chosen = service.id">
              <td>
                <SettledInput
                  :value="service.name ?? ''"
                  :placeholder="service.id"
                  :aria-label="`Name of service ${k + 1}`"
                  @commit="(text) => update(service, () => ({ name: text || undefined }))"
                />
              </td>
              <td>
                <SettledInput
                  :value="service.contact ?? ''"
                  placeholder="Channel or telephone"
                  :aria-label="`How to reach service ${k + 1}`"
                  @commit="(text) => update(service, () => ({ contact: text || undefined }))"
                />
              </td>
              <td>
                <SettledInput
                  :value="String(service.responseMinutes ?? '')"
                  placeholder="not known"
                  inputmode="decimal"
                  :aria-label="`Usual response of service ${k + 1}`"
                  @commit="(text) => update(service, () => ({ responseMinutes: minutes(text) }))"
                />
              </td>
              <td>
                <button class="small" :aria-label="`Remove ${nameOf(service)}`" @click="remove(service)">Remove</button>
              </td>
            </tr>
          </tbody>
        </table>
      </section>
      <section class="panel" aria-label="Calls to each service">
        <div class="toolbar"><h2>What the new lists ask of them</h2></div>
        <MutualAidTable
          v-if="solve.scenario && solve.result?.mutualAid"
          :scenario="solve.scenario"
          :figures="solve.result.mutualAid"
        />
        <p v-else class="padded muted">The figures will come with the lists.</p>
        <p class="padded muted">
          A call goes to the service that is quickest for its zone, which is taken to be free. It does not count as on
          time.
        </p>
      </section>
    </div>
    <section class="panel times" aria-label="Response times by zone">
      <div class="toolbar">
        <h2>Response times by zone</h2>
        <select
          class="grow"
          aria-label="Service"
          :value="selected.id"
          @change="chosen = ($event.target as HTMLSelectElement).value"
        >
          <option v-for="service in services" :key="service.id" :value="service.id">{{ nameOf(service) }}</option>
        </select>
      </div>
      <ValueList :rows="times" noun="Zone" heading="Minutes" @set="setTimes(selected, $event)" />
    </section>
  </div>
</template>

<style scoped>
.halves {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 3fr) minmax(0, 2fr);
  gap: var(--gap);
}

.times {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}

.contact {
  width: 320px;
  margin-top: 20px;
  text-align: left;
}

.services {
  margin-bottom: 4px;
  table-layout: fixed;
}

.services input {
  width: 100%;
}

table.services :is(th, td) {
  padding-right: 0;
  border: 0;
}

.usual {
  width: 132px;
}

table.services :is(.action, td:last-child) {
  width: 86px;
  padding-right: 10px;
}
</style>
