<script setup lang="ts">
import { computed } from 'vue';
import { percent } from '@shared/text/format';
import { nameOf, own, type ById } from '@shared/records';
import type { Scenario } from '@shared/scenario/schema';
import { baseStations } from '@shared/scenario/times';

/** The first policy is drawn as a bar. */
const props = defineProps<{ scenario: Scenario; policies: { name: string; busyShare: ById<number> }[] }>();
const bases = computed(() => baseStations(props.scenario));
const cap = computed(() => props.scenario.limits?.maxBusyShare);
</script>

<template>
  <table class="figures">
    <thead>
      <tr>
        <th class="text">Unit</th>
        <th class="text">Station</th>
        <th class="text bars">Share of time busy{{ cap === undefined ? '' : `, and the cap of ${percent(cap)}` }}</th>
        <th v-for="policy in policies" :key="policy.name">{{ policy.name }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(unit, j) in scenario.units" :key="unit.id">
        <th>{{ nameOf(unit) }}</th>
        <td class="text muted">{{ nameOf(bases[j]) }}</td>
        <td>
          <div class="track">
            <div :style="{ width: percent(own(policies[0].busyShare, unit.id) ?? 0) }" />
            <span v-if="cap !== undefined" :style="{ left: percent(cap) }" />
          </div>
        </td>
        <td v-for="(policy, index) in policies" :key="policy.name" :class="{ muted: index > 0 }">
          {{ percent(own(policy.busyShare, unit.id) ?? null) }}
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
.bars {
  width: 34%;
}

.track {
  position: relative;
  height: 8px;
  border-radius: 4px;
  background: var(--sunken);
}

.track div {
  height: 100%;
  border-radius: inherit;
  background: var(--accent);
}

.track span {
  position: absolute;
  inset-block: -4px;
  border-left: 2px solid var(--text);
}
</style>
