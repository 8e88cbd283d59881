<script setup lang="ts">
/** What leads Lists and What if: one priority against its standard, every priority's figures, and the verdict. */
import { computed } from 'vue';
import { nameOf } from '@shared/records';
import type { Scorecard } from '@shared/results/scorecard';
import type { Summary } from '@shared/results/summary';
import { callsOf } from '@shared/results/wording';
import { percent } from '@shared/text/format';
import { useUi } from '@renderer/ui/store';

/** The default slot heads the table, and says what its arrows run from and to. `end` closes the row of facts. */
const props = defineProps<{ label: string; card: Scorecard; summary: Summary }>();
/** The index of the priority that leads. */
const p = defineModel<number>({ required: true });
const ui = useUi();
const lead = computed(() => props.card.rows.at(p.value) ?? props.card.rows[0]);
const withStandards = computed(() => props.card.rows.some(({ standard }) => standard));
</script>

<template>
  <section class="panel strip" :aria-label="label">
    <div v-if="lead.onTimeShare !== null" class="lead">
      <h2 class="clip">{{ callsOf(lead.priority) }} on time</h2>
      <p class="row figure">
        <strong data-figure="on-time">{{ lead.cells.onTimeShare?.value }}</strong>
        <span v-if="lead.cells.p90ResponseMinutes" class="muted"
          >90% within<br /><span class="minutes">{{ lead.cells.p90ResponseMinutes.value }} min</span></span
        >
      </p>
      <div class="meter" :class="{ missed: lead.standard?.met === false }" aria-hidden="true">
        <div :style="{ width: percent(lead.onTimeShare) }" />
        <span v-if="lead.standard" :style="{ left: lead.standard.standard }" />
      </div>
      <button class="link" title="Set the share of calls that must be on time" @click="ui.editingStandards = true">
        <template v-if="lead.standard">
          {{ lead.standard.standard }} standard
          <strong :class="lead.standard.met ? 'better' : 'worse'">{{ lead.standard.margin }}</strong>
        </template>
        <template v-else>Set your standard…</template>
      </button>
    </div>
    <div class="scroll card" tabindex="0">
      <table class="figures">
        <thead>
          <tr>
            <th class="text"><slot /></th>
            <th v-for="{ field, name } in card.columns" :key="field">{{ name }}</th>
            <th v-if="withStandards">Standard</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="({ priority, cells, standard }, k) in card.rows" :key="priority.id">
            <th>
              <button class="link plain" :aria-current="priority === lead.priority" @click="p = k">
                {{ nameOf(priority) }}
              </button>
            </th>
            <td v-for="{ field } in card.columns" :key="field">
              <span v-if="cells[field]?.before" class="muted">{{ cells[field].before }} → </span
              ><strong :class="cells[field]?.tone" :title="cells[field]?.tone ?? 'No change'">{{
                cells[field]?.value
              }}</strong>
            </td>
            <td v-if="withStandards" :class="{ worse: standard?.met === false }" :title="standard?.margin">
              {{ standard ? `${standard.standard} ${standard.met ? 'met' : 'missed'}` : '' }}
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <div class="scroll words" tabindex="0">
      <p>
        <strong :class="{ worse: summary.warns }">{{ summary.headline }}</strong>
      </p>
      <p>{{ summary.sentences.join(' ') }}</p>
    </div>
    <div class="row foot">
      <p class="facts grow">
        <span v-for="{ label: name, value, warns } in summary.facts" :key="name"
          ><span class="muted">{{ name }}</span> <strong :class="{ worse: warns }">{{ value }}</strong></span
        >
      </p>
      <slot name="end" />
    </div>
  </section>
</template>

<style scoped>
/* Its height is fixed, so that nothing below it moves while an edit is solved. */
.strip {
  display: grid;
  flex: none;
  grid-template: var(--strip-height) auto / auto fit-content(50%) minmax(0, 1fr);
}

.lead {
  display: flex;
  flex-direction: column;
  justify-content: center;
  min-width: clamp(220px, 16vw, 300px);
  max-width: 330px;
  padding: 4px 16px;
  border-right: 1px solid var(--line);
}

.lead h2 {
  color: var(--muted);
  font-size: 12px;
  font-weight: 600;
}

.lead h2::first-letter {
  text-transform: uppercase;
}

.figure {
  justify-content: space-between;
  font-size: 12px;
  line-height: 1.25;
  text-align: right;
}

.figure strong {
  font-size: clamp(32px, 2.4vw, 42px);
  letter-spacing: -0.02em;
}

.minutes {
  color: var(--text);
  font-size: 15px;
  font-weight: 700;
}

.meter {
  position: relative;
  height: 6px;
  margin: 3px 0 7px;
  border-radius: 3px;
  background: var(--line);
}

.meter div {
  height: 100%;
  border-radius: inherit;
  background: var(--accent);
}

.meter.missed div {
  background: var(--series-2);
}

.meter span {
  position: absolute;
  inset-block: -4px;
  border-left: 2px solid var(--text);
}

.lead .link {
  font-size: 12px;
  text-align: left;
  white-space: nowrap;
}

.lead .link:has(strong):not(:hover) {
  color: var(--text);
  text-decoration: none;
}

.card {
  grid-column: 2;
  margin: 6px 0 4px;
  padding: 0 10px;
  outline-offset: -2px;
}

table.figures :is(th, td) {
  padding: 3px clamp(6px, 1.1vw - 8px, 14px);
}

table.figures tbody th {
  max-width: 170px;
}

.plain[aria-current='true'] {
  font-weight: 700;
}

.words {
  grid-column: 3;
  padding: 8px 14px 4px;
  border-left: 1px solid var(--line);
  outline-offset: -2px;
}

.words p + p {
  margin-top: 2px;
  max-width: 760px;
}

.foot {
  grid-column: 1 / -1;
  min-height: 30px;
  padding: 2px 10px 2px 16px;
  border-top: 1px solid var(--line);
  font-size: 12px;
}

.facts {
  display: flex;
  flex-wrap: wrap;
  column-gap: clamp(12px, 1.6vw - 10px, 24px);
}

@media (width < 1500px) {
  .words p + p {
    font-size: 12px;
    line-height: 1.35;
  }
}

@media (width < 1200px) {
  .card {
    padding: 0 2px;
    font-size: 12px;
  }

  table.figures :is(th, td) {
    padding: 2px 4px;
  }
}
</style>
