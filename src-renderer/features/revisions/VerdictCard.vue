<script setup lang="ts">
import { computed } from 'vue';
import { toneOf, verdictMethod, verdictTable } from '@shared/cards/changes';
import type { VerdictLine, VerdictTopic } from '@shared/results/verdict';
import type { Scenario } from '@shared/scenario/schema';
import VerdictLines from '@renderer/features/verdict/VerdictLines.vue';
import { useService } from './store';

const props = defineProps<{ scenario: Scenario }>();
const service = useService();
const table = computed(() => (service.verdict ? verdictTable(props.scenario, service.verdict) : []));
/** The table stands in for the lines on each priority's share on time. */
const linesOn = (...topics: VerdictTopic[]): VerdictLine[] =>
  service.verdict?.lines.filter(({ topic }) => topics.includes(topic)) ?? [];
</script>

<template>
  <template v-if="service.verdict">
    <div class="verdict" :class="toneOf(service.verdict)" role="status">
      <h2>{{ service.verdict.headline }}</h2>
      <VerdictLines :lines="linesOn('score', 'cost', 'depth')" />
    </div>
    <table v-if="table.length > 0" class="figures">
      <thead>
        <tr>
          <th v-for="(head, c) in table[0]" :key="c" :class="{ text: c === 0 }">{{ head }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="([measure, ...values], r) in table.slice(1)" :key="r">
          <th scope="row">{{ measure }}</th>
          <td v-for="(value, c) in values" :key="c">{{ value }}</td>
        </tr>
      </tbody>
    </table>
    <VerdictLines :lines="linesOn('standard', 'zones', 'skips', 'position', 'fleet', 'model')" />
    <p class="muted">{{ verdictMethod(service.verdict) }}</p>
    <p
      v-if="service.verdict.outcome === 'noise' && !service.verdict.worthwhile && !service.later && !service.realLife"
      class="muted"
    >
      A few of the changes may still be worth making: limit their number under Rules, and look again.
    </p>
  </template>
  <div v-else-if="service.weighing.running" class="verdict" role="status">
    <h2>Weighing the change…</h2>
    <p>Both sets of lists are meeting the same simulated calls.</p>
  </div>
  <p v-else-if="service.weighing.output" class="muted">The region has no calls, so the lists cannot be scored.</p>
  <p v-else><button @click="service.weigh()">Weigh the change</button></p>
</template>

<style scoped>
.verdict {
  padding: 10px 12px;
  border-left: 3px solid var(--line-strong);
  border-radius: var(--radius);
  background: var(--sunken);
}

.good {
  border-color: var(--accent);
  background: var(--accent-soft);
}

.bad {
  border-color: var(--worse);
  background: var(--warning-soft);
}

h2 {
  margin-bottom: 4px;
  font-size: 17px;
}

table.figures thead th {
  position: static;
}

table.figures :is(th, td) {
  padding-inline: 5px;
}

table.figures tbody th {
  font-weight: 400;
  white-space: normal;
  overflow-wrap: anywhere;
}
</style>
