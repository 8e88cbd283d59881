<script setup lang="ts">
import { computed, reactive } from 'vue';
import { nameOf } from '@shared/records';
import { eligibleUnits, tierOf, type Tier } from '@shared/scenario/eligibility';
import type { Scenario, Unit } from '@shared/scenario/schema';
import { baseStations } from '@shared/scenario/times';
import { callsOf } from '@shared/results/wording';
import { and } from '@shared/text/format';
import { withTier } from './edits';
import { useRegion } from '@renderer/features/region/store';
import NoticeBar from '@renderer/ui/NoticeBar.vue';

const TIERS: Record<Tier, string> = { regular: 'Takes them', lastResort: 'Last resort', barred: 'Never' };

const props = defineProps<{ scenario: Scenario }>();
const region = useRegion();
const ticked = reactive(new Set<string>());
const bases = computed(() => baseStations(props.scenario));
const all = computed({
  get: () => props.scenario.units.every(({ id }) => ticked.has(id)),
  set: (on) => props.scenario.units.forEach(({ id }) => (on ? ticked.add(id) : ticked.delete(id))),
});
const unserved = computed(() =>
  props.scenario.priorities.filter((priority) => eligibleUnits(props.scenario, priority).length === 0),
);

function setTier(unit: Unit, priorityId: string, { target }: Event): void {
  const select = target as HTMLSelectElement;
  const units = ticked.has(unit.id) ? ticked : new Set([unit.id]);
  const tier = select.value as Tier;
  if (!region.editShown('Change which calls a unit takes', (shown) => withTier(shown, units, priorityId, tier)))
    select.value = tierOf(unit, priorityId);
}
</script>

<template>
  <p class="muted">
    Keep a basic unit from urgent calls with Never. As a last resort it goes only when every unit meant for them is
    busy, so that no call is lost while it is free. Tick several units to change them together.
  </p>
  <NoticeBar
    v-if="unserved.length > 0 && scenario.units.length > 0"
    kind="warning"
    :text="`No unit takes ${and(unserved.map(callsOf))}, so all of them go to mutual aid.`"
  />
  <table class="figures fields">
    <thead>
      <tr>
        <th class="text">
          <label><input v-model="all" type="checkbox" aria-label="Tick every unit" />Unit</label>
        </th>
        <th class="text">Station</th>
        <th v-for="priority in scenario.priorities" :key="priority.id" class="text">{{ callsOf(priority) }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(unit, j) in scenario.units" :key="unit.id">
        <th>
          <label
            ><input
              type="checkbox"
              :checked="ticked.has(unit.id)"
              @change="ticked.delete(unit.id) || ticked.add(unit.id)"
            />{{ nameOf(unit) }}<small v-if="nameOf(unit) !== unit.id" class="muted">{{ unit.id }}</small></label
          >
        </th>
        <td class="text muted">{{ nameOf(bases[j]) }}</td>
        <td v-for="priority in scenario.priorities" :key="priority.id" class="text">
          <select
            :value="tierOf(unit, priority.id)"
            :class="{ differs: tierOf(unit, priority.id) !== 'regular' }"
            :aria-label="`${nameOf(unit)}, ${callsOf(priority)}`"
            @change="setTier(unit, priority.id, $event)"
          >
            <option v-for="(name, tier) in TIERS" :key="tier" :value="tier">{{ name }}</option>
          </select>
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
select {
  width: 118px;
  height: 24px;
}

select.differs {
  background: var(--accent-soft);
}
</style>
