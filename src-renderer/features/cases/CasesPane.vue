<script setup lang="ts">
import { computed, ref } from 'vue';
import { nameOf } from '@shared/records';
import { caseSummary } from '@shared/scenario/case-words';
import { BASE_NAME } from '@shared/scenario/cases';
import { removeIds } from '@shared/scenario/ids';
import type { Scenario } from '@shared/scenario/schema';
import { addCase } from './cases';
import { useRegion } from '@renderer/features/region/store';
import { useUi } from '@renderer/ui/store';
import ModalDialog from '@renderer/ui/ModalDialog.vue';

const props = defineProps<{ base: Scenario }>();
const [ui, region] = [useUi(), useRegion()];
const chosen = computed(() => props.base.cases?.find(({ id }) => id === region.caseId));
const newName = ref<string | null>(null);
const rows = computed(() => [
  { id: null, name: BASE_NAME, summary: '' },
  ...(props.base.cases ?? []).map((item) => {
    const [name, summary] = [nameOf(item), caseSummary(props.base, item)];
    return { id: item.id, name, summary: summary === name ? '' : summary };
  }),
]);

function rename(): void {
  const name = newName.value?.trim() || undefined;
  newName.value = null;
  region.edit('Rename a case', (base) => ({
    ...base,
    cases: base.cases?.map((item) => (item.id === region.caseId ? { ...item, name } : item)),
  }));
}

function remove(id: string): void {
  region.edit('Delete a case', (base) => {
    const rest = removeIds(base, 'cases', [id]);
    return {
      ...rest,
      cases: rest.cases?.length ? rest.cases : undefined,
      periods: rest.periods?.length ? rest.periods : undefined,
    };
  });
}
</script>

<template>
  <aside aria-label="Cases">
    <h2>Cases</h2>
    <ul class="scroll">
      <li v-for="row in rows" :key="JSON.stringify(row.id)" :class="{ chosen: row.id === region.caseId }">
        <button
          class="case"
          :aria-current="row.id === region.caseId"
          :title="row.summary || undefined"
          @click="region.caseId = row.id"
        >
          <strong>{{ row.name }}</strong>
          <small v-if="row.summary" class="muted">{{ row.summary }}</small>
        </button>
        <div v-if="chosen && row.id === chosen.id" class="tools">
          <button class="small quiet" aria-label="Rename the case" @click="newName = nameOf(chosen)">Rename</button>
          <button
            class="small quiet"
            aria-label="Copy the case"
            @click="addCase(`${nameOf(chosen)} (copy)`, { ...chosen, madeFrom: chosen.id })"
          >
            Copy
          </button>
          <button class="small quiet" aria-label="Delete the case" @click="remove(chosen.id)">Delete</button>
        </div>
      </li>
    </ul>
    <button class="add" @click="ui.addingCase = true">What if…</button>
    <p v-if="rows.length === 1" class="muted">Lose a unit, add one, or close a bridge, and compare it with the base.</p>
    <ModalDialog v-if="newName !== null && chosen" title="Rename the case" @submit="rename" @close="newName = null">
      <label class="field">Name of the case <input v-model="newName" type="text" maxlength="120" /></label>
      <p class="muted">
        On the command line it stays <code>--case {{ chosen.id }}</code
        >.
      </p>
      <template #buttons><button class="primary">Rename</button></template>
    </ModalDialog>
  </aside>
</template>

<style scoped>
aside {
  display: flex;
  flex: none;
  flex-direction: column;
  width: 170px;
  padding-bottom: 10px;
  border-right: 1px solid var(--line);
  background: var(--surface);
}

aside > h2 {
  padding: 12px 12px 6px;
  color: var(--muted);
  font-size: 10.5px;
  font-weight: 400;
  letter-spacing: 0.06em;
  text-transform: uppercase;
}

ul {
  list-style: none;
}

li {
  border-left: 3px solid transparent;
}

.chosen {
  border-color: var(--accent);
  background: var(--accent-soft);
}

.case {
  display: grid;
  width: 100%;
  height: auto;
  padding: 6px 8px 6px 9px;
  border: 0;
  border-radius: 0;
  background: none;
  outline-offset: -2px;
  text-align: left;
  white-space: normal;
}

.chosen .case:hover:enabled {
  background: none;
}

.case > * {
  display: -webkit-box;
  overflow: hidden;
  overflow-wrap: anywhere;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
}

.case strong {
  font-weight: 600;
}

.tools {
  display: flex;
  padding: 0 3px 4px;
}

.tools button {
  padding: 0 5px;
  color: var(--accent);
}

.add {
  margin: 8px 10px;
}

aside > p {
  padding: 0 12px;
  font-size: 12px;
}
</style>
