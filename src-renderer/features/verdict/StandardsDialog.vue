<script setup lang="ts">
/** The agency's standards. They belong to the base, so that every case is held to the same ones. */
import { computed } from 'vue';
import { cell, nameOf, own } from '@shared/records';
import type { Priority } from '@shared/scenario/schema';
import { callsOf } from '@shared/results/wording';
import { useRegion } from '@renderer/features/region/store';
import { withEntry } from '@renderer/features/rules/edits';
import ModalDialog from '@renderer/ui/ModalDialog.vue';
import NumberField from '@renderer/ui/NumberField.vue';

const emit = defineEmits<{ close: [] }>();
const region = useRegion();
const priorities = computed(() => region.base?.priorities ?? []);
const groups = computed(() => [
  ...new Set([
    ...(region.base?.zones.flatMap((zone) => zone.group ?? []) ?? []),
    ...Object.keys(region.base?.groupStandards ?? {}),
  ]),
]);

function set({ id }: Priority, group: string | null, standard: number | undefined): void {
  region.edit('Change a standard', (base) => {
    if (group === null)
      return { ...base, priorities: base.priorities.map((item) => (item.id === id ? { ...item, standard } : item)) };
    const ofGroup = withEntry(own(base.groupStandards, group), id, standard);
    return { ...base, groupStandards: withEntry(base.groupStandards, group, ofGroup) };
  });
}
</script>

<template>
  <ModalDialog
    title="The share of calls that must be on time"
    dismiss="Done"
    :style="{ width: `${Math.max(480, 190 + 130 * priorities.length)}px` }"
    @submit="emit('close')"
    @close="emit('close')"
  >
    <p class="muted">
      Every result is held against these standards. They do not bind the lists; a floor, under Rules, does.
    </p>
    <table class="figures">
      <thead>
        <tr>
          <th class="text">Where</th>
          <th v-for="priority in priorities" :key="priority.id" class="text">
            {{ nameOf(priority) }}
            <small v-if="priority.targetMinutes">within {{ priority.targetMinutes }} min</small>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="group in [null, ...groups]" :key="JSON.stringify(group)">
          <th>{{ group ?? 'The whole region' }}</th>
          <td v-for="priority in priorities" :key="priority.id" class="text">
            <NumberField
              :value="group === null ? priority.standard : cell(region.base?.groupStandards, group, priority.id)"
              :label="`Standard for ${callsOf(priority)}${group === null ? '' : ` in ${group}`}`"
              unit="%"
              empty="none"
              @set="set(priority, group, $event)"
            />
          </td>
        </tr>
      </tbody>
    </table>
  </ModalDialog>
</template>

<style scoped>
small {
  display: block;
  font-size: 12px;
  font-weight: 400;
}
</style>
