<script setup lang="ts">
/** One value for each zone, unit or the like. It takes a pasted column, or pasted pairs of an id and a value. */
import { computed, ref } from 'vue';
import { toFailure } from '@shared/errors';
import { count, listed } from '@shared/text/format';
import { nameOf } from '@shared/records';
import { useUi } from '@renderer/ui/store';
import { pastedValues } from '@renderer/ui/grid/paste-values';
import SettledInput from '@renderer/ui/SettledInput.vue';

const PAGE = 100;

export interface ValueRow {
  id: string;
  name?: string;
  value: string;
  /** What holds while it is empty. */
  otherwise: string;
}

const props = defineProps<{ rows: ValueRow[]; noun: string; heading: string }>();
const emit = defineEmits<{ set: [values: Map<string, string>] }>();
const ui = useUi();
const search = ref('');
const shown = ref(PAGE);
const found = computed(() => {
  const text = search.value.trim().toLowerCase();
  return props.rows.filter(({ id, name = '' }) => `${id} ${name}`.toLowerCase().includes(text));
});

function paste(event: ClipboardEvent, at: number): void {
  const text = event.clipboardData?.getData('text/plain').replace(/\r?\n$/, '') ?? '';
  if (!/[\t\n]/.test(text)) return;
  event.preventDefault();
  try {
    const { values, left } = pastedValues(text, props, found.value.slice(at));
    emit('set', values);
    if (left.length > 0 && ui.notice?.kind !== 'error')
      ui.notify('warning', `Left out, with no ${props.noun.toLowerCase()} to go to: ${listed(left)}.`);
  } catch (error) {
    ui.notify('error', `Paste: nothing was changed.\n${toFailure(error).message}`);
  }
}

function step(event: KeyboardEvent, by: 'nextElementSibling' | 'previousElementSibling'): void {
  const field = event.target as HTMLInputElement;
  const next = field.closest('tr')?.[by]?.querySelector('input') ?? field;
  field.blur();
  next.focus();
  next.select();
}
</script>

<template>
  <div class="values">
    <div class="toolbar">
      <input v-model="search" type="search" placeholder="Find" :aria-label="`Find a ${noun.toLowerCase()}`" />
      <span class="muted grow">Paste a column from a spreadsheet, or two: our id, then the value.</span>
    </div>
    <div class="scroll grow">
      <table class="figures">
        <thead>
          <tr>
            <th class="text">{{ noun }}</th>
            <th class="text">Our id</th>
            <th class="text">{{ heading }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(row, k) in found.slice(0, shown)" :key="row.id">
            <th scope="row">{{ nameOf(row) }}</th>
            <td class="text muted">{{ row.id }}</td>
            <td>
              <SettledInput
                :value="row.value"
                :placeholder="row.otherwise"
                :aria-label="`${heading}: ${nameOf(row)}`"
                @commit="emit('set', new Map([[row.id, $event]]))"
                @paste="paste($event, k)"
                @keydown.enter.prevent="step($event, 'nextElementSibling')"
                @keydown.down.prevent="step($event, 'nextElementSibling')"
                @keydown.up.prevent="step($event, 'previousElementSibling')"
              />
            </td>
          </tr>
        </tbody>
      </table>
      <p v-if="found.length > shown" class="padded">
        <button class="small" @click="shown *= 4">Show more of the {{ count(found.length) }}</button>
      </p>
    </div>
  </div>
</template>

<style scoped>
.values {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}

.toolbar input {
  width: 130px;
}

table {
  table-layout: fixed;
}

table.figures td {
  padding-block: 2px;
}

td input[type='text'] {
  width: 100%;
  height: 24px;
}
</style>
