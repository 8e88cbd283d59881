<script setup lang="ts">
import { computed } from 'vue';
import { count, plural } from '@shared/text/format';
import type { CodeMapping } from '@shared/import/priority-codes';
import type { LogPreview } from '@shared/import/report';
import { LIMITS } from '@shared/scenario/size-limits';
import { useLogImport } from './log-store';
import { useIntakeTarget } from './target';
import { useUi } from '@renderer/ui/store';
import QuestionBox from './QuestionBox.vue';
import RemarkList from './RemarkList.vue';

const MOST_CODES = 300;
const HIGH_AND_LOW: CodeMapping = [
  { id: 'high', codes: [] },
  { id: 'low', codes: [] },
];

const props = defineProps<{ preview: LogPreview }>();
const [ui, log, target] = [useUi(), useLogImport(), useIntakeTarget()];
const offers = computed(() => props.preview.offers.filter(({ choices }) => choices[0].options.priorities));
const codesOf = (id: string): LogPreview['codes'] => props.preview.codes.filter(({ priority }) => priority === id);
const mapping = computed((): CodeMapping => {
  const given = log.options.priorities ?? [];
  return given.length > 0
    ? given
    : props.preview.priorities.map((id) => ({ id, codes: codesOf(id).map(({ code }) => code) }));
});
/** The region's own priorities are named and ordered in its editor. */
const isFixed = (id: string): boolean => target.like?.priorities.some((priority) => priority.id === id) ?? false;
const choices = computed(() => [
  ...new Set([...(target.like?.priorities ?? []), ...mapping.value].map(({ id }) => id)),
]);
const shown = computed(() => {
  const { codes } = props.preview;
  const common = new Set(codes.toSorted((a, b) => b.rows - a.rows).slice(0, MOST_CODES));
  return codes.filter((code) => common.has(code));
});

const set = (priorities: CodeMapping): void => log.choose({ priorities });
const rowsOf = (id: string): number => codesOf(id).reduce((sum, { rows }) => sum + rows, 0);

function assign(code: string, event: Event): void {
  const to = (event.target as HTMLSelectElement).value;
  const all = mapping.value.some(({ id }) => id === to) ? mapping.value : [...mapping.value, { id: to, codes: [] }];
  set(
    all.map(({ id, codes }) => ({
      id,
      codes: [...codes.filter((other) => other !== code), ...(id === to ? [code] : [])],
    })),
  );
}

function rename(k: number, event: Event): void {
  const input = event.target as HTMLInputElement;
  const id = input.value.trim();
  if (id !== '' && !mapping.value.some((other, i) => i !== k && other.id === id))
    return set(mapping.value.with(k, { ...mapping.value[k], id }));
  ui.notify('error', 'Each priority needs a name of its own.');
  input.value = mapping.value[k].id;
}

function raise(k: number): void {
  set(mapping.value.toSpliced(k - 1, 2, mapping.value[k], mapping.value[k - 1]));
}

/** Its codes go to the priority above it. */
function remove(k: number): void {
  const rest = mapping.value.toSpliced(k, 1);
  const heir = Math.max(0, k - 1);
  set(rest.with(heir, { ...rest[heir], codes: [...rest[heir].codes, ...mapping.value[k].codes] }));
}

function add(): void {
  let number = mapping.value.length + 1;
  while (choices.value.includes(`P${number}`)) number++;
  set([...mapping.value, { id: `P${number}`, codes: [] }]);
}
</script>

<template>
  <section class="scroll padded stack">
    <div>
      <h2>Which codes are which priority?</h2>
      <p class="muted lead">
        <template v-if="preview.codes.length === 0"
          >No column gives a priority, so all calls are alike. You can choose one in step 1.</template
        >
        <template v-else>
          {{ log.options.columns.priority }} has {{ plural(preview.codes.length, 'code')
          }}{{ preview.whole ? '' : ` in the first ${count(preview.sampled)} rows` }}. Each priority gets its own list
          on every card; two or three are usual.
        </template>
      </p>
    </div>
    <RemarkList title="Check the order of the priorities" :items="preview.doubts" warning />
    <QuestionBox v-for="offer in offers" :key="offer.text" :question="offer" @answer="log.choose" />
    <QuestionBox
      v-if="mapping.length === 0 && preview.codes.length > 0"
      :question="{
        text: `A region has at most ${LIMITS.priorities} priorities, so these codes must be grouped.`,
        choices: [{ label: 'Sort them into high and low myself', options: { priorities: HIGH_AND_LOW } }],
      }"
      @answer="log.choose"
    />
    <div v-else-if="preview.codes.length > 0" class="both">
      <div class="stack">
        <h3>Priorities, most urgent first</h3>
        <ol class="stack">
          <li v-for="({ id }, k) in mapping" :key="k" class="row">
            <input
              class="grow"
              type="text"
              maxlength="200"
              :value="id"
              :readonly="isFixed(id)"
              :aria-label="`Name of priority ${k + 1}`"
              @change="rename(k, $event)"
            />
            <span class="muted rows">{{ plural(rowsOf(id), 'row') }}</span>
            <button
              :disabled="k === 0 || isFixed(id)"
              :aria-label="`Make ${id} more urgent`"
              title="More urgent"
              @click="raise(k)"
            >
              ↑
            </button>
            <button
              :disabled="mapping.length < 2 || isFixed(id)"
              :aria-label="`Remove priority ${id}`"
              title="Remove"
              @click="remove(k)"
            >
              ✕
            </button>
          </li>
        </ol>
        <div><button :disabled="choices.length >= LIMITS.priorities" @click="add">Add a priority</button></div>
        <p class="muted">
          A code that is not listed here counts as the last priority. Set targets and weights afterwards, under Region.
        </p>
      </div>
      <table class="figures">
        <thead>
          <tr>
            <th class="text" scope="col">Code</th>
            <th scope="col">Rows</th>
            <th class="text" scope="col">Priority</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ code, rows, priority } in shown" :key="code">
            <th scope="row">{{ code }}</th>
            <td>{{ count(rows) }}</td>
            <td class="text">
              <select :value="priority" :aria-label="`Priority of code ${code}`" @change="assign(code, $event)">
                <option v-for="id in choices" :key="id" :value="id">{{ id }}</option>
              </select>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
</template>

<style scoped>
.lead {
  margin-top: 4px;
}

.both {
  display: grid;
  grid-template-columns: minmax(0, 360px) minmax(0, 480px);
  align-items: start;
  gap: 40px;
}

.both > .stack {
  position: sticky;
  top: 0;
}

.rows {
  width: 78px;
  text-align: right;
}

table.figures thead th {
  top: -12px;
}

select {
  width: 160px;
  height: 24px;
}
</style>
