<script setup lang="ts">
import { plural } from '@shared/text/format';
import { TABLES } from '@shared/import/options';
import { useTableImport } from './tables-store';
import { useIntakeTarget } from './target';
import EmptyState from '@renderer/ui/EmptyState.vue';
import ApplyBar from './ApplyBar.vue';
import ImportMap from './ImportMap.vue';
import QuestionBox from './QuestionBox.vue';
import RemarkList from './RemarkList.vue';
import TableSlot from './TableSlot.vue';

const [store, target] = [useTableImport(), useIntakeTarget()];
</script>

<template>
  <div class="tables">
    <div class="stack scroll">
      <TableSlot v-for="table in TABLES" :key="table" :table />
      <label>
        Save templates and exports as
        <select v-model="store.format">
          <option value="xlsx">Excel workbooks</option>
          <option value="csv">CSV files</option>
        </select>
      </label>
    </div>
    <section class="panel outcome" aria-label="What the tables make" :aria-busy="store.reading.running">
      <EmptyState
        v-if="store.reading.error"
        role="alert"
        title="A table cannot be read like this"
        :text="store.reading.error"
      />
      <EmptyState v-else-if="store.asked" title="One thing that the table cannot settle">
        <QuestionBox
          class="asked"
          :question="store.asked.question"
          blocking
          :crs="store.asked.table && store.tables[store.asked.table]?.options.crs"
          @answer="store.answer"
        />
      </EmptyState>
      <div v-else-if="store.result" class="grow scroll padded stack" tabindex="0" role="region" aria-label="The region">
        <h2>
          {{ plural(store.result.scenario.units.length, 'unit') }} at
          {{ plural(store.result.scenario.stations.length, 'station') }}, and
          {{ plural(store.result.scenario.zones.length, 'zone') }}
        </h2>
        <RemarkList title="Check" :items="store.result.warnings" warning />
        <QuestionBox
          v-for="offer in store.result.offers"
          :key="offer.table + offer.text"
          :question="offer"
          @answer="store.answer($event, offer.table)"
        />
        <RemarkList title="What was assumed" :items="store.result.notes" />
        <ImportMap :scenario="store.result.scenario" />
      </div>
      <EmptyState v-else-if="store.reading.running" title="Reading the tables…" />
      <EmptyState
        v-else
        title="Add the tables that you have"
        :text="`${target.like ? 'Each replaces that part of the open region, and the rest stays.' : 'Stations and zones are enough to start a region.'}\nChoose a file, paste from a spreadsheet, or drop files on this window.`"
      />
      <div class="toolbar foot">
        <ApplyBar
          v-model:name="store.name"
          :ready="store.result !== null && !store.reading.running"
          @apply="store.apply"
        />
      </div>
    </section>
  </div>
</template>

<style scoped>
.tables {
  display: grid;
  grid-template: minmax(0, 1fr) / 480px minmax(0, 1fr);
  gap: var(--gap);
}

.outcome {
  display: flex;
  flex-direction: column;
  overflow-wrap: anywhere;
}

.asked {
  text-align: left;
}

.foot {
  justify-content: end;
  gap: 12px;
  border-top: 1px solid var(--line);
  border-bottom: 0;
}
</style>
