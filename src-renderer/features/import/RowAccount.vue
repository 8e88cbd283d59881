<script setup lang="ts">
import { count, plural } from '@shared/text/format';
import { linesText, SKIP_REASONS, type LogReport } from '@shared/import/report';

defineProps<{ report: LogReport }>();
</script>

<template>
  <section>
    <h3>All {{ plural(report.rowsRead, 'row') }}</h3>
    <table class="figures">
      <tbody>
        <tr>
          <td>{{ count(report.rows) }}</td>
          <td class="text" colspan="2">used</td>
        </tr>
        <tr v-for="(rows = 0, reason) in report.skipped" :key="reason">
          <td>{{ count(rows) }}</td>
          <td class="text">{{ SKIP_REASONS[reason] }}</td>
          <td class="text muted lines">{{ linesText(report.skippedLines[reason] ?? [], rows, 4) }}</td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
td:first-child {
  width: 70px;
}

table.figures .lines {
  white-space: normal;
}
</style>
