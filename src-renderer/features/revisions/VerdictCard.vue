<script setup lang="ts">
import { useService } from './store';

const service = useService();
</script>

<template>
  <template v-if="service.words && service.verdict">
    <div class="verdict" :class="{ worthwhile: service.verdict.worthwhile }" role="status">
      <h2>{{ service.words.headline }}</h2>
      <p>{{ service.words.paragraphs[0] }}</p>
    </div>
    <table v-if="service.words.table.length > 0" class="figures">
      <thead>
        <tr>
          <th v-for="(head, c) in service.words.table[0]" :key="c" :class="{ text: c === 0 }">{{ head }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="([measure, ...values], r) in service.words.table.slice(1)" :key="r">
          <th scope="row">{{ measure }}</th>
          <td v-for="(value, c) in values" :key="c">{{ value }}</td>
        </tr>
      </tbody>
    </table>
    <p v-for="text in service.words.paragraphs.slice(1)" :key="text" class="muted">{{ text }}</p>
    <p v-if="service.verdict.outcome === 'noise' && !service.verdict.worthwhile && !service.later" class="muted">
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

.worthwhile {
  border-color: var(--accent);
  background: var(--accent-soft);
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
