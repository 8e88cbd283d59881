<script setup lang="ts">
/** A header and its rows. An empty first cell belongs to the row above. */
defineProps<{ table: string[][]; textColumns: number }>();
</script>

<template>
  <table v-if="table.length > 1" class="figures">
    <thead>
      <tr>
        <th v-for="(head, c) in table[0]" :key="c" scope="col" :class="{ text: c < textColumns }">{{ head }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(row, r) in table.slice(1)" :key="r">
        <td v-for="(value, c) in row" :key="c" :class="{ text: c < textColumns, first: c === 0 }">{{ value }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table.figures thead th {
  position: static;
}

table.figures :is(th, td) {
  padding: 3px 8px;
  overflow-wrap: break-word;
}

table.figures td.text {
  white-space: normal;
}

.first {
  font-weight: 600;
}
</style>
