<script setup lang="ts">
import { computed } from 'vue';
import {
  DEFAULT_LIST_SEPARATOR,
  FIELD_NAMES,
  NEEDED_FIELDS,
  PLACE,
  PLACE_FIELDS,
  reshaped,
} from '@shared/cards/export-mapping';
import { EXPORT_FIELDS, type ExportColumn, type ExportMapping } from '@shared/scenario/card-fields';
import NumberField from '@renderer/ui/NumberField.vue';
import SettledInput from '@renderer/ui/SettledInput.vue';

const mapping = defineModel<ExportMapping>({ required: true });
const set = (change: Partial<ExportMapping>): void => void (mapping.value = { ...mapping.value, ...change });
const shape = computed({
  get: () => mapping.value.shape,
  set: (shape) => (mapping.value = reshaped(mapping.value, shape)),
});
const orderBy = computed({
  get: () => mapping.value.orderBy ?? 'unit',
  set: (order) => (mapping.value = reshaped(mapping.value, shape.value, order)),
});
const separator = computed({ get: () => mapping.value.separator ?? ',', set: (separator) => set({ separator }) });
const listSeparator = computed({
  get: () => mapping.value.listSeparator ?? DEFAULT_LIST_SEPARATOR,
  set: (listSeparator) => set({ listSeparator }),
});
const joiners = computed(() => new Set([DEFAULT_LIST_SEPARATOR, ',', ';', '|', '/', ' ', listSeparator.value]));
const spare = computed(() =>
  EXPORT_FIELDS.filter(
    (field) =>
      (field === 'text' || !mapping.value.columns.some((column) => column.field === field)) &&
      (shape.value === 'long' || !PLACE_FIELDS.includes(field)),
  ),
);

function setColumn(index: number, change: Partial<ExportColumn>): void {
  set({ columns: mapping.value.columns.map((column, c) => (c === index ? { ...column, ...change } : column)) });
}

function move(index: number, by: number): void {
  const { columns } = mapping.value;
  set({ columns: columns.toSpliced(index, 1).toSpliced(index + by, 0, columns[index]) });
}

function add({ target }: Event): void {
  const menu = target as HTMLSelectElement;
  const field = spare.value.find((candidate) => candidate === menu.value);
  const { columns } = mapping.value;
  menu.value = '';
  if (field) set({ columns: [...columns, { field, name: field === 'text' ? `text_${columns.length + 1}` : field }] });
}

function isNeeded({ field }: ExportColumn): boolean {
  return NEEDED_FIELDS.includes(field) && mapping.value.columns.filter((column) => column.field === field).length === 1;
}
</script>

<template>
  <div class="stack padded scroll">
    <div class="fields">
      <label class="field">
        Shape
        <select v-model="shape">
          <option value="long">A row for each place</option>
          <option value="wide">A column for each place</option>
          <option value="joined">Each list in one cell</option>
        </select>
      </label>
      <label class="field">
        Order by
        <select v-model="orderBy">
          <option value="unit">Unit</option>
          <option value="station">Station</option>
        </select>
      </label>
      <NumberField
        class="field"
        label="Places in a list"
        labelled
        :value="mapping.depth"
        :range="{ least: 1, most: 1000, whole: true }"
        empty="All"
        @set="set({ depth: $event })"
      />
      <label class="field">
        Separator in CSV
        <select v-model="separator">
          <option value=",">Comma</option>
          <option value=";">Semicolon</option>
          <option :value="'\t'">Tab</option>
          <option value="|">Bar</option>
        </select>
      </label>
      <label class="field">
        Code for mutual aid
        <SettledInput
          :value="mapping.mutualAidCode ?? ''"
          placeholder="None"
          @commit="set({ mutualAidCode: $event || undefined })"
        />
      </label>
      <label v-if="shape === 'joined'" class="field">
        Between places
        <select v-model="listSeparator">
          <option v-for="joiner in joiners" :key="joiner" :value="joiner">
            {{ joiner === ' ' ? 'Space' : joiner }}
          </option>
        </select>
      </label>
    </div>
    <fieldset>
      <legend>Columns, and the system's names for them</legend>
      <div v-for="(column, c) in mapping.columns" :key="column.field === 'text' ? c : column.field" class="row">
        <SettledInput
          v-if="column.field === 'text'"
          class="holds"
          :value="column.text ?? ''"
          :placeholder="FIELD_NAMES.text"
          :aria-label="`Fixed text of column ${c + 1}`"
          @commit="setColumn(c, { text: $event })"
        />
        <span v-else class="holds">{{ FIELD_NAMES[column.field] }}</span>
        <SettledInput
          class="grow"
          :value="column.name"
          :aria-label="`Name of the column ${FIELD_NAMES[column.field]}`"
          @commit="setColumn(c, { name: $event })"
        />
        <button class="small" :disabled="c === 0" :aria-label="`Move ${column.name} up`" @click="move(c, -1)">↑</button>
        <button
          class="small"
          :disabled="c === mapping.columns.length - 1"
          :aria-label="`Move ${column.name} down`"
          @click="move(c, 1)"
        >
          ↓
        </button>
        <button
          class="small"
          :disabled="isNeeded(column)"
          :aria-label="`Remove ${column.name}`"
          @click="set({ columns: mapping.columns.toSpliced(c, 1) })"
        >
          ✕
        </button>
      </div>
      <select class="add" aria-label="Add a column" @change="add">
        <option value="">Add a column…</option>
        <option v-for="field in spare" :key="field" :value="field">{{ FIELD_NAMES[field] }}</option>
      </select>
    </fieldset>
    <p v-if="shape === 'wide'" class="muted">
      In the name of the unit or station column, {{ PLACE }} stands for the place.
    </p>
    <p class="muted">
      The mapping is saved with the region. Check it against your system's own import instructions, and read its export
      back before the cards go into use.
    </p>
  </div>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: var(--gap);
}

.holds {
  flex: none;
  width: 128px;
}

.add {
  align-self: start;
}
</style>
