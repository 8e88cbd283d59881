<script setup lang="ts">
import { nameOf } from '@shared/records';
import type { HeldStandard } from '@shared/results/scorecard';
import { percent } from '@shared/text/format';

defineProps<{ standards: HeldStandard[] }>();
</script>

<template>
  <table class="figures">
    <thead>
      <tr>
        <th class="text">Where</th>
        <th class="text">Priority</th>
        <th>Standard</th>
        <th>On time</th>
        <th class="text">Result</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="({ group, priority, standard, onTimeShare, met, margin }, k) in standards" :key="k">
        <th>{{ group ?? 'The whole region' }}</th>
        <td class="text">{{ nameOf(priority) }}</td>
        <td>{{ standard }}</td>
        <td>{{ percent(onTimeShare) }}</td>
        <td class="text" :class="met ? 'better' : 'worse'">{{ margin }}</td>
      </tr>
    </tbody>
  </table>
</template>
