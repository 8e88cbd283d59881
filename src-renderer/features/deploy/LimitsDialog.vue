<script setup lang="ts">
/** What Deploy must leave alone, and what a unit costs. Each edit is made at once, and can be undone. */
import { nameOf } from '@shared/records';
import type { Scenario, Station, Unit } from '@shared/scenario/schema';
import { useRegion } from '@renderer/features/region/store';
import ModalDialog from '@renderer/ui/ModalDialog.vue';
import NumberField from '@renderer/ui/NumberField.vue';

const props = defineProps<{ scenario: Scenario }>();
const emit = defineEmits<{ close: [] }>();
const region = useRegion();
const unitsAt = ({ id }: Station): Unit[] => props.scenario.units.filter(({ station }) => station === id);

function pin({ id, pinned }: Unit): void {
  region.editShown(pinned ? 'Unpin a unit' : 'Pin a unit', (shown) => ({
    ...shown,
    units: shown.units.map((unit) => (unit.id === id ? { ...unit, pinned: !pinned || undefined } : unit)),
  }));
}

function setCapacity({ id }: Station, capacity: number | undefined): void {
  region.editShown("Set a station's capacity", (shown) => ({
    ...shown,
    stations: shown.stations.map((station) => (station.id === id ? { ...station, capacity } : station)),
  }));
}

function setCost(unitHourCost: number | undefined): void {
  region.edit('Set the cost of a unit-hour', (base) => ({ ...base, unitHourCost }));
}
</script>

<template>
  <ModalDialog title="Pins, capacities and cost" dismiss="Done" @close="emit('close')">
    <p class="muted">
      A pinned unit keeps its station and its shifts. No plan bases more units at a station than it has room for.
    </p>
    <div class="panel scroll stations">
      <table class="figures">
        <thead>
          <tr>
            <th class="text">Station</th>
            <th class="text">Pinned units</th>
            <th>Room for</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="station in scenario.stations" :key="station.id">
            <th>{{ nameOf(station) }}</th>
            <td class="text">
              <label v-for="unit in unitsAt(station)" :key="unit.id">
                <input
                  type="checkbox"
                  :checked="unit.pinned"
                  :aria-label="`Pin ${nameOf(unit)}`"
                  @change="pin(unit)"
                />{{ nameOf(unit) }}
              </label>
            </td>
            <td>
              <NumberField
                :label="`Capacity of ${nameOf(station)}`"
                :value="station.capacity"
                :range="{ whole: true }"
                empty="any"
                @set="setCapacity(station, $event)"
              />
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <NumberField
      label="One unit for an hour costs"
      labelled
      :value="region.base?.unitHourCost"
      empty="none"
      @set="setCost"
    />
  </ModalDialog>
</template>

<style scoped>
.stations {
  max-height: 46vh;
}
</style>
