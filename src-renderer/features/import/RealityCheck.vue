<script setup lang="ts">
import { computed } from 'vue';
import { figureText } from '@shared/import/report';
import { useLogImport } from './log-store';
import NoticeBar from '@renderer/ui/NoticeBar.vue';

/** `possible` is false for a region that cannot be solved yet. */
defineProps<{ possible: boolean }>();
const log = useLogImport();
const reality = computed(() => log.check.output);
</script>

<template>
  <section class="stack">
    <h3>Does the model match reality?</h3>
    <template v-if="reality">
      <NoticeBar
        :kind="reality.errorExceedsGain || reality.errorPoints === null ? 'warning' : 'done'"
        :text="reality.verdict"
      />
      <table v-if="reality.figures.length > 0" class="figures">
        <thead>
          <tr>
            <th class="text" scope="col">
              {{ reality.from }} to {{ reality.to }},
              {{ reality.heldOut ? 'left out of the fit' : 'the days that it was fitted to' }}
            </th>
            <th scope="col">Observed</th>
            <th scope="col">Model, {{ reality.lists === 'current' ? 'today’s cards' : 'closest-first' }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ what, kind, observed, model } in reality.figures" :key="what">
            <td class="text">{{ what }}</td>
            <td>{{ figureText(kind, observed) }}</td>
            <td>{{ figureText(kind, model) }}</td>
          </tr>
        </tbody>
      </table>
    </template>
    <NoticeBar v-else-if="log.check.error" kind="error" :text="log.check.error" />
    <p v-else-if="!possible" class="muted">That can be checked once the region has stations and travel times.</p>
    <p v-else-if="log.check.running || log.reading.running" class="row muted">
      <progress aria-label="Checking" />
      Solving the region, to set its figures beside the log’s…
    </p>
    <div v-else><button @click="log.result?.trial && log.check.run(log.result.trial)">Check it</button></div>
  </section>
</template>

<style scoped>
section {
  gap: 6px;
}

table.figures thead th {
  position: static;
}
</style>
