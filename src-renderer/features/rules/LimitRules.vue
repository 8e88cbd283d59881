<script setup lang="ts">
import { least } from 'd3-array';
import { computed } from 'vue';
import { percent } from '@shared/text/format';
import { cell, nameOf, own } from '@shared/records';
import type { Measures } from '@shared/results/result';
import type { Priority, Scenario } from '@shared/scenario/schema';
import { callsOf } from '@shared/results/wording';
import { withFloor, withLimits } from './edits';
import { useRegion } from '@renderer/features/region/store';
import { useSolve } from '@renderer/features/solve/store';
import NumberField from '@renderer/ui/NumberField.vue';

const props = defineProps<{ scenario: Scenario }>();
const [region, solve] = [useRegion(), useSolve()];
const limits = computed(() => props.scenario.limits ?? {});
/** A floor on a group that has lost its zones stays in view, so that it can be cleared. */
const groups = computed(() => [
  ...new Set([
    ...props.scenario.zones.flatMap((zone) => zone.group ?? []),
    ...Object.keys(limits.value.minGroupOnTimeShare ?? {}),
  ]),
]);

/** Where the lists in hand come nearest to a limit, which holds in each period. `sign` is −1 for the highest share. */
function nearest(shares: (measures: Measures) => [string, number | null | undefined][], sign = 1): string {
  const parts: (Measures & { name?: string })[] = solve.result?.periods ?? (solve.result ? [solve.result] : []);
  const all = parts.flatMap((part) =>
    shares(part).flatMap(([name, share]) =>
      typeof share === 'number' ? { share, where: [name, part.name].filter(Boolean).join(', ') } : [],
    ),
  );
  const found = least(all, ({ share }) => sign * share);
  return found ? `${percent(found.share)}${found.where && ` (${found.where})`}` : '';
}

const busiest = computed(() =>
  nearest(({ busyShare }) => (solve.scenario?.units ?? []).map((unit) => [nameOf(unit), own(busyShare, unit.id)]), -1),
);
const lowest = ({ id }: Priority): string =>
  nearest(({ zones }) =>
    props.scenario.zones
      .filter((zone) => own(zone.callsPerHour, id))
      .map((zone) => [nameOf(zone), cell(zones, zone.id, id)?.onTimeShare]),
  );
const ofGroup = (group: string, { id }: Priority): string =>
  nearest((measures) => [['', cell(measures.groups, group, id)?.onTimeShare]]);

function setCap(maxBusyShare: number | undefined): void {
  region.editShown('Change the workload cap', (shown) => withLimits(shown, { maxBusyShare }));
}

function setFloor({ id }: Priority, share: number | undefined, group?: string): void {
  region.editShown('Change an on-time floor', (shown) => withFloor(shown, id, share, group));
}
</script>

<template>
  <h2>Workload cap</h2>
  <p class="row">
    No unit is busy more than
    <NumberField :value="limits.maxBusyShare" label="Workload cap" unit="%" empty="no cap" @set="setCap" />
    of the time.
    <span v-if="busiest" class="muted clip">The busiest now: {{ busiest }}.</span>
  </p>
  <hr />
  <h2>On-time floor for every zone</h2>
  <table class="figures fields">
    <thead>
      <tr>
        <th class="text">Priority</th>
        <th class="text">On time, at least</th>
        <th class="text">The lowest zone now</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="priority in scenario.priorities" :key="priority.id">
        <th>{{ nameOf(priority) }}</th>
        <td class="text">
          <NumberField
            :value="own(limits.minOnTimeShare, priority.id)"
            :label="`Floor for ${callsOf(priority)} in every zone`"
            unit="%"
            empty="no floor"
            @set="setFloor(priority, $event)"
          />
        </td>
        <td class="text muted">{{ lowest(priority) }}</td>
      </tr>
    </tbody>
  </table>
  <hr />
  <h2>On-time floor for each zone group</h2>
  <p class="muted">
    {{
      groups.length > 0
        ? 'It holds for a group’s calls taken together, so it suits a group with zones that no unit can reach in time.'
        : 'No zone has a group yet. Give zones a group, such as Urban or Rural, under Region.'
    }}
  </p>
  <table v-if="groups.length > 0" class="figures fields">
    <thead>
      <tr>
        <th class="text">Group</th>
        <th v-for="priority in scenario.priorities" :key="priority.id" class="text">{{ nameOf(priority) }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="group in groups" :key="group">
        <th>{{ group }}</th>
        <td v-for="priority in scenario.priorities" :key="priority.id" class="text">
          <NumberField
            :value="cell(limits.minGroupOnTimeShare, group, priority.id)"
            :label="`Floor for ${callsOf(priority)} in ${group}`"
            unit="%"
            empty="no floor"
            @set="setFloor(priority, $event, group)"
          />
          <span v-if="ofGroup(group, priority)" class="muted now">now {{ ofGroup(group, priority) }}</span>
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
.now {
  margin-left: 8px;
}
</style>
