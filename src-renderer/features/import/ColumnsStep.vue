<script setup lang="ts">
import { computed, ref } from 'vue';
import { ROLE_NAMES, ROLES, type Role } from '@shared/import/options';
import type { LogPreview } from '@shared/import/report';
import { useLogImport } from './log-store';
import ProjectionField from './ProjectionField.vue';
import QuestionBox from './QuestionBox.vue';
import RemarkList from './RemarkList.vue';
import RowFilter from './RowFilter.vue';

const MOST_COLUMNS = 80;

const props = defineProps<{ preview: LogPreview }>();
const log = useLogImport();
const names = computed(() => [...new Set(props.preview.names.filter(Boolean))]);
/** The columns in use come first. */
const shown = computed(() => {
  const columns = props.preview.names.map((name, at) => ({
    name,
    at,
    rank: ROLES.findIndex((role) => name !== '' && log.options.columns[role] === name),
  }));
  const used = columns.filter(({ rank }) => rank >= 0).sort((a, b) => a.rank - b.rank);
  return [...used, ...columns.filter(({ rank, name }) => rank < 0 && name !== '')].slice(0, MOST_COLUMNS);
});
const offers = computed(() => props.preview.offers.filter(({ choices }) => choices[0].options.columns));
/** Few logs have these, so they are folded away until one is in use. */
const RARE: Role[] = ['fromLatitude', 'fromLongitude', 'hospital', 'hospitalLatitude', 'hospitalLongitude'];
const unfolded = ref(false);
const roles = computed(() =>
  ROLES.filter((role) => unfolded.value || !RARE.includes(role) || log.options.columns[role]),
);

function valueOf(event: Event): string {
  return (event.target as HTMLSelectElement).value;
}

function assign(role: Role, name: string): void {
  const taken = ROLES.filter((other) => name !== '' && other !== role && log.options.columns[other] === name);
  // The other guesses are fixed as they are shown, so that one change does not move the rest.
  const columns = Object.fromEntries(
    ROLES.map((other) => [
      other,
      other === role ? name : taken.includes(other) ? '' : (log.options.columns[other] ?? ''),
    ]),
  );
  log.choose({
    columns,
    zoning: role === 'zone' && name !== '' ? 'column' : role === 'zone' ? undefined : log.options.zoning,
    ...(role === 'priority' && { priorities: [] }),
  });
}

function chooseSheet(sheet: string): void {
  log.restart({ sheet });
}
</script>

<template>
  <div class="step">
    <div class="scroll padded roles">
      <h2>Which column is which?</h2>
      <p class="muted">These are guesses. Correct any that is wrong.</p>
      <label v-if="preview.sheets.length > 1">
        Sheet
        <select :value="preview.sheets[0]" @change="chooseSheet(valueOf($event))">
          <option v-for="sheet in preview.sheets" :key="sheet" :value="sheet">{{ sheet }}</option>
        </select>
      </label>
      <label v-for="role in roles" :key="role">
        <span>{{ ROLE_NAMES[role] }}</span>
        <select
          :value="log.options.columns[role] ?? ''"
          :class="{ muted: !log.options.columns[role] }"
          @change="assign(role, valueOf($event))"
        >
          <option value="">none</option>
          <option v-for="name in names" :key="name" :value="name">{{ name }}</option>
        </select>
      </label>
      <ProjectionField :value="log.options.crs" @set="log.choose({ crs: $event ?? '' })" />
      <button v-if="roles.length < ROLES.length" class="quiet" @click="unfolded = true">
        Hospitals and units’ positions…
      </button>
    </div>
    <div class="scroll padded stack">
      <RemarkList title="Check" :items="preview.warnings" warning />
      <QuestionBox v-if="log.unitsOffer" :question="log.unitsOffer" @answer="log.choose" />
      <QuestionBox v-for="offer in offers" :key="offer.text" :question="offer" @answer="log.choose" />
      <div class="panel rows" tabindex="0" role="region" aria-label="The first rows of the log">
        <table class="figures">
          <thead>
            <tr>
              <th v-for="{ name, at, rank } in shown" :key="at" class="text" scope="col">
                <span class="role" :class="{ used: rank >= 0 }">{{
                  rank >= 0 ? ROLE_NAMES[ROLES[rank]] : 'not read'
                }}</span>
                {{ name }}
              </th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="(row, k) in preview.rows" :key="k">
              <td v-for="{ at, rank } in shown" :key="at" class="text" :class="{ muted: rank < 0 }">{{ row[at] }}</td>
            </tr>
          </tbody>
        </table>
        <p v-if="preview.rows.length === 0" class="padded muted">The filter keeps none of the first rows.</p>
      </div>
      <RowFilter :preview />
    </div>
  </div>
</template>

<style scoped>
.step {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / 340px minmax(0, 1fr);
  min-height: 0;
}

.roles {
  display: grid;
  align-content: start;
  gap: 4px;
  border-right: 1px solid var(--line);
}

.roles label {
  display: grid;
  grid-template-columns: 125px minmax(0, 1fr);
}

.roles select {
  height: 26px;
}

.roles p {
  margin-bottom: 4px;
}

.rows {
  flex: none;
  overflow-x: auto;
}

.rows table.figures th {
  white-space: nowrap;
}

.role {
  display: block;
  font-weight: 400;
}

.used {
  color: var(--accent);
  font-weight: 700;
}
</style>
