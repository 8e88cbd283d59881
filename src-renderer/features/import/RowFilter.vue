<script setup lang="ts">
import { computed, ref } from 'vue';
import { count } from '@shared/text/format';
import type { LogOptions } from '@shared/import/options';
import type { LogPreview } from '@shared/import/report';
import { useLogImport } from './log-store';

type Filter = NonNullable<LogOptions['where']>[0];

const props = defineProps<{ preview: LogPreview }>();
const log = useLogImport();
const adding = ref('');
const filters = computed(() => log.options.where ?? []);
const valuesOf = (column: string): [string, number][] =>
  props.preview.values[props.preview.names.indexOf(column)] ?? [];
/** A column with too many values to list shows those that its filter names. */
const boxesOf = ({ column, values }: Filter): [string, number?][] =>
  valuesOf(column).length > 0 ? valuesOf(column) : values.map((value) => [value]);
const free = computed(() =>
  [...new Set(props.preview.names)].filter(
    (name) => name !== '' && valuesOf(name).length > 1 && !filters.value.some(({ column }) => column === name),
  ),
);

const same = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();
const keeps = ({ values, exclude = false }: Filter, value: string): boolean =>
  values.some((other) => same(other, value)) !== exclude;

function replace(filter: Filter, next?: Filter): void {
  log.choose({ where: filters.value.flatMap((other) => (other === filter ? (next ?? []) : other)) });
}

function toggle(filter: Filter, value: string): void {
  const others = filter.values.filter((other) => !same(other, value));
  replace(filter, { ...filter, values: others.length < filter.values.length ? others : [...others, value] });
}

/** It starts by keeping everything, values that come later in the log included. */
function add(): void {
  log.choose({ where: [...filters.value, { column: adding.value, values: [], exclude: true }] });
  adding.value = '';
}

function setDate(end: 'from' | 'to', event: Event): void {
  const { value } = event.target as HTMLInputElement;
  // A year that is still being typed is not yet a date.
  if (value === '' || /^(19[89]|20\d)\d-/.test(value)) log.choose({ [end]: value || undefined });
}
</script>

<template>
  <section class="stack">
    <div class="row head">
      <h2 class="grow">Which rows count?</h2>
      <label>From <input type="date" :value="log.options.from" @change="setDate('from', $event)" /></label>
      <label>to <input type="date" :value="log.options.to" @change="setDate('to', $event)" /></label>
      <select v-model="adding" aria-label="Column to filter by">
        <option value="">Filter by a column…</option>
        <option v-for="name in free" :key="name" :value="name">{{ name }}</option>
      </select>
      <button :disabled="adding === ''" @click="add">Add the filter</button>
    </div>
    <p v-if="filters.length === 0" class="muted">Every row counts, unless you give dates or add a filter.</p>
    <fieldset v-for="filter in filters" :key="filter.column">
      <legend class="row">
        {{ filter.column }}
        <button class="small" @click="replace(filter, { column: filter.column, values: [] })">Untick all</button>
        <button class="small" :aria-label="`Remove the filter on ${filter.column}`" @click="replace(filter)">
          Remove
        </button>
        <span v-if="!preview.whole" class="muted counted"
          >Counts are of the first {{ count(preview.sampled) }} rows.</span
        >
      </legend>
      <div class="values">
        <label v-for="[value, rows] in boxesOf(filter)" :key="value">
          <input type="checkbox" :checked="keeps(filter, value)" @change="toggle(filter, value)" />
          <span class="clip">{{ value || '(empty)' }}</span> <span v-if="rows" class="muted">{{ count(rows) }}</span>
        </label>
      </div>
    </fieldset>
  </section>
</template>

<style scoped>
.head {
  flex-wrap: wrap;
}

.head h2 {
  min-width: max-content;
}

select {
  width: 190px;
}

.counted {
  font-weight: 400;
}

.values {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(185px, 1fr));
  gap: 6px 14px;
}
</style>
