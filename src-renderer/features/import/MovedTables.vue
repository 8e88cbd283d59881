<script setup lang="ts">
import { computed } from 'vue';
import { fixed, listed, plural, signed } from '@shared/text/format';
import type { Moved } from '@shared/import/report';

const props = defineProps<{ moved: Moved }>();
const tables = computed(() => {
  const { figures, zones, keptEdits } = props.moved;
  const zoneRows = zones.map((row) => ({ ...row, what: `${row.zone}${row.beyondChance ? ', beyond chance' : ''}` }));
  return [
    { heads: ['The whole region', 'Before', 'Now'], rows: figures },
    { heads: ['Calls a day in the zones that moved most', 'Before', 'Now'], rows: zoneRows.slice(0, 6) },
    { heads: ['Your edits, which stay', 'Yours', 'The log’s'], rows: keptEdits.slice(0, 20) },
  ].filter(({ rows }) => rows.length > 0);
});
</script>

<template>
  <section class="stack">
    <h3>What moved</h3>
    <table v-for="{ heads, rows } in tables" :key="heads[0]" class="figures">
      <thead>
        <tr>
          <th
            v-for="(head, k) in [...heads, 'Difference']"
            :key="head"
            :class="k === 0 ? 'text' : 'number'"
            scope="col"
          >
            {{ head }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ what, before, after } in rows" :key="what">
          <td class="text">{{ what }}</td>
          <td>{{ fixed(before, 1) }}</td>
          <td>{{ fixed(after, 1) }}</td>
          <td>{{ before === null || after === null ? '' : signed(after - before, 1) }}</td>
        </tr>
      </tbody>
    </table>
    <p class="muted">
      {{ plural(moved.travelTimesChanged, 'travel time') }} moved by half a minute or more.
      <template v-if="moved.newZones.length > 0">New zones: {{ listed(moved.newZones) }}.</template>
    </p>
  </section>
</template>

<style scoped>
section {
  gap: 6px;
}

table.figures thead th {
  position: static;
}

.number {
  width: 90px;
}
</style>
